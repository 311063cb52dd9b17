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
