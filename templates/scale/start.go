package scale

import "math"

// Start returns the least float whose cell is at least the given one, or Max if there is none.
//
// To invert the formula in Cell would be off by a rounding. So Start searches the floats
// themselves, with that same formula. It is a galloping search: from an estimate, it takes
// steps that double until it passes the answer, and then bisects. Most often it tries only
// the estimate and the float next to it.
func (a *Axis) Start(cell, last uint64) float64 {
	lo, hi := ordinal(a.Min), ordinal(a.Max)
	switch {
	case cell == 0 || lo >= hi:
		return a.Min
	case a.Scale == 0: // the axis is from -0 to 0
		return a.Max
	}
	edge := threshold(cell, last)
	// The answer is from lo to hi. No step goes more than halfway across that interval.
	at := max(lo, min(ordinal(a.estimate(edge)), hi-1))
	for step := uint64(1); lo < hi; step = min(2*step, 1<<62) {
		if a.distance(floatAt(at))*a.Scale >= edge {
			hi = at
			at -= int64(min(step, (uint64(hi-lo)+1)/2))
		} else {
			lo = at + 1
			at = lo + int64(min(step-1, uint64(hi-lo)/2))
		}
	}
	return floatAt(lo)
}

// threshold returns the least value of distance * Scale that Cell puts in the given cell or
// a later one. That is the cell's number, rounded up if a float64 cannot hold it.
func threshold(cell, last uint64) float64 {
	if cell <= 1<<53 {
		return float64(int64(cell))
	}
	edge := float64(cell)
	if edge < float64(last) && uint64(edge) < cell {
		edge = math.Nextafter(edge, math.Inf(1))
	}
	return edge
}

// estimate returns a float that is within a float or two of where distance * Scale first
// reaches edge.
//
// Min + edge/Scale would not do. Near 0, floats are far denser than distances from Min are:
// on an axis from -180 to 180, every x from -1e-14 to 1e-14 has the distance 180. So estimate
// finds the least distance that reaches edge, and the float before it. Halfway between
// those two, x - Min starts to round up to the former.
func (a *Axis) estimate(edge float64) float64 {
	// Adding 1 to the bits of a positive float gives the next float.
	least := math.Float64bits(edge / a.Scale)
	if math.Float64frombits(least)*a.Scale < edge {
		least++
	} else if math.Float64frombits(least-1)*a.Scale >= edge {
		least--
	}
	enough, tooShort := math.Float64frombits(least), math.Float64frombits(least-1)
	x := a.Min*a.Unit + enough - (enough-tooShort)/2
	if a.Unit != 1 {
		x /= a.Unit
	}
	return x
}

// ordinal maps floats to integers in the same order, with neighbors 1 apart.
func ordinal(x float64) int64 { return flipNegative(int64(math.Float64bits(x))) }

// floatAt returns the float that has a given ordinal.
func floatAt(n int64) float64 { return math.Float64frombits(uint64(flipNegative(n))) }

// flipNegative inverts all but the sign bit of a negative number. A negative float has the
// bits of its magnitude, which grow as the float falls.
func flipNegative(n int64) int64 { return n ^ (n >> 63 & math.MaxInt64) }
