package main

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/sfcgen/sfcgen/bench/encoders/plane"
)

//go:generate go tool sfcgen -o encoders/plane/plane_gen.go -with ranges,grid,walk

func init() { register("queries", queriesTable) }

// queriesTable times the optional parts of the rank-2 Hilbert encoder.
func queriesTable() {
	const boxes = 1024
	items := scaled(1_000_000)
	keys, list := randomBatch(points)
	lo, hi := make([][2]uint32, boxes), make([][2]uint32, boxes)
	for i := range lo {
		for j := range 2 {
			a, b := rand.Uint32(), rand.Uint32()
			lo[i][j], hi[i][j] = min(a, b), max(a, b)
		}
	}
	grid, err := plane.NewGrid([2]float64{-180, -90}, [2]float64{180, 90})
	check(err)
	type item struct{ key, id uint64 }
	unsorted, sorted := make([]item, items), make([]item, items)
	for i := range unsorted {
		unsorted[i] = item{rand.Uint64(), uint64(i)}
	}

	var r race
	encode := r.add(points, func() {
		for i := range keys {
			keys[i] = plane.Encode(list[i][0], list[i][1])
		}
	})
	dst := make([]plane.Range, 0, 16)
	cover := func(shrink int) *timing {
		return r.add(boxes, func() {
			for i, corner := range lo {
				plane.Ranges(dst, corner, [2]uint32{corner[0] + (hi[i][0]-corner[0])>>shrink, corner[1] + (hi[i][1]-corner[1])>>shrink}, 16)
			}
		})
	}
	cases := []struct {
		name     string
		time     *timing
		peerName string
		peer     *timing
	}{
		{"Ranges, limit 16, random corners", cover(0), "Encode", encode},
		{"Ranges, limit 16, 1/4096 as wide", cover(12), "Encode", encode},
		{"NextInBox", r.add(points, func() {
			for i, key := range keys {
				plane.NextInBox(key, lo[i%boxes], hi[i%boxes])
			}
		}), "Encode", encode},
		{"Grid.Bounds", r.add(points, func() {
			for _, key := range keys {
				grid.Bounds(key)
			}
		}), "Encode", encode},
		{"Points", r.add(points, func() {
			var sum uint32
			for _, p := range plane.Points(keys[0]/2, keys[0]/2+points-1) {
				sum += p[0] ^ p[1]
			}
			keep(uint64(sum))
		}), "Decode", r.add(points, func() {
			var sum uint32
			for i := range uint64(points) {
				x, y := plane.Decode(keys[0]/2 + i)
				sum += x ^ y
			}
			keep(uint64(sum))
		})},
		{"Sort, a million items", r.add(items, func() {
			copy(sorted, unsorted)
			plane.Sort(sorted, func(x item) uint64 { return x.key })
		}), "slices.SortFunc", r.add(items, func() {
			copy(sorted, unsorted)
			slices.SortFunc(sorted, func(a, b item) int { return cmp.Compare(a.key, b.key) })
		})},
	}
	r.run()

	rows := [][]string{{"Function", "Time", "Beside", "Its time", "Ratio of times"}}
	for _, c := range cases {
		rows = append(rows, []string{c.name, number(c.time.ns), c.peerName, number(c.peer.ns), number(c.time.ns / c.peer.ns)})
	}
	printTable("Nanoseconds a call, or an item", rows)
}
