package task

import (
	"math"
	"testing"
	"testing/fstest"
)

// cgroups returns a root folder with this /proc/self/cgroup and these files under
// /sys/fs/cgroup.
func cgroups(membership string, files map[string]string) fstest.MapFS {
	root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(membership)}}
	for name, text := range files {
		root["sys/fs/cgroup/"+name] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	return root
}

func TestCgroupRoom(t *testing.T) {
	for _, c := range []struct {
		name, membership string
		files            map[string]string
		want             int64
	}{
		{"no limit", "0::/\n", map[string]string{"memory.max": "max"}, math.MaxInt64},
		{"tighter parent", "0::/a/b\n", map[string]string{
			"a/b/memory.max":   "2000",
			"a/memory.max":     "1000",
			"a/memory.current": "600",
			"a/memory.stat":    "anon 550\ninactive_file 50",
		}, 450},
		{"version 1, mounted at the container's own group", "5:cpu:/x\n4:memory:/docker/1f\n", map[string]string{
			"memory/memory.limit_in_bytes": "100",
			"memory/memory.usage_in_bytes": "30",
		}, 70},
		{"caches are room, shared memory is not", "0::/\n", map[string]string{
			"memory.max":     "1024",
			"memory.current": "1020",
			"memory.stat":    "anon 20\nfile 994\nshmem 24\ninactive_file 10\nactive_file 960\nslab_reclaimable 5\nslab_unreclaimable 1",
		}, 979},
		{"version 1 counts the caches of descendants", "4:memory:/\n", map[string]string{
			"memory/memory.limit_in_bytes": "1024",
			"memory/memory.usage_in_bytes": "1020",
			"memory/memory.stat":           "inactive_file 1\nactive_file 2\ntotal_inactive_file 10\ntotal_active_file 960",
		}, 974},
		{"statistics that lag behind the usage", "0::/\n", map[string]string{
			"memory.max":     "100",
			"memory.current": "10",
			"memory.stat":    "active_file 60",
		}, 100},
	} {
		if got := cgroupRoom(cgroups(c.membership, c.files)); got != c.want {
			t.Errorf("%s: room is %d, want %d", c.name, got, c.want)
		}
	}
}

func TestCgroupCores(t *testing.T) {
	for _, c := range []struct {
		name, membership string
		files            map[string]string
		want             int
	}{
		{"no cgroup", "", nil, math.MaxInt},
		{"no quota", "0::/\n", map[string]string{"cpu.max": "max 100000"}, math.MaxInt},
		{"no period", "0::/\n", map[string]string{"cpu.max": "100000"}, math.MaxInt},
		{"whole cores", "0::/\n", map[string]string{"cpu.max": "200000 50000"}, 4},
		{"part of a core", "0::/\n", map[string]string{"cpu.max": "10000 100000"}, 1},
		{"tighter ancestor", "0::/a/b/c\n", map[string]string{
			"a/b/c/cpu.max": "800000 100000",
			"a/b/cpu.max":   "max 100000",
			"a/cpu.max":     "250000 100000",
		}, 3},
		{"outside the namespace's root", "0::/../b\n", map[string]string{"cpu.max": "100000 100000"}, math.MaxInt},
		{"version 1, tighter parent", "3:cpuset:/other\n2:cpu,cpuacct:/a/b\n0::/\n", map[string]string{
			"cpu/a/b/cpu.cfs_quota_us":    "-1",
			"cpu/a/b/cpu.cfs_period_us":   "100000",
			"cpu/a/cpu.cfs_quota_us":      "150000",
			"cpu/a/cpu.cfs_period_us":     "100000",
			"cpu/other/cpu.cfs_quota_us":  "100000",
			"cpu/other/cpu.cfs_period_us": "100000",
		}, 2},
		{"version 1, mounted at the container's own group", "2:cpuacct,cpu:/docker/1f\n", map[string]string{
			"cpu/cpu.cfs_quota_us":  "500000",
			"cpu/cpu.cfs_period_us": "100000",
		}, 5},
	} {
		if got := cgroupCores(cgroups(c.membership, c.files)); got != c.want {
			t.Errorf("%s: %d cores, want %d", c.name, got, c.want)
		}
	}
}
