package emit

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// Where the side is a power of two, a step's digits are a bit field of each coordinate,
// and a table's index needs those fields side by side. There are two ways to get that.
// For coordinates x and y, with the fields 3210 for four steps:
//
//	spread:  x3 y3 x2 y2 x1 y1 x0 y0
//	skewed:  x3 y3 x1 y1  and  x2 y2 x0 y0
//
// Spreading is the usual Morton interleave by shifts and masks, or PDEP in software. It
// takes work in rank * log(steps). Skewing makes rank words, each with every rank-th
// step. In a coordinate those are already the right distance apart, so it takes one
// shift and one mask for each axis of each word: rank * rank.

// fieldBits returns the bits that one step takes in a coordinate.
func (e *codec) fieldBits() int { return e.curve.CoordBits(e.Levels) }

// slot returns which of a step's fields is an axis's, from the lowest. Axis 0 is highest.
func (e *codec) slot(axis int) int { return e.curve.Rank - 1 - axis }

// spreads reports whether spreading s takes fewer instructions an axis than skewing it.
func (e *codec) spreads(s segment) bool {
	spread, skew := 3*machine.BitsFor(s.steps)+2, 3*min(s.steps, e.curve.Rank)
	if e.multiplies(s) {
		spread = 4
	}
	return spread < skew
}

// multiplies reports whether one multiplication spreads a coordinate, as it does if the
// shifted copies that it adds do not overlap. For 3 steps at rank 4:
//
//	x * 0b001_001_001   x2 x1 x0 x2 x1 x0 x2 x1 x0
//	  & 0b100_010_001   x2  0  0  0 x1  0  0  0 x0
func (e *codec) multiplies(s segment) bool { return s.steps > 1 && s.steps < e.curve.Rank }

// digitsVariable returns the spread or skewed word that has a step of s, and the bit at
// which the step's digits start in it.
func (e *codec) digitsVariable(s segment, step int) (variable string, at int) {
	i := step - s.low
	if e.spreads(s) {
		return fmt.Sprint("digits", s.low), i * e.stepBits()
	}
	return fmt.Sprint("digits", s.low+i%e.curve.Rank), i / e.curve.Rank * e.stepBits()
}

// skewMask selects the lowest field of each step in skewed word q, which has the steps
// q, q+Rank, q+2*Rank and so on of s.
func (e *codec) skewMask(s segment, q int) (mask uint64) {
	for i := q; i < s.steps; i += e.curve.Rank {
		mask |= ones(e.fieldBits()) << ((i - q) * e.fieldBits())
	}
	return mask
}

// skew returns skewed word q of s.
func (p *pointReader) skew(s segment, q int) (word expr) {
	for axis := range p.curve.Rank {
		at := p.slot(axis) * p.fieldBits()
		word = word.join("|", p.value(coordinate(axis)).shift(at-(s.low+q)*p.fieldBits()).and(p.skewMask(s, q)<<at))
	}
	return word
}

// unskew adds the fields of skewed word q to the coordinates.
func (p *pointWriter) unskew(s segment, q int, word expr) {
	for axis := range p.curve.Rank {
		to := (s.low + q) * p.fieldBits()
		p.update(coordinate(axis), "|", word.shift(to-p.slot(axis)*p.fieldBits()).and(p.skewMask(s, q)<<to))
	}
}

// spreadMask selects a coordinate's fields when they are partly spread, into runs of the
// given length. Each round of spreading halves the runs. At rank 2:
//
//	run 4   .  .  .  . x3 x2 x1 x0
//	run 2   .  . x3 x2  .  . x1 x0
//	run 1   . x3  . x2  . x1  . x0
func (e *codec) spreadMask(s segment, run int) (mask uint64) {
	for i := range s.steps {
		mask |= ones(e.fieldBits()) << (i/run*run*e.stepBits() + i%run*e.fieldBits())
	}
	return mask
}

// gap returns how much further apart spreading moves two neighboring fields.
func (e *codec) gap() int { return e.stepBits() - e.fieldBits() }

// spreadFactor returns the multiplier that adds up some copies of a word, each shifted
// from the last by the gaps of one run.
func (e *codec) spreadFactor(copies, run int) (factor uint64) {
	for i := range copies {
		factor |= 1 << (i * run * e.gap())
	}
	return factor
}

func (e *codec) allAxes() []int {
	axes := make([]int, e.curve.Rank)
	for j := range axes {
		axes[j] = j
	}
	return axes
}

