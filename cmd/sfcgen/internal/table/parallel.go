package table

import (
	"io"
	"runtime"
)

// slots is how many tasks can run at once: enough to keep the processors busy while one task is being
// finished, and few enough to bound the memory.
func slots() int { return min(2*runtime.GOMAXPROCS(0), 16) }

// A task runs on a goroutine of its own. The function that it returns runs on the caller's goroutine,
// after those of all earlier tasks.
type task func() (finish func() error)

// runInOrder runs the tasks that next returns, until an error or io.EOF. No two unfinished tasks have
// the same slot, so a task can reuse its slot's buffers.
func runInOrder(next func(slot int) (task, error)) error {
	var running []chan func() error
	var last error // from next; it is returned only if all earlier tasks succeed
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
