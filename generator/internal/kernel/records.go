package kernel

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// This file transposes records of 4-byte fields.

// A column is one field of a group's records, in four registers: one for each
// quarter of the points. Within a quarter, points are in the order that unzipping
// two registers of 8-byte records gives, so the commonest case needs no Permute.
type column [quarters]vector.Value

const quarters = 4

// A recordSet is a group's records, and the way to its columns. Those of short
// records stay in registers. Longer ones go through the shell's buffer, in loops.
type recordSet struct {
	*shell
	at      vector.Address
	count   int // of fields
	columns []column
}

func (r *recordSet) short() bool { return r.count <= 4 }

// loop is a Loop over the records' columns, unrolled if they are in registers.
func (r *recordSet) loop(n int, body func(i vector.Index)) {
	if r.short() {
		r.Unroll(n, body)
	} else {
		r.Loop(n, body)
	}
}

func (s *shell) field(field, quarter vector.Index) vector.Address {
	return s.fields.At(field.Times(quarters).Plus(quarter))
}

// get returns n columns from a field on.
func (r *recordSet) get(field vector.Index, n int) []column {
	if r.short() {
		return slices.Clone(r.columns[field.Offset:][:n])
	}
	return r.buffered(field, n)
}

func (s *shell) buffered(field vector.Index, n int) []column {
	columns := make([]column, n)
	for i := range columns {
		for q := range quarters {
			columns[i][q] = s.Load(s.field(field.Add(i), vector.Fixed(q)))
		}
	}
	return columns
}

// set is the inverse of get.
func (r *recordSet) set(field vector.Index, columns []column) {
	for i, c := range columns {
		for q, v := range c {
			r.setQuarter(field.Add(i), vector.Fixed(q), v)
		}
	}
}

func (r *recordSet) setQuarter(field, quarter vector.Index, v vector.Value) {
	if r.short() {
		r.columns[field.Offset][quarter.Offset] = v
	} else {
		r.Store(r.field(field, quarter), v)
	}
}

func (r *recordSet) getQuarter(field, quarter vector.Index) vector.Value {
	if r.short() {
		return r.columns[field.Offset][quarter.Offset]
	}
	return r.Load(r.field(field, quarter))
}

func (s *shell) records(at vector.Address, fields int) *recordSet {
	return &recordSet{shell: s, at: at, count: fields, columns: make([]column, fields)}
}

func (r *recordSet) quarter(q vector.Index) vector.Address {
	return r.at.Move(q.Times(r.count * r.Target.Width))
}

// byLanes reports whether the records are moved four fields at a time, with a
// record to a lane. Shuffling whole registers takes work, and constants, that grow
// with the square of the odd part of the count.
func (r *recordSet) byLanes() bool { return r.count == 7 || r.count > 8 }

// read transposes the records.
func (r *recordSet) read() *recordSet {
	if r.byLanes() {
		r.eachFourFields(func(field, q vector.Index, at vector.Address, offsets [][]int) {
			var regs []vector.Value
			for _, lanes := range offsets {
				regs = append(regs, r.LoadLanes(at, lanes))
			}
			for i, v := range r.transposeLanes(regs) {
				r.setQuarter(field.Add(i), q, v)
			}
		})
		return r
	}
	r.loop(quarters, func(q vector.Index) {
		regs := make([]vector.Value, r.count)
		for i := range regs {
			regs[i] = r.Load(r.register(r.quarter(q), i))
		}
		for i, v := range r.rearrange(regs, r.layouts(r.count)) {
			r.setQuarter(vector.Fixed(i), q, v)
		}
	})
	return r
}

// write is the inverse of read.
func (r *recordSet) write() {
	load := func(field, q vector.Index, n int) (regs []vector.Value) {
		for i := range n {
			regs = append(regs, r.getQuarter(field.Add(i), q))
		}
		return regs
	}
	if r.byLanes() {
		r.eachFourFields(func(field, q vector.Index, at vector.Address, offsets [][]int) {
			for i, v := range r.transposeLanes(load(field, q, 4)) {
				r.StoreLanes(at, offsets[i], v)
			}
		})
		return
	}
	steps := r.layouts(r.count)
	slices.Reverse(steps)
	r.loop(quarters, func(q vector.Index) {
		for i, v := range r.rearrange(load(first, q, r.count), steps) {
			r.Store(r.register(r.quarter(q), i), v)
		}
	})
}

// eachFourFields loops over the fields and the quarters. The last four fields can
// overlap those before. The offsets lead to the records of four registers' lanes.
func (r *recordSet) eachFourFields(body func(field, quarter vector.Index, at vector.Address, offsets [][]int)) {
	offsets := make([][]int, 4)
	layouts := r.layouts(1)
	for i, point := range layouts[len(layouts)-1][0] {
		offsets[i%4] = append(offsets[i%4], 4*r.count*point)
	}
	var starts []int
	for field := 0; field < r.count; field += 4 {
		starts = append(starts, min(field, r.count-4))
	}
	r.Loop(len(starts), func(i vector.Index) {
		field := r.Pick(i, starts)
		r.Loop(quarters, func(q vector.Index) { body(field, q, r.quarter(q).Move(field.Times(4)), offsets) })
	})
}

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

func (s *shell) rearrange(regs []vector.Value, steps []vector.Layout) []vector.Value {
	for i := range len(steps) - 1 {
		regs = s.Rearrange(regs, steps[i], steps[i+1])
	}
	return regs
}
