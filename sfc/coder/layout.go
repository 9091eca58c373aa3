package coder

import (
	"math/bits"
	"slices"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// A layout cuts a curve's levels into steps, and groups the steps into limbs. A limb is as
// many whole steps of a key as fit one word. So a method computes with single words, and only
// join and split deal with wide keys. At rank 3, order 30 and 3 levels a step:
//
//	levels  29 ..................... 9  8 ........ 0
//	steps   |  9 bits  |  ... 7 of them |  ... 3     |
//	limbs   |  63 bits                  |  27 bits   |
//
// A key of one word is its only limb.
//
// Methods work in the frame, which is the top cell's own axes. Spec.Axes and the anchor can
// put those in another order than the caller's.
type layout struct {
	rank, order int
	leastOrder  int
	side        uint64
	sideBits    int    // the bits in a digit, or 0 unless the side is a power of two
	axes        []int  // the caller's axis for each of the frame's
	orders      []int  // the order of each of the frame's axes
	flips       uint64 // a bit for each of those axes that runs backwards, as on some centered curves
	limbs       []limb
	words       int     // the length of a key
	coordinates divider // for a coordinate of the greatest order
}

// A step is some levels that a method takes at once. With unequal orders, an axis has digits
// at all of a step's levels, or at none.
type step struct {
	low, levels int
	axes        []int  // the frame's axes that have digits in the step
	axisBits    uint64 // those axes as a mask, with axis 0 highest
}

func (s step) digits() int { return s.levels * len(s.axes) }

type limb struct {
	steps    []step // the highest first, as with limbs
	low, top int    // it has the levels from low to top-1
	digits   int
	below    int // how many of the key's digits are below the limb
	values   divider
}

// oneLevel is the step size of the methods that have no table.
func oneLevel(int) int { return 1 }

// newLayout lays out a curve. mostLevels returns the most levels that a step can have, given
// the number of axes that have digits in it.
func newLayout(curve *machine.Curve, mostLevels func(axes int) int) *layout {
	l := &layout{
		rank: curve.Rank, order: curve.Order, leastOrder: curve.LeastOrder(), side: curve.Side, words: curve.KeyWords(),
		axes: make([]int, curve.Rank), orders: make([]int, curve.Rank), coordinates: newDivider(curve.Width(curve.Order) - 1),
	}
	if curve.Binary() {
		l.sideBits = bits.TrailingZeros64(curve.Side)
	}
	start := curve.Start()
	for j, axis := range start.Axes[:curve.Rank] {
		l.axes[axis], l.orders[axis] = j, curve.Orders[j]
	}
	l.flips = start.Inverse().Reflect
	room := digitsInWord(curve.Side)
	for top := curve.Order; top > 0; {
		s := l.stepBelow(top, mostLevels)
		if len(l.limbs) == 0 || l.limbs[len(l.limbs)-1].digits+s.digits() > room {
			l.limbs = append(l.limbs, limb{top: top})
		}
		last := &l.limbs[len(l.limbs)-1]
		last.steps = append(last.steps, s)
		last.low, last.digits = s.low, last.digits+s.digits()
		last.below, last.values = curve.KeyDigits(s.low), newDivider(curve.Width(last.digits)-1)
		top = s.low
	}
	return l
}

// stepBelow returns the step whose highest level is top-1. The step stops above any level at
// which another axis begins to have digits.
func (l *layout) stepBelow(top int, mostLevels func(axes int) int) (s step) {
	for axis, order := range l.orders {
		if order >= top {
			s.axes, s.axisBits = append(s.axes, axis), s.axisBits|1<<(l.rank-1-axis)
		} else {
			s.low = max(s.low, order)
		}
	}
	s.low = max(s.low, top-mostLevels(len(s.axes)))
	s.levels = top - s.low
	return s
}

// power returns side^n, modulo 2^64.
func (l *layout) power(n int) uint64 {
	power := uint64(1)
	for range n {
		power *= l.side
	}
	return power
}

// join sets the words of a key from its limbs.
func (l *layout) join(key, limbs []uint64) {
	clear(key)
	for i, value := range limbs {
		if l.sideBits == 0 {
			multiplyAdd(key, l.limbs[i].values.last+1, value)
			continue
		}
		word, shift := l.placeOf(i)
		key[word] |= value << shift
		if word > 0 {
			key[word-1] |= value >> (64 - shift)
		}
	}
}

// split is the inverse of join.
func (l *layout) split(limbs, key []uint64) {
	if l.sideBits == 0 {
		var scratch [maxRank]uint64
		rest := scratch[:copy(scratch[:], key)]
		for i := range slices.Backward(limbs) {
			limbs[i] = divideWords(rest, l.limbs[i].values.last+1)
		}
		return
	}
	for i := range limbs {
		word, shift := l.placeOf(i)
		value := key[word] >> shift
		if word > 0 {
			value |= key[word-1] << (64 - shift)
		}
		limbs[i] = value & l.limbs[i].values.last
	}
}

// placeOf returns where a limb's lowest bit is in a key, if the side is a power of two.
func (l *layout) placeOf(limb int) (word int, shift uint) {
	bit := uint(l.limbs[limb].below * l.sideBits)
	return l.words - 1 - int(bit/64), bit % 64
}

// toFractions turns a point into a fraction for each of the frame's axes. Every fraction has
// as many digits as the greatest order, so that of a shorter axis starts with zeros.
func (l *layout) toFractions(fractions *[maxRank]fraction, point []uint64) {
	for axis, j := range l.axes {
		fractions[axis] = l.coordinates.fractionOf(point[j])
	}
}

// toFrame puts a point's coordinates in the frame's order, and fromFrame puts them back.
func (l *layout) toFrame(framed *[maxRank]uint64, point []uint64) {
	for axis, j := range l.axes {
		framed[axis] = point[j]
	}
}

func (l *layout) fromFrame(point []uint64, framed *[maxRank]uint64) {
	for axis, j := range l.axes {
		point[j] = framed[axis]
	}
}
