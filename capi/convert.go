package main

// #include "exports.h"
import "C"

import (
	"slices"
	"strings"
	"unsafe"
)

// view returns the caller's memory as count values of type T, without a copy.
// It must be called inside guard.
func view[T, Element any](first *Element, count C.int64_t) []T {
	if count < 0 || (first == nil && count > 0) {
		panic(badArgument("an array is NULL or has a negative length"))
	}
	if first == nil {
		return []T{} // to gocore, nil would mean "not given"
	}
	return unsafe.Slice((*T)(unsafe.Pointer(first)), count)
}

// optional is view, but returns nil for NULL.
func optional[T, Element any](first *Element, count C.int64_t) []T {
	if first == nil {
		return nil
	}
	return view[T](first, count)
}

// required returns a pointer that must not be NULL. It must be called inside guard.
func required[T any](pointer *T) *T {
	if pointer == nil {
		panic(badArgument("a required argument is NULL"))
	}
	return pointer
}

// sized copies a struct that starts with its own size, which must be at least least.
// Fields that an older caller lacks are zero. It must be called inside guard.
func sized[T any](given *T, least C.int64_t) (own T) {
	size := *(*C.int64_t)(unsafe.Pointer(required(given)))
	if size < least || size > 1<<12 {
		panic(badArgument("a struct's size field must be set to its sizeof"))
	}
	bytes := view[byte](given, size)
	known := copy(view[byte](&own, C.int64_t(unsafe.Sizeof(own))), bytes)
	if slices.ContainsFunc(bytes[known:], func(b byte) bool { return b != 0 }) {
		panic(badArgument("a struct sets a field that this release of the library does not know"))
	}
	return own
}

// setText stores as much of text as fits, in whole characters, as a C string.
func setText(field []C.char, text string) {
	bytes := view[byte](&field[0], C.int64_t(len(field)))
	if len(text) >= len(bytes) {
		text = strings.ToValidUTF8(text[:len(bytes)-1], "")
	}
	bytes[copy(bytes, text)] = 0
}

// cBool converts a Go truth value to a C one.
func cBool(value bool) C.int32_t {
	if value {
		return 1
	}
	return 0
}
