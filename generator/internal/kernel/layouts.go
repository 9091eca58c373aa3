package kernel

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// layouts returns the steps from a quarter's records, as they lie in memory, to a
// register for each field. Element names count fields from the quarter's start.
func (s *shell) layouts(fields int) []vector.Layout {
	points := s.Target.Width / 4
	count := func(n int) vector.Layout {
		names := make([]int, n*points)
		for i := range names {
			names[i] = i
		}
		return slices.Collect(slices.Chunk(names, points))
	}

	// Unzipping within lanes is the cheapest way to halve the fields of a register.
	steps, run := []vector.Layout{count(fields)}, fields
	for round := 0; round < 2 && run%2 == 0 && (run > 2 || !s.Target.Permute2); round++ {
		var next vector.Layout
		for regs := range slices.Chunk(steps[round], run) {
			for _, op := range []vector.Op{vector.UnzipEven, vector.UnzipOdd} {
				for pair := range slices.Chunk(regs, 2) {
					next = append(next, vector.InLanes(op, pair[0], pair[1]))
				}
			}
		}
		steps, run = append(steps, next), run/2
	}

	pairs := count(2)
	last := make(vector.Layout, fields)
	for field := range last {
		for _, name := range vector.InLanes(vector.UnzipEven, pairs[0], pairs[1]) {
			last[field] = append(last[field], name/2*fields+field)
		}
	}
	return append(steps, last)
}

// packedLayouts is layouts for fields that narrow has made from so many times as
// many registers. That leaves their lanes interleaved.
func (s *shell) packedLayouts(fields, pack int) []vector.Layout {
	steps, lanes := s.layouts(fields), s.Target.Width/16
	if pack == 1 || lanes == 1 {
		return steps
	}
	start, each := make(vector.Layout, fields), 4/pack
	for i := range start {
		for at := range 4 * lanes {
			register, lane := i*pack+at%4/each, at/4
			start[i] = append(start[i], (register*lanes+lane)*each+at%each)
		}
	}
	if fields <= 2 || fields <= 4 && s.Target.Permute2 {
		return []vector.Layout{start, steps[len(steps)-1]}
	}
	return append([]vector.Layout{start}, steps...)
}

func (s *shell) rearrange(regs []vector.Value, steps []vector.Layout) []vector.Value {
	for i := range len(steps) - 1 {
		regs = s.Rearrange(regs, steps[i], steps[i+1])
	}
	return regs
}
