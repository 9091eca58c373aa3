package draft

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/emit"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
)

// tables declares the plan's tables, each under a comment that gives its layout.
func (e *Encoder) tables() (decls []jen.Code) {
	if t := e.Encode.Table; t != nil {
		decls = append(decls, stateTable(t, "sfcEncodeTable", "coordinate", "key", !e.Binary()))
	}
	if t := e.Decode.Table; t != nil {
		decls = append(decls, stateTable(t, "sfcDecodeTable", "key", "coordinate", false))
	}
	if t := e.Encode.Bits; t != nil {
		decls = append(decls, doc(
			fmt.Sprintf("sfcEncodeTable spreads out %s of a coordinate, to leave room for the other axes.", plural(t.Levels, "digit")),
			fmt.Sprintf("Digit i of the index starts at bit %d*i of the entry.", e.KeyBits(1)),
		).Add(emit.Table("sfcEncodeTable", t.Words)))
	}
	if t := e.Decode.Bits; t != nil {
		var fields layout
		for slot := range e.Rank {
			fields.add(slot*e.Order, t.Levels, fmt.Sprint("the digits of the curve's axis ", e.Rank-1-slot))
		}
		decls = append(decls, doc(fmt.Sprintf("sfcDecodeTable separates %d bits of a key. An entry has:", t.Levels*e.Rank)).
			Add(fields.comment(), emit.Table("sfcDecodeTable", t.Words)))
	}
	if upper := e.Encode.Upper; upper != nil && upper.Method == plan.Lookup {
		decls = append(decls, upperTables(upper, "Encode", "coordinate", "key", "one number")...)
		decls = append(decls, upperTables(e.Decode.Upper, "Decode", "key", "coordinate", "a bit field for each axis")...)
		decls = append(decls, doc(
			fmt.Sprintf("%s has %s for each state that the upper levels reach, with a byte", emit.UpperTurnsName, plural(upper.TurnWords, "word")),
			"for each axis, from the lowest: the sub-cell's axis that it is, times 2, plus 1 if reversed.",
		).Add(emit.Table(emit.UpperTurnsName, upper.Turns)))
	}
	if pattern := e.Pattern; pattern != nil {
		decls = append(decls,
			e.nodeList(pattern.ByKey, "sfcNodeTable", "node", "its position, axis 0 highest"),
			e.nodeList(pattern.ByPlace, "sfcPlaceTable", "position, axis 0 highest", "the node there"),
			doc("sfcAtLeast[axis*(sfcCellSide+1)+x] has bit t set if node t lies at x or beyond.").Add(emit.Table("sfcAtLeast", pattern.AtLeast)),
		)
	}
	return decls
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// A layout is the rows of a comment that lists the fields of a word.
type layout string

// add lists a field, unless it has no bits.
func (l *layout) add(at, bits int, meaning string) {
	switch {
	case bits == 1:
		*l += layout(fmt.Sprintf("\n//\t%-11s %s", fmt.Sprint("bit ", at), meaning))
	case bits > 1:
		*l += layout(fmt.Sprintf("\n//\t%-11s %s", fmt.Sprintf("bits %d-%d", at, at+bits-1), meaning))
	}
}

func (l layout) comment() *jen.Statement { return jen.Comment("//" + string(l)).Line() }

// stateTable declares a plan.Table that maps in digits to out digits. Set dense if its
// coordinate digits are one number, and not a bit field for each axis.
func stateTable(t *plan.Table, name, in, out string, dense bool) jen.Code {
	digits, index := fmt.Sprintf("a field of %s for each axis", plural(t.FieldBits, "bit")), "the "+in+" digits"
	if dense {
		digits = "one number"
	}
	if t.RowBits > 0 {
		index += fmt.Sprintf(" << %d | the state's row", t.RowBits)
	}

	var fields layout
	entry := "An entry is a word:"
	if t.Mirrored {
		entry = "A state holds a mask that reflects the coordinate digits, and an entry the change to make:"
		fields.add(0, t.RowBits, "XOR into the row")
		fields.add(t.RowBits, t.OutBits, "XOR into the mask")
	} else {
		if t.Columns > 1 {
			entry = fmt.Sprintf("A word has %d entries of %d bits, one for each state:", t.Columns, t.EntryBits)
			fields.add(0, t.RowAt, "the shift to the next state's entry")
		}
		fields.add(t.RowAt, t.RowBits, "the next state's row")
	}
	fields.add(t.OutAt, t.OutBits, "the "+out+" digits")

	return doc(
		fmt.Sprintf("%s maps %s digits to %s digits for %s, in each of %s.", name, in, out, plural(t.Levels, "level"), plural(t.States, "state")),
		"Coordinate digits are "+digits+", axis 0 highest.",
		"The index is "+index+".",
		entry,
	).Add(fields.comment(), emit.Table(name, t.Words))
}

// upperTables declares one direction's tables for the levels above the least order.
func upperTables(upper *plan.Upper, direction, in, out, coordinateDigits string) (decls []jen.Code) {
	for i, t := range upper.Tables {
		var fields layout
		fields.add(0, upper.StateBits, "the next state")
		fields.add(upper.StateBits, t.OutBits, "the "+out+" digits")
		name := emit.UpperTableName(direction, i)
		decls = append(decls, doc(
			fmt.Sprintf("%s maps %s digits to %s digits, where the axes have %v digits.", name, in, out, t.Digits),
			"Coordinate digits are "+coordinateDigits+", axis 0 highest.",
			fmt.Sprintf("A state has %s, with an entry of %d bits for each input, from the lowest:", plural(t.RowWords, "word"), t.EntryBits),
		).Add(fields.comment(), emit.Table(name, t.Words)))
	}
	return decls
}

// nodeList declares a plan.NodeList. index and out say what it maps from and to.
func (e *Encoder) nodeList(list plan.NodeList, name, index, out string) jen.Code {
	axes := "the source of each axis"
	if e.Pattern.Rotates {
		axes = "its rotation"
	}
	var fields layout
	fields.add(0, e.Rank, "the axes that the sub-cell reflects")
	fields.add(e.Rank, list.OutAt-e.Rank, axes)
	fields.add(list.OutAt, list.OutBits, out)
	return doc(fmt.Sprintf("%s has %d bits for each %s:", name, list.EntryBits, index)).Add(fields.comment(), emit.Table(name, list.Words))
}
