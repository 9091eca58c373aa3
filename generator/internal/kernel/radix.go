package kernel

import (
	"math/bits"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// This file moves digits of any base between numbers and steps. Arithmetic is
// cheaper on narrower elements, so it is done in the narrowest that will do.

// A number is a value for each point of a block, in elements of size bytes. It
// fills that many registers.
type number struct {
	regs []vector.Value
	last uint64 // its greatest value
}

func (n number) size() int { return len(n.regs) }

func power(base uint64, n int) uint64 {
	p := uint64(1)
	for range n {
		p *= base
	}
	return p
}

// capacity returns how many digits a piece of the given size is cut to. A byte
// holds what one lookup can take apart, and a wider piece whole narrower ones.
func (k *builder) capacity(base uint64, size int) int {
	unit, limit := 1, uint64(k.Target.TableSize)
	if size > 1 {
		unit, limit = k.capacity(base, size/2), 1<<min(8*size, 30)
	}
	n := unit
	for power(base, n+unit) <= limit {
		n += unit
	}
	return n
}

// split cuts a number into bytes of a few digits each, lowest first.
func (k *builder) split(n number, base uint64, digits int) []number {
	size := n.size()
	if size == 1 {
		k.Assume(n.regs[0], ones(bits.Len64(n.last)))
		return []number{n}
	}
	piece := k.capacity(base, size/2)
	if digits <= piece || size > 2 && n.last>>(4*size) == 0 {
		return k.split(number{k.narrow(size, n.regs), n.last}, base, digits)
	}
	lowDigits := (digits - 1) / piece * piece
	divisor := power(base, lowDigits)
	low, high := number{last: divisor - 1}, number{last: n.last / divisor}
	for _, v := range n.regs {
		quotient, remainder := k.Divide(size, v, n.last, divisor)
		low.regs, high.regs = append(low.regs, remainder), append(high.regs, quotient)
	}
	return append(k.split(low, base, lowDigits), k.split(high, base, digits-lowDigits)...)
}

// digitsOf returns each digit of a number, lowest first, times a weight.
func (k *builder) digitsOf(regs []vector.Value, base, weight uint64) (digits []vector.Value) {
	order := k.curve.Order
	for _, piece := range k.split(number{regs, power(base, order) - 1}, base, order) {
		for unit := uint64(1); unit <= piece.last; unit *= base {
			table := make([]byte, piece.last+1)
			for x := range piece.last + 1 {
				table[x] = byte(x / unit % base * weight)
			}
			if piece.last < base && weight == 1 {
				digits = append(digits, piece.regs[0])
			} else {
				digits = append(digits, k.Lookup(piece.regs[0], table))
			}
		}
	}
	return digits
}

// join is the inverse of digitsOf with weight 1, for elements of the given size.
func (k *builder) join(digits []vector.Value, base uint64, size int) []vector.Value {
	pieces := make([]number, len(digits))
	for i, v := range digits {
		pieces[i] = number{[]vector.Value{v}, base - 1}
	}
	for pieces = k.pack(pieces); pieces[0].size() < size; pieces = k.pack(pieces) {
		var wider []number
		for pair := range slices.Chunk(pieces, 2) {
			wider = append(wider, k.widen(pair))
		}
		pieces = wider
	}
	return pieces[0].regs
}

// pack joins neighboring pieces for as long as their elements have room.
func (k *builder) pack(pieces []number) []number {
	packed := pieces[:1:1]
	for _, high := range pieces[1:] {
		low, size := &packed[len(packed)-1], high.size()
		unit := low.last + 1
		if last := high.last*unit + low.last; size < 8 && last>>(8*size) != 0 {
			packed = append(packed, high)
			continue
		}
		for i, v := range high.regs {
			low.regs[i] = k.Add(size, low.regs[i], k.Times(size, v, high.last, unit))
		}
		low.last += high.last * unit
	}
	return packed
}

// widen joins one or two pieces into elements of twice the size.
func (k *builder) widen(pair []number) number {
	low, size := pair[0], pair[0].size()
	if len(pair) == 1 {
		return number{k.zip(size, low.regs, k.zeros(size)), low.last}
	}
	// Zipping gives the high piece too much weight.
	high, unit := pair[1], low.last+1
	regs := k.zip(size, low.regs, high.regs)
	for i, v := range regs {
		if excess := 1<<(8*size) - unit; excess > 0 {
			regs[i] = k.Sub(2*size, v, k.Times(2*size, k.Shift(2*size, v, -8*size), high.last, excess))
		}
	}
	return number{regs, high.last*unit + low.last}
}

// pointDigits returns each level's position: as bit fields if it is to be
// reflected, else as a dense number.
func (k *builder) pointDigits(p point) []vector.Value {
	base := k.curve.Side
	if k.form == mirrored {
		base = 1 << k.fieldBits()
	}
	in := k.zeros(k.curve.Order)
	for axis, coordinate := range p {
		for level, v := range k.digitsOf(coordinate[0][:], k.curve.Side, power(base, len(p)-1-axis)) {
			in[level] = k.Add(1, in[level], v)
		}
	}
	return in
}

func (k *builder) pointsFromDigits(out []digits) point {
	p, n := make(point, k.curve.Rank), k.fieldBits()
	for axis := range p {
		digits := make([]vector.Value, len(out))
		for level, word := range out {
			digits[level] = k.Mask(word(-n*(len(p)-1-axis)), ones(n))
		}
		p[axis] = []column{column(k.join(digits, k.curve.Side, 4))}
	}
	return p
}

func (k *builder) keyDigits(key []vector.Value) []vector.Value {
	return k.digitsOf(key, k.curve.LastNode+1, 1)
}

func (k *builder) keyFromDigits(out []digits) []vector.Value {
	digits := make([]vector.Value, len(out))
	for level, node := range out {
		digits[level] = node(0)
	}
	return k.join(digits, k.curve.LastNode+1, 8)
}
