package encoder

// sfcWord and sfcWide have the same methods, so that one search serves keys of any width.

// A sfcWord is a key's offset from the start of the curve, or a count of keys.
type sfcWord uint64

func (a sfcWord) low() uint64 { return uint64(a) }

func (a sfcWord) less(b sfcWord) bool { return a < b }

func (a sfcWord) add(b sfcWord) sfcWord { return a + b }

func (a sfcWord) sub(b sfcWord) sfcWord { return a - b }

// mulAdd returns a*m + b.
func (a sfcWord) mulAdd(m, b uint64) sfcWord { return a*sfcWord(m) + sfcWord(b) }

func (a sfcWord) divide(d uint64) (quotient sfcWord, remainder uint64) {
	return a / sfcWord(d), uint64(a) % d
}

// dropWord divides by 2^64.
func (a sfcWord) dropWord() sfcWord { return 0 }

// dropDigits removes the lowest n digits: it divides by Side^n.
func (a sfcWord) dropDigits(n int) sfcWord {
	if sfcBinary {
		return a >> (sfcDigitBits * n)
	}
	return a / sfcWord(sfcPower(n))
}

// addDigits returns the least and greatest numbers that are a with n more digits after it.
func (a sfcWord) addDigits(n int) (first, last sfcWord) {
	size := sfcPower(n)
	return a.mulAdd(size, 0), a.mulAdd(size, size-1)
}
