package main

import (
	"fmt"
	"slices"
)

func init() { register("short", shortTable) }

// shortTable shows what a batch loses by being shorter than the widest kernel's block.
func shortTable() {
	const block = 64
	lengths := []int{16, 32, 63}
	var r race
	curves := featured()
	times := make([]map[int]pair, len(curves))
	for i, c := range curves {
		e := current[c.Name]
		times[i] = map[int]pair{}
		for _, n := range append(lengths, block) {
			times[i][n] = e.addPath(&r, e.bestPath, n, e.load(c.Spec, n).batch)
		}
	}
	r.run()

	rows := [][]string{{"Curve", fmt.Sprint(block, " points, ns")}}
	for _, n := range lengths {
		rows[0] = append(rows[0], fmt.Sprint(n, " points"))
	}
	for i, c := range curves {
		whole := times[i][block].slower() * block
		var shares []string
		for _, n := range lengths {
			shares = append(shares, number(times[i][n].slower()*float64(n)/whole))
		}
		rows = append(rows, slices.Concat([]string{c.String(), number(whole)}, shares))
	}
	printTable(fmt.Sprintf("Time for a whole batch in the slower direction, and for shorter ones as a multiple of that for %d points", block), rows)
}
