package coder

import (
	"sync"

	"github.com/sfcgen/sfcgen/sfc"
)

const (
	rowBits    = 12      // a table has at most 2^rowBits entries for a state
	maxRank    = rowBits // since a row must hold at least one level
	maxEntries = 1 << 21 // in all rows together
	maxStates  = 1 << 16
)

// A machine crosses a curve's levels in steps, from the top. A step takes a few
// digits from each axis. Together those number a place in a block of cells, and a
// table gives that place's number along the curve, and the state below it.
type machine struct {
	rank  int
	side  uint64
	nodes []node
	steps []step

	// The lock guards what grows: the fields below, and the tables' rows.
	lock    sync.RWMutex
	states  []turn // the curve starts in the first
	stateOf map[turn]uint32
	entries int
}

type node struct {
	position []uint64
	turn     turn
}

type step struct {
	*table
	cellUnit power // the cells of an axis in one place of the block
	keyUnit  power // the keys in one place, if keys have one word
}

// A table serves the steps whose blocks have one shape. An axis whose order is
// below a step's levels has no digits in it, so a block is flat on that axis.
type table struct {
	levels int
	axes   []int  // those that have digits
	width  power  // the places along each of them
	places uint64 // in the block

	// These have a row for each state that has been met. An entry is a state, and
	// below it rowBits of a number or a place.
	numbers, placeOf [][]uint32
}

// newMachine returns nil if the cell is too large for a table.
func newMachine(curve *sfc.Curve, orders []int) *machine {
	spec, cell := curve.Spec(), curve.Cell()
	if cell.Last() >= 1<<rowBits {
		return nil
	}
	m := &machine{rank: spec.Rank, side: spec.Side, stateOf: map[turn]uint32{}}
	m.number(firstTurn(curve))
	for t := range cell.Last() + 1 {
		position, alignment := cell.Node(t)
		m.nodes = append(m.nodes, node{position, turnOf(alignment)})
	}

	var last *table
	for top := spec.Order; top > 0; top -= last.levels {
		if next := m.tableBelow(top, orders); last == nil || next.levels != last.levels || len(next.axes) != len(last.axes) {
			last = next
		}
		keyDigits := 0
		for _, order := range orders {
			keyDigits += min(order, top-last.levels)
		}
		m.steps = append(m.steps, step{last, powerOf(m.side, top-last.levels), powerOf(m.side, keyDigits)})
	}
	return m
}

// tableBelow returns an empty table for as many levels below top as fit a row. It
// stops where another axis begins.
func (m *machine) tableBelow(top int, orders []int) *table {
	t, bottom := &table{levels: 1}, 0
	for j, order := range orders {
		if order >= top {
			t.axes = append(t.axes, j)
		} else {
			bottom = max(bottom, order)
		}
	}
	perLevel := powerOf(m.side, len(t.axes)).value
	for t.places = perLevel; t.levels < top-bottom && t.places*uint64(len(m.nodes)) <= 1<<rowBits; t.levels++ {
		t.places *= perLevel
	}
	t.width = powerOf(m.side, t.levels)
	return t
}

// number returns a turn's state, which is new if it has not been met.
func (m *machine) number(t turn) uint32 {
	state, known := m.stateOf[t]
	if !known {
		state = uint32(len(m.states))
		m.states, m.stateOf[t] = append(m.states, t), state
	}
	return state
}

func (m *machine) isFull() bool { return m.entries > maxEntries || len(m.states) > maxStates }

func (t *table) has(state uint32) bool { return int(state) < len(t.numbers) && t.numbers[state] != nil }

// fill makes a table's rows for a state, unless the tables have grown too large.
func (m *machine) fill(t *table, state uint32) bool {
	if t.has(state) { // another goroutine came first
		return true
	}
	if m.entries += int(t.places); m.isFull() {
		return false
	}
	numbers, placeOf := make([]uint32, t.places), make([]uint32, 0, t.places)
	// visit walks the block in the curve's order. The corner is its sub-block's place.
	var visit func(above turn, unit, corner uint64)
	visit = func(above turn, unit, corner uint64) {
		for i := range m.nodes {
			node := &m.nodes[i]
			offset, inBlock := m.placeIn(t, &above, node.position)
			if !inBlock {
				continue
			}
			below, place := above.after(&node.turn, m.rank), corner+offset*unit
			if unit > 1 {
				visit(below, unit/m.side, place)
				continue
			}
			next := m.number(below) << rowBits
			numbers[place] = next | uint32(len(placeOf))
			placeOf = append(placeOf, next|uint32(place))
		}
	}
	visit(m.states[state], t.width.value/m.side, 0)

	for int(state) >= len(t.numbers) {
		t.numbers, t.placeOf = append(t.numbers, nil), append(t.placeOf, nil)
	}
	t.numbers[state], t.placeOf[state] = numbers, placeOf
	return true
}

// placeIn returns the place of a turned node, were its digits the block's lowest.
// The node is outside the block if it is off 0 on an axis that has no digits.
func (m *machine) placeIn(t *table, above *turn, position []uint64) (place uint64, inBlock bool) {
	axes := t.axes
	for j := range m.rank {
		x := above.coordinate(position, j, m.side)
		if len(axes) > 0 && axes[0] == j {
			place, axes = place*t.width.value+x, axes[1:]
		} else if x != 0 {
			return 0, false
		}
	}
	return place, true
}
