package table

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestMemoryRoom(t *testing.T) {
	const status = "Name:\tsfcgen\nVmSize:\t  700000 kB\nVmRSS:\t    1000 kB\nVmData:\t   40000 kB\n"
	for want, files := range map[int64]map[string]string{
		math.MaxInt64:          {"proc/self/limits": "Max address space   unlimited  unlimited  bytes\n"},
		300000<<10 - 64<<20:    {"proc/self/limits": "Max data size  unlimited\nMax address space   1024000000  unlimited  bytes\n"},
		60000 << 10:            {"proc/self/limits": "Max data size   102400000  102400000  bytes\n"},
		(8000000 + 5000) << 10: {"proc/meminfo": "MemTotal:   8000000 kB\nSwapTotal:   5000 kB\n"},
		5e8 - 1000<<10:         {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "max\n", "sys/fs/cgroup/a/memory.max": "500000000\n"},
		6e8 - 1000<<10:         {"proc/self/cgroup": "5:cpu:/\n4:memory:/docker/1\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "600000000\n"},
	} {
		root := fstest.MapFS{"proc/self/status": {Data: []byte(status)}}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := memoryRoom(root); got != want {
			t.Errorf("%q: got %d, want %d", files, got, want)
		}
	}
}
