package kernel

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A column is one 4-byte field of a block's records, in four registers: one for
// each group of points. Within a group, points are in the order that unzipping
// two registers of 8-byte records gives, so the commonest case needs no Permute.
type column [groups]vector.Value

const groups = 4

// layouts returns the stages from a group's records, as they lie in memory, to a
// register for each field. Element names count fields from the group's start.
func (k *builder) layouts(fields int) []vector.Layout {
	points := k.Target.Width / 4
	count := func(n int) vector.Layout {
		names := make([]int, n*points)
		for i := range names {
			names[i] = i
		}
		return slices.Collect(slices.Chunk(names, points))
	}

	// Unzipping within lanes is the cheapest way to halve the fields of a register.
	stages, run := []vector.Layout{count(fields)}, fields
	for round := 0; round < 2 && run%2 == 0 && (run > 2 || !k.Target.Permute2); round++ {
		var next vector.Layout
		for regs := range slices.Chunk(stages[round], run) {
			for _, op := range []vector.Op{vector.UnzipEven, vector.UnzipOdd} {
				for pair := range slices.Chunk(regs, 2) {
					next = append(next, vector.InLanes(op, pair[0], pair[1]))
				}
			}
		}
		stages, run = append(stages, next), run/2
	}

	pairs := count(2)
	last := make(vector.Layout, fields)
	for field := range last {
		for _, name := range vector.InLanes(vector.UnzipEven, pairs[0], pairs[1]) {
			last[field] = append(last[field], name/2*fields+field)
		}
	}
	return append(stages, last)
}

func (k *builder) rearrange(regs []vector.Value, stages []vector.Layout) []vector.Value {
	for i := range len(stages) - 1 {
		regs = k.Rearrange(regs, stages[i], stages[i+1])
	}
	return regs
}

// load reads a block of records with the given number of fields.
func (k *builder) load(stream, fields int) []vector.Value {
	regs := make([]vector.Value, groups*fields)
	for i := range regs {
		regs[i] = k.Load(stream, i*k.Target.Width)
	}
	return regs
}

// store writes a block of records, if every check passed.
func (k *builder) store(stream int, regs []vector.Value) {
	for i, v := range regs {
		k.Store(stream, i*k.Target.Width, v, k.bad())
	}
}

// columns splits a block of records into its fields.
func (k *builder) columns(regs []vector.Value) []column {
	columns := make([]column, len(regs)/groups)
	stages := k.layouts(len(columns))
	for g := range groups {
		for field, v := range k.rearrange(regs[g*len(columns):][:len(columns)], stages) {
			columns[field][g] = v
		}
	}
	return columns
}

// records is the inverse of columns.
func (k *builder) records(columns []column) (regs []vector.Value) {
	stages := k.layouts(len(columns))
	slices.Reverse(stages)
	for g := range groups {
		group := make([]vector.Value, len(columns))
		for field := range group {
			group[field] = columns[field][g]
		}
		regs = append(regs, k.rearrange(group, stages)...)
	}
	return regs
}

// planes returns a register for each byte of a number, lowest first, as far as
// the number has bits. Its columns are lowest first too.
func (k *builder) planes(number []column, bits int) (planes []vector.Value) {
	for _, c := range number {
		if bits-8*len(planes) <= 8 {
			planes = append(planes, k.narrow(2, k.narrow(4, c[:]))[0])
			break
		}
		for g := range c {
			c[g] = k.Shuffle(c[g], [16]byte{0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15})
		}
		ops := []vector.Op{vector.UnzipEven, vector.UnzipOdd}
		for i := range 4 {
			planes = append(planes, k.Do(ops[i/2], 4, k.Do(ops[i%2], 4, c[0], c[1]), k.Do(ops[i%2], 4, c[2], c[3])))
		}
	}
	planes = planes[:(bits+7)/8]
	k.Assume(planes[len(planes)-1], ones((bits-1)%8+1))
	return planes
}

// fromPlanes is the inverse of planes, for a number of so many columns.
func (k *builder) fromPlanes(planes []vector.Value, columns int) (number []column) {
	for len(planes) < 4*columns {
		planes = append(planes, k.Zero())
	}
	for p := range slices.Chunk(planes, 4) {
		number = append(number, column(k.zip(2, k.zip(1, p[0:1], p[1:2]), k.zip(1, p[2:3], p[3:4]))))
	}
	return number
}

// zip joins the elements of low and high into elements of twice the size.
func (k *builder) zip(size int, low, high []vector.Value) (regs []vector.Value) {
	for i := range low {
		regs = append(regs, k.Do(vector.ZipLow, size, low[i], high[i]), k.Do(vector.ZipHigh, size, low[i], high[i]))
	}
	return regs
}

// narrow halves the size of elements whose upper halves are zero.
func (k *builder) narrow(size int, wide []vector.Value) (regs []vector.Value) {
	for pair := range slices.Chunk(wide, 2) {
		if size == 8 {
			regs = append(regs, k.Do(vector.UnzipEven, 4, pair...))
		} else {
			regs = append(regs, k.Do(vector.Narrow, size, pair...))
		}
	}
	return regs
}
