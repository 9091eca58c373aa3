package curve

import "testing"

func TestRowsAtTheOriginWithRoundingNoise(t *testing.T) {
	var points []point
	for i := range 10_000 {
		points = append(points, point{float64(i%100) - 49.5, float64(i/100) - 49.5})
	}
	for i := range 9000 {
		points = append(points, point{float64(i%7) * 1e-15, float64(i%11) * 1e-15})
	}
	if _, keys := sortCopy(points); keys != 10_001 {
		t.Errorf("%d different keys, want one for each point of the lattice and one for the origin", keys)
	}
}
