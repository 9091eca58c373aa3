package emit

import (
	"fmt"
	"math/bits"
)

// Where the side is no power of two, digits are found by division.

// quotient divides x, which is at most last, by d. The compiler does not know that
// bound, and so would take a slower way than one multiplication and a shift.
func quotient(x expr, last, d uint64) expr {
	if d == 1 {
		return x
	}
	if m, shift, ok := reciprocal(last, d); ok {
		return x.times(m).shift(-shift)
	}
	return x.binary("/", dec(d))
}

// reciprocal returns the least m for which x*m>>shift is x/d, for all x up to last.
func reciprocal(last, d uint64) (m uint64, shift int, ok bool) {
	for shift := range 64 {
		scale := uint64(1) << shift
		m := scale/d + 1
		overflow, _ := bits.Mul64(m, last)
		if high, excess := bits.Mul64(m*d-scale, last); overflow == 0 && high == 0 && excess < scale {
			return m, shift, true
		}
	}
	return 0, 0, false
}

// split returns the digits for one step of a number that has those of all of s.
// It halves the number as often as needed, so that the divisions form a tree and
// not a chain. A half is named after its first and last step.
func (b *body) split(prefix string, number expr, s segment, step int, count func(segment) uint64) expr {
	for s.steps > 1 {
		low, high := segment{low: s.low, steps: s.steps / 2}, segment{low: s.low + s.steps/2, steps: s.steps - s.steps/2}
		half := func(s segment) string { return fmt.Sprintf("%s_%d_%d", prefix, s.low+s.steps-1, s.low) }
		if divisor := count(low); !b.declared[half(high)] {
			top := b.set(half(high), quotient(number, count(s)-1, divisor))
			b.set(half(low), number.binary("-", top.times(divisor)))
		}
		if s = low; step >= high.low {
			s = high
		}
		number = name("%s", half(s))
	}
	return number
}

// denseWord returns a step's digits as one number. It needs no remainders: with
// all higher digits left in, that number is too large by a multiple of the last step's.
func (p *pointReader) denseWord(step int) expr {
	base := p.curve.Width(p.Levels)
	var sum expr
	for axis := range p.curve.Rank {
		sum = sum.times(base).join("+", quotient(p.value(coordinate(axis)), p.curve.Width(p.curve.Order)-1, p.curve.Width(step*p.Levels)))
	}
	word := p.set(fmt.Sprint("above", step), sum)
	return word.join("-", p.value(fmt.Sprint("above", step+1)).times(base))
}

// packs reports whether a point can be built in one word, a part for each axis,
// with one multiplication to move a step's fields apart.
func (p *pointWriter) packs() bool {
	part := p.curve.CoordBits(p.curve.Order)
	return p.curve.Rank*part <= 64 && (p.curve.Rank+1)*p.fieldBits() <= part
}

// putFields takes a step's digits as a bit field for each axis.
func (p *pointWriter) putFields(step int, word field) {
	n, part := p.fieldBits(), p.curve.CoordBits(p.curve.Order)
	if !p.packs() {
		for axis := range p.curve.Rank {
			p.putDigit(axis, word.part(p.slot(axis)*n, n).to(0))
		}
		return
	}
	var copies, mask uint64
	for slot := range p.curve.Rank {
		copies |= 1 << (slot * (part - n))
		mask |= ones(n) << (slot * part)
	}
	apart := word.to(0).binary("*", hex(copies)).and(mask)
	packed := p.set("packed", p.value("packed").times(p.curve.Width(p.Levels)).join("+", apart))
	for axis := 0; axis < p.curve.Rank && step == 0; axis++ {
		p.set(coordinate(axis), field{word: packed, at: p.slot(axis) * part, bits: part, top: axis == 0}.to(0))
	}
}
