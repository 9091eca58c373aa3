package emit

import "github.com/dave/jennifer/jen"

// This file writes the Interleave method where it has a plan.BitTable. The Go compiler
// inlines only short functions, and counts every variable against them. So a key of one
// word is written as one expression, straight from the arguments.

// spreadByTable is interleave by lookups. It takes the coordinates in the curve's order.
func (e *codec) spreadByTable(s segment, coords []expr) (word expr) {
	for low := 0; low < s.steps; low += e.Bits.Levels {
		from, to := s.low+low, s.low+min(low+e.Bits.Levels, s.steps)
		var digits expr
		for axis, c := range coords {
			index := bitField{word: c, at: from * e.fieldBits(), bits: (to - from) * e.fieldBits(), topmost: to == e.steps}
			digits = digits.join("+", name("sfcEncodeTable").index(index.movedTo(0)).shift(e.slot(axis)*e.fieldBits()))
		}
		word = word.joinLines("|", digits.shift(low*e.stepBits()))
	}
	return word
}

// encodeMorton is all of Encode, for equal orders and a key of one word.
func (e *codec) encodeMorton(api API) []jen.Code {
	coords, frame := make([]expr, e.curve.Rank), e.curve.Frame(1)
	for j, code := range api.Coords {
		coords[frame.Axes[j]] = expr{code: code}
	}
	e.comment("Interleave the digits.")
	e.add(jen.Return(e.spreadByTable(segment{steps: e.steps}, coords).code))
	return e.lines
}

// decodeMorton is all of Decode, likewise.
func (e *codec) decodeMorton(api API) []jen.Code {
	var word expr
	for low := 0; low < e.steps; low += e.Bits.Levels {
		levels := min(e.Bits.Levels, e.steps-low)
		index := bitField{word: name("key"), at: low * e.stepBits(), bits: levels * e.stepBits()}
		word = word.joinLines("|", name("sfcDecodeTable").index(index.movedTo(0)).shift(low))
	}
	e.comment("Separate the digits, into a field of %d bits for each axis.", e.steps)
	fields := e.set("fields", word)
	var values []jen.Code
	frame := e.curve.Frame(1)
	for _, axis := range frame.Axes[:e.curve.Rank] {
		field := bitField{word: fields, at: e.slot(int(axis)) * e.steps, bits: e.steps, topmost: axis == 0}
		values = append(values, call(api.Coord, field.movedTo(0)).code)
	}
	e.add(jen.Return(values...))
	return e.lines
}
