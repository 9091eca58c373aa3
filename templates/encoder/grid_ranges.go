//sfcgen:with ranges,grid

package encoder

import "math"

// Ranges appends at most limit sorted ranges that hold the key of every point in
// the box from lo to hi. The box is empty if it has a NaN. Any part of it outside the
// grid is ignored, unless the grid is clamped. A range is Inside only if no point outside
// the box has a key in it. It panics if limit is less than 1.
//
// A clamped grid gives the last key to a point with a NaN on any axis. So a query for
// "x from 0 to 0.2, any y" misses the point (0.1, NaN). If a column has nulls,
// sfcWithQuantiles: give them the coordinate that Quantiles.Missing returns.
// !sfcWithQuantiles: generate with -with quantiles, whose Missing method gives them a coordinate.
func (g Grid) Ranges(dst []Range, lo, hi [Rank]float64, limit int) []Range {
	sfcCheckLimit(limit)
	var first, last sfcPoint
	if !g.touchedCells(&first, &last, &lo, &hi) {
		return dst
	}
	// The box can end partway through a cell. A range is Inside only if the box fills
	// all its cells, and if it lacks the last key, which a clamped grid gives to NaN.
	var filled sfcQuery
	fillsAny := g.filledCells(&filled, first, last, &lo, &hi)
	base := len(dst)
	dst = Ranges(dst, first, last, limit)
	for i := base; i < len(dst); i++ {
		r := &dst[i]
		hasNaN := g.clamped && r.Hi == sfcKeyAt(sfcLast)
		r.Inside = r.Inside && fillsAny && !hasNaN && sfcAllInBox(&filled, *r)
	}
	return dst
}

// NextInBox returns the least key from key on whose cell meets the box from lo to
// hi, or false if there is none (BIGMIN). Such a cell can hold points outside the box too.
func (g Grid) NextInBox(key sfcKey, lo, hi [Rank]float64) (next sfcKey, ok bool) {
	var first, last sfcPoint
	if !g.touchedCells(&first, &last, &lo, &hi) {
		return next, false
	}
	return NextInBox(key, first, last)
}

// touchedCells sets the corners of the block of cells that a box meets, and reports
// whether it meets any.
func (g *Grid) touchedCells(first, last *sfcPoint, lo, hi *[Rank]float64) bool {
	for j := range Rank {
		a := &g.axes[j]
		empty := !(lo[j] <= hi[j]) // also if either is NaN
		if empty || !g.clamped && (hi[j] < a.Min || lo[j] > a.Max) {
			return false
		}
		first[j], last[j] = g.nearestCell(j, lo[j]), g.nearestCell(j, hi[j])
	}
	return true
}

// filledCells takes the cells from first to last, which the box from lo to hi touches.
// It sets box to those that hold no point outside, and reports whether there are any.
func (g *Grid) filledCells(box *sfcQuery, first, last sfcPoint, lo, hi *[Rank]float64) bool {
	for j := range Rank {
		if g.reachesPast(j, lo[j], math.Inf(-1), first[j]) {
			if first[j] == last[j] {
				return false
			}
			first[j]++
		}
		if g.reachesPast(j, hi[j], math.Inf(1), last[j]) {
			if first[j] == last[j] {
				return false
			}
			last[j]--
		}
	}
	return box.clip(&first, &last)
}

// reachesPast reports whether the cell at a box's edge also holds the next float beyond
// that edge. outward is the infinity on that side.
func (g *Grid) reachesPast(axis int, edge, outward float64, cell sfcCoord) bool {
	next := math.Nextafter(edge, outward)
	return edge != outward && (g.clamped || g.axes[axis].Holds(next)) && g.nearestCell(axis, next) == cell
}

// nearestCell returns the coordinate, on one axis, of the cell that is nearest to x.
func (g *Grid) nearestCell(axis int, x float64) sfcCoord {
	a := &g.axes[axis]
	return sfcCoordAt(a.Cell(a.Clamp(x), sfcLastOffset(axis)))
}
