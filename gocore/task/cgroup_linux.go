package task

import (
	"io/fs"
	"iter"
	"math"
	"path"
	"slices"
	"strings"
)

// cgroupFolders yields the folder and the version, 1 or 2, of this process's
// cgroup for a controller, and of each ancestor. Some may not exist: a
// container often has its own group mounted as the root.
func cgroupFolders(root fs.FS, controller string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		membership, _ := fs.ReadFile(root, "proc/self/cgroup")
		for line := range strings.Lines(string(membership)) {
			parts := strings.SplitN(strings.TrimSpace(line), ":", 3)
			if len(parts) < 3 {
				continue
			}
			mount, version := "sys/fs/cgroup", 2
			if slices.Contains(strings.Split(parts[1], ","), controller) {
				mount, version = path.Join(mount, controller), 1
			} else if parts[1] != "" {
				continue
			}
			for dir := path.Join(mount, parts[2]); strings.HasPrefix(dir, mount); dir = path.Dir(dir) {
				if !yield(dir, version) {
					return
				}
			}
		}
	}
}

// memoryFiles names, for each cgroup version, the files of the limit and the
// usage, and the fields of memory.stat that the kernel frees before it kills.
var memoryFiles = [...]struct {
	limit, usage string
	reclaimable  []string
}{
	1: {"memory.limit_in_bytes", "memory.usage_in_bytes", []string{"total_inactive_file ", "total_active_file "}},
	2: {"memory.max", "memory.current", []string{"inactive_file ", "active_file ", "slab_reclaimable "}},
}

// cgroupRoom returns the least room in this process's cgroup and its
// ancestors. Caches that the kernel can drop count as room.
func cgroupRoom(root fs.FS) int64 {
	room := int64(math.MaxInt64)
	for dir, version := range cgroupFolders(root, "memory") {
		files := memoryFiles[version]
		limit, ok := readField(root, path.Join(dir, files.limit), "")
		if !ok || limit >= 1<<62 {
			continue
		}
		usage, _ := readField(root, path.Join(dir, files.usage), "")
		stat, _ := fs.ReadFile(root, path.Join(dir, "memory.stat"))
		for _, field := range files.reclaimable {
			cache, _ := findField(string(stat), field)
			usage -= cache
		}
		room = min(room, limit-max(usage, 0))
	}
	return room
}
