package memory

import (
	"encoding/binary"
	"syscall"
)

// physical returns three quarters of the machine's memory, since macOS has no measure of what is free.
func physical() int64 {
	value, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return assumed
	}
	var bytes [8]byte // Sysctl drops a trailing zero byte.
	copy(bytes[:], value)
	return int64(binary.LittleEndian.Uint64(bytes[:]) / 4 * 3)
}
