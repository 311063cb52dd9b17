package task

import (
	"io/fs"
	"iter"
	"math"
	"os"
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

// cgroupCores returns the least CPU quota of this process's cgroup and its
// ancestors, rounded up to whole cores, or math.MaxInt if there is none.
func cgroupCores(root fs.FS) int {
	least := int64(math.MaxInt)
	for dir, version := range cgroupFolders(root, "cpu") {
		var quota, period int64
		if version == 1 {
			quota, _ = readField(root, path.Join(dir, "cpu.cfs_quota_us"), "")
			period, _ = readField(root, path.Join(dir, "cpu.cfs_period_us"), "")
		} else {
			text, _ := fs.ReadFile(root, path.Join(dir, "cpu.max"))
			first, second, _ := strings.Cut(string(text), " ")
			quota, _ = findField(first, "")
			period, _ = findField(second, "")
		}
		if quota > 0 && period > 0 { // no quota reads as -1 or "max"
			least = min(least, (quota-1)/period+1)
		}
	}
	return int(least)
}

func quotaCores() int { return cgroupCores(os.DirFS("/")) }
