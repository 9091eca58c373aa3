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

// The host has 16 GiB of memory and 8 GiB of swap, and the container's limit is 512 MiB.
func TestMemoryRoomCountsOnlyTheContainersSwap(t *testing.T) {
	const v1, v2, unlimited = "sys/fs/cgroup/memory/", "sys/fs/cgroup/", "9223372036854771712"
	for _, test := range []struct {
		groups, file, limit string
		wantMiB             int64
	}{
		{"0::/a/b", v2 + "a/b/memory.swap.max", "0", 512},
		{"0::/a/b", v2 + "a/memory.swap.max", "104857600", 612},
		{"0::/a/b", v2 + "a/b/memory.swap.max", "max", 512 + 8192},
		{"0::/a/b", v2 + "a/b/memory.swap.max", "99999999999999", 512 + 8192},
		{"0::/a/b", v2 + "other/memory.swap.max", "0", 512 + 8192},
		{"0::/other", v2 + "other/memory.swap.max", "0", 16384},
		{"4:memory:/a/b", v1 + "a/b/memory.memsw.limit_in_bytes", "536870912", 512},
		{"4:memory:/a/b", v1 + "a/memory.memsw.limit_in_bytes", "1073741824", 1024},
		{"4:memory:/a/b", v1 + "a/b/memory.memsw.limit_in_bytes", unlimited, 512 + 8192},
		{"4:memory:/other", v1 + "other/memory.limit_in_bytes", unlimited, 16384 + 8192},
	} {
		got := memoryRoom(fstest.MapFS{
			"proc/meminfo":                   {Data: []byte("MemTotal: 16777216 kB\nSwapTotal: 8388608 kB\n")},
			"proc/self/cgroup":               {Data: []byte(test.groups + "\n")},
			v2 + "a/b/memory.max":            {Data: []byte("536870912\n")},
			v1 + "a/b/memory.limit_in_bytes": {Data: []byte("536870912\n")},
			test.file:                        {Data: []byte(test.limit + "\n")},
		})
		if got != test.wantMiB<<20 {
			t.Errorf("%+v: got %d bytes", test, got)
		}
	}
}
