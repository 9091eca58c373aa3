package table

import (
	"io"
	"runtime"
)

// slots is how many tasks can be under way: enough to keep the processors busy
// while one is taken in, and few enough to bound the memory.
func slots() int { return min(2*runtime.GOMAXPROCS(0), 16) }

// A task does its work on a goroutine of its own. It returns what must then be done
// in turn, on the goroutine that started it.
type task func() (finish func() error)

// runInOrder runs the tasks that next returns, until an error or io.EOF. Each has a
// slot to itself from when it is asked for until it is finished, and so can reuse
// the slot's buffers.
func runInOrder(next func(slot int) (task, error)) error {
	var running []chan func() error
	var last error // from next, which counts only after the tasks before it
	for n, started := slots(), 0; ; running = running[1:] {
		for ; last == nil && len(running) < n; started++ {
			var work task
			work, last = next(started % n)
			if last == nil {
				done := make(chan func() error, 1)
				go func() { done <- work() }()
				running = append(running, done)
			}
		}
		if len(running) == 0 && last == io.EOF {
			return nil
		} else if len(running) == 0 {
			return last
		}
		if err := (<-running[0])(); err != nil {
			return err
		}
	}
}
