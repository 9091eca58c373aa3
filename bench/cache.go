package main

import (
	"math/rand/v2"

	"github.com/sfcgen/sfcgen/bench/encoders/budgets"
)

//go:generate go tool sfcgen -o encoders/budgets/plane512_gen.go -asm=false -rank 2 -table-bytes 512 -name Plane512
//go:generate go tool sfcgen -o encoders/budgets/plane2048_gen.go -asm=false -rank 2 -table-bytes 2048 -name Plane2048
//go:generate go tool sfcgen -o encoders/budgets/plane_gen.go -asm=false -rank 2 -name Plane
//go:generate go tool sfcgen -o encoders/budgets/space2048_gen.go -asm=false -rank 3 -table-bytes 2048 -name Space2048
//go:generate go tool sfcgen -o encoders/budgets/space_gen.go -asm=false -rank 3 -name Space

func init() { register("cache", cacheTable) }

// crowd is the caller's own data: several times any L1 cache, and within L2.
var crowd [256 << 10 / 8]uint64

// cacheTable weighs table sizes by more than throughput. Every case is called
// through a variable, and makes its point from one word.
func cacheTable() {
	const mask = budgets.SpaceMaxCoord
	cases := []struct {
		name   string
		encode func(uint64) uint64
	}{
		{"no encoder", func(w uint64) uint64 { return w }},
		{"s2, 8 KiB", func(w uint64) uint64 { return s2Encode(0, int(w>>34), int(uint32(w)>>2)) }},
		{"rank 2, 512 bytes", func(w uint64) uint64 { return budgets.Plane512Encode(uint32(w>>32), uint32(w)) }},
		{"rank 2, 2 KiB", func(w uint64) uint64 { return budgets.Plane2048Encode(uint32(w>>32), uint32(w)) }},
		{"rank 2, 8 KiB (default)", func(w uint64) uint64 { return budgets.PlaneEncode(uint32(w>>32), uint32(w)) }},
		{"rank 3, 2 KiB", func(w uint64) uint64 {
			return budgets.Space2048Encode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask)
		}},
		{"rank 3, 16 KiB (default)", func(w uint64) uint64 { return budgets.SpaceEncode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask) }},
	}
	words := make([]uint64, points)
	for i := range words {
		words[i] = rand.Uint64()
	}
	for i := range crowd {
		crowd[i] = rand.Uint64()
	}

	var r race
	var times [][4]*timing
	for _, c := range cases {
		loop := func(chained, crowded bool) *timing {
			return r.add(points, func() {
				var key, sum uint64
				for _, w := range words {
					if chained {
						key = c.encode(w ^ key)
					} else {
						sum += c.encode(w)
					}
					for line := 0; crowded && line < 64; line++ {
						sum += crowd[(w+uint64(line)*8*257)%uint64(len(crowd))]
					}
				}
				keep(key + sum)
			})
		}
		times = append(times, [4]*timing{loop(false, false), loop(true, false), loop(false, true), loop(true, true)})
	}
	r.run()

	rows := [][]string{{"Hilbert encoder", "Throughput", "Latency", "Throughput, crowded", "Latency, crowded"}}
	for i, c := range cases {
		row := []string{c.name}
		for j, t := range times[i] {
			row = append(row, t.against(times[1][j]))
		}
		rows = append(rows, row)
	}
	printTable("Nanoseconds a call, and speed against s2's encoder", rows)
}
