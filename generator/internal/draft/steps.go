package draft

import (
	"fmt"
	"math/big"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
)

// This file tells the templates which helpers and tables the plan needs.

func (e *Encoder) uses(m plan.Method) bool { return e.Encode.Method == m || e.Decode.Method == m }

func (e *Encoder) UsesGray() bool       { return e.uses(plan.Gray) }
func (e *Encoder) UsesExchange() bool   { return e.uses(plan.Exchange) && e.Order > 1 }
func (e *Encoder) EncodesByNodes() bool { return e.Encode.Method == plan.Nodes }
func (e *Encoder) DecodesByNodes() bool { return e.Decode.Method == plan.Nodes }
func (e *Encoder) UsesNodes() bool      { return e.uses(plan.Nodes) }
func (e *Encoder) Searches() bool       { return e.Ranges || e.Walk }
func (e *Encoder) UsesNumber() bool     { return e.Wide() || e.Searches() }

// Counts reports whether wide keys are multiplied or divided.
func (e *Encoder) Counts() bool { return !e.Binary() && e.Words() > 2 || e.Searches() }

func (e *Encoder) CellLastNode() uint64 { return e.Count(e.Cell.Levels) - 1 }

// FullCell reports whether the cell has 2^64 nodes.
func (e *Encoder) FullCell() bool { return e.Count(e.Cell.Levels) == 0 }

// WalkBlock returns the number of points that a walk decodes at a time.
func (e *Encoder) WalkBlock() uint64 { return min(e.CellLastNode(), 63) + 1 }

// belowTop returns the levels below the top stage.
func (e *Encoder) belowTop() int { return (e.Steps(e.Cell.Levels) - 1) * e.Cell.Levels }

func (e *Encoder) PaddedTop() bool     { return e.Order%e.Cell.Levels != 0 }
func (e *Encoder) TopLastNode() uint64 { return e.Count(e.Order-e.belowTop()) - 1 }
func (e *Encoder) TopWidth() uint64    { return e.Width(e.belowTop()) }

// TopSize returns the number of keys in a node of the top cell.
func (e *Encoder) TopSize() string {
	size := new(big.Int).Exp(new(big.Int).SetUint64(e.TopWidth()), big.NewInt(int64(e.Rank)), nil)
	if e.Wide() {
		return fmt.Sprintf("sfcNumber{%s}", e.words(size))
	}
	return size.String()
}

// TurnByte returns an element of a generated sfcTurn.
func (e *Encoder) TurnByte(t machine.Turn, axis int) uint8 {
	return t.Axes[axis]<<1 | uint8(t.Reflect>>axis&1)
}

// A StateTable is a plan.Table with the words for its comment.
type StateTable struct {
	*plan.Table
	Name, In, Out string
	Dense         bool
}

func (e *Encoder) StateTables() (tables []StateTable) {
	if t := e.Encode.Table; t != nil {
		tables = append(tables, StateTable{t, "Encode", "coordinate", "key", !e.Binary()})
	}
	if t := e.Decode.Table; t != nil {
		tables = append(tables, StateTable{t, "Decode", "key", "coordinate", false})
	}
	return tables
}

// A NodeList is a plan.NodeList with the words for its comment.
type NodeList struct {
	List                 plan.NodeList
	Variable, Index, Out string
	Rank                 int
	Rotates              bool
}

func (e *Encoder) NodeLists() (lists []NodeList) {
	if c := e.Cell; c != nil && c.ByKey.Words != nil {
		lists = append(lists, NodeList{c.ByKey, "sfcNodeTable", "node", "its position, axis 0 highest", e.Rank, c.Rotates})
	}
	if c := e.Cell; c != nil && c.ByPlace.Words != nil {
		lists = append(lists, NodeList{c.ByPlace, "sfcPlaceTable", "position, axis 0 highest", "the node there", e.Rank, c.Rotates})
	}
	return lists
}
