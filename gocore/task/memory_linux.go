package task

import (
	"io/fs"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
)

// availableMemory returns the room under the tightest limit, and its name.
func availableMemory() (bytes int64, limit string) {
	root := os.DirFS("/")
	bytes = math.MaxInt64
	tighten := func(room int64, name string) {
		if room < bytes {
			bytes, limit = room, name
		}
	}
	if kib, ok := readField(root, "proc/meminfo", "MemAvailable:"); ok {
		swap, _ := readField(root, "proc/meminfo", "SwapFree:")
		tighten((kib+swap)<<10, "the machine's free memory")
	}
	tighten(cgroupRoom(root), "the cgroup's limit")
	// The runtime maps its heap in 64 MiB steps, and each new thread a stack.
	margin := int64(128+16*runtime.GOMAXPROCS(0)) << 20
	tighten(rlimitRoom(root, syscall.RLIMIT_AS, "VmSize:")-margin, "the address-space limit (ulimit -v)")
	tighten(rlimitRoom(root, syscall.RLIMIT_DATA, "VmData:")-margin, "the data limit (ulimit -d)")
	return bytes, limit
}

func rlimitRoom(root fs.FS, resource int, usageField string) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur > math.MaxInt64 {
		return math.MaxInt64
	}
	kib, _ := readField(root, "proc/self/status", usageField)
	return int64(limit.Cur) - kib<<10
}

// readField returns the number on the file's first line that starts with prefix.
func readField(root fs.FS, name, prefix string) (int64, bool) {
	text, _ := fs.ReadFile(root, name)
	return findField(string(text), prefix)
}

// findField is readField for a file's text.
func findField(text, prefix string) (int64, bool) {
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			number, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			value, err := strconv.ParseInt(number, 10, 64)
			return value, err == nil
		}
	}
	return 0, false
}
