package coder

import (
	"math/bits"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// These limit the size of a table, in entries for one shape of step and one direction.
const (
	maxEntries           = 1 << 16 // since an entry has 16 bits
	entriesThatBeatARule = 1 << 14 // a larger table is slower than computing the nodes
	entriesInCache       = 3 << 12 // a step takes several levels only if its table stays this small
)

// A table is the curve's state machine, for steps of several levels.
//
// In one step, the coordinates' digits say which sub-cell the point is in: its place. The
// key's digits are that sub-cell's number along the curve. Each state has a row that maps
// places to numbers, and another row for the way back. An entry is
//
//	| the next state | a number or a place |
//	                  <---- valueBits ---->
//
// and rows are 2^valueBits apart. So clearing an entry's value gives the index of the next
// state's row. The curve starts in state 0.
type table struct {
	*layout
	valueBits int
	rows      map[shape]rows
}

// Steps of one shape share their rows.
type shape struct{ levels, axes int }

func (s step) shape() shape { return shape{s.levels, len(s.axes)} }

// rows has the row of each state, for each direction.
type rows struct{ numbers, places []uint16 }

// newTable returns nil if steps of one level would take more entries than the limit.
func newTable(curve *machine.Curve, limit int) *table {
	// A large pattern has too many states, and counting them would be slow.
	if curve.LastNode >= uint64(limit/4) {
		return nil
	}
	t := &table{valueBits: bits.Len64(curve.LastNode), rows: map[shape]rows{}}
	m := curve.Machine(false, limit)
	if m == nil || len(m.States)<<t.valueBits > limit {
		return nil
	}
	for levels := 2; levels <= curve.Order && int64(len(m.States))<<curve.KeyBits(levels) <= entriesInCache; levels++ {
		t.valueBits = curve.KeyBits(levels)
	}
	t.layout = newLayout(curve, func(axes int) int {
		levels := 1
		for curve.CoordBits(axes*(levels+1)) <= t.valueBits {
			levels++
		}
		return levels
	})
	transitions := m.Transitions(1)
	for _, limb := range t.limbs {
		for _, s := range limb.steps {
			if t.rows[s.shape()].numbers == nil {
				t.rows[s.shape()] = t.rowsFor(s, transitions)
			}
		}
	}
	return t
}

// A move goes down from a state into one sub-cell.
type move struct{ place, next uint16 }

// rowsFor chains each state's moves of one level into those of a whole step.
func (t *table) rowsFor(s step, transitions [][]machine.Transition) rows {
	// If the side is a power of two, a place has its digits level by level, as interleaved
	// bits do. At other sides, it has them axis by axis.
	levelWeight, axisWeight := t.side, t.power(s.levels)
	if t.sideBits > 0 {
		levelWeight, axisWeight = t.power(len(s.axes)), t.side
	}
	oneLevel := t.movesOn(s, axisWeight, transitions)
	r := rows{make([]uint16, len(oneLevel)<<t.valueBits), make([]uint16, len(oneLevel)<<t.valueBits)}
	for state, moves := range oneLevel {
		for range s.levels - 1 {
			deeper := make([]move, 0, len(moves)*len(oneLevel[0]))
			for _, outer := range moves {
				for _, inner := range oneLevel[outer.next] {
					deeper = append(deeper, move{outer.place*uint16(levelWeight) + inner.place, inner.next})
				}
			}
			moves = deeper
		}
		numbers, places := r.numbers[state<<t.valueBits:], r.places[state<<t.valueBits:]
		for i, m := range moves {
			nextRow, number := m.next<<t.valueBits, uint16(i)
			if t.sideBits > 0 { // see table_bits.go
				numbers[m.place], places[number] = nextRow|(m.place^number), nextRow|(m.place^number)
			} else {
				numbers[m.place], places[number] = nextRow|number, nextRow|m.place
			}
		}
	}
	return r
}

// movesOn returns each state's moves of one level, in key order. It leaves out the nodes that
// are off the grid at the step. A move's place has a digit for each of the step's axes, in
// the given base.
func (t *table) movesOn(s step, base uint64, transitions [][]machine.Transition) [][]move {
	moves := make([][]move, len(transitions))
	for state := range transitions {
		for i := range transitions[state] {
			taken := &transitions[state][i]
			if !t.isOnGrid(taken.Position, s.low) {
				continue
			}
			var place uint64
			for _, axis := range s.axes {
				place = place*base + reflected(taken.Position[axis], t.side, t.flips>>(axis&63))
			}
			moves[state] = append(moves[state], move{uint16(place), uint16(taken.Next)})
		}
	}
	return moves
}

// isOnGrid reports whether a position is 0 on the axes that have no digit at a level.
func (t *table) isOnGrid(position []uint64, level int) bool {
	for axis, order := range t.orders {
		if order <= level && position[axis] != 0 {
			return false
		}
	}
	return true
}
