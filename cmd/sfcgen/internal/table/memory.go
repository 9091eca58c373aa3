package table

import (
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"
)

// memoryRoom returns the bytes that this process can still get, by the lowest limit in Linux's /proc
// and /sys under root. If it finds none, there is no limit.
//
// A Go program that passes a limit cannot recover, so Sort must stop before it does.
func memoryRoom(root fs.FS) int64 {
	// number returns the number after a label in a file, or false if there is none, as with "max".
	number := func(file, label string) (int64, bool) {
		text, _ := fs.ReadFile(root, file)
		_, after, _ := strings.Cut("\n"+string(text), "\n"+label)
		n, err := strconv.ParseInt(append(strings.Fields(after), "")[0], 10, 64)
		return n, err == nil
	}
	kilobytes := func(file, label string) int64 {
		n, _ := number(file, label)
		return n << 10
	}
	room := int64(math.MaxInt64)
	limitBy := func(file, label string, used int64) {
		if limit, ok := number(file, label); ok && limit < 1<<62 {
			room = min(room, limit-used)
		}
	}

	const arena = 64 << 20 // the runtime reserves addresses this many at a time
	const status, system = "proc/self/status", "proc/meminfo"
	limitBy("proc/self/limits", "Max address space", kilobytes(status, "VmSize:")+arena)
	limitBy("proc/self/limits", "Max data size", kilobytes(status, "VmData:"))

	// A container's control group can limit memory, swap, or their sum.
	const none = 1 << 61
	memory, swap, sum := int64(none), kilobytes(system, "SwapTotal:"), int64(none)
	limitFiles := map[string]map[string]*int64{
		"":       {"memory.max": &memory, "memory.swap.max": &swap},                       // cgroup v2
		"memory": {"memory.limit_in_bytes": &memory, "memory.memsw.limit_in_bytes": &sum}, // cgroup v1
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(line, ":")
		for file, least := range limitFiles[controller] {
			// The limits of the groups above this one also hold.
			for dir, more := path.Join("/", group), true; more; dir, more = path.Dir(dir), dir != "/" {
				if limit, ok := number(path.Join("sys/fs/cgroup", controller, dir, file), ""); ok {
					*least = min(*least, limit)
				}
			}
		}
	}
	if limit := min(memory+swap, sum); limit < none {
		room = min(room, limit-kilobytes(status, "VmRSS:"))
	}
	if total := kilobytes(system, "MemTotal:"); total > 0 {
		room = min(room, total+swap)
	}
	return room
}
