package main

import (
	"math/rand/v2"

	"github.com/sfcgen/sfcgen/bench/encoders/budgets"
)

//go:generate go tool sfcgen -o encoders/budgets/plane2048_gen.go -asm=false -rank 2 -table-bytes 2048 -name Plane2048
//go:generate go tool sfcgen -o encoders/budgets/plane_gen.go -asm=false -rank 2 -name Plane
//go:generate go tool sfcgen -o encoders/budgets/space2048_gen.go -asm=false -rank 3 -table-bytes 2048 -name Space2048
//go:generate go tool sfcgen -o encoders/budgets/space_gen.go -asm=false -rank 3 -name Space
//go:generate go tool sfcgen -o encoders/budgets/shifts2_gen.go -asm=false -variant morton -table-bytes 0 -name Shifts2
//go:generate go tool sfcgen -o encoders/budgets/morton2_gen.go -asm=false -variant morton -name Morton2
//go:generate go tool sfcgen -o encoders/budgets/shifts3_gen.go -asm=false -variant morton -rank 3 -table-bytes 0 -name Shifts3
//go:generate go tool sfcgen -o encoders/budgets/morton3_gen.go -asm=false -variant morton -rank 3 -name Morton3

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
		{"hilbert, rank 2, 2 KiB", func(w uint64) uint64 { return budgets.Plane2048Encode(uint32(w>>32), uint32(w)) }},
		{"hilbert, rank 2, 8 KiB (default)", func(w uint64) uint64 { return budgets.PlaneEncode(uint32(w>>32), uint32(w)) }},
		{"hilbert, rank 3, 2 KiB", func(w uint64) uint64 {
			return budgets.Space2048Encode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask)
		}},
		{"hilbert, rank 3, 16 KiB (default)", func(w uint64) uint64 { return budgets.SpaceEncode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask) }},
		{"morton, rank 2, no table", func(w uint64) uint64 { return budgets.Shifts2Encode(uint32(w>>32), uint32(w)) }},
		{"morton, rank 2, 16 KiB (default)", func(w uint64) uint64 { return budgets.Morton2Encode(uint32(w>>32), uint32(w)) }},
		{"morton, rank 3, no table", func(w uint64) uint64 {
			return budgets.Shifts3Encode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask)
		}},
		{"morton, rank 3, 16 KiB (default)", func(w uint64) uint64 {
			return budgets.Morton3Encode(uint32(w>>43), uint32(w>>21)&mask, uint32(w)&mask)
		}},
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

	rows := [][]string{{"Encoder", "Throughput", "Latency", "Throughput, crowded", "Latency, crowded"}}
	for i, c := range cases {
		row := []string{c.name}
		for _, t := range times[i] {
			row = append(row, number(t.ns))
		}
		rows = append(rows, row)
	}
	printTable("Nanoseconds a call", rows)
}
