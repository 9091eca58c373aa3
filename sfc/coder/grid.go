package coder

import (
	"fmt"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/templates/scale"
)

// A Grid cuts a box of floats into equal cells, one for each point of a curve. It gives
// the keys that the Grid of generated code does, on every architecture. It must come from
// [Coder.NewGrid] or [Coder.ParseGrid], and is safe for concurrent use.
type Grid struct {
	coder   Coder
	axes    []scale.Axis
	clamped bool
}

// NewGrid returns the grid on the box from min to max, both included. The bounds must be
// finite and in order. An axis of zero extent maps to its first cell.
func (c *Coder) NewGrid(min, max []float64) (*Grid, error) {
	for _, corner := range [][]float64{min, max} {
		if len(corner) != c.Rank() || c.Rank() == 0 {
			return nil, c.rankError(len(corner))
		}
	}
	g := &Grid{coder: *c}
	for j, last := range c.lastOffsets {
		axis, ok := scale.NewAxis(min[j], max[j], last)
		if !ok {
			return nil, fmt.Errorf("axis %d is from %v to %v: %w: bounds must be finite and in order", j, min[j], max[j], sfc.ErrRange)
		}
		g.axes = append(g.axes, axis)
	}
	return g, nil
}

// Cubic returns the grid with its max raised until the cells are cubes. Use it where the
// axes share a unit, so that points near on the curve are near in space.
func (g *Grid) Cubic() *Grid {
	cubic := *g
	cubic.axes = slices.Clone(g.axes)
	scale.Cubic(cubic.axes, g.coder.lastOffsets)
	return &cubic
}

// Clamped returns a grid that takes any point. A point that is out of bounds goes to the
// nearest cell, where [Grid.Ranges] finds it too. A point that has a NaN gets the last key.
func (g *Grid) Clamped() *Grid {
	clamped := *g
	clamped.clamped = true
	return &clamped
}

// Key returns the key of the cell that holds a point, on a curve whose keys have one word.
// Unless the grid is clamped, a coordinate that is NaN or out of bounds gives an error
// that wraps [sfc.ErrRange].
func (g *Grid) Key(point []float64) (uint64, error) {
	c := &g.coder
	if len(point) != c.Rank() || c.KeyWords() != 1 {
		return 0, c.shapeError(len(point))
	}
	var offsets [maxRank]uint64
	if !g.locate(offsets[:len(point)], point) {
		return 0, g.pointError(point)
	}
	var key [1]uint64
	c.method.encodeLimbs(key[:], offsets[:len(point)])
	return key[0] - c.originKey[0], nil
}

// Keys is [Grid.Key] for a batch, whose keys can be wide. It fails as [Coder.EncodeBatch] does.
func (g *Grid) Keys(keys []uint64, points []float64) error {
	c := &g.coder
	n, err := c.batchLength(len(keys), len(points))
	if err == nil {
		err = checkOverlap(keys, points)
	}
	if err != nil {
		return err
	}
	var offsets [16 * blockSize]uint64
	rank, words := c.Rank(), c.KeyWords()
	size := min(blockSize, len(offsets)/rank)
	for first := 0; first < n; first += size {
		good, end := first, min(first+size, n)
		for good < end && g.locate(offsets[(good-first)*rank:][:rank], points[good*rank:][:rank]) {
			good++
		}
		block := keys[first*words : good*words]
		c.method.encodeBlock(block, offsets[:(good-first)*rank])
		for ; c.origin != 0 && len(block) > 0; block = block[words:] {
			subtractWords(block[:words], c.originKey)
		}
		if good < end {
			return &indexError{good, g.pointError(points[good*rank:])}
		}
	}
	return nil
}

// locate sets the offsets of a point's cell, and reports whether the grid takes the point.
func (g *Grid) locate(offsets []uint64, point []float64) bool {
	for j, x := range point {
		axis := &g.axes[j]
		if !axis.Holds(x) {
			if !g.clamped {
				return false
			}
			if math.IsNaN(x) {
				copy(offsets, g.coder.lastPoint)
				return true
			}
			x = axis.Clamp(x)
		}
		offsets[j] = axis.Cell(x, g.coder.lastOffsets[j])
	}
	return true
}

// pointError names the first coordinate that is out of bounds. There must be one.
func (g *Grid) pointError(point []float64) error {
	j := 0
	for g.axes[j].Holds(point[j]) {
		j++
	}
	return fmt.Errorf("coordinate %d is %v: %w [%v, %v]", j, point[j], sfc.ErrRange, g.axes[j].Min, g.axes[j].Max)
}
