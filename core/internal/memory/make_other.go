//go:build !linux

package memory

// Make is make([]T, length) for an array that may be large; on Linux it asks for huge pages.
func Make[T any](length int) []T { return make([]T, length) }
