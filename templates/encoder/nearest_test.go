package encoder

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A sortedCloud counts the points that searches read.
type sortedCloud struct {
	grid   Grid
	points [][Rank]float64
	keys   []sfcKey
	read   int
}

func newSortedCloud(points [][Rank]float64) *sortedCloud {
	grid, keys := SortPoints(points, func(p *[Rank]float64) [Rank]float64 { return *p })
	return &sortedCloud{grid: grid, points: points, keys: keys}
}

func (c *sortedCloud) nearest(dst []int, p [Rank]float64, k int) []int {
	return c.grid.Nearest(dst, c.keys, func(i int) [Rank]float64 { c.read++; return c.points[i] }, p, k)
}

// Whole coordinates give many ties, and make the scan's distances exact. A power of
// two scales them without rounding, also to where squares overflow or underflow.
func TestNearestAgainstAFullScan(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 10))
	for _, unit := range []float64{1, 0x1p-1070, 0x1p-262, 0x1p250, 0x1p1000} {
		draw := func() (p [Rank]float64) {
			spread := []float64{3, 30, 3000}[random.IntN(3)]
			return [Rank]float64{math.Round(spread*random.NormFloat64()) * unit, math.Round(spread*random.NormFloat64()) * unit}
		}
		points := [][Rank]float64{{math.NaN(), 0}, {0, math.NaN()}}
		for range 1500 {
			points = append(points, draw())
		}
		c := newSortedCloud(points)
		for range 60 {
			p, k := draw(), []int{1, 10, 64, 65, 2000}[random.IntN(5)]
			distance := func(i int) float64 {
				x, y := (points[i][0]-p[0])/unit, (points[i][1]-p[1])/unit
				return x*x + y*y
			}
			var want []int
			for i := range points {
				if !math.IsNaN(distance(i)) {
					want = append(want, i)
				}
			}
			slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
			if got, want := c.nearest(nil, p, k), want[:min(k, len(want))]; !slices.Equal(got, want) {
				t.Fatalf("Nearest(%v, %d) = %v, want %v", p, k, got, want)
			}
		}
	}
}

func TestNearestReadsFewPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 11))
	points := make([][Rank]float64, 20000)
	for i := range points {
		points[i] = [Rank]float64{random.Float64(), random.Float64()}
	}
	// From far outside, it must read along the edges, whose cells reach to infinity.
	c := newSortedCloud(points)
	for _, p := range [][Rank]float64{{0.3, 0.7}, {0.5, 0.5}, {0, 0}, {-5, 0.4}, {1e6, -1e6}, {1e300, 0}, {0, math.Inf(-1)}} {
		c.read = 0
		if got := c.nearest(nil, p, 10); len(got) != 10 || c.read > len(points)/10 {
			t.Errorf("Nearest(%v, 10) = %v, after reading %d points", p, got, c.read)
		}
	}

	dst := make([]int, 0, 64)
	if n := testing.AllocsPerRun(10, func() { c.nearest(dst, points[77], 64) }); n > standInAllocations(c.grid, points[77]) {
		t.Errorf("Nearest allocates %v times", n)
	}
	if got := newSortedCloud(nil).nearest(nil, points[0], 3); got != nil {
		t.Errorf("among no points, Nearest finds %v", got)
	}
}

// standInAllocations are those of the stand-in's encoder, which a real one does not make.
func standInAllocations(g Grid, p [Rank]float64) float64 {
	return testing.AllocsPerRun(10, func() { must(g.Key(p)) })
}
