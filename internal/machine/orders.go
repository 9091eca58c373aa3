package machine

import (
	"math/big"
	"slices"
)

// This file is about unequal orders, whose design docs/maintainers/unequal-orders.md explains. An
// axis has the digit 0 at the levels above its order, so only a face of each cell there
// is on the grid, and the key's digit numbers only the nodes of that face. Levels count
// from 0 at the bottom.

// Unequal reports whether the axes' orders differ.
func (c *Curve) Unequal() bool { return c.LeastOrder() < c.Order }

// LeastOrder returns the number of levels at which every axis has a digit.
func (c *Curve) LeastOrder() int { return slices.Min(c.Orders) }

// AxisWidth returns the number of coordinates that the lowest levels span on one
// of the caller's axes, modulo 2^64.
func (c *Curve) AxisWidth(axis, levels int) uint64 { return c.Width(min(c.Orders[axis], levels)) }

// KeyDigits returns how many digits in base Side the lowest levels have in a key.
func (c *Curve) KeyDigits(levels int) int {
	digits := 0
	for _, order := range c.Orders {
		digits += min(order, levels)
	}
	return digits
}

// KeysIn returns the number of the grid's keys in a sub-cell of the lowest levels.
func (c *Curve) KeysIn(levels int) *big.Int {
	n := c.greatest(c.KeyDigits(levels))
	return n.Add(n, big.NewInt(1))
}

// A Slab is some consecutive levels, and how many digits each axis has in them. With
// orders 5,2,3, the slab of levels 2 and 3 has the Digits 2,0,1:
//
//	level   4  3  2  1  0
//	axis 0  x [x  x] x  x
//	axis 1  . [.  .] x  x
//	axis 2  . [.  x] x  x
type Slab struct {
	Low, Levels int // it spans the levels from Low to Low+Levels-1
	// Digits is indexed by the axes of the frame, not the caller's.
	Digits []int
}

// Slab returns the slab of some levels from low up, for code that works in the given
// Frame. It can reach above the order, where no axis has a digit.
func (c *Curve) Slab(frame Turn, low, levels int) Slab {
	s := Slab{Low: low, Levels: levels, Digits: make([]int, c.Rank)}
	for j, order := range c.Orders {
		s.Digits[frame.Axes[j]] = min(max(order-low, 0), levels)
	}
	return s
}

// KeyDigits returns how many digits in base Side the slab has in a key.
func (s Slab) KeyDigits() int {
	sum := 0
	for _, digits := range s.Digits {
		sum += digits
	}
	return sum
}

// SlabNodes is Nodes for a slab. It starts from a cell that is turned by t, goes down
// the slab's levels, and returns the sub-cells there that are on the grid, in key order.
// The caller makes sure that those, Side^s.KeyDigits(), are few enough to list.
func (c *Curve) SlabNodes(s Slab, t Turn) []Node {
	nodes := []Node{{Position: make([]uint64, c.Rank), Turn: t}}
	for level := s.Low + s.Levels - 1; level >= s.Low; level-- {
		var deeper []Node
		for _, parent := range nodes {
			deeper = append(deeper, c.children([]Node{parent}, c.face(s, level, parent.Turn))...)
		}
		nodes = deeper
	}
	return nodes
}

// face returns the pattern's nodes that are on the grid at a level of s, in key order,
// in a cell that is turned by t.
func (c *Curve) face(s Slab, level int, t Turn) []Node {
	var free []int // the axes that have a digit at this level
	for j, digits := range s.Digits {
		if level < s.Low+digits {
			free = append(free, j)
		}
	}
	// Go through the positions that are 0 on the other axes, and find each one's node.
	numbers := make([]uint64, c.Width(len(free)))
	outside, back := Node{Position: make([]uint64, c.Rank)}, t.Inverse()
	for i := range numbers {
		rest := uint64(i)
		for _, j := range free {
			outside.Position[j], rest = rest%c.Side, rest/c.Side
		}
		numbers[i] = c.pattern.Index(outside.In(back, c.Side).Position)
	}
	slices.Sort(numbers)
	nodes := make([]Node, len(numbers))
	for i, number := range numbers {
		nodes[i] = c.Node(number)
	}
	return nodes
}

// Lowest returns the curve inside a sub-cell of LeastOrder levels. All of such a
// sub-cell is on the grid, so its orders are equal. It is in the sub-cell's own axes.
func (c *Curve) Lowest() *Curve {
	low := *c
	low.Order, low.start = c.LeastOrder(), Identity(c.Rank)
	low.Orders = slices.Repeat([]int{low.Order}, c.Rank)
	return &low
}
