package main

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/sfcgen/sfcgen/bench/catalog"
)

func init() { register("ranks", ranksTable) }

// A rankSeries is the timings of a variant at each of its ranks.
type rankSeries struct {
	variant string
	ranks   []int
	ways    [][]pair // by rank, then by wayNames
}

// ranksTable shows how cost grows with rank, so that a cliff stands out.
func ranksTable() {
	var r race
	s2 := addS2(&r)
	var list []rankSeries
	for _, series := range catalog.ByRank {
		timed := rankSeries{variant: series.Variant}
		for _, rank := range series.Ranks {
			if c, ok := findPicked(series.Name(rank)); ok {
				e := current[c.Name]
				timed.ranks = append(timed.ranks, rank)
				timed.ways = append(timed.ways, e.addWays(&r, e.load(c.Spec, points)))
			}
		}
		if len(timed.ranks) > 0 {
			list = append(list, timed)
		}
	}
	r.run()

	rows := [][]string{slices.Concat([]string{"Variant", "Rank"}, wayNames, []string{"Assembly, KB"})}
	for _, series := range list {
		for i, rank := range series.ranks {
			row := []string{series.variant, fmt.Sprint(rank)}
			for _, way := range series.ways[i] {
				row = append(row, way.String())
			}
			name := catalog.Series{Variant: series.variant}.Name(rank)
			rows = append(rows, append(row, fmt.Sprint(current[name].assemblyBytes/1000)))
		}
	}
	printTable("Nanoseconds a point at the default order, to encode and to decode; s2's encoder takes "+number(s2.ns), rows)
	if *charts != "" && len(list) > 0 {
		check(drawRanks(filepath.Join(*charts, "ranks.svg"), list))
	}
}
