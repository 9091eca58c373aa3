package table

import (
	"fmt"
	"math"
	"slices"
)

// One far value, such as a fill value of -999999, stretches a grid until all the other
// points share a few cells. So Sort first parts the rows wherever a wide gap sets a
// cluster apart, and gives each group a grid of its own:
//
//	-999999                                  3.1 ... 4.7
//	   |--------------------------------------|#######|
//	 below                                     cluster       (above is empty)

// A group is some rows, and the bounds of their points.
type group struct {
	rows   []uint32
	bounds []Interval
}

func (s *sorter) groupOf(rows []uint32) group {
	g := group{rows, noBounds(s.rank)}
	for _, row := range rows {
		for j, x := range s.point(row) {
			g.bounds[j].include(Interval{x, x})
		}
	}
	return g
}

// separate moves the rows of g into groups that have no far values, and returns those
// in order. Within a group, rows keep their order.
func (s *sorter) separate(g group) (groups []group) {
	axis, cluster, found := s.findCluster(g)
	if !found {
		return []group{g}
	}
	var below, above []uint32
	within := g.rows[:0]
	for _, row := range g.rows {
		switch x := s.point(row)[axis]; {
		case x < cluster.Min:
			below = append(below, row)
		case x > cluster.Max:
			above = append(above, row)
		default:
			within = append(within, row)
		}
	}
	start, end := len(below), len(below)+len(within)
	copy(g.rows[start:], within)
	copy(g.rows, below)
	copy(g.rows[end:], above)
	for _, rows := range [][]uint32{g.rows[:start], g.rows[start:end], g.rows[end:]} {
		if len(rows) > 0 {
			groups = append(groups, s.separate(s.groupOf(rows))...)
		}
	}
	return groups
}

// findCluster looks in a sample of g for an axis on which a cluster takes up only a small part of the
// bounds. The interval that it returns holds some of the rows, but never all.
func (s *sorter) findCluster(g group) (axis int, cluster Interval, found bool) {
	const sampleRows, fewRows = 1024, 64
	// Ask for a much tighter cluster in two cases. A few rows can lie close together by chance. And up
	// to rank 3, cubic cells order a cluster well until they are too large to tell its points apart.
	leastRatio := 8.0
	if len(g.rows) < fewRows || s.Scale == Cubic && s.rank <= 3 {
		leastRatio = 1000
	}
	sample, widest := sampleOf(len(g.rows), sampleRows), widestOf(g.bounds)
	values := make([]float64, len(sample))
	for j, bounds := range g.bounds {
		if s.Scale == Cubic && j != widest { // only the widest axis sets the size of cubic cells
			continue
		}
		for k, i := range sample {
			values[k] = s.point(g.rows[i])[j]
		}
		slices.Sort(values)
		cluster := clusterOf(slices.Compact(values))
		width := cluster.Max - cluster.Min
		if width > 0 && width*leastRatio < bounds.Max-bounds.Min {
			// The margin takes in the cluster's rows that the sample missed.
			return j, Interval{cluster.Min - width, cluster.Max + width}, true
		}
	}
	return 0, Interval{}, false
}

// clusterOf returns the main cluster of some sorted, distinct values. It starts from their densest
// quarter, and grows until the next few values on each side are over twice its width away.
func clusterOf(values []float64) Interval {
	const leastValues = 16
	n := len(values)
	count := min(max(n/4, leastValues), max(n-1, 2), n)
	first, narrowest := 0, math.Inf(1)
	for i := 0; i+count <= n; i++ {
		if width := values[i+count-1] - values[i]; width < narrowest {
			first, narrowest = i, width
		}
	}
	few := max(1, n/128)
	for last := first + count - 1; ; {
		before, after := max(first-few, 0), min(last+few, n-1)
		switch reach := 2 * (values[last] - values[first]); {
		case before < first && values[first]-values[before] <= reach:
			first = before
		case after > last && values[after]-values[last] <= reach:
			last = after
		default:
			return Interval{values[first], values[last]}
		}
	}
}

// warnOfFarValues warns, and returns true, if far values crowd a cluster into a few cells of the
// single grid that -order asks for.
func (s *sorter) warnOfFarValues(grid *Grid, g group) bool {
	const fewCells = 8
	axis, cluster, found := s.findCluster(g)
	if !found || s.Bounds != nil || grid.Cell(axis, cluster.Max)-grid.Cell(axis, cluster.Min) > fewCells {
		return false
	}
	s.Warn(fmt.Errorf("column %s runs from %.4g to %.4g, but many rows lie close together, and share a few cells; "+
		"leave -order out, or list a fill value in -missing", s.table.Label(axis), g.bounds[axis].Min, g.bounds[axis].Max))
	return true
}

// widestOf returns the axis with the greatest extent.
func widestOf(bounds []Interval) (widest int) {
	for j, b := range bounds {
		// Halves, since an extent can overflow.
		if b.Max/2-b.Min/2 > bounds[widest].Max/2-bounds[widest].Min/2 {
			widest = j
		}
	}
	return widest
}
