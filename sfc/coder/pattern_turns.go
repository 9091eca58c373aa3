package coder

import (
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/variant"
)

// countedTurn sets turn to a node's turn, on a path that counts. It takes the node's
// position, and the digits of its number.
func (p *pattern) countedTurn(turn *machine.Turn, position, digits []uint64) {
	switch p.rule {
	case machine.Morton:
		p.rotate(turn, 0, 0)
	case machine.Diagonal:
		p.diagonalTurn(turn, digits)
	case machine.Hilbert:
		p.hilbertTurn(turn, position, digits)
	case machine.Skilling:
		p.skillingTurn(turn, position, digits)
	default:
		panic(variant.Unhandled(p.rule))
	}
}

// rotate sets turn to the one in which axis j takes axis j+by. by is at most the rank.
func (p *pattern) rotate(turn *machine.Turn, by uint, reflect uint64) {
	turn.Rank, turn.Reflect = p.rank, reflect
	turn.Axes = [maxRank]uint8(p.cycle[by:])
}

// precess returns by how much a Diagonal pattern rotates a node's axes.
func (p *pattern) precess(node uint64) uint {
	if p.precession < 0 {
		return 0
	}
	return wrap(uint(node%uint64(p.rank))+uint(p.precession), uint(p.rank))
}

// oddAxes returns a mask in which bit j is set if numbers[j] is odd.
func oddAxes(numbers []uint64) (axes uint64) {
	for j := len(numbers) - 1; j >= 0; j-- {
		axes = axes<<1 | numbers[j]&1
	}
	return axes
}

// diagonalTurn reflects the axes whose digit differs in parity from the node's number.
func (p *pattern) diagonalTurn(turn *machine.Turn, digits []uint64) {
	var node uint64
	for _, digit := range digits {
		node = node*p.side + digit
	}
	p.rotate(turn, p.precess(node), oddAxes(digits)^-(node&1)&lowBits(p.rank))
}

// hilbertTurn sees the path as rows along the last axis. The curve crosses most sub-cells
// in the direction of their row. The exceptions are at every second change of row: it crosses
// the sub-cells just before and after that change along the axis that changes.
func (p *pattern) hilbertTurn(turn *machine.Turn, position, digits []uint64) {
	last := p.rank - 1
	crossed, entry := last, oddAxes(position[:last])|digits[last-1]&1<<last
	end := digits[last]
	if end == 0 || end == p.side-1 {
		changes := last - 1
		for changes >= 0 && digits[changes] == end {
			changes--
		}
		if changes >= 0 && (digits[changes]+end)%2 == 1 {
			crossed = changes
			if end == 0 { // the sub-cell after the change is entered as those of the row before were
				entry ^= 1<<last | 1<<changes
			}
		}
	}
	p.rotate(turn, uint(p.rank-crossed), entry)
}

// skillingTurn goes through the axes from the last to the first. Each one either reflects
// axis 0 or is swapped with it.
func (p *pattern) skillingTurn(turn *machine.Turn, position, digits []uint64) {
	// taken is the axis that has been swapped into axis 0 so far, and flip is 1 if it is reflected.
	taken, flip := uint64(0), digits[p.rank-1]
	var reflect uint64
	for j := uint64(p.rank - 1); j > 0; j-- {
		swaps := position[j] - 1 // all ones, or none
		change := (taken ^ j) & swaps
		turn.Axes[j%maxRank], taken = uint8(j^change), taken^change
		reflect = (reflect | flip&swaps) << 1
		flip = (flip ^ 1) &^ swaps
	}
	turn.Axes[0] = uint8(taken)
	turn.Rank, turn.Reflect = p.rank, reflect|(flip^position[0])
}
