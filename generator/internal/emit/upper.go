package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/variant"
)

// This file writes the upper levels of a curve with unequal orders, as a plan.Upper says.
// docs/maintainers/unequal-orders.md explains the design.
//
// The point's coordinates are in the variables whole0, whole1 and so on. The upper
// steps go down to a sub-cell that is all on the grid, and keep their state in the
// variable upper. The remaining digits, turned into that sub-cell's axes, are the
// coordinates c0, c1 and so on, of an ordinary codec with equal orders.

func whole(axis int) string { return fmt.Sprint("whole", axis) }

// UpperTurnsName is the variable for an Upper's Turns.
const UpperTurnsName = "sfcReachedTurns"

// UpperTableName returns the variable for one of an Upper's Tables. The direction is
// "Encode" or "Decode".
func UpperTableName(direction string, table int) string {
	return fmt.Sprintf("sfc%sUpper%d", direction, table)
}

// beginUpper declares the state. A table's state is its last entry, so it needs none yet.
func (e *codec) beginUpper() {
	e.comment("Go down the levels at which only some axes have digits.")
	switch e.Upper.Method {
	case plan.Gray:
		e.add(jen.Var().Id("upper").Id("sfcGray"))
	case plan.Nodes:
		e.set("upper", call("sfcUnturned"))
	}
}

// encodeUpper puts the Upper's digits in the key, and sets the codec's coordinates.
func (e *codec) encodeUpper(key *keyWriter) {
	e.beginUpper()
	for i, step := range slices.Backward(e.Upper.Steps) {
		digits := make([]expr, e.curve.Rank)
		for axis, n := range step.Digits {
			digits[axis] = e.wholeDigits(axis, step.Low, n)
		}
		key.put(e.steps+i, e.encodeUpperStep(step, digits))
	}

	e.comment("Turn the lower digits as the sub-cell there is turned.")
	turn := e.upperTurn()
	e.add(jen.Var().Id("inner").Index(jen.Lit(e.innerLength())).Uint64())
	for axis := range e.curve.Rank {
		low := e.wholeDigits(axis, 0, e.curve.Order)
		e.add(jen.Add(e.inner(turn[axis]).code).Op("=").Add(e.reflectLow(low, turn[axis]).code))
	}
	// The lower steps have a frame of their own, if their top step is padded.
	frame := e.curve.Frame(e.Levels)
	for j := range e.curve.Rank {
		e.set(coordinate(int(frame.Axes[j])), name("inner[%d]", j))
	}
}

// wholeOrder returns the number of digits in a whole coordinate.
func (e *codec) wholeOrder(axis int) int {
	order := e.curve.Order
	for _, step := range e.Upper.Steps {
		order += step.Digits[axis]
	}
	return order
}

// wholeDigits returns n digits of a whole coordinate, from the given level up.
func (e *codec) wholeDigits(axis, level, n int) expr {
	c, x, order := e.curve, e.value(whole(axis)), e.wholeOrder(axis)
	switch {
	case n == 0:
		return expr{}
	case c.Binary():
		return bitField{word: x, at: c.CoordBits(level), bits: c.CoordBits(n), topmost: level+n == order}.movedTo(0)
	}
	last := c.Width(order) - 1
	digits := quotient(x, last, c.Width(level))
	if level+n == order {
		return digits
	}
	return digits.binary("-", quotient(x, last, c.Width(level+n)).times(c.Width(n)))
}

// encodeUpperStep returns a step's digits of the key, given its digits on each axis.
func (e *codec) encodeUpperStep(step plan.UpperStep, digits []expr) bitField {
	var in, out expr
	switch e.Upper.Method {
	case plan.Lookup:
		below := 0
		for axis, x := range slices.Backward(digits) {
			in = e.scaled(x, below).join("+", in)
			below += step.Digits[axis]
		}
		return e.lookUpUpper("Encode", step, in)
	case plan.Gray:
		for axis, x := range digits {
			in = in.join("|", e.scaled(x, e.slot(axis)))
		}
		out = call("upper.encodeOnFace", in, hex(e.freeSlots(step.Slab)))
	case plan.Nodes:
		in = expr{code: jen.Op("&").Id("sfcDigits").Values(codes(digits)...)}
		out = call("upper.encodeOnFace", in, hex(fixedAxes(step.Slab)))
	default:
		panic(variant.Unhandled(e.Upper.Method))
	}
	return bitField{word: e.set("number", out), bits: e.curve.CoordBits(step.KeyDigits()), topmost: true}
}

// scaled returns x * Side^digits.
func (e *codec) scaled(x expr, digits int) expr {
	if e.curve.Binary() && x.code != nil {
		return x.shift(e.curve.CoordBits(digits))
	}
	return x.times(e.curve.Width(digits))
}

// fixedAxes has bit j set if axis j has no digit in s.
func fixedAxes(s machine.Slab) (mask uint64) {
	for axis, n := range s.Digits {
		if n == 0 {
			mask |= 1 << axis
		}
	}
	return mask
}

// freeSlots has a bit for each axis that has a digit in s, which is one level. Unlike in
// fixedAxes, axis 0 is the highest, as sfcGray has it.
func (e *codec) freeSlots(s machine.Slab) (mask uint64) {
	for axis, n := range s.Digits {
		mask |= uint64(n) << e.slot(axis)
	}
	return mask
}

