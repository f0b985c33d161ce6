//go:build !darwin

package memory

func physical() int64 { return assumed }
