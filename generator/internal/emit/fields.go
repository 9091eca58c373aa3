package emit

import (
	"fmt"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
)

// The Fields method keeps a level's digits in one word, with an equally wide field
// for each axis. At rank 6:
//
//	bit 59                                          bit 0
//	| axis 0 | axis 1 | axis 2 | axis 3 | axis 4 | axis 5 |
//
// Reflecting some axes is then a masked subtraction, and rotating the axes is a
// rotation of the word. At an odd side a reflection keeps each digit's parity, and
// parities are all that the path and its reflections depend on. A set of axes is a
// word with the lowest bit of their fields set.
//
// The state is the variables flip, the set of the frame's axes that are reflected,
// and turn, the number of places by which they are rotated.
type fields struct {
	*codec
	width int // of a field, in bits
}

func (e *codec) newFields() fields { return fields{codec: e, width: 64 / e.curve.Rank} }

// allSet returns the set of all the axes.
func (f fields) allSet() (set uint64) {
	for slot := range f.curve.Rank {
		set |= 1 << (slot * f.width)
	}
	return set
}

func (f fields) serpentine() bool { return f.curve.Rule != machine.Morton }
func (f fields) rotates() bool    { return f.curve.Precession >= 0 }

func (f fields) describe(step int) {
	if step < f.steps-1 {
		f.comment("Level %d.", step)
		return
	}
	f.comment("Go down a level at a time. word has a field of %d bits for each axis's digit,", f.width)
	f.note("axis 0 highest, and node is the key's digit.")
	if f.serpentine() {
		f.note("The lowest bit of a field marks, in odd, an odd digit; in back, an axis that the")
		f.note("path walks backwards; and in flip, an axis that the levels above reflect.")
	}
	if f.rotates() {
		f.note("Those levels rotate the axes by turn places.")
	}
}

func (f fields) encode(key *keyWriter) {
	point := f.packPoint()
	for step := f.steps - 1; step >= 0; step-- {
		f.describe(step)
		// With the higher digits left in, the word is too large by a multiple of the
		// one above it, whatever carries between the fields.
		above := f.set(fmt.Sprint("above", step), point.from(step))
		word := f.set("word", above.join("-", f.value(fmt.Sprint("above", step+1)).times(f.curve.Side)))
		var seenOdd expr // in the frame's axes
		switch {
		case f.declared["turn"]:
			if step > 0 {
				seenOdd = f.set("seen", word.and(f.allSet()))
			}
			f.reflect(name("flip"))
			f.rotate(">>", "<<")
			f.reflect(f.backwards())
		case f.serpentine():
			seenOdd = name("odd")
			back := f.backwards()
			if f.declared["flip"] {
				f.update("back", "^", name("flip"))
			}
			f.reflect(back)
		}
		node := f.set("node", f.gather(word))
		key.put(step, field{node, 0, f.stepBits(), true})
		if step > 0 && f.serpentine() {
			f.enter(node, seenOdd)
		}
	}
}

func (f fields) decode(key *keyReader) {
	point := f.newPointSums()
	for step := f.steps - 1; step >= 0; step-- {
		f.describe(step)
		node := f.set("node", key.digits(step).to(0))
		word := f.scatter(node)
		seenOdd := name("odd")
		switch {
		case f.declared["turn"]:
			f.reflect(f.backwards())
			f.rotate("<<", ">>")
			f.reflect(name("flip"))
			seenOdd = word.and(f.allSet())
		case f.serpentine():
			back := f.backwards()
			if f.declared["flip"] {
				f.update("back", "^", name("flip"))
			}
			f.reflect(back)
		}
		point.add(word)
		if step > 0 && f.serpentine() {
			f.enter(node, seenOdd)
		}
	}
	point.finish()
}

// reflect reflects the digits of word on a set of axes, which is a variable.
func (f fields) reflect(set expr) {
	mask := ones(f.fieldBits())
	f.set("word", name("word").binary("^", set.times(mask)).binary("-", set.times(mask+1-f.curve.Side)))
}

// rotate moves the fields of word by turn places, in the direction of one shift
// operator, and brings those that fall out back in by the other.
func (f fields) rotate(out, in string) {
	word, size := name("word"), f.curve.Rank*f.width
	by := name("turn").times(uint64(f.width))
	rotated := word.binary(out, by.binary("&", dec(63))).join("|", word.binary(in, dec(uint64(size)).binary("-", by).binary("&", dec(63))))
	if size < 64 {
		rotated = rotated.and(ones(size))
	}
	f.set("word", rotated)
}

// backwards sets odd, and back: the axes that have an odd sum of digits before them.
func (f fields) backwards() expr {
	odd, rank := f.set("odd", name("word").and(f.allSet())), f.curve.Rank
	if machine.BitsFor(rank) <= f.width { // a field can hold the sum
		var factor uint64
		for i := 1; i < rank; i++ {
			factor |= 1 << (64 - i*f.width)
		}
		return f.set("back", call("sfcMulHigh", odd, hex(factor)).and(f.allSet()))
	}
	back := f.set("back", odd.shift(-f.width))
	for span := 1; span < rank-1; span *= 2 {
		f.update("back", "^", back.shift(-span*f.width))
	}
	return back
}

// enter moves the state into a node. A sub-cell is reflected on the axes whose digit
// differs in parity from the node's number.
func (f fields) enter(node, odd expr) {
	f.update("flip", "^", odd.binary("^", node.everywhere().and(f.allSet())))
	if !f.rotates() {
		return
	}
	rank, sum := uint64(f.curve.Rank), f.value("turn").join("+", node)
	if f.curve.Precession > 0 {
		sum = sum.binary("+", dec(uint64(f.curve.Precession)))
	}
	if rank&(rank-1) == 0 {
		f.set("turn", sum.binary("%", dec(rank)))
		return
	}
	turn := f.set("turn", sum)
	f.update("turn", "-", quotient(turn, f.curve.LastNode+2*rank, rank).times(rank))
}
