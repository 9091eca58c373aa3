package main

import (
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"time"

	"github.com/sfcgen/sfcgen/bench/catalog"
	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

func init() { register("new", newTable) }

// addCoder enters loops over one point at a time, and then batches. A wide key has no
// method for one point, and so goes in a batch of one.
func addCoder(r *race, spec sfc.Spec) []pair {
	c, err := coder.New(spec)
	check(err)
	rank, words := c.Rank(), c.KeyWords()
	var list []uint64
	for _, x := range slices.Concat(randomPoints(spec, points)...) {
		list = append(list, twosComplement(x))
	}
	keys := make([]uint64, points*words)
	check(c.EncodeBatch(keys, list))
	encode := func() {
		for i := range keys {
			keys[i], err = c.Encode(list[i*rank:][:rank])
			check(err)
		}
	}
	decode := func() {
		for i, key := range keys {
			check(c.Decode(list[i*rank:][:rank], key))
		}
	}
	if words > 1 {
		encode = func() {
			for i := range points {
				check(c.EncodeBatch(keys[i*words:][:words], list[i*rank:][:rank]))
			}
		}
		decode = func() {
			for i := range points {
				check(c.DecodeBatch(list[i*rank:][:rank], keys[i*words:][:words]))
			}
		}
	}
	return []pair{
		{r.add(points, encode), r.add(points, decode)},
		{r.add(points, func() { check(c.EncodeBatch(keys, list)) }), r.add(points, func() { check(c.DecodeBatch(list, keys)) })},
	}
}

func twosComplement(x *big.Int) uint64 {
	if x.Sign() < 0 {
		return uint64(x.Int64())
	}
	return x.Uint64()
}

// newTable shows what a coder costs to make and to keep, for common curves and for the
// costliest: those with the largest tables, the widest keys, and the most listed nodes.
func newTable() {
	rows := [][]string{{"Curve", "coder.New, ms", "Held, KB"}}
	for _, name := range []string{
		"hilbert2", "hilbert3", "hilbert6", "hilbert16", "hilbert64order64", "hilbert7order1x2x4x8x16x32x64", "skilling7order1x2x4x8x16x32x64",
		"peano2", "isotropic9", "meander5order3x5x9x20x40", "hilbert2side1024", "hilbert10side4", "meander9", "meander12", "meander2side1023",
	} {
		c, err := catalog.Parse(name)
		check(err)
		fastest, held := time.Duration(math.MaxInt64), int64(0)
		for range min(*rounds, 3) {
			before, start := liveBytes(), time.Now()
			made, err := coder.New(c.Spec)
			check(err)
			fastest, held = min(fastest, time.Since(start)), liveBytes()-before
			runtime.KeepAlive(made)
		}
		rows = append(rows, []string{c.String(), number(fastest.Seconds() * 1000), fmt.Sprint(held / 1000)})
	}
	printTable("The cost of a run-time coder", rows)
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
