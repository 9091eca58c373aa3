// Package machine turns a curve's pattern into a finite state machine, for the
// generator and for package coder.
//
// Going down a level enters one node of a cell, and the sub-cell there is turned. A
// state is the product of the turns on the way down, and it is all that the levels
// below need to know of those above. The rank-2 Hilbert curve has four:
//
//	1 2        3 2        3 0        1 0
//	0 3        0 1        2 1        2 3
//	unturned   axes       both axes  swapped and
//	           swapped    reflected  reflected
//
// docs/maintainers/architecture.md defines the words used here.
package machine

import (
	"slices"

	"github.com/sfcgen/sfcgen/internal/variant"
	"github.com/sfcgen/sfcgen/sfc"
)

// A Rule says how code can compute a node, instead of looking it up. A Listed curve
// has no rule, and at most 2^20 nodes.
type Rule = variant.Rule

// The rules, as package variant describes them.
const (
	Listed   = variant.Listed
	Morton   = variant.Morton
	Hilbert  = variant.Hilbert
	Skilling = variant.Skilling
	Diagonal = variant.Diagonal
)

// A Curve describes a curve of fixed order, for code that will compute its keys.
type Curve struct {
	Rank, Order int
	// Orders has the order of each of the caller's axes. Order is the greatest.
	Orders   []int
	Side     uint64
	LastNode uint64 // Side^Rank - 1; the count itself can be 2^64
	Centered bool
	Rule     Rule
	// Precession is for the Diagonal rule: node t rotates the axes by t + Precession.
	// It is -1 if no node rotates them.
	Precession int

	pattern *sfc.Cell
	start   Turn
}

// NewCurve describes c, which must have an order.
func NewCurve(c *sfc.Curve) *Curve {
	spec := c.Spec()
	m := &Curve{
		Rank: spec.Rank, Order: spec.Order, Orders: spec.Orders, Side: spec.Side, LastNode: c.Cell().Last(),
		Centered: spec.Anchor == sfc.Centered, Rule: ruleOf(spec), Precession: -1, pattern: c.Cell(),
	}
	if m.Orders == nil {
		m.Orders = slices.Repeat([]int{m.Order}, m.Rank)
	}
	first := m.Node(0).Turn
	if m.Rule == Diagonal && first.Axes != m.Node(1).Turn.Axes {
		m.Precession, _ = first.Rotation()
	}

	m.start = Identity(m.Rank)
	for j, axis := range spec.Axes {
		m.start.Axes[axis] = uint8(j)
	}
	// The Top anchor leaves the top cell unturned. The others keep the cell at the bottom
	// unturned, in the first node or the middle one, so that keys there outlast the order.
	switch spec.Anchor {
	case sfc.Origin:
		m.start = rewind(m.start, first, m.Order)
	case sfc.Centered:
		m.start = rewind(m.start, m.Node(m.LastNode/2).Turn, m.Order)
	}
	return m
}

func ruleOf(spec sfc.Spec) Rule {
	if spec.Permutations != nil { // they replace the variant's turns
		return Listed
	}
	return variant.Of(spec.Variant).Rule()
}

// rewind returns the state to start in, so as to be in the state end after going down
// some levels through a node that has the given turn.
func rewind(end, turn Turn, levels int) Turn {
	state, back := end, turn.Inverse()
	for range levels {
		state = state.After(back)
	}
	return state
}

// Serpentine reports whether the rule's path walks the axes back and forth. If not,
// the path counts through them. It panics if the Rule is Listed.
func (c *Curve) Serpentine() bool {
	switch c.Rule {
	case Hilbert, Skilling, Diagonal:
		return true
	case Morton:
		return false
	}
	panic(variant.Unhandled(c.Rule))
}

// Start returns the turn from the top cell's axes to the caller's. It takes in the
// Spec's Axes and Anchor.
func (c *Curve) Start() Turn { return c.start }

// Steps returns how many steps of the given number of levels cover the order.
func (c *Curve) Steps(levels int) int { return (c.Order + levels - 1) / levels }

// Frame returns the turn from the axes that code works in to the caller's, for code
// that takes the given number of levels a step. Code that first moves the coordinates
// into this frame can start in state 0, whatever the anchor.
//
// Order 5 at 2 levels a step takes 3 steps, so the top step has a sixth level whose
// digits are all 0. That level passes through node 0 and takes its turn. So the frame
// is Start, rewound by one such level.
func (c *Curve) Frame(levels int) Turn {
	return rewind(c.start, c.Node(0).Turn, c.Steps(levels)*levels-c.Order)
}
