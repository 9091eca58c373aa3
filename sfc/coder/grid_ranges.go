package coder

import "math"

// Ranges is [Coder.Ranges] for boxes of floats. The ranges hold the key of every point in
// the boxes. A range is Inside only if no point outside the boxes has a key in it.
//
// A box that has a NaN is empty, and a point that has a NaN is in no box. So a search for
// "x from 0 to 0.2, any y" misses (0.1, NaN), to which a clamped grid gives the last key.
// If a column has nulls, map it with [Quantiles] and give the nulls [Quantiles.Missing].
func (g *Grid) Ranges(dst []Range, lo, hi []float64, limit int) ([]Range, error) {
	c := &g.coder
	err := c.checkQuery(len(lo), len(hi), limit)
	if err != nil {
		return dst, err
	}
	ranges := appendCover(c, dst, lo, hi, g.extentOf, limit)
	if g.clamped && len(ranges) > len(dst) {
		last := &ranges[len(ranges)-1]
		hasNaNs := last.Hi+c.originKey[0] == c.lastKey[0]
		last.Inside = last.Inside && !hasNaNs
	}
	return ranges, nil
}

// extentOf returns the cells of an axis that the floats from lo to hi meet, if there are any.
func (g *Grid) extentOf(j int, lo, hi float64) (e extent, ok bool) {
	axis, last := &g.axes[j], g.coder.lastOffsets[j]
	if !(lo <= hi) || !g.clamped && (hi < axis.Min || lo > axis.Max) {
		return e, false
	}
	cellOf := func(x float64) uint64 { return axis.Cell(axis.Clamp(x), last) }
	// A side of the box cuts its cell if the next float outside the box is in that cell too.
	cuts := func(side, outward float64) bool {
		next := math.Nextafter(side, outward)
		return side != outward && (g.clamped || axis.Holds(next)) && cellOf(next) == cellOf(side)
	}
	return extent{lo: cellOf(lo), hi: cellOf(hi), cutsLo: cuts(lo, math.Inf(-1)), cutsHi: cuts(hi, math.Inf(1))}, true
}
