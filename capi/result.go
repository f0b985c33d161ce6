package main

// #include "bridge.h"
import "C"

import (
	"slices"
	"unsafe"
)

// result is what an mx_result stands for.
type result []array

type array struct {
	name  string
	kind  C.int32_t
	shape []int
	data  []byte
}

type element interface {
	uint8 | int32 | int64 | uint64 | float64
}

// column names a slice without copying it. It is a vector unless a shape is given.
func column[T element](name string, values []T, shape ...int) array {
	var zero T
	var kind C.int32_t
	switch any(zero).(type) {
	case uint8:
		kind = C.MX_UINT8
	case int32:
		kind = C.MX_INT32
	case int64:
		kind = C.MX_INT64
	case uint64:
		kind = C.MX_UINT64
	case float64:
		kind = C.MX_FLOAT64
	}
	if shape == nil {
		shape = []int{len(values)}
	}
	data := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(zero)))
	return array{name, kind, shape, data}
}

func scalar[T element](name string, value T) array {
	single := column(name, []T{value})
	single.shape = nil
	return single
}

func texts(name string, values []string) array {
	var data []byte
	for _, value := range values {
		data = append(append(data, value...), 0)
	}
	return array{name, C.MX_TEXT, []int{len(values)}, data}
}

func findArray(handle C.mx_result, name *C.const_char) (array, bool) {
	arrays, _ := lookup[result](handle)
	wanted := goString(name)
	if i := slices.IndexFunc(arrays, func(a array) bool { return a.name == wanted }); i >= 0 {
		return arrays[i], true
	}
	return array{}, false
}

//export mx_result_info
func mx_result_info(handle C.mx_result, index C.int32_t, info *C.mx_array_info) C.mx_status {
	arrays, _ := lookup[result](handle)
	if info == nil || index < 0 || int(index) >= len(arrays) {
		return C.MX_ERROR_INPUT
	}
	a := arrays[index]
	*info = C.mx_array_info{_type: a.kind, ndim: C.int32_t(len(a.shape)), bytes: C.int64_t(len(a.data))}
	writeString(info.name[:], a.name)
	for axis, length := range a.shape {
		info.shape[axis] = C.int64_t(length)
	}
	return C.MX_OK
}

//export mx_result_bytes
func mx_result_bytes(handle C.mx_result, name *C.const_char) C.int64_t {
	if a, ok := findArray(handle, name); ok {
		return C.int64_t(len(a.data))
	}
	return -1
}

//export mx_result_copy
func mx_result_copy(handle C.mx_result, name *C.const_char, buffer unsafe.Pointer, bytes C.int64_t) C.mx_status {
	a, ok := findArray(handle, name)
	if !ok || int(bytes) != len(a.data) || bytes > 0 && buffer == nil {
		return C.MX_ERROR_INPUT
	}
	copy(unsafe.Slice((*byte)(buffer), bytes), a.data)
	return C.MX_OK
}
