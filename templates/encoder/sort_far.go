package encoder

import (
	"math"
	"slices"
)

// sfcNarrowerGrids returns grids that leave out far values, if those crowd the other points
// on the grid of keys. A value is far if a wide gap parts it from the middle of the points:
//
//	-1e20                                          0 .. 100
//	   x                    gap                      ####
//	   |-----------|-----------|-----------|-----------|    the grid of all values
//	                                                 ||||   the grid without x
//
// Values of both 1e20 and -9999 make two gaps, and so two grids. The widest comes first,
// and the list ends with the last on which many fewer pairs of points share a cell.
func sfcNarrowerGrids[T any](bounds *sfcBounds, keys []sfcKey, items []T, point func(*T) [Rank]float64) (grids []Grid) {
	best := sfcMeasureCrowding(items, point, func(i int) sfcKey { return keys[i] })
	if !best.isHarmful() {
		return nil
	}
	const mostTries = 8 // each reads all the items
	middle, useful := sfcMiddleOf(best.crowd, bounds), 0
	gaps := sfcGapsAround(&middle, bounds, items, point)
	for _, radius := range slices.Backward(gaps[:min(len(gaps), mostTries)]) {
		grid := sfcBoundsWithin(middle.box(radius), items, point).grid()
		grids = append(grids, grid)
		crowding := sfcMeasureCrowding(items, point, func(i int) sfcKey {
			key, _ := grid.Key(point(&items[i])) // a clamped grid takes any point
			return key
		})
		if crowding.pairs <= best.pairs*2/5 {
			best, useful = crowding, len(grids)
		}
		if !best.isHarmful() {
			break
		}
	}
	return grids[:useful]
}

// sfcIsBetter reports whether a narrow grid has more different keys than a wide one. It counts
// them all, since a sample can take a tight clump for the data. The gain must also make up
// for the keys of the points that are pushed into corners: outside on half the axes or more.
func sfcIsBetter[T any](narrow *Grid, narrowKeys, wideKeys []sfcKey, items []T, point func(*T) [Rank]float64) bool {
	var givenUp []sfcKey
	for i := range items {
		p, outside := point(&items[i]), 0
		for j := range Rank { // unrolled
			if !narrow.axes[j].Holds(p[j]) {
				outside++
			}
		}
		if 2*outside >= Rank {
			givenUp = append(givenUp, wideKeys[i])
		}
	}
	return sfcCountDifferent(narrowKeys)-sfcCountDifferent(wideKeys) >= max(1, sfcCountDifferent(givenUp))
}

func sfcCountDifferent(keys []sfcKey) int {
	keys = slices.Compact(slices.Clone(keys)) // on a crowded grid, this leaves few to sort
	sfcSortItems(make([]struct{}, len(keys)), keys)
	return len(slices.Compact(keys))
}

// A sfcMiddle describes the bulk of the points, in a way that far values do not disturb.
type sfcMiddle struct {
	center [Rank]float64 // the median of each axis
	radius float64       // the spread of the points around it; a gap is looked for only beyond this
}

// sfcMiddleOf finds the middle of at least one point, none of which has a NaN. It takes each
// axis alone, since a point can have a far value on just one axis.
func sfcMiddleOf(points [][Rank]float64, bounds *sfcBounds) (m sfcMiddle) {
	n, column := len(points), make([]float64, len(points))
	for j := range Rank {
		for i := range points {
			column[i] = min(max(points[i][j], bounds.lo[j]), bounds.hi[j]) // it can be infinite
		}
		slices.Sort(column)
		m.center[j] = column[n/2]
		// Even if many values are far, one of these two is not.
		below, above := m.distance(j, column[n/3]), m.distance(j, column[2*n/3])
		m.radius = max(m.radius, min(below, above))
	}
	return m
}

// distance returns how far a coordinate is from the center.
func (m *sfcMiddle) distance(axis int, x float64) float64 {
	return math.Abs(x-m.center[axis]) / sfcAxisLength(axis)
}

// sfcAxisLength returns the length of an axis of a cubic grid, relative to the others.
func sfcAxisLength(axis int) float64 {
	if sfcUnequal {
		return float64(sfcLastOffset(axis)) + 1
	}
	return 1
}

// box returns the finite values within a distance of the center, on every axis.
func (m *sfcMiddle) box(radius float64) (b sfcBounds) {
	for j, center := range &m.center {
		reach := float64(radius * sfcAxisLength(j)) // the conversion rules out a fused multiply-add
		b.lo[j], b.hi[j] = max(center-reach, -math.MaxFloat64), min(center+reach, math.MaxFloat64)
	}
	return b
}

// sfcGapRatio is how many times as far from the center a gap must end as it starts. More
// axes leave fewer cells on each, so that a nearer value does harm.
func sfcGapRatio() float64 { return min(16, 1+1024.0/(Rank*Rank)) }

// sfcGapsAround returns each distance from the center at which a gap starts, in order.
// No coordinate of an item lies in a gap, and some lie beyond it.
func sfcGapsAround[T any](m *sfcMiddle, bounds *sfcBounds, items []T, point func(*T) [Rank]float64) (starts []float64) {
	var farthest float64
	for j := range Rank {
		farthest = max(farthest, m.distance(j, bounds.lo[j]), m.distance(j, bounds.hi[j]))
	}
	if farthest <= sfcGapRatio()*m.radius {
		return nil // there is no room for a gap
	}
	var seen sfcDistanceBins
	seen[sfcBinOf(farthest)] = true
	// More points can only close gaps, so a part of the items often shows that there is none.
	for _, stride := range [...]int{16, 1} {
		for i := 0; i < len(items); i += stride {
			p := point(&items[i])
			for j := range Rank { // unrolled
				seen[sfcBinOf(m.distance(j, p[j]))] = true
			}
		}
		if starts = seen.gaps(m.radius, farthest); len(starts) == 0 {
			break
		}
	}
	return starts
}

// sfcDistanceBins is a set of distances, rounded down to four values for each doubling:
// 1, 1.25, 1.5, 1.75, 2, 2.5 and so on. A bin's number is the float's exponent and the
// two bits after it, so the bins are in order, with infinity and NaN last.
type sfcDistanceBins [1 << (63 - sfcBinShift)]bool

const sfcBinShift = 50

func sfcBinOf(distance float64) int { return int(math.Float64bits(distance) << 1 >> (sfcBinShift + 1)) }

func sfcBinStart(bin int) float64 { return math.Float64frombits(uint64(bin) << sfcBinShift) }

// gaps returns where each gap between two distances starts.
func (seen *sfcDistanceBins) gaps(from, to float64) (starts []float64) {
	firstEmpty := sfcBinOf(from) + 1
	for bin := firstEmpty; bin <= sfcBinOf(to); bin++ {
		if seen[bin] {
			if start := sfcBinStart(firstEmpty); sfcBinStart(bin) > sfcGapRatio()*start {
				starts = append(starts, start)
			}
			firstEmpty = bin + 1
		}
	}
	return starts
}
