package sfc

import (
	"errors"
	"math/big"
	"math/bits"
)

// ErrRange is wrapped by the error for a coordinate or key that is not on the curve.
var ErrRange = errors.New("out of range")

// A Curve maps points to keys and back. It must come from [New].
type Curve struct {
	spec Spec
	cell *Cell

	// These are set at a fixed order. Sizes count coordinates and keys.
	start           alignment
	gridSize, count *big.Int
	narrow          bool // whether keys fit 64 bits, and so the two below
	maxCoord        uint64
	maxKey          uint64
}

// New returns the curve that spec describes, or a [*SpecError].
func New(spec Spec) (*Curve, error) {
	c := &Curve{spec: spec.clone()}
	s := &c.spec
	var err error
	if c.cell, err = newCell(s); err != nil {
		return nil, err
	}
	narrowOrder := digitsWithin(s.Side, ^uint64(0)) / s.Rank
	if s.Order == 0 {
		s.Order = narrowOrder
	}
	switch {
	case s.Order < Unbounded || s.Order > c.maxOrder():
		return nil, specError("Order", "%d is out of range; use 1 to %d", s.Order, c.maxOrder())
	case s.Anchor < Top || s.Anchor > Centered:
		return nil, specError("Anchor", "unknown anchor %d; use Top, Origin or Centered", s.Anchor)
	case s.Anchor == Centered && (s.Side%2 == 0 || !c.cell.serpentine()):
		return nil, specError("Anchor", "only a serpentine cell of odd side can be centered; use peano, near-isotropic or isotropic")
	case s.Axes != nil && !isPermutation(s.Axes, s.Rank):
		return nil, specError("Axes", "%v must hold each axis from 0 to %d once", s.Axes, s.Rank-1)
	}
	if s.Order == Unbounded {
		if s.Anchor == Top {
			s.Anchor = Origin
		}
		return c, nil
	}
	c.start = c.facing(s.Order)
	c.gridSize, c.count = c.sizes(s.Order)
	if c.narrow = s.Order <= narrowOrder; c.narrow {
		c.maxCoord, c.maxKey = lastOf(s.Side, s.Order), lastOf(s.Side, s.Rank*s.Order)
	}
	return c, nil
}

// Spec returns the curve's description, with every default filled in.
func (c *Curve) Spec() Spec { return c.spec.clone() }

// Cell returns the cell that the curve is grown from.
func (c *Curve) Cell() *Cell { return c.cell }

// maxOrder returns the most levels whose digits fit the longest key.
func (c *Curve) maxOrder() int { return maxKeyBits / bits.Len64(c.cell.last) }

// sizes returns the number of coordinates on an axis, and of keys, at an order.
func (c *Curve) sizes(order int) (gridSize, count *big.Int) {
	gridSize = new(big.Int).Exp(new(big.Int).SetUint64(c.cell.side), big.NewInt(int64(order)), nil)
	return gridSize, new(big.Int).Exp(gridSize, big.NewInt(int64(c.cell.rank)), nil)
}

// facing returns the alignment of the whole curve at an order, from the frame of
// the cell to the caller's. An anchor undoes the turns that pile up on the way
// down to its node, as the paper does by padding to a multiple of rank digits.
func (c *Curve) facing(order int) alignment {
	a := identity(c.cell.rank)
	if c.spec.Anchor != Top {
		var t uint64
		if c.spec.Anchor == Centered {
			t = c.cell.last / 2
		}
		pos := make([]uint64, c.cell.rank)
		c.cell.position(pos, t)
		turn := c.cell.alignment(t, pos)
		back := turn.inverse()
		a = back.power(order)
	}
	if c.spec.Axes == nil {
		return a
	}
	toCurve := permutation(c.spec.Axes, 0)
	toCaller := toCurve.inverse()
	return toCaller.after(a)
}
