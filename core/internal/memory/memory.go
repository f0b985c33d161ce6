// Package memory says how much memory a job may take. Go cannot recover from running out, so
// large jobs ask first.
package memory

import (
	"fmt"
	"os"
	"path"
	"strconv"
	"strings"
)

// assumed stands in where the system does not say.
const assumed = 8 << 30

// Available returns the bytes that this process can still take without swapping or being killed.
func Available() int64 {
	available, known := number("/proc/meminfo", "MemAvailable:")
	available *= 1024
	if !known {
		available = physical()
	}
	// Containers and cluster schedulers set their limits through control groups.
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			available = within(available, "/sys/fs/cgroup", fields[2], "memory.max", "anon")
		case fields[1] == "memory":
			available = within(available, "/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes", "total_rss")
		}
	}
	return available
}

// within lowers available to the room left in a control group and in each group above it.
func within(available int64, mount, group, limitFile, usedField string) int64 {
	for ; ; group = path.Dir(group) {
		if limit, known := number(path.Join(mount, group, limitFile), ""); known {
			used, _ := number(path.Join(mount, group, "memory.stat"), usedField+" ")
			available = min(available, max(0, limit-used))
		}
		if group == path.Dir(group) {
			return available
		}
	}
}

// number reads the integer after the first line of a file that starts with prefix.
func number(file, prefix string) (int64, bool) {
	text, _ := os.ReadFile(file)
	for line := range strings.Lines(string(text)) {
		if rest, found := strings.CutPrefix(line, prefix); found {
			value, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimSpace(rest), " kB"), 10, 64)
			return value, err == nil
		}
	}
	return 0, false
}

// Format writes a size for a message.
func Format(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}
