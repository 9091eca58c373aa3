package table

import (
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"
)

// memoryRoom returns the bytes that this process can still get, by the least of the limits
// that Linux shows under root. Where it shows none, there is no limit.
//
// A Go program that passes a limit cannot recover, so Sort must stop before it does.
func memoryRoom(root fs.FS) int64 {
	// number returns the one after a label, or false if it is not there or is a word such as "max".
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

	swap := kilobytes(system, "SwapTotal:")
	if total := kilobytes(system, "MemTotal:"); total > 0 {
		room = min(room, total+swap)
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(line, ":")
		file, ok := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controller]
		// A group is also bound by those above it.
		for group = path.Join("/", group); ok; group, ok = path.Dir(group), group != "/" {
			limitBy(path.Join("sys/fs/cgroup", controller, group, file), "", kilobytes(status, "VmRSS:")-swap)
		}
	}
	return room
}
