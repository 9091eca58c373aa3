//sfcgen:with grid

package encoder

import (
	"fmt"
	"math"

	"github.com/sfcgen/sfcgen/templates/scale"
)

// A Grid maps floats to keys. It divides a box into equal cells, one for each point of
// the curve.
//
// On each axis, x falls in cell floor((x - min) * scale), but never past the last cell.
// Here scale is the number of cells divided by max - min, rounded up, and the other
// operations round to nearest. So the cell never decreases as x grows, and is the same
// on every architecture. If min equals max, the axis uses only its first cell.
//
// Rounding moves a point across a cell's boundary only if the two are within a few parts
// in 2^53 of the axis's extent. A point exactly on a boundary starts its cell, if x - min
// and max - min are exact and the axis has at most 2^50 cells.
type Grid struct {
	axes    [Rank]scale.Axis
	clamped bool
}

// NewGrid returns the grid on the box from min to max, both included. The bounds
// must be finite and in order.
func NewGrid(min, max [Rank]float64) (Grid, error) {
	var g Grid
	for j := range Rank {
		axis, ok := scale.NewAxis(min[j], max[j], sfcLastOffset(j))
		if !ok {
			return Grid{}, fmt.Errorf("axis %d is from %v to %v: %w: bounds must be finite and in order", j, min[j], max[j], ErrRange)
		}
		g.axes[j] = axis
	}
	return g, nil
}

// Cubic returns the grid with its max raised until the cells are cubes. Use it
// where the axes share a unit, so that points near on the curve are near in space.
// It never raises max past the greatest float.
func (g Grid) Cubic() Grid {
	var lasts [Rank]uint64
	for j := range Rank {
		lasts[j] = sfcLastOffset(j)
	}
	scale.Cubic(g.axes[:], lasts[:])
	return g
}

// Clamped returns a grid that takes any point. A point that is out of bounds goes to the
// nearest cell, where queries still find it. A point with a NaN gets MaxKey.
func (g Grid) Clamped() Grid {
	g.clamped = true
	return g
}

// Unclamped undoes Clamped: the grid has the same cells, but refuses a point that is out
// of bounds. A search from outside the bounds then reads far fewer points, since the
// edge cells no longer reach to infinity. It can miss a point that was clamped into one.
func (g Grid) Unclamped() Grid {
	g.clamped = false
	return g
}

// locate sets point to the cell of p. It returns -1, or if the grid refuses p, the
// first axis at fault.
func (g *Grid) locate(point *sfcPoint, p *[Rank]float64) int {
	for j := range Rank {
		a, x := &g.axes[j], p[j]
		if !a.Holds(x) {
			if !g.clamped {
				return j
			}
			x = a.Clamp(x)
			if math.IsNaN(x) {
				sfcDecodePoint(point, sfcKeyAt(sfcLast))
				break
			}
		}
		point[j] = sfcCoordAt(a.Cell(x, sfcLastOffset(j)))
	}
	return -1
}

func (g *Grid) errorAt(axis int, x float64) error {
	a := &g.axes[axis]
	if sfcPlane && axis == 1 && a.Min == -90 && a.Max == 90 && math.Abs(x) <= 360 {
		return fmt.Errorf("coordinate 1 is %v: %w [-90, 90]; longitude comes first: are the two swapped?", x, ErrRange)
	}
	return fmt.Errorf("coordinate %d is %v: %w [%v, %v]", axis, x, ErrRange, a.Min, a.Max)
}

// Cell returns the cell that holds p. Unless the grid is clamped, a coordinate that
// is NaN or out of bounds gives an error that wraps ErrRange.
func (g Grid) Cell(p [Rank]float64) (sfcPoint, error) {
	var point sfcPoint
	if axis := g.locate(&point, &p); axis >= 0 {
		return sfcPoint{}, g.errorAt(axis, p[axis])
	}
	return point, nil
}

// Key returns the key of the cell that holds p. It fails as Cell does.
func (g Grid) Key(p [Rank]float64) (key sfcKey, err error) {
	var point sfcPoint
	if axis := g.locate(&point, &p); axis >= 0 {
		return key, g.errorAt(axis, p[axis])
	}
	return sfcEncodePoint(&point), nil
}

// Bounds returns the corners of the cell with the given key, which can be any that Decode
// takes. It agrees with Key to the last bit. The cell includes min but not max, except that
// it includes the grid's own max. If cells are finer than floats, a cell can hold no float,
// and then min equals max.
// sfcChecksKeys: It panics if the key is out of range.
func (g Grid) Bounds(key sfcKey) (min, max [Rank]float64) {
	var point sfcPoint
	sfcDecodePoint(&point, key)
	for j, x := range point {
		a, offset, last := &g.axes[j], sfcCoordOffset(x), sfcLastOffset(j)
		min[j], max[j] = a.Start(offset, last), a.Max
		if offset < last {
			max[j] = a.Start(offset+1, last)
		}
	}
	return min, max
}
