package curve

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestReads(t *testing.T) {
	random, points := rand.New(rand.NewPCG(8, 8)), make([][8]float64, 100_000)
	for i := range points {
		for j := range 8 {
			points[i][j] = random.Float64()
		}
	}
	reads := func(extra ...[8]float64) (count int) {
		sorted := slices.Concat(extra, points)
		grid, keys := SortPoints(sorted, func(p *[8]float64) [8]float64 { return *p })
		for _, query := range points[:50] {
			grid.Nearest(nil, keys, func(i int) [8]float64 { count++; return sorted[i] }, query, 10)
		}
		return count / 50
	}
	clean, far := reads(), reads([8]float64{1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000})
	t.Logf("Nearest reads %d points with a far one, and %d without", far, clean)
	if far > 2*clean || clean > len(points)/10 {
		t.Fail()
	}
}
