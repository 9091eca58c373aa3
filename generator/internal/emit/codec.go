// Package emit builds the unrolled part of the portable code: the bodies of
// Encode and Decode, and their tables.
//
// Both work in steps of some levels, numbered from 0 at the bottom. A step takes
// digits from the coordinates or the key, maps them by the plan's method, and
// puts the result into the other.
package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
)

// An API is how generated functions spell a point and a key.
type API struct {
	Coord  string     // the type of a coordinate
	Coords []jen.Code // the expression for each one
	Array  bool       // whether they are returned as one array
	Pair   bool       // whether the key is two words, key0 and key1, and not an array
}

type codec struct {
	body
	curve *machine.Curve
	plan.Direction
	steps int
}

func newCodec(c *machine.Curve, d plan.Direction) *codec {
	return &codec{body{declared: map[string]bool{}}, c, d, c.Steps(d.Levels)}
}

// Encode returns the statements that compute and return the key of a valid point.
func Encode(c *machine.Curve, d plan.Direction, api API) []jen.Code {
	e := newCodec(c, d)
	point, key := e.readPoint(api), e.newKeyWriter()
	switch d.Method {
	case plan.Interleave:
		point.interleaveInto(key)
	case plan.Exchange:
		e.exchange(false)
		point.interleaveInto(key)
		key.fromGray()
	default:
		e.begin()
		for step := e.steps - 1; step >= 0; step-- {
			key.put(step, e.encodeStep(step, point))
		}
	}
	e.add(key.result(api))
	return e.lines
}

// Decode returns the statements that compute and return the point of a valid key.
func Decode(c *machine.Curve, d plan.Direction, api API) []jen.Code {
	e := newCodec(c, d)
	key, point := e.readKey(api), &pointWriter{e}
	switch d.Method {
	case plan.Interleave:
		point.separateFrom(key)
	case plan.Exchange:
		key.toGray()
		point.separateFrom(key)
		e.exchange(true)
	default:
		e.begin()
		for step := e.steps - 1; step >= 0; step-- {
			e.decodeStep(step, key.digits(step), point)
		}
	}
	e.add(point.result(api))
	return e.lines
}

// stepBits returns the bits of a key that a step makes.
func (e *codec) stepBits() int { return e.curve.KeyBits(e.Levels) }

// levelsIn returns the levels in some steps, less the padding of the top one.
func (e *codec) levelsIn(s segment) int {
	return min(e.curve.Order, (s.low+s.steps)*e.Levels) - s.low*e.Levels
}

// A segment is a run of steps.
type segment struct{ low, steps int }

// segments cuts the steps into runs whose digits fit a word, top first.
func (e *codec) segments() []segment {
	fits := func(s segment) bool {
		if e.curve.Binary() { // the padding takes room between the axes
			return s.steps*e.stepBits() <= 64
		}
		return e.curve.KeyBits(e.levelsIn(s)) <= 64
	}
	var list []segment
	for low := 0; low < e.steps; low += list[0].steps {
		s := segment{low, 1}
		for low+s.steps < e.steps && fits(segment{low, s.steps + 1}) {
			s.steps++
		}
		list = append([]segment{s}, list...)
	}
	return list
}

func (e *codec) segmentOf(step int) segment {
	list := e.segments()
	for list[0].low > step {
		list = list[1:]
	}
	return list[0]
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
