package rule

import (
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/backend/vector"
)

// With unequal orders, an axis is absent from the levels above its own order. Its digit there is 0,
// so the node's digit for that axis follows from the digits before it, and the key leaves it out.
// Which of the node's digits that is depends on the turn, and so differs from point to point. So
// a row of marks for the absent axes is turned just as the digits are. docs/maintainers/unequal-orders.md has
// the whole design.

// absentAt returns a function that gives all ones for an axis that has no digit at
// the level, and zeros for the others.
func (w *writer) absentAt(level vector.Index) func(axis vector.Index) vector.Value {
	// All axes index one table by the level. It has zeros and then ones, and an axis with fewer
	// levels starts further in. With orders 4,2:
	//
	//	table    0 0 0 0 1 1
	//	axis 0   0 0 0 0
	//	axis 1       0 0 1 1
	c := w.curve
	marks := append(make([]uint64, c.Order), slices.Repeat([]uint64{0xff}, c.Order-c.LeastOrder())...)
	var starts []int
	for _, digits := range c.Slab(c.Frame(1), 0, c.Order).Digits {
		starts = append(starts, c.Order-digits)
	}
	return func(axis vector.Index) vector.Value { return w.SplatAt(1, level.Plus(w.Pick(axis, starts)), marks) }
}

// bitMask returns all ones in the bytes of x that have the bit set.
func (w *writer) bitMask(x vector.Value, bit int) vector.Value {
	return w.Lookup(w.Shift(2, x, -bit), []byte{0, 0xff})
}

// absentByRotation returns the marks for the node's digits that the key leaves out, on a curve
// whose turns are rotations. rotationBit is nil if the curve never rotates.
func (w *writer) absentByRotation(level vector.Index, rotationBit rotationMask) row {
	w.note("Mark the node's digits whose axes are absent from this level.")
	marks, absent := w.newRotator(true), w.absentAt(level)
	w.overAxes(w.rank, func(j vector.Index) { marks.put(j, absent(j)) })
	if rotationBit != nil {
		marks.rotate(rotationBit)
	}
	turned := w.newRow()
	w.overAxes(w.rank, func(j vector.Index) { w.Store(turned(j), marks.get(j)) })
	return turned
}

// squeeze drops a node's marked digits, and moves the others up to the start of the row, as PEXT
// would. If b is marked, "a b c d" becomes "a c d d", and the next level overwrites the last d.
func (w *writer) squeeze(digits, absent row) {
	w.note("Drop the marked digits: each moves those after it up by one.")
	w.overAxes(w.rank-1, func(i vector.Index) {
		j := downFrom(w.rank-2, i)
		drops := w.Load(absent(j))
		w.overAxesTo(i.Add(1), func(k vector.Index) {
			at := j.Plus(k)
			w.Store(digits(at), w.Choose(drops, w.Load(digits(at.Add(1))), w.Load(digits(at))))
		})
	})
}

// spread is the inverse of squeeze, as PDEP would be. It returns a new row, with junk in the marked
// places.
func (w *writer) spread(squeezed, absent row) row {
	w.note("Make room for the marked digits: each moves those after it down by one.")
	digits := w.newRow()
	w.overAxes(w.rank, func(j vector.Index) { w.Store(digits(j), w.Load(squeezed(j))) })
	w.overAxes(w.rank-1, func(j vector.Index) {
		skips := w.Load(absent(j))
		w.overAxesTo(downFrom(w.rank-1, j), func(k vector.Index) {
			at := downFrom(w.rank-1, k)
			w.Store(digits(at), w.Choose(skips, w.Load(digits(at.Add(-1))), w.Load(digits(at))))
		})
	})
	return digits
}
