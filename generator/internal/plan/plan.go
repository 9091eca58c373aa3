// Package plan chooses how the portable code steps through the levels, and lays
// out its tables within a budget.
package plan

import (
	"fmt"
	"math"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
)

// A Method is a way to take a step.
type Method int

const (
	// Lookup reads a step's digits and the next state from a Table.
	Lookup Method = iota
	// Interleave only moves bits: a Morton curve whose side is a power of two.
	Interleave
	// Gray computes a level of the side-2 Hilbert curve on a word of bits.
	Gray
	// Exchange is Skilling's algorithm, on whole coordinates, and then Interleave.
	Exchange
	// Nodes keeps the turn in an array, and computes or looks up each node.
	Nodes
)

// A Direction is how one of Encode and Decode works.
type Direction struct {
	Method Method
	Levels int    // levels a step
	Table  *Table // for Lookup
	// TableBytes and Lookups are what the direction's tables cost, in all and a point.
	TableBytes, Lookups int
}

// A Plan is how the portable code works.
type Plan struct {
	Encode, Decode Direction
	// Cell serves the Nodes method, queries and walks. It is nil if none needs it.
	Cell *Cell
}

// maxTableBytes is where a state table stops paying, whatever the budget.
const maxTableBytes = 1 << 20

// New plans the code for a curve, with at most budget table bytes a direction.
// If walks is set, the plan has a Cell.
func New(c *machine.Curve, budget int, walks bool) (*Plan, error) {
	var machines []*machine.Machine
	limit := min(budget, maxTableBytes)
	for _, mirrored := range []bool{false, true} {
		if m := c.Machine(mirrored, limit); m != nil && (!mirrored || c.Binary()) {
			machines = append(machines, m)
		}
	}
	p := &Plan{Encode: choose(c, machines, limit, false), Decode: choose(c, machines, limit, true)}
	if !walks && p.Encode.Method != Nodes && p.Decode.Method != Nodes {
		return p, nil
	}

	var err error
	if p.Cell, err = newCell(c, budget, p.Encode.Method == Nodes, walks); err != nil {
		return nil, err
	}
	for d, words := range map[*Direction][]uint64{&p.Encode: p.Cell.ByPlace.Words, &p.Decode: p.Cell.ByKey.Words} {
		if d.Method == Nodes {
			d.Levels, d.TableBytes = p.Cell.Levels, 8*len(words)
			d.Lookups = min(len(words), 1) * c.Steps(d.Levels)
		}
	}
	return p, nil
}

// A BudgetError reports that a cell's nodes must be listed, and do not fit.
type BudgetError struct{ Need int }

func (e *BudgetError) Error() string {
	return fmt.Sprintf("this cell's nodes must be listed, which takes %d bytes; allow at least that many", e.Need)
}

func choose(c *machine.Curve, machines []*machine.Machine, budget int, decode bool) Direction {
	if c.Rule == machine.Morton && c.Binary() {
		return Direction{Method: Interleave, Levels: 1}
	}
	var best *Table
	bestCost := math.MaxInt
	for _, m := range machines {
		for levels := 1; levels <= c.Order && c.KeyBits(levels) < 20; levels++ {
			t := layOut(c, m, levels, decode)
			if t.bytes() <= budget && t.cost(c) < bestCost {
				best, bestCost = t, t.cost(c)
			}
		}
	}
	switch {
	case best != nil:
		best.fill(c)
		return Direction{Lookup, best.Levels, best, best.bytes(), c.Steps(best.Levels)}
	case c.Rule == machine.Hilbert && c.Side == 2:
		return Direction{Method: Gray, Levels: 1}
	case c.Rule == machine.Skilling:
		return Direction{Method: Exchange, Levels: 1}
	}
	return Direction{Method: Nodes}
}
