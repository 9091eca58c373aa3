// Package emit writes the bodies of the portable Encode and Decode, with every loop
// unrolled, as a plan.Direction says.
//
// Both work in steps of one or more levels, numbered from 0 at the bottom. A step takes
// its digits from the input, maps them by the plan's method, and puts them in the output:
//
//	Encode:  pointReader --> encodeStep --> keyWriter
//	Decode:  keyReader   --> decodeStep --> pointWriter
//
// The functions here return expressions of the generated code, and add statements to
// its body as they go. To see what one writes, try: sfcgen -order 4 -asm=false -package p -o -
package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/variant"
)

// An API is how generated functions spell a point and a key.
type API struct {
	Coord  string     // the type of a coordinate
	Coords []jen.Code // the expression for each one
	Array  bool       // whether they are returned as one array
	Pair   bool       // whether the key is two words, key0 and key1, and not an array
}

// A codec writes one of Encode and Decode. If the direction has an Upper, the codec's
// curve and steps are those of the levels below it.
type codec struct {
	*body
	curve *machine.Curve
	plan.Direction
	steps int
}

func newCodec(c *machine.Curve, d plan.Direction) *codec {
	if d.Upper != nil {
		c = c.Lowest()
	}
	return &codec{body: &body{declared: map[string]bool{}}, curve: c, Direction: d, steps: c.Steps(d.Levels)}
}

// Encode returns the statements that compute and return the key of a valid point.
func Encode(c *machine.Curve, d plan.Direction, api API) []jen.Code {
	e := newCodec(c, d)
	if d.Bits != nil && !c.Unequal() && c.KeyWords() == 1 {
		return e.encodeMorton(api)
	}
	key := &keyWriter{e.keyShape(c, "key")}
	if d.Upper == nil {
		e.readPoint(c, c.Frame(d.Levels), api, coordinate)
	} else {
		e.readPoint(c, c.Frame(1), api, whole)
		e.encodeUpper(key)
	}

	point := &pointReader{e}
	switch d.Method {
	case plan.Interleave:
		point.interleaveInto(key)
	case plan.Exchange:
		point.exchangeInto(key)
	case plan.Fields:
		e.newFields().encode(key)
	case plan.Lookup, plan.Gray, plan.Nodes:
		e.begin()
		for step := e.steps - 1; step >= 0; step-- {
			key.put(step, e.encodeStep(step, point))
		}
	default:
		panic(variant.Unhandled(d.Method))
	}
	e.add(key.result(api))
	return e.lines
}

// Decode returns the statements that compute and return the point of a valid key.
func Decode(c *machine.Curve, d plan.Direction, api API) []jen.Code {
	e := newCodec(c, d)
	if d.Bits != nil {
		return e.decodeMorton(api)
	}
	key, point := readKey(e.keyShape(c, "key"), api), &pointWriter{e}
	switch d.Method {
	case plan.Interleave:
		point.separateFrom(key)
	case plan.Exchange:
		point.exchangeFrom(key)
	case plan.Fields:
		e.newFields().decode(key)
	case plan.Lookup, plan.Gray, plan.Nodes:
		e.begin()
		for step := e.steps - 1; step >= 0; step-- {
			e.decodeStep(step, key.digits(step), point)
		}
	default:
		panic(variant.Unhandled(d.Method))
	}

	if d.Upper == nil {
		e.returnPoint(c, c.Frame(d.Levels), api, coordinate)
	} else {
		e.decodeUpper(key)
		e.returnPoint(c, c.Frame(1), api, whole)
	}
	return e.lines
}

// stepBits returns the bits that one step takes in a key.
func (e *codec) stepBits() int { return e.curve.KeyBits(e.Levels) }

// levelsIn returns the curve's levels in s. The top step has fewer than the others if
// Levels does not divide the order.
func (e *codec) levelsIn(s segment) int {
	return min(e.curve.Order, (s.low+s.steps)*e.Levels) - s.low*e.Levels
}

// A segment is some consecutive steps, from low up.
type segment struct{ low, steps int }

// segments divides s into the longest segments that fit, starting at the bottom, and
// lists them top first. If at most 3 steps fit, steps 0 to 7 give 6-7, 3-5 and 0-2.
func (s segment) segments(fits func(segment) bool) []segment {
	var list []segment
	for low, end := s.low, s.low+s.steps; low < end; {
		run := segment{low: low, steps: 1}
		for low+run.steps < end && fits(segment{low: low, steps: run.steps + 1}) {
			run.steps++
		}
		list = append(list, run)
		low += run.steps
	}
	slices.Reverse(list)
	return list
}

// holding returns the segment that has the given step, from a list that is top first.
func holding(list []segment, step int) segment {
	for list[0].low > step {
		list = list[1:]
	}
	return list[0]
}

// fitsWord reports whether the digits of s, padding and all, fit a word. The side
// must be a power of two.
func (e *codec) fitsWord(s segment) bool { return s.steps*e.stepBits() <= 64 }

// segmentOf returns the steps whose digits are brought into one word with the given step's.
func (e *codec) segmentOf(step int) segment {
	return holding(segment{steps: e.steps}.segments(e.fitsWord), step)
}

// Table returns the declaration of an array of words, in aligned rows.
func Table(variable string, words []uint64) jen.Code {
	const perRow = 4
	var rows []jen.Code
	for at := 0; at < len(words); at += perRow {
		var row []string
		for _, word := range words[at:min(at+perRow, len(words))] {
			row = append(row, fmt.Sprintf("0x%016x", word))
		}
		rows = append(rows, jen.Id(strings.Join(row, ", ")))
	}
	list := jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}
	return jen.Var().Id(variable).Op("=").Index(jen.Lit(len(words))).Uint64().Custom(list, rows...)
}
