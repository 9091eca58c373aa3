package table

import (
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/templates/scale"
)

// A Grid is the clamped Grid of generated code, for a curve that is known only at run time.
type Grid struct {
	axes  []scale.Axis
	lasts []uint64
}

func newGrid(bounds []Interval, lasts []uint64, s Scale) *Grid {
	g := &Grid{make([]scale.Axis, len(bounds)), lasts}
	for j, b := range bounds {
		g.axes[j], _ = scale.NewAxis(b.Min, b.Max, lasts[j]) // cannot fail: an Interval is finite and in order
	}
	if s == Cubic {
		scale.Cubic(g.axes, lasts)
	}
	return g
}

// Cell returns the nearest cell to x on axis j, counted from 0. x must not be NaN.
func (g *Grid) Cell(j int, x float64) uint64 { return g.axes[j].Cell(g.axes[j].Clamp(x), g.lasts[j]) }

// locate sets the cells of some points, as Cell does.
func (g *Grid) locate(cells []uint64, points []float64) {
	rank := len(g.axes)
	for j, last := range g.lasts {
		for axis, i := &g.axes[j], j; i < len(points); i += rank {
			cells[i] = axis.Cell(axis.Clamp(points[i]), last)
		}
	}
}

// noBounds returns empty intervals, for include to widen.
func noBounds(rank int) []Interval {
	return slices.Repeat([]Interval{{math.Inf(1), math.Inf(-1)}}, rank)
}

func (b *Interval) include(other Interval) {
	if other.Min < b.Min {
		b.Min = other.Min
	}
	if other.Max > b.Max {
		b.Max = other.Max
	}
}
