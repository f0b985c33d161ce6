package main

// #include "bridge.h"
import "C"

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/motifex/motifex/core"
)

var (
	handles    sync.Map
	lastHandle atomic.Uint64
)

func newHandle(value any) C.mx_handle {
	handle := C.mx_handle(lastHandle.Add(1))
	handles.Store(handle, value)
	return handle
}

func lookup[T any](handle C.mx_handle) (T, bool) {
	stored, _ := handles.Load(handle)
	value, ok := stored.(T)
	return value, ok
}

// badArgument is the panic by which the argument helpers leave an export; run recovers it.
type badArgument struct{ error }

func refuse(format string, args ...any) {
	panic(badArgument{core.Errorf(core.ErrInput, format, args...)})
}

// deref returns what a handle stands for. Call it inside run.
func deref[T any](handle C.mx_handle) T {
	value, ok := lookup[T](handle)
	if !ok {
		refuse("handle %d was freed, or is of the wrong kind", uint64(handle))
	}
	return value
}

// view returns C memory as a slice of T, or nil if it is empty. The slice must not outlive the
// call, not even inside a result. Call it inside run.
func view[T, CType any](data *CType, length C.int64_t) []T {
	if length < 0 || length > 0 && data == nil {
		refuse("an array of length %d is at address %p; pass NULL only with length 0", int64(length), data)
	}
	if length == 0 {
		return nil
	}
	var element T
	if unsafe.Sizeof(element) != unsafe.Sizeof(*data) {
		panic("view: the Go and C element types differ in size")
	}
	return unsafe.Slice((*T)(unsafe.Pointer(data)), length)
}

func goString(text *C.const_char) string {
	return C.GoString((*C.char)(unsafe.Pointer(text)))
}

//export mx_free
func mx_free(handle C.mx_handle) {
	handles.Delete(handle)
}
