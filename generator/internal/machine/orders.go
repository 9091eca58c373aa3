package machine

import (
	"math/big"
	"slices"
)

// With unequal orders, an axis has the digit 0 at the levels above its order. A
// key counts only the points of the grid, so its digits for a level number only
// the nodes that are on the grid. Levels count from 0 at the bottom.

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
	n := c.last(c.KeyDigits(levels))
	return n.Add(n, big.NewInt(1))
}

// A Slab is some consecutive levels, and the part of them that is on the grid.
type Slab struct {
	Low, Levels int // it spans the levels from Low to Low+Levels-1
	// Digits has how many of them each axis of the frame has a digit at. They are
	// the lowest ones.
	Digits []int
}

// Slab returns the given levels, with the axes of a frame from Frame. They can
// reach above the order, where only node 0 is on the grid.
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

// SlabTransitions is Transitions for the steps through a slab that stay on the
// grid. A state has Side^s.KeyDigits() of them, and their keys are dense. The
// machine must not be mirrored: which nodes are on the grid depends on reflections.
func (m *Machine) SlabTransitions(s Slab) [][]Transition {
	c := m.curve
	cell := c.Nodes(1)
	all := make([][]Transition, len(m.States))
	for i, state := range m.States {
		nodes := []Node{{Position: make([]uint64, c.Rank), Turn: state}}
		for level := s.Levels - 1; level >= 0; level-- {
			nodes = slices.DeleteFunc(c.children(nodes, cell), func(n Node) bool { return !s.holds(n, level) })
		}
		all[i] = make([]Transition, len(nodes))
		for key, node := range nodes {
			all[i][key] = Transition{Node: node, Key: uint64(key), Next: m.index[node.Turn]}
		}
	}
	return all
}

// holds reports whether a node is on the grid, at a level counted from s.Low.
func (s Slab) holds(n Node, level int) bool {
	for j, x := range n.Position {
		if s.Digits[j] <= level && x != 0 {
			return false
		}
	}
	return true
}