// interleave returns the spread word of s, made from the coordinates of the given axes.
func (e *codec) interleave(s segment, axes []int) (word expr) {
	if e.Bits != nil {
		var coords []expr
		for _, axis := range axes {
			coords = append(coords, e.value(coordinate(axis)))
		}
		return e.spreadByTable(s, coords)
	}
	for i, axis := range axes {
		x := bitField{word: e.value(coordinate(axis)), at: s.low * e.fieldBits(), bits: s.steps * e.fieldBits(), topmost: s.low+s.steps == e.steps}.movedTo(0)
		if e.multiplies(s) {
			x = x.binary("*", hex(e.spreadFactor(s.steps, 1))).and(e.spreadMask(s, 1))
		} else if s.steps > 1 && len(axes) > 1 {
			variable := fmt.Sprint("s", axis)
			x = e.set(variable, x)
			for run := 1 << machine.BitsFor(s.steps) / 2; run > 0; run /= 2 {
				e.set(variable, x.join("|", x.shift(run*e.gap())).and(e.spreadMask(s, run)))
			}
		}
		word = word.join("+", x.shift(e.slot(i)*e.fieldBits())) // a shift and an addition can be one instruction
	}
	return word
}

// separate is the inverse of interleave, or PEXT in software: it adds the fields of a
// spread word to the coordinates.
//
// A shift joins only two runs in a round. A multiplication joins Rank of them, since
// their copies do not collide. But it can only shift left, so it moves the lower runs
// up to the highest, and the joined runs start further up the word. At rank 3:
//
//	x                 x2  .  . x1  .  . x0
//	x * 0b1_01_01     x2 x1 x0  ?  ?  ?  ?     and other bits above
func (e *codec) separate(s segment, axes []int, word expr) {
	for i, axis := range axes {
		x := word.shift(-e.slot(i) * e.fieldBits())
		at := 0 // where the lowest run starts in x
		for run := 1; run < s.steps && len(axes) > 1; {
			x = e.set("s", x.and(e.spreadMask(s, run)<<at))
			runs := min(e.curve.Rank, (s.steps+run-1)/run)
			rise := (runs - 1) * run * e.gap()
			if at+rise+bits.Len64(e.spreadMask(s, run*runs)) > 64 {
				runs, x = 2, x.join("|", x.shift(-run*e.gap())) // no room above: join pairs by a shift down
			} else {
				at, x = at+rise, x.binary("*", hex(e.spreadFactor(runs, run)))
			}
			run *= runs
		}
		e.update(coordinate(axis), "|", bitField{word: x, at: at, bits: s.steps * e.fieldBits()}.movedTo(s.low*e.fieldBits()))
	}
}

// A band is the levels at which the same axes have digits. With orders 5,2,3, the bands
// are levels 3-4 of axis 0, level 2 of axes 0 and 2, and levels 0-1 of all three. A
// band's digits interleave as those of a curve with only its axes do.
type band struct {
	*codec
	axes     []int
	segments []segment
}

// bands returns the curve's bands, top first. Equal orders make one.
func (e *codec) bands() []band {
	orders := e.curve.Slab(e.curve.Frame(1), 0, e.curve.Order).Digits
	var bands []band
	low := 0
	for _, order := range slices.Compact(slices.Sorted(slices.Values(orders))) {
		var axes []int
		for axis := range orders {
			if orders[axis] >= order {
				axes = append(axes, axis)
			}
		}
		narrower := *e
		narrower.curve = &machine.Curve{Rank: len(axes), Side: e.curve.Side}
		if len(axes) < e.curve.Rank {
			narrower.Bits = nil // its entries leave room for every axis
		}
		segments := segment{low: low, steps: order - low}.segments(narrower.fitsWord)
		bands = append(bands, band{codec: &narrower, axes: axes, segments: segments})
		low = order
	}
	slices.Reverse(bands)
	return bands
}

// interleaveInto encodes by the Interleave method.
func (p *pointReader) interleaveInto(key *keyWriter) {
	p.comment("Interleave the digits.")
	for _, b := range p.bands() {
		for _, s := range b.segments {
			key.put(s.low, bitField{word: b.interleave(s, b.axes), bits: key.bitsIn(s), topmost: true})
		}
	}
}

// separateFrom is the inverse of interleaveInto.
func (p *pointWriter) separateFrom(key *keyReader) {
	p.comment("Separate the digits of each axis.")
	for _, b := range p.bands() {
		for _, s := range b.segments {
			b.separate(s, b.axes, p.set("digits", key.bits(key.bitAt(s.low), key.bitsIn(s)).movedTo(0)))
		}
	}
}
