package task

import (
	"errors"
	"math"
	"testing"
	"testing/fstest"
)

func TestCgroupRoom(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		math.MaxInt64: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		450: { // the parent is the tighter one
			"proc/self/cgroup":               "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max":   "2000\n",
			"sys/fs/cgroup/a/memory.max":     "1000\n",
			"sys/fs/cgroup/a/memory.current": "600\n",
			"sys/fs/cgroup/a/memory.stat":    "anon 550\ninactive_file 50\n",
		},
		70: { // version 1, mounted at the container's own group
			"proc/self/cgroup":                           "5:cpu:/x\n4:memory:/docker/1f\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "100\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "30\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupRoom(root); got != want {
			t.Errorf("room is %d, want %d", got, want)
		}
	}
}

func TestCheckMemory(t *testing.T) {
	if err := CheckMemory(uncheckedBytes); err != nil {
		t.Error(err)
	}
	if err := CheckMemory(1 << 60); !errors.As(err, new(*MemoryError)) {
		t.Errorf("an exbibyte gives %v", err)
	}
}
