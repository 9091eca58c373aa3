package coder

import (
	"math/bits"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// This file has the slowest method, which works for every curve. It goes down a level at a
// time, and keeps the turn from the current cell's axes to the frame's.

// A face is the nodes of a cell that are on the grid. With equal orders, that is all of them.
// With unequal orders, an axis has no digit at the upper levels, so the nodes there all have
// the same coordinate on it. The face is said to fix that axis.
type face struct {
	fixed uint64 // a bit for each of the cell's axes that the face fixes
	far   uint64 // a bit for each fixed axis whose coordinate is side-1, and not 0
}

func (f face) fixes(axis int) bool { return f.fixed>>(axis&63)&1 == 1 }

func (f face) freeAxes(rank int) int { return rank - bits.OnesCount64(f.fixed) }

func (f face) coordinate(axis int, side uint64) uint64 {
	return (f.far >> (axis & 63) & 1) * (side - 1)
}

// faceOf returns the face of a cell at a level.
func (l *layout) faceOf(state *machine.Turn, level int) face {
	if level < l.leastOrder {
		return face{}
	}
	var fixed, far uint64
	for axis, order := range l.orders {
		if order <= level {
			bit := uint64(1) << (state.Axes[axis] % 64)
			fixed, far = fixed|bit, far|bit&-(state.Reflect>>(axis&63)&1)
		}
	}
	return face{fixed, far}
}

func (l *layout) firstTurn() machine.Turn {
	state := machine.Identity(l.rank)
	state.Reflect = l.flips
	return state
}

func (m *method) encodeNodes(limbs, point []uint64) {
	var rest [maxRank]fraction
	var positionRoom, digitRoom [maxRank]uint64
	var turn machine.Turn
	position, digits := positionRoom[:m.rank], digitRoom[:m.rank]
	m.toFractions(&rest, point)
	state, p := m.firstTurn(), m.pattern
	for i := range limbs {
		var limb uint64
		for level := m.limbs[i].top - 1; level >= m.limbs[i].low; level-- {
			f := m.faceOf(&state, level)
			takePosition(&positionRoom, rest[:m.rank], &state, m.side)
			if p.list != nil {
				node := p.list.find(position)
				limb = limb*m.power(f.freeAxes(m.rank)) + p.list.numberOn(f, node)
				state.Enter(p.list.turn(node))
			} else {
				limb = p.appendDigits(limb, digits, position, f)
				p.countedTurn(&turn, position, digits)
				state.Enter(&turn)
			}
		}
		limbs[i] = limb
	}
}

func (m *method) decodeNodes(point, limbs []uint64) {
	var framed [maxRank]uint64
	var positionRoom, digitRoom [maxRank]uint64
	var turn machine.Turn
	position, digits := positionRoom[:m.rank], digitRoom[:m.rank]
	state, p := m.firstTurn(), m.pattern
	for i, limb := range limbs {
		rest := m.limbs[i].values.fractionOf(limb)
		for level := m.limbs[i].top - 1; level >= m.limbs[i].low; level-- {
			f, inner := m.faceOf(&state, level), &turn
			if p.list != nil {
				var number uint64
				number, rest = rest.next(m.power(f.freeAxes(m.rank)))
				node := p.list.nodeOn(f, 0, number)
				p.list.read(position, node)
				inner = p.list.turn(node)
			} else {
				rest = p.takeDigits(rest, digits, position, f)
				p.countedTurn(&turn, position, digits)
			}
			appendPosition(framed[:m.rank], &positionRoom, &state, m.side)
			state.Enter(inner)
		}
	}
	m.fromFrame(point, &framed)
}

// takePosition takes the next digit of each coordinate, and turns those digits into a
// position on the cell's axes. It and its inverse, appendPosition, are not inlined, so that
// their loops can use all the registers.
//
//go:noinline
func takePosition(position *[maxRank]uint64, rest []fraction, state *machine.Turn, side uint64) {
	flips := state.Reflect
	for axis, inner := range state.Axes[:len(rest)] {
		var digit uint64
		digit, rest[axis] = rest[axis].next(side)
		position[inner%maxRank] = reflected(digit, side, flips)
		flips >>= 1
	}
}

//go:noinline
func appendPosition(framed []uint64, position *[maxRank]uint64, state *machine.Turn, side uint64) {
	flips := state.Reflect
	for axis, inner := range state.Axes[:len(framed)] {
		framed[axis] = framed[axis]*side + reflected(position[inner%maxRank], side, flips)
		flips >>= 1
	}
}
