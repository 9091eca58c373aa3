package main

import (
	"math"
	"time"
)

// A race is cases that are timed in turns.
type race []*timing

// A timing is a case, and its best time for each item.
type timing struct {
	prepare func() // nil, or untimed work that each call of run needs
	run     func()
	items   int
	calls   int           // in a turn
	last    time.Duration // of the latest call
	spent   time.Duration // in all turns so far
	ns      float64
}

const (
	// A case is called as many times in a row as fill a turn.
	turn = 2 * time.Millisecond
	// A slow case stops early, once it has had both of these.
	leastRounds = 3
	enoughTime  = 2 * time.Second
)

// add enters a function that handles so many items a call.
func (r *race) add(items int, run func()) *timing { return r.addPrepared(items, nil, run) }

// addPrepared enters a function that uses up its input, which prepare restores.
func (r *race) addPrepared(items int, prepare, run func()) *timing {
	t := &timing{prepare: prepare, run: run, items: items, calls: 1, ns: math.Inf(1)}
	*r = append(*r, t)
	return t
}

func (r race) run() {
	for round := range *rounds {
		for _, t := range r {
			if round < leastRounds || t.spent < enoughTime {
				t.takeTurn()
			}
		}
	}
}

func (t *timing) takeTurn() {
	if t.last < 10*turn {
		t.time(1) // warms the caches, which a long call does for itself
	}
	took := t.time(t.calls)
	t.ns = min(t.ns, float64(took)/float64(t.calls*t.items))
	t.spent += took
	t.calls = max(1, int(turn/t.last))
}

// time returns how long some calls take.
func (t *timing) time(calls int) (took time.Duration) {
	if t.prepare == nil {
		start := time.Now()
		for range calls {
			t.run()
		}
		took = time.Since(start)
	} else {
		for range calls {
			t.prepare()
			start := time.Now()
			t.run()
			took += time.Since(start)
		}
	}
	t.last = max(took/time.Duration(calls), 1)
	return took
}

// keep stops the compiler from dropping a result.
//
//go:noinline
func keep(uint64) {}
