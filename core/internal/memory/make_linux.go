package memory

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// Make is make([]T, length) for an array that may be large. It asks for huge pages, which makes
// first touches and scattered access cheaper; most systems give them only on request.
func Make[T any](length int) []T {
	values := make([]T, length)
	var element T
	if size := uintptr(length) * unsafe.Sizeof(element); size >= 2*hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size)
		skip := -uintptr(unsafe.Pointer(&bytes[0])) % hugePage
		_ = syscall.Madvise(bytes[skip:][:(size-skip)/hugePage*hugePage], syscall.MADV_HUGEPAGE) // Only a hint.
	}
	return values
}
