package task

import (
	"io/fs"
	"math"
	"os"
	"path"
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

// cgroupRoom returns the least room in this process's cgroup and its
// ancestors, version 1 or 2. Cached files that can be dropped count as room.
func cgroupRoom(root fs.FS) int64 {
	room := int64(math.MaxInt64)
	membership, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(membership)) {
		parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(parts) < 3 {
			continue
		}
		mount, limitFile, usageFile, cacheField := "sys/fs/cgroup", "memory.max", "memory.current", "inactive_file "
		if strings.Contains(parts[1], "memory") {
			mount, limitFile, usageFile, cacheField = "sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file "
		} else if parts[1] != "" {
			continue
		}
		for dir := path.Join(mount, parts[2]); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
			if limit, ok := readField(root, path.Join(dir, limitFile), ""); ok && limit < 1<<62 {
				usage, _ := readField(root, path.Join(dir, usageFile), "")
				cache, _ := readField(root, path.Join(dir, "memory.stat"), cacheField)
				room = min(room, limit-usage+cache)
			}
		}
	}
	return room
}

// readField returns the number on the file's first line that starts with prefix.
func readField(root fs.FS, name, prefix string) (int64, bool) {
	text, _ := fs.ReadFile(root, name)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			number, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			value, err := strconv.ParseInt(number, 10, 64)
			return value, err == nil
		}
	}
	return 0, false
}
