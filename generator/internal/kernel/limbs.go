package kernel

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// This file converts between columns and limbs.

// A span is the columns of a number from one of its 8-byte words on, lowest first.
type span struct {
	numbers             Numbers
	group, number, word vector.Index
	bits                int // that the columns can have
}

func (p span) limbs() int { return (p.bits + 8*p.numbers.Limb - 1) / (8 * p.numbers.Limb) }

func (p span) limb(i int) vector.Index { return p.word.Times(8 / p.numbers.Limb).Add(i) }

// put stores one or two columns as limbs.
func (s *shell) put(to span, columns []column) {
	var regs []vector.Value
	switch to.numbers.Limb {
	case 1:
		for i, c := range columns {
			regs = append(regs, s.planes(c, to.bits-32*i)...)
		}
	case 4:
		for _, c := range columns {
			regs = append(regs, c[:]...)
		}
	case 8:
		columns = append(columns, column(zeros(s.Builder, quarters)))
		regs = zip(s.Builder, 4, columns[0][:], columns[1][:])
	}
	for i, size := 0, to.numbers.Limb; i < to.limbs(); i++ {
		to.numbers.Store(s.Builder, to.group, to.number, to.limb(i), regs[i*size:][:size]...)
	}
}

// take is the inverse of put, for so many columns.
func (s *shell) take(from span, count int) (columns []column) {
	var regs []vector.Value
	for i := range from.limbs() {
		regs = append(regs, from.numbers.Load(s.Builder, from.group, from.number, from.limb(i))...)
	}
	if from.numbers.Limb == 8 {
		return s.halves(regs)[:count]
	}
	regs = append(regs, zeros(s.Builder, quarters*count-len(regs))...)
	for r := range slices.Chunk(regs, quarters) {
		if from.numbers.Limb == 1 {
			r = zip(s.Builder, 2, zip(s.Builder, 1, r[0:1], r[1:2]), zip(s.Builder, 1, r[2:3], r[3:4]))
		}
		columns = append(columns, column(r))
	}
	return columns
}

// halves splits a group's 8-byte elements into two columns.
func (s *shell) halves(regs []vector.Value) []column {
	var low, high column
	for q := range quarters {
		low[q], high[q] = s.Do(vector.UnzipEven, 4, regs[2*q], regs[2*q+1]), s.Do(vector.UnzipOdd, 4, regs[2*q], regs[2*q+1])
	}
	return []column{low, high}
}

// planes returns a register for each byte of a column that has so many bits.
func (s *shell) planes(c column, bits int) []vector.Value {
	if bits <= 8 {
		return narrow(s.Builder, 2, narrow(s.Builder, 4, c[:]))
	}
	for q := range c {
		c[q] = s.Shuffle(c[q], [16]byte{0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15})
	}
	return s.transposeLanes(c[:])
}

// transposeLanes transposes the 4 by 4 elements that four registers have in each lane.
func (s *shell) transposeLanes(regs []vector.Value) (out []vector.Value) {
	ops := []vector.Op{vector.UnzipEven, vector.UnzipOdd}
	for i := range 4 {
		out = append(out, s.Do(ops[i/2], 4, s.Do(ops[i%2], 4, regs[0], regs[1]), s.Do(ops[i%2], 4, regs[2], regs[3])))
	}
	return out
}
