package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
)

// warnOfUnits warns of each column that is so narrow that, with cubic cells, it barely affects the
// order.
func (s *sorter) warnOfUnits(grid *Grid, g group) {
	if s.Scale != Cubic {
		return
	}
	extent := func(j int) float64 { return g.bounds[j].Max - g.bounds[j].Min }
	widest := widestOf(g.bounds)
	for j, bounds := range g.bounds {
		// A column is thin if a slice of the data as wide as that column holds only a few rows.
		const thinRatio, fewRows, unitRatio = 1000, 100, 4
		ratio := extent(widest) / extent(j)
		thin := ratio > thinRatio && float64(len(g.rows))/ratio < fewRows
		inOneCell := (s.OneGrid || s.Bounds != nil) && grid.Cell(j, bounds.Min) == grid.Cell(j, bounds.Max)
		effect := "next to no"
		switch {
		case extent(j) == 0:
			continue
		case thin, inOneCell && ratio > 2:
		case ratio > unitRatio && !s.ScaleGiven && s.unitsDiffer(g, j, widest):
			effect = "little"
		default:
			continue
		}
		s.Warn(fmt.Errorf("column %s spans %.4g, and column %s spans %.4g, so with -scale cubic %[1]s has %[5]s effect; "+
			"if their units differ, use -scale stretch or -scale quantile", s.table.Label(j), extent(j), s.table.Label(widest), extent(widest), effect))
	}
}

var angleName = regexp.MustCompile(`(?i)(^|[^a-z])(lon|lng|long|lat)($|[^a-z])|(long|lat)itude`)

// unitsDiffer reports whether only one of two columns is a time, or is named as an angle. From rank 3,
// it is also true for fractions that could be degrees beside large integers, such as heights.
func (s *sorter) unitsDiffer(g group, narrow, wide int) bool {
	isAngle := func(j int) bool { return angleName.MatchString(s.table.NameOf(j)) }
	isWhole := func(j int) bool {
		return !slices.ContainsFunc(sampleOf(len(g.rows), 100), func(i uint32) bool {
			x := s.point(g.rows[i])[j]
			return x != math.Trunc(x)
		})
	}
	fitsDegrees := func(j int) bool { return -180 <= g.bounds[j].Min && g.bounds[j].Max <= 360 }
	return s.table.HasTimes(narrow) != s.table.HasTimes(wide) || isAngle(narrow) != isAngle(wide) ||
		s.rank > 2 && fitsDegrees(narrow) && !isWhole(narrow) && !fitsDegrees(wide) && isWhole(wide)
}
