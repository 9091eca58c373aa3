package main

import (
	"os"
	"syscall"
)

// peakBytes returns the most memory that a process held.
func peakBytes(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10
}
