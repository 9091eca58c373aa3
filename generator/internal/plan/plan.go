// Package plan chooses how the portable Encode and Decode step through the levels,
// and lays out their tables within a budget of bytes. Package emit writes the code.
package plan

import (
	"fmt"
	"math"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// A Method is a way to take a step.
type Method string

const (
	// Lookup reads a step's digits and the next state from a Table.
	Lookup Method = "lookup"
	// Interleave only moves bits: a Morton curve whose side is a power of two.
	Interleave Method = "interleave"
	// Gray computes a level of the side-2 Hilbert curve on a word with a bit for each
	// axis, as Butz's algorithm does.
	Gray Method = "gray"
	// Exchange is Skilling's algorithm, on whole coordinates, and then Interleave.
	Exchange Method = "exchange"
	// Fields computes a level on a word with a field for each axis's digit. It serves
	// Peano's curve and its variants, and Morton's at other sides.
	Fields Method = "fields"
	// Nodes keeps the turn in an array, and gets each node from the Pattern. It is the
	// slowest method, and suits every curve.
	Nodes Method = "nodes"
)

// A Direction is how one of Encode and Decode works.
type Direction struct {
	Method Method
	Levels int       // levels a step
	Table  *Table    // for Lookup
	Bits   *BitTable // for Interleave, or nil if it takes shifts and masks
	// Upper takes the levels above the least order, if the orders are unequal. The
	// fields above are then for the levels below it. Interleave needs no Upper.
	Upper *Upper
	// TableBytes is the size of all the tables that the direction reads, and Lookups is
	// how many entries a point reads.
	TableBytes, Lookups int
}

// A Plan is how the portable code works.
type Plan struct {
	Encode, Decode Direction
	// Pattern is nil unless the Nodes method, queries or walks need it.
	Pattern *Pattern
}

// A BudgetError reports that a pattern's nodes must be listed, and do not fit.
type BudgetError struct{ Need int }

func (e *BudgetError) Error() string {
	return fmt.Sprintf("this cell's nodes must be listed, which takes %d bytes; allow at least that many", e.Need)
}

// maxTableBytes is where a state table stops paying, whatever the budget.
const maxTableBytes = 1 << 20

// New plans the code for a curve. Encoding, decoding and queries can each read at most
// budget bytes of tables. Set searches if the encoder has queries or walks.
func New(c *machine.Curve, budget int, searches bool) (*Plan, error) {
	p := chooseMethods(c, min(budget, maxTableBytes))
	err := p.addPattern(c, budget, searches)
	if err == nil && p.budgetNeeded() > budget && c.Unequal() {
		// The upper levels need the pattern's lists, and the lower levels' state tables
		// left no room for them. Plan again with no state tables.
		p = chooseMethods(c, 0)
		err = p.addPattern(c, budget, searches)
	}
	switch {
	case err != nil:
		return nil, err
	case p.budgetNeeded() > budget:
		return nil, &BudgetError{Need: p.budgetNeeded()}
	}
	return p, nil
}

// budgetNeeded returns the most table bytes that encoding, decoding or queries read.
func (p *Plan) budgetNeeded() int {
	most := max(p.Encode.TableBytes, p.Decode.TableBytes)
	if p.Pattern != nil {
		most = max(most, p.Pattern.budgetNeeded())
	}
	return most
}

// chooseMethods returns a plan with each direction's methods and state tables, but no
// Pattern yet.
func chooseMethods(c *machine.Curve, budget int) *Plan {
	switch {
	case c.Rule == machine.Morton && c.Binary():
		return planInterleave(c, budget)
	case c.Unequal():
		// The lower levels get up to half of the budget, and the upper ones the rest.
		p := chooseMethods(c.Lowest(), budget/2)
		encode, decode := planUpper(c, budget-p.budgetNeeded())
		p.Encode.addUpper(encode)
		p.Decode.addUpper(decode)
		return p
	}
	var machines []*machine.Machine
	for _, mirrored := range []bool{false, true} {
		// A mirror reflects by XOR, which needs a side that is a power of two.
		if m := c.Machine(mirrored, budget); m != nil && (!mirrored || c.Binary()) {
			machines = append(machines, m)
		}
	}
	return &Plan{Encode: chooseMethod(c, machines, budget, false), Decode: chooseMethod(c, machines, budget, true)}
}

// chooseMethod takes the cheapest table that fits the budget. If none fits, it takes
// the method that computes the curve's rule, or else Nodes.
func chooseMethod(c *machine.Curve, machines []*machine.Machine, budget int, decode bool) Direction {
	const maxIndexBits = 20 // such a table is far past maxTableBytes
	var best *Table
	bestCost := math.MaxInt
	for _, m := range machines {
		for levels := 1; levels <= c.Order && c.KeyBits(levels) < maxIndexBits; levels++ {
			t := layOut(c, m, levels, decode)
			if t.bytes() <= budget && t.cost(c) < bestCost {
				best, bestCost = t, t.cost(c)
			}
		}
	}
	switch {
	case best != nil:
		best.fill(c)
		return Direction{Method: Lookup, Levels: best.Levels, Table: best, TableBytes: best.bytes(), Lookups: c.Steps(best.Levels)}
	case c.Rule == machine.Hilbert && c.Side == 2:
		return Direction{Method: Gray, Levels: 1}
	case c.Rule == machine.Skilling:
		return Direction{Method: Exchange, Levels: 1}
	case (c.Rule == machine.Diagonal || c.Rule == machine.Morton) && c.Rank*c.CoordBits(1) <= 64:
		return Direction{Method: Fields, Levels: 1}
	}
	return Direction{Method: Nodes} // addPattern sets Levels
}

func (d *Direction) addUpper(upper *Upper) {
	d.Upper = upper
	if upper.Method == Lookup {
		d.TableBytes += upper.bytes()
		d.Lookups += len(upper.Steps) + 1 // one more reads the turn of the state reached
	}
}

func (d *Direction) upperByNodes() bool { return d.Upper != nil && d.Upper.Method == Nodes }

// addPattern gives the plan a Pattern, if it needs one.
func (p *Plan) addPattern(c *machine.Curve, budget int, searches bool) error {
	upperByNodes := p.Encode.upperByNodes() // and so for Decode too
	encodes, decodes := upperByNodes || p.Encode.Method == Nodes, upperByNodes || p.Decode.Method == Nodes
	if !searches && !encodes && !decodes {
		return nil
	}
	maxLevels := c.Order
	if upperByNodes {
		maxLevels = 1 // each level can have another face
	}
	pattern, err := newPattern(c, budget, maxLevels, patternUses{encode: encodes, search: searches})
	if err != nil {
		return err
	}
	p.Pattern = pattern
	if encodes {
		p.Encode.usePattern(c, pattern, pattern.ByPlace)
	}
	if decodes {
		p.Decode.usePattern(c, pattern, pattern.ByKey)
	}
	if upperByNodes && c.Rule == machine.Listed {
		// Encode also goes through the nodes in key order, to count those on the face.
		p.Encode.TableBytes += 8 * len(pattern.ByKey.Words)
	}
	return nil
}

// usePattern completes a direction that takes some steps by the Nodes method, and adds
// what the list that it reads costs.
func (d *Direction) usePattern(c *machine.Curve, pattern *Pattern, list NodeList) {
	steps := 0
	if d.Method == Nodes {
		d.Levels = pattern.Levels
		steps += c.Lowest().Steps(d.Levels)
	}
	if d.upperByNodes() {
		steps += len(d.Upper.Steps)
	}
	if pattern.Rule == machine.Listed {
		d.TableBytes += 8 * len(list.Words)
		d.Lookups += steps
	}
}
