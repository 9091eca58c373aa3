package scale

import "math"

// Start returns the least float whose cell is at least the given one, or Max if
// there is none. It searches the floats themselves, so that it agrees with Cell
// to the last bit. The search steps outward from an estimate, and most often
// tries only that and the float next to it.
func (a *Axis) Start(cell, last uint64) float64 {
	lo, hi := ordinal(a.Min), ordinal(a.Max)
	switch {
	case cell == 0 || lo >= hi:
		return a.Min
	case a.Scale == 0: // the axis is from -0 to 0
		return a.Max
	}
	edge := threshold(cell, last)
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

// threshold returns the least scaled distance that Cell puts in a cell or beyond.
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

// estimate returns a float within a step or two of where a cell starts. Near 0
// floats are far denser than distances from Min are, so it finds the least
// distance exactly, and then the point from which x - Min rounds up to that.
func (a *Axis) estimate(edge float64) float64 {
	least := math.Float64bits(edge / a.Scale)
	if math.Float64frombits(least)*a.Scale < edge {
		least++
	} else if math.Float64frombits(least-1)*a.Scale >= edge {
		least--
	}
	reach, short := math.Float64frombits(least), math.Float64frombits(least-1)
	x := a.Min*a.Unit + reach - (reach-short)/2
	if a.Unit != 1 {
		x /= a.Unit
	}
	return x
}

// ordinal maps floats to integers in the same order, with neighbors 1 apart.
func ordinal(x float64) int64 { return flipNegative(int64(math.Float64bits(x))) }

// floatAt is the inverse of ordinal.
func floatAt(n int64) float64 { return math.Float64frombits(uint64(flipNegative(n))) }

func flipNegative(n int64) int64 { return n ^ n>>63&math.MaxInt64 }
