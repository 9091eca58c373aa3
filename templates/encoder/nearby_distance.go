//sfcgen:with nearby

package encoder

import "math"

// A Distance measures from some fixed place.
type Distance interface {
	// To returns the distance to a point, or NaN to leave that point out.
	To(p [Rank]float64) float64
	// ToBox returns a lower bound on To for the points in the box from min to max, both
	// included, or NaN if it knows none. A tighter bound makes a search read fewer rows,
	// and one that is too high makes rows come out of order.
	// On a clamped grid, a box's edges can be infinite.
	ToBox(min, max [Rank]float64) float64
}

// From is the Distance in a straight line from a point.
type From [Rank]float64

// To returns the Euclidean distance to p. Its squares neither overflow nor underflow.
func (f From) To(p [Rank]float64) float64 {
	square := sfcSumOfSquares((*[Rank]float64)(&f), &p)
	if !sfcIsExtreme(square) {
		return math.Sqrt(square)
	}
	unit := sfcSafeUnit(square)
	return math.Sqrt(sfcSumOfSquaresIn(unit, (*[Rank]float64)(&f), &p)) * unit
}

// ToBox returns the distance to the nearest point of the box from min to max.
func (f From) ToBox(min, max [Rank]float64) float64 {
	var nearest [Rank]float64
	for j := range Rank { // unrolled
		nearest[j] = sfcClamp(f[j], min[j], max[j])
	}
	return f.To(nearest)
}

// sfcPreparedDistance returns d, or an equal one that measures many points more
// quickly. It returns false if d is known to measure from nowhere: a search would
// read the whole store, only to find that every distance is NaN.
func sfcPreparedDistance(d Distance) (prepared Distance, ok bool) {
	switch from := d.(type) {
	case From:
		return d, !sfcHasNaN((*[Rank]float64)(&from))
	case *From:
		return d, !sfcHasNaN((*[Rank]float64)(from))
	}
	if sfcWithGlobe {
		return sfcPreparedIfPlace(d)
	}
	return d, true
}
