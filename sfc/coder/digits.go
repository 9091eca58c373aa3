package coder

import (
	"math"
	"math/bits"
)

// digitsInWord returns how many digits in some base always fit 64 bits.
func digitsInWord(base uint64) (digits int) {
	for last := uint64(0); last <= (math.MaxUint64-(base-1))/base; digits++ {
		last = last*base + base - 1
	}
	return digits
}

// A fraction is a number from 0 up to 1, in units of 2^-64. It gives a number's digits
// from the top with no division. For example, the three decimal digits 472 are the fraction
// 0.472. Ten times that is 4.72: the top digit is 4, and the fraction 0.72 has the others.
type fraction uint64

// next returns the top digit in some base, and the rest. The base can differ from one
// call to the next, so a power of the side takes several digits at once.
func (f fraction) next(base uint64) (digit uint64, rest fraction) {
	digit, low := bits.Mul64(uint64(f), base)
	return digit, fraction(low)
}

// A divider turns the numbers from 0 to last into fractions of last+1.
type divider struct {
	last      uint64
	high, low uint64 // 2^128 / (last+1), rounded up
}

func newDivider(last uint64) divider {
	d := divider{last: last}
	if last < 1<<63 {
		var rest uint64
		d.high, rest = bits.Div64(1, 0, last+1)
		d.low, _ = bits.Div64(rest, last, last+1)
	}
	return d
}

// fractionOf returns a fraction that is at least x/(last+1), and less than (x+1)/(last+1).
// So its leading digits are exactly those of x.
func (d *divider) fractionOf(x uint64) fraction {
	if d.last >= 1<<63 {
		return d.exactFraction(x)
	}
	// The result is less than 2 units too great. That is safe, since the fractions of x and
	// x+1 are at least 2 units apart.
	carry, _ := bits.Mul64(x, d.low)
	return fraction(x*d.high + carry + 1)
}

// smallFraction is fractionOf where last is below 2^32.
func (d *divider) smallFraction(x uint64) fraction { return fraction(x * (d.high + 1)) }

func (d *divider) exactFraction(x uint64) fraction {
	if d.last == math.MaxUint64 {
		return fraction(x)
	}
	roundedUp, _ := bits.Div64(x, d.last, d.last+1)
	return fraction(roundedUp)
}

// reflected returns a digit, or side-1-digit if the low bit of flag is set.
func reflected(digit, side, flag uint64) uint64 {
	mask := -(flag & 1)
	return (digit ^ mask) + side&mask
}

// wrap returns n modulo rank, for n below 2*rank. If n is below rank, n-rank wraps around to
// a huge number, and min picks n.
func wrap(n, rank uint) uint { return min(n, n-rank) }
