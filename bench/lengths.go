package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/sfcgen/sfcgen/bench/encoders/plane"
)

func init() { register("lengths", lengthsTable) }

func randomBatch(n int) ([]uint64, [][2]uint32) {
	keys, list := make([]uint64, n), make([][2]uint32, n)
	for i := range keys {
		keys[i] = rand.Uint64()
	}
	check(plane.DecodeBatch(list, keys))
	return keys, list
}

// lengthsTable times rank-2 Hilbert batches from one point to far past the caches.
func lengthsTable() {
	lengths := []int{1, 16, 64, points, scaled(16 << 20)}
	allKeys, allPoints := randomBatch(slices.Max(lengths))
	spare := make([]uint64, len(allKeys))
	var r race
	var times [][4]*timing
	for _, n := range lengths {
		keys, list, calls := allKeys[:n], allPoints[:n], max(1, points/n)
		repeat := func(f func()) *timing {
			return r.add(calls*n, func() {
				for range calls {
					f()
				}
			})
		}
		times = append(times, [4]*timing{
			repeat(func() {
				for i := range keys {
					keys[i] = plane.Encode(list[i][0], list[i][1])
				}
			}),
			repeat(func() { copy(spare, keys) }),
			repeat(func() { check(plane.EncodeBatch(keys, list)) }),
			repeat(func() { check(plane.DecodeBatch(list, keys)) }),
		})
	}
	r.run()

	rows := [][]string{{"Points", "Scalar loop", "Copy of the keys", "EncodeBatch", "DecodeBatch"}}
	for i, t := range times {
		rows = append(rows, []string{fmt.Sprint(lengths[i]), number(t[0].ns), number(t[1].ns), t[2].against(t[1]), t[3].against(t[1])})
	}
	printTable(fmt.Sprintf("Nanoseconds a point on %s, and speed against the copy", plane.Implementation()), rows)
	collectDuringBatch()
}

// collectDuringBatch times a call that stops the world, as the garbage collector
// does, while a huge batch runs.
func collectDuringBatch() {
	keys, list := randomBatch(scaled(100 << 20))
	runtime.GC()
	done := make(chan time.Duration, 1)
	go func() {
		start := time.Now()
		check(plane.EncodeBatch(keys, list))
		done <- time.Since(start)
	}()
	var stops []time.Duration
	var stats runtime.MemStats
	for len(stops) == 0 || len(done) == 0 {
		time.Sleep(time.Millisecond)
		start := time.Now()
		runtime.ReadMemStats(&stats)
		stops = append(stops, time.Since(start).Round(time.Microsecond))
	}
	slices.Sort(stops)
	fmt.Printf("A batch of %d points took %v. Stopping the world during it took %v (median) and %v (worst of %d).\n\n",
		len(keys), (<-done).Round(time.Millisecond), stops[len(stops)/2], stops[len(stops)-1], len(stops))
}
