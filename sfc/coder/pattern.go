package coder

import (
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/variant"
)

// A pattern gives the nodes of any curve, as sfc.Cell does, but does not allocate.
//
// Most paths count through the axes like an odometer, with axis 0 slowest. Each digit of a
// node's number is then how far the path has gone along one axis. Any other path is a list.
type pattern struct {
	rank int
	side uint64
	rule machine.Rule

	list       *nodeList // nil if the path counts
	serpentine uint64    // 1 if the path runs back and forth along each axis, and 0 if it always runs forwards
	precession int       // as in machine.Curve

	cycle [2 * maxRank]uint8 // 0 to rank-1, repeated: each rotation of the axes is a slice of it
}

func newPattern(curve *machine.Curve) *pattern {
	p := &pattern{rank: curve.Rank, side: curve.Side, rule: curve.Rule, precession: curve.Precession}
	for i := range p.cycle {
		p.cycle[i] = uint8(i % p.rank)
	}
	switch curve.Rule {
	case machine.Morton, machine.Hilbert, machine.Skilling, machine.Diagonal:
		if curve.Serpentine() {
			p.serpentine = 1
		}
	case machine.Listed:
		p.list = newNodeList(curve)
	default: // a curve with a rule can have far too many nodes to list
		panic(variant.Unhandled(curve.Rule))
	}
	return p
}

// walked turns a node's coordinate on one axis into that axis's digit of its number, or back.
// sum is the sum of the node's coordinates on the axes before that one.
func (p *pattern) walked(x, sum uint64) uint64 { return reflected(x, p.side, sum&p.serpentine) }

// appendDigits sets the digits of the node at a position, and appends them to a limb. The
// limb leaves out the digits of the axes that the face fixes, since the others imply them.
func (p *pattern) appendDigits(limb uint64, digits, position []uint64, f face) uint64 {
	var sum uint64
	for axis, x := range position[:len(digits)] {
		digit := p.walked(x, sum)
		longer := limb*p.side + digit
		if f.fixed&1 == 0 { // compiles to a conditional move; a branch would be mispredicted
			limb = longer
		}
		digits[axis], sum, f.fixed = digit, sum+x, f.fixed>>1
	}
	return limb
}

// takeDigits is the inverse of appendDigits. It returns what is left of the limb.
func (p *pattern) takeDigits(limb fraction, digits, position []uint64, f face) fraction {
	var sum uint64
	for axis := range position[:len(digits)] {
		digit, shorter := limb.next(p.side)
		x, fixedX := p.walked(digit, sum), (p.side-1)&-(f.far&1)
		fixed := -(f.fixed & 1) // a mask, since a branch would be mispredicted
		x ^= (x ^ fixedX) & fixed
		limb = shorter ^ (shorter^limb)&fraction(fixed)
		position[axis], digits[axis] = x, p.walked(x, sum)
		sum, f.fixed, f.far = sum+x, f.fixed>>1, f.far>>1
	}
	return limb
}
