package table

import (
	"fmt"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/internal/coder"
	"github.com/sfcgen/sfcgen/templates/scale"
)

// A grid is the Grid of generated code, for a curve that is known only at run time.
type grid struct {
	coder *coder.Coder
	axes  []scale.Axis
	cell  []uint64
}

func (job *Job) newGrid(bounds []Interval) *grid {
	g := &grid{job.Coder, make([]scale.Axis, len(bounds)), make([]uint64, len(bounds))}
	for j, b := range bounds {
		g.axes[j], _ = scale.NewAxis(b.Min, b.Max, g.coder.LastCells[j]) // an Interval is always good
	}
	if job.Scale == Cubic {
		scale.Cubic(g.axes, g.coder.LastCells)
	}
	return g
}

// encode needs the point to be within the bounds.
func (g *grid) encode(key []uint64, point []float64) {
	for j, x := range point {
		g.cell[j] = g.axes[j].Cell(x, g.coder.LastCells[j])
	}
	g.coder.Encode(key, g.cell)
}

// boundsOf returns the bounds of the rows' points, of which there must be some.
func boundsOf(s *store) []Interval {
	bounds := slices.Repeat([]Interval{{math.Inf(1), math.Inf(-1)}}, s.rank)
	for _, b := range s.blocks {
		for point := range slices.Chunk(b.values, s.rank) {
			for j, x := range point {
				bounds[j] = Interval{min(bounds[j].Min, x), max(bounds[j].Max, x)}
			}
		}
	}
	return bounds
}

// gridKeys returns the rows' keys on a cubic or a stretched grid.
func (job *Job) gridKeys(s *store) []uint64 {
	data := boundsOf(s)
	bounds := job.Bounds
	if bounds == nil {
		bounds = data
	}
	g := job.newGrid(bounds)
	if job.Scale == Cubic {
		job.warnOfThinColumns(g, data, s.rows)
	}
	return job.keysOf(s, g.encode)
}

// warnOfThinColumns names each column that varies, but to no effect: it lies in one
// cell, or is so thin that a cube as wide as it holds only a few rows.
func (job *Job) warnOfThinColumns(g *grid, data []Interval, rows int) {
	const leastRatio, fewRows = 1000, 100
	extent := func(j int) float64 { return data[j].Max - data[j].Min }
	widest := 0
	for j := range data {
		if extent(j) > extent(widest) {
			widest = j
		}
	}
	for j, last := range g.coder.LastCells {
		ratio := extent(widest) / extent(j)
		oneCell := g.axes[j].Cell(data[j].Min, last) == g.axes[j].Cell(data[j].Max, last)
		if extent(j) > 0 && (oneCell && ratio > 2 || ratio > leastRatio && float64(rows)/ratio < fewRows) {
			job.Warn(fmt.Errorf("column %s spans %.4g, and column %s spans %.4g, so with -scale cubic %[1]s has next to no effect; "+
				"if their units differ, use -scale stretch or -scale quantile", job.Columns[j], extent(j), job.Columns[widest], extent(widest)))
		}
	}
}
