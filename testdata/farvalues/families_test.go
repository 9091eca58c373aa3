// TestTheChoiceOfGridOnOtherCurves, at the top of the module, runs these files beside
// fresh encoders. This one makes the sets of points.
package curve

import (
	"math"
	"math/rand/v2"
	"slices"
)

type point = [Rank]float64

func cloud(n int, coordinate func(axis int) float64) []point {
	points := make([]point, n)
	for i := range points {
		for j := range Rank {
			points[i][j] = coordinate(j)
		}
	}
	return points
}

// shape has the sides of a cubic grid whose longest side is 1.
var shape = func() (sides point) {
	var ones point
	for j := range ones {
		ones[j] = 1
	}
	grid, _ := NewGrid(point{}, ones)
	last, _ := grid.Cell(ones)
	for j := range sides {
		sides[j] = (float64(last[j]) + 1) / (float64(slices.Max(last[:])) + 1)
	}
	return sides
}()

// A maker draws sets of points.
type maker struct{ *rand.Rand }

func newMaker(seed uint64) maker { return maker{rand.New(rand.NewPCG(seed, 1))} }

// size returns a number from 10^lo to 10^hi.
func (m maker) size(lo, hi float64) float64 { return math.Pow(10, lo+(hi-lo)*m.Float64()) }

// even returns points that are spread evenly over a box at the origin.
func (m maker) even(n int, width float64) []point {
	return cloud(n, func(j int) float64 { return width * shape[j] * m.Float64() })
}

// cluster returns points around a place in the unit box.
func (m maker) cluster(n int, width float64) []point {
	center := m.even(1, 1)[0]
	return cloud(n, func(j int) float64 { return center[j] + width*shape[j]*m.NormFloat64() })
}

// clump returns copies of a point, which differ only by noise.
func (m maker) clump(n int) []point {
	switch m.IntN(3) {
	case 0:
		return cloud(n, func(j int) float64 { return math.Nextafter(0.3*shape[j], float64(m.IntN(2))) })
	case 1:
		return cloud(n, func(int) float64 { return float64(m.IntN(9)) * 1e-15 })
	}
	return m.cluster(n, m.size(-14, -11))
}

// fill sets one coordinate of each point, or all of them, to a value for "no data".
func (m maker) fill(points []point) []point {
	value, axis := []float64{-1e12, 1e20, -math.MaxFloat32}[m.IntN(3)], m.IntN(2*Rank)
	for i := range points {
		for j := range Rank {
			if j == axis || axis >= Rank {
				points[i][j] = value
			}
		}
	}
	return points
}

// holes sets some of the coordinates, here and there, to a value for "no data".
func (m maker) holes(points []point, percent int) []point {
	for i := range points {
		for j := range Rank {
			if m.IntN(100) < percent {
				points[i][j] = -1e12
			}
		}
	}
	return points
}

// Each family makes a set from two numbers of points: the usual ones, and the odd ones.
var families = map[string]func(m maker, usual, odd int) []point{
	"a clump":    func(m maker, usual, odd int) []point { return append(m.even(usual, 1), m.clump(odd)...) },
	"fill":       func(m maker, usual, odd int) []point { return append(m.even(usual, 1), m.fill(m.even(odd, 1))...) },
	"far strays": func(m maker, usual, odd int) []point { return append(m.even(usual, 1), m.even(odd, m.size(1, 12))...) },
	"holes":      func(m maker, usual, odd int) []point { return append(m.even(usual, 1), m.holes(m.even(odd, 1), 25)...) },
	"a clump and fill": func(m maker, usual, odd int) []point {
		return slices.Concat(m.even(usual, 1), m.clump(odd), m.fill(m.even(3, 1)))
	},
	"clusters": func(m maker, usual, odd int) []point {
		points, count := m.cluster(odd, m.size(-12, -1)), 1+m.IntN(8)
		for range count {
			points = append(points, m.cluster(usual/count, m.size(-12, -1))...)
		}
		return points
	},
	"a heavy tail": func(m maker, usual, odd int) []point {
		power := m.size(-0.5, 1)
		return append(m.even(usual, 1), cloud(odd, func(j int) float64 { return shape[j] * math.Pow(1-m.Float64(), -power) })...)
	},
}
