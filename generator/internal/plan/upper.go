package plan

import (
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// An Upper is how code goes down the upper levels of a curve with unequal orders: those
// at which only some axes have digits. It ends in a sub-cell that is all on the grid,
// and gives that sub-cell's turn. Its axes are those of the curve's Frame(1).
// docs/maintainers/unequal-orders.md has an example.
type Upper struct {
	Method Method      // Lookup, Gray or Nodes
	Steps  []UpperStep // from the bottom

	// The rest is for Lookup. Its states are only the turns that the steps can reach
	// from the top, which is state 0.
	Tables    []*UpperTable
	StateBits int
	// Turns has each state's turn, in TurnWords words. Each axis has a byte, from the
	// lowest: its source<<1, plus 1 if it is reflected.
	Turns     []uint64
	TurnWords int
}

// An UpperStep is the levels that one lookup or one call takes.
type UpperStep struct {
	machine.Slab
	Table int // its index in Tables
}

// An UpperTable serves all the steps whose slabs have the same Digits. The entry for a
// state and some input digits is
//
//	Words[state*RowWords + digits/EntriesInWord] >> (digits%EntriesInWord * EntryBits)
//
//	StateBits+OutBits  StateBits    0
//	|  output digits   | next state |
//
// As input, the coordinates' digits are one number. As output, they are a bit field for
// each axis. Axis 0 is the highest in both.
type UpperTable struct {
	Words                              []uint64
	Digits                             []int // of each axis
	EntriesInWord, EntryBits, RowWords int
	OutBits                            int
}

func (u *Upper) bytes() int {
	words := len(u.Turns)
	for _, table := range u.Tables {
		words += len(table.Words)
	}
	return 8 * words
}

const (
	// maxUpperBytes and maxUpperInputBits bound the time that the search for tables takes.
	maxUpperBytes     = 1 << 16
	maxUpperInputBits = 12
	// bytesWorthAStep is how much larger the tables may grow, to save one step.
	bytesWorthAStep = 8 << 10
)

// planUpper returns the Upper of each direction. It tries tables of ever more digits a
// step, and computes the levels one at a time if no table fits the budget.
func planUpper(c *machine.Curve, budget int) (encode, decode *Upper) {
	budget = min(budget, maxUpperBytes)
	bestCost, fewestSteps := math.MaxInt, math.MaxInt
	// A step must hold at least one level, and the lowest level has the most digits.
	widestLevel := c.KeyDigits(c.LeastOrder()+1) - c.KeyDigits(c.LeastOrder())
	for digits := widestLevel; c.CoordBits(digits) <= maxUpperInputBits; digits++ {
		steps := upperSteps(c, digits)
		if len(steps) >= fewestSteps {
			continue
		}
		fewestSteps = len(steps)
		m := explore(c, steps, budget)
		if m == nil {
			break
		}
		encoding, decoding := m.layOut(false), m.layOut(true)
		bytes := max(encoding.bytes(), decoding.bytes())
		if cost := len(steps)*bytesWorthAStep + bytes; bytes <= budget && cost < bestCost {
			encode, decode, bestCost = encoding, decoding, cost
		}
	}
	if encode != nil {
		return encode, decode
	}
	computed := &Upper{Method: Nodes, Steps: upperSteps(c, 0)}
	if c.Rule == machine.Hilbert && c.Side == 2 {
		computed.Method = Gray
	}
	return computed, computed
}

// upperSteps groups the upper levels into steps, from the bottom. A step has one level,
// and then as many more as keep it within maxDigits digits of the key.
func upperSteps(c *machine.Curve, maxDigits int) []UpperStep {
	var steps []UpperStep
	frame := c.Frame(1)
	for low := c.LeastOrder(); low < c.Order; {
		high := low + 1
		for high < c.Order && c.KeyDigits(high+1)-c.KeyDigits(low) <= maxDigits {
			high++
		}
		steps = append(steps, UpperStep{Slab: c.Slab(frame, low, high-low)})
		low = high
	}
	return steps
}

// An upperMachine has only the transitions that the upper steps can take. Those are
// often few, even where the curve's whole machine is too large for a table.
type upperMachine struct {
	curve  *machine.Curve
	steps  []UpperStep
	states []machine.Turn
	index  map[machine.Turn]int
	tables []upperRows
}

// upperRows are the transitions of one table, by state. A row is nil if no step with
// this table starts in that state.
type upperRows struct {
	digits []int
	rows   [][]machine.Transition
}

// explore follows the steps from the top, breadth first, and sets each one's Table. It
// returns nil as soon as it is clear that the tables would not fit the budget.
func explore(c *machine.Curve, steps []UpperStep, budget int) *upperMachine {
	m := &upperMachine{curve: c, steps: steps, index: map[machine.Turn]int{}}
	reached, entries := []int{m.stateOf(machine.Identity(c.Rank))}, 0
	for i := len(steps) - 1; i >= 0; i-- {
		steps[i].Table = m.tableFor(steps[i].Digits)
		table := &m.tables[steps[i].Table]
		for len(table.rows) <= slices.Max(reached) {
			table.rows = append(table.rows, nil)
		}
		var next []int
		for _, state := range reached {
			if table.rows[state] == nil {
				table.rows[state] = m.transitions(steps[i].Slab, state)
				entries += len(table.rows[state])
			}
			if m.estimateBytes(entries) > budget {
				return nil
			}
			for _, t := range table.rows[state] {
				next = append(next, t.Next)
			}
		}
		slices.Sort(next)
		reached = slices.Compact(next)
	}
	return m
}

// estimateBytes returns about what some entries and the states so far take, unpadded.
func (m *upperMachine) estimateBytes(entries int) int {
	entryBits := m.curve.CoordBits(m.steps[0].KeyDigits()) + machine.BitsFor(len(m.states))
	return entries*entryBits/8 + len(m.states)*m.curve.Rank
}

// stateOf returns a turn's state, and adds one if the turn is new.
func (m *upperMachine) stateOf(turn machine.Turn) int {
	if _, known := m.index[turn]; !known {
		m.index[turn] = len(m.states)
		m.states = append(m.states, turn)
	}
	return m.index[turn]
}

// tableFor returns the table for slabs with the given digits, and adds one if need be.
func (m *upperMachine) tableFor(digits []int) int {
	i := slices.IndexFunc(m.tables, func(t upperRows) bool { return slices.Equal(t.digits, digits) })
	if i < 0 {
		i, m.tables = len(m.tables), append(m.tables, upperRows{digits: digits})
	}
	return i
}

func (m *upperMachine) transitions(s machine.Slab, state int) (row []machine.Transition) {
	for key, node := range m.curve.SlabNodes(s, m.states[state]) {
		row = append(row, machine.Transition{Node: node, Key: uint64(key), Next: m.stateOf(node.Turn)})
	}
	return row
}

// layOut packs the tables of one direction.
func (m *upperMachine) layOut(decode bool) *Upper {
	u := &Upper{Method: Lookup, Steps: m.steps, StateBits: machine.BitsFor(len(m.states)), TurnWords: (m.curve.Rank + 7) / 8}
	u.Turns = make([]uint64, len(m.states)*u.TurnWords)
	for state, turn := range m.states {
		for j := range turn.Rank {
			element := uint64(turn.Axes[j])<<1 | turn.Reflect>>j&1
			u.Turns[state*u.TurnWords+j/8] |= element << (j % 8 * 8)
		}
	}
	for _, rows := range m.tables {
		u.Tables = append(u.Tables, rows.layOut(m.curve, u.StateBits, decode))
	}
	return u
}

func (r upperRows) layOut(c *machine.Curve, stateBits int, decode bool) *UpperTable {
	inputs := len(r.rows[len(r.rows)-1]) // the last row is never nil
	t := &UpperTable{Digits: r.digits, OutBits: machine.BitsFor(inputs)}
	if decode {
		t.OutBits = 0
		for _, digits := range r.digits {
			t.OutBits += c.CoordBits(digits)
		}
	}
	t.EntryBits = 1 << machine.BitsFor(stateBits+t.OutBits)
	t.EntriesInWord = 64 / t.EntryBits
	t.RowWords = (inputs + t.EntriesInWord - 1) / t.EntriesInWord
	t.Words = make([]uint64, len(r.rows)*t.RowWords)
	for state, row := range r.rows {
		for _, step := range row {
			var asNumber, asFields uint64 // the coordinates' digits, in their two forms
			for j, x := range step.Position {
				asNumber = asNumber*c.Width(r.digits[j]) + x
				asFields = asFields<<c.CoordBits(r.digits[j]) | x
			}
			in, out := int(asNumber), step.Key
			if decode {
				in, out = int(step.Key), asFields
			}
			entry := out<<stateBits | uint64(step.Next)
			t.Words[state*t.RowWords+in/t.EntriesInWord] |= entry << (in % t.EntriesInWord * t.EntryBits)
		}
	}
	return t
}
