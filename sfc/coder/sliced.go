package coder

import (
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/templates/bitmatrix"
)

// At side 2, a block can be encoded as bit slices. A slice is a word that holds the same bit
// of each of the block's 64 points, so one operation on it works on all of them.
//
// A block has a slice for each bit of a key, the highest first. The points' slices are in the
// order of Morton's key: the top level's slice of each of the frame's axes, and so on down.

// A sliceRule turns the slices of points into those of keys.
type sliceRule uint8

const (
	noSlices sliceRule = iota
	hilbertSlices
	skillingSlices
)

// sliceRuleFor returns the rule for a curve, given the method that ruleFor chose for it.
func sliceRuleFor(kind methodKind, curve *machine.Curve) sliceRule {
	// At the lowest ranks, a table takes several levels a step, and is faster on one word.
	wide := curve.KeyWords() > 1
	switch {
	case kind == byGrayCode && (wide || curve.Rank > 4):
		return hilbertSlices
	case kind == byExchanges && curve.Rank > 3:
		return skillingSlices
	}
	return noSlices
}

// slicesPay reports whether a block whose keys have this many words in all is faster as
// slices. Slices take the same time for a few points as for 64, so short blocks avoid them.
func (m *method) slicesPay(words int) bool {
	leastPoints := 16
	if m.kind == byBits {
		leastPoints = 40
	}
	return m.sliced != noSlices && words >= leastPoints*m.words
}

// encodeSliced and decodeSliced provide the scratch space for the slices. Go zeroes it on each
// call, so keys of a few words get a smaller array.
func (m *method) encodeSliced(keys, points []uint64) {
	if m.words <= 4 {
		var scratch [4 * 64]uint64
		m.encodeSlices(keys, points, scratch[:m.rank*m.order])
	} else {
		var scratch [maxRank * 64]uint64
		m.encodeSlices(keys, points, scratch[:m.rank*m.order])
	}
}

func (m *method) decodeSliced(points, keys []uint64) {
	if m.words <= 4 {
		var scratch [4 * 64]uint64
		m.decodeSlices(points, keys, scratch[:m.rank*m.order])
	} else {
		var scratch [maxRank * 64]uint64
		m.decodeSlices(points, keys, scratch[:m.rank*m.order])
	}
}

// encodeSlices transposes each limb's 64 packed words into slices, and applies the rule to
// those. It then transposes the slices back, 64 at a time, to get each word of the keys.
func (m *method) encodeSlices(keys, points, slices []uint64) {
	var matrix bitmatrix.Matrix
	n, last := len(keys)/m.words, len(slices)-1
	for i := range m.bitLimbs {
		v := &m.bitLimbs[i]
		v.packBlock(matrix[:n], points, m.rank)
		matrix.ToSlices(len(v.bitOf))
		for packed, bit := range v.bitOf {
			slices[last-m.limbs[i].below-int(bit)] = matrix[packed%64]
		}
	}

	if m.sliced == hilbertSlices {
		encodeHilbertSlices(slices, m.rank)
	} else {
		encodeSkillingSlices(slices, m.rank)
	}

	for word := range m.words {
		low := 64 * (m.words - 1 - word)
		width := min(64, len(slices)-low)
		for bit := range matrix[:width] {
			matrix[bit] = slices[last-low-bit]
		}
		matrix.ToWords(width)
		for k, value := range matrix[:n] {
			keys[k*m.words+word] = value
		}
	}
}

func (m *method) decodeSlices(points, keys, slices []uint64) {
	var matrix bitmatrix.Matrix
	n, last := len(keys)/m.words, len(slices)-1
	for word := range m.words {
		low := 64 * (m.words - 1 - word)
		width := min(64, len(slices)-low)
		for k := range matrix[:n] {
			matrix[k] = keys[k*m.words+word]
		}
		matrix.ToSlices(width)
		for bit, slice := range matrix[:width] {
			slices[last-low-bit] = slice
		}
	}

	if m.sliced == hilbertSlices {
		decodeHilbertSlices(slices, m.rank)
	} else {
		decodeSkillingSlices(slices, m.rank)
	}

	m.bitLimbs[0].prepare(points)
	for i := range m.bitLimbs {
		v := &m.bitLimbs[i]
		for packed, bit := range v.bitOf {
			matrix[packed%64] = slices[last-m.limbs[i].below-int(bit)]
		}
		matrix.ToWords(len(v.bitOf))
		v.unpackBlock(points, matrix[:n], m.rank)
	}
}