// upperState returns the state that the last entry leads to.
func (e *codec) upperState() expr {
	if !e.declared["upper"] || e.Upper.StateBits == 0 {
		return expr{}
	}
	return name("upper").and(ones(e.Upper.StateBits))
}

// lookUpUpper reads a step's entry, and returns its output digits.
func (e *codec) lookUpUpper(direction string, step plan.UpperStep, in expr) bitField {
	t, in := e.Upper.Tables[step.Table], e.set("index", in)
	word := e.upperState().times(uint64(t.RowWords)).join("+", in.shift(-machine.BitsFor(t.EntriesInWord)))
	entry := name("%s", UpperTableName(direction, step.Table)).index(word)
	if t.EntriesInWord > 1 {
		entry = entry.binary(">>", in.times(uint64(t.EntryBits)).binary("&", dec(63)))
	}
	return bitField{word: e.set("upper", entry), at: e.Upper.StateBits, bits: t.OutBits}
}

// upperTurn returns the turn of the sub-cell that the upper steps end in. Each axis has
// a byte, as in a sfcTurn: the sub-cell's axis<<1, plus 1 if it is reflected.
func (e *codec) upperTurn() []bitField {
	turn := make([]bitField, e.curve.Rank)
	if e.Upper.Method == plan.Gray {
		e.set("turned", call("upper.asTurn"))
	}
	for axis := range turn {
		switch e.Upper.Method {
		case plan.Lookup:
			word := fmt.Sprint("turned", axis/8)
			if axis%8 == 0 {
				at := e.upperState().times(uint64(e.Upper.TurnWords))
				if axis > 0 || at.code == nil {
					at = at.join("+", dec(uint64(axis/8)))
				}
				e.set(word, name(UpperTurnsName).index(at))
			}
			turn[axis] = bitField{word: e.value(word), at: axis % 8 * 8, bits: 8}
		case plan.Gray:
			turn[axis] = bitField{word: call("uint64", name("turned[%d]", axis)), bits: 8}
		case plan.Nodes:
			turn[axis] = bitField{word: call("uint64", name("upper[%d]", axis)), bits: 8}
		default:
			panic(variant.Unhandled(e.Upper.Method))
		}
	}
	return turn
}

// innerLength returns the length of the array inner, which has the coordinates in the
// sub-cell's axes. It is a power of two, so that a masked index needs no bounds check.
func (e *codec) innerLength() int { return 1 << machine.BitsFor(e.curve.Rank) }

// inner returns the element of that array that a byte of a turn names.
func (e *codec) inner(turn bitField) expr {
	return name("inner").index(turn.part(1, machine.BitsFor(e.curve.Rank)).movedTo(0))
}

// reflectLow reflects a coordinate within the sub-cell, if a byte of a turn says so.
func (e *codec) reflectLow(x expr, turn bitField) expr {
	last, flag := e.curve.Width(e.curve.Order)-1, turn.word.shift(-turn.at)
	if e.curve.Binary() {
		return x.binary("^", flag.broadcast().and(last))
	}
	return call("sfcReflect", x, dec(last), flag)
}

// decodeUpper sets the whole coordinates, from the Upper's digits and the codec's.
func (e *codec) decodeUpper(key *keyReader) {
	e.beginUpper()
	for i, step := range slices.Backward(e.Upper.Steps) {
		for axis, x := range e.decodeUpperStep(step, key.digits(e.steps+i).movedTo(0)) {
			if n := step.Digits[axis]; n > 0 {
				e.set(whole(axis), e.scaled(e.value(whole(axis)), n).join("+", x))
			}
		}
	}

	e.comment("Add the lower digits, turned as the sub-cell there is turned.")
	turn, frame := e.upperTurn(), e.curve.Frame(e.Levels)
	inner := make([]jen.Code, e.curve.Rank)
	for j := range inner {
		inner[j] = jen.Id(coordinate(int(frame.Axes[j])))
	}
	e.set("inner", expr{code: jen.Index(jen.Lit(e.innerLength())).Uint64().Values(inner...)})
	for axis := range e.curve.Rank {
		low := e.reflectLow(e.inner(turn[axis]), turn[axis])
		e.set(whole(axis), e.scaled(e.value(whole(axis)), e.curve.Order).join("+", low))
	}
}

// decodeUpperStep returns the digits of each axis, for a step's digits of the key.
func (e *codec) decodeUpperStep(step plan.UpperStep, in expr) []expr {
	digits := make([]expr, e.curve.Rank)
	switch e.Upper.Method {
	case plan.Lookup:
		out, at := e.lookUpUpper("Decode", step, in), 0
		for axis, n := range slices.Backward(step.Digits) {
			digits[axis] = out.part(at, e.curve.CoordBits(n)).movedTo(0)
			at += e.curve.CoordBits(n)
		}
	case plan.Gray:
		word := e.set("seen", call("upper.decodeOnFace", in, hex(e.freeSlots(step.Slab))))
		for axis := range digits {
			digits[axis] = bitField{word: word, at: e.slot(axis), bits: 1}.movedTo(0)
		}
	case plan.Nodes:
		if !e.declared["seen"] {
			e.declared["seen"] = true
			e.add(jen.Var().Id("seen").Id("sfcDigits"))
		}
		e.add(call("upper.decodeOnFace", name("&seen"), in, hex(fixedAxes(step.Slab))).code)
		for axis := range digits {
			digits[axis] = name("seen[%d]", axis)
		}
	default:
		panic(variant.Unhandled(e.Upper.Method))
	}
	return digits
}
