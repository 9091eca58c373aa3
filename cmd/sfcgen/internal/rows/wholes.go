package rows

import (
	"math"
	"math/big"
)

// A Whole is an integer of any length, which takes no allocation if it is short.
type Whole struct {
	Abs      uint64
	Negative bool
	Long     *big.Int // set instead of Abs and Negative, if the integer needs more than 64 bits
}

// Big returns the integer.
func (w Whole) Big() *big.Int {
	if w.Long != nil {
		return w.Long
	}
	x := new(big.Int).SetUint64(w.Abs)
	if w.Negative {
		x.Neg(x)
	}
	return x
}

// NextWholes returns the next row of integers, or io.EOF. The next call overwrites the row.
func (r *Reader) NextWholes() ([]Whole, error) {
	fields, plain, err := r.next(true)
	if err != nil {
		return nil, err
	} else if plain {
		return r.wholes, nil
	}
	r.wholes = r.wholes[:0]
	for _, field := range fields {
		x, err := Integer(field)
		if err != nil {
			return nil, err
		}
		w := Whole{Long: x}
		if abs := new(big.Int).Abs(x); abs.IsUint64() {
			w = Whole{Abs: abs.Uint64(), Negative: x.Sign() < 0}
		}
		r.wholes = append(r.wholes, w)
	}
	return r.wholes, nil
}

// readPlain sets r.wholes from a line as programs write them: short integers with
// no leading zeros, and one kind of separator, perhaps with a space after it. It
// reports false for any other line.
func (r *Reader) readPlain(line []byte) bool {
	r.wholes = r.wholes[:0]
	var separator byte
	for i := 0; ; {
		var w Whole
		w.Negative = i < len(line) && line[i] == '-'
		if w.Negative {
			i++
		}
		var digits int
		w.Abs, digits = leadingNumber(line[i:])
		if digits == 0 || line[i] == '0' && (digits > 1 || w.Negative) {
			return false
		}
		i += digits
		r.wholes = append(r.wholes, w)
		if i == len(line) {
			return true
		}
		if separator == 0 {
			separator = line[i]
		}
		if line[i] != separator || separator != ',' && separator != ' ' && separator != '\t' && separator != ';' {
			return false
		}
		if i++; i < len(line) && line[i] == ' ' {
			i++
		}
	}
}

// leadingNumber reads the digits that text starts with, as far as they fit 64 bits.
func leadingNumber(text []byte) (x uint64, digits int) {
	const alwaysFit = 19
	for _, c := range text[:min(len(text), alwaysFit)] {
		if c-'0' >= 10 {
			return x, digits
		}
		x, digits = x*10+uint64(c-'0'), digits+1
	}
	if digits < len(text) {
		if last := uint64(text[digits] - '0'); last < 10 && x <= (math.MaxUint64-last)/10 {
			return x*10 + last, digits + 1
		}
	}
	return x, digits
}
