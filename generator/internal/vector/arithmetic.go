package vector

import (
	"math/big"
	"math/bits"
)

// Times multiplies elements, none above limit, by c. No product may overflow.
func (b *Builder) Times(size int, x Value, limit, c uint64) Value {
	if c&(c-1) == 0 {
		return b.Shift(max(size, 2), x, bits.TrailingZeros64(c))
	}
	if b.IsZero(x) {
		return x
	}
	if size < 8 {
		// Bytes are multiplied in pairs, since none carries into the next.
		return b.Do(MulLow, max(size, 2), x, b.Splat(max(size, 2), c))
	}
	high := b.MulWide(x, c>>32)
	if limit>>32 != 0 {
		high = b.Add(8, high, b.MulWide(b.Shift(8, x, -32), c))
	}
	return b.Add(8, b.MulWide(x, c), b.Shift(8, high, 32))
}

// MulWide multiplies the low half of each 8-byte element by the low half of c.
func (b *Builder) MulWide(x Value, c uint64) Value {
	if uint32(c) == 0 {
		return b.Zero()
	}
	return b.Do(MulWide, 8, x, b.Splat(4, c))
}

// Divide divides elements of 2 bytes or more, none above limit, by d. For 8-byte
// elements the quotient must be below 2^30.
func (b *Builder) Divide(size int, x Value, limit, d uint64) (quotient, remainder Value) {
	switch {
	case d&(d-1) == 0:
		return b.Shift(size, x, -bits.TrailingZeros64(d)), b.And(x, b.Splat(size, d-1))
	case size == 8:
		return b.divideWide(x, limit, d)
	}
	quotient = b.quotient(size, x, limit, d)
	return quotient, b.Sub(size, x, b.Times(size, quotient, limit/d, d))
}

// quotient multiplies by the reciprocal, after Granlund and Montgomery, "Division
// by Invariant Integers using Multiplication".
func (b *Builder) quotient(size int, x Value, limit, d uint64) Value {
	width, length := 8*size, bits.Len64(d)
	for shift := range length {
		scale := uint64(1) << (width + shift)
		m := scale/d + 1
		if excess := m*d - scale; m>>width == 0 && excess*limit < scale {
			return b.Shift(size, b.mulHigh(size, x, m), -shift)
		}
	}
	// The exact reciprocal has one bit too many, which is added back in halves.
	t := b.mulHigh(size, x, (uint64(1)<<length-d)<<width/d+1)
	return b.Shift(size, b.Add(size, t, b.Shift(size, b.Sub(size, x, t), -1)), 1-length)
}

func (b *Builder) mulHigh(size int, x Value, m uint64) Value {
	if size == 2 {
		return b.Do(MulHigh, 2, x, b.Splat(2, m))
	}
	even, odd := b.Shift(8, b.MulWide(x, m), -32), b.MulWide(b.Shift(8, x, -32), m)
	return b.emit(0xff, Inst{Op: Blend, Args: []Value{even, odd}, Imm: 0xaaaa & (1<<(b.Target.Width/4) - 1)})
}

// divideWide estimates the quotient from the top 32 bits of x and of 1/d. Each
// is short by less than one part in 2^31, so the estimate is at most one too low.
func (b *Builder) divideWide(x Value, limit, d uint64) (quotient, remainder Value) {
	dropped := max(0, bits.Len64(limit)-32)
	shift := min(63, 31+bits.Len64(d)-dropped)
	m := new(big.Int).Lsh(big.NewInt(1), uint(dropped+shift))
	m.Quo(m, new(big.Int).SetUint64(d))

	estimate := b.Shift(8, b.MulWide(b.Shift(8, x, -dropped), m.Uint64()), -shift)
	quotient = b.Add(8, estimate, b.Splat(8, 1))
	remainder = b.Sub(8, x, b.Times(8, quotient, limit/d+1, d))
	tooHigh := b.Sub(8, b.Zero(), b.Shift(8, remainder, -63))
	return b.Add(8, quotient, tooHigh), b.Add(8, remainder, b.And(tooHigh, b.Splat(8, d)))
}
