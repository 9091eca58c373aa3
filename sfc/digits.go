package sfc

import (
	"math/big"
	"slices"
)

// toDigits sets digits to those of x, most significant first.
func toDigits(digits []uint64, x, base uint64) {
	for j := len(digits) - 1; j >= 0; j-- {
		digits[j] = x % base
		x /= base
	}
}

func fromDigits(digits []uint64, base uint64) uint64 {
	var x uint64
	for _, digit := range digits {
		x = x*base + digit
	}
	return x
}

// Below, a base is given by its last digit, since it can be 2^64. Big numbers are
// converted a word's worth of digits at a time.

// chunking returns how many digits fit a word, and the base to that power.
func chunking(last uint64) (int, *big.Int) {
	n := 1
	if last < 1<<32 {
		n = digitsWithin(last+1, 1<<63) // dividing by one word is much faster than by two
	}
	power := new(big.Int).SetUint64(lastOf(last+1, n))
	return n, power.Add(power, big.NewInt(1))
}

// bigDigits returns the digits of x >= 0, most significant first, with leading
// zeros only to make up the length.
func bigDigits(x *big.Int, last uint64, length int) []uint64 {
	n, power := chunking(last)
	var digits []uint64
	for rest, chunk := new(big.Int).Set(x), new(big.Int); rest.Sign() > 0; {
		rest.QuoRem(rest, power, chunk)
		word := chunk.Uint64()
		for range n - 1 {
			digits = append(digits, word%(last+1))
			word /= last + 1
		}
		digits = append(digits, word)
	}
	for len(digits) > length && digits[len(digits)-1] == 0 {
		digits = digits[:len(digits)-1]
	}
	digits = append(digits, make([]uint64, max(0, length-len(digits)))...)
	slices.Reverse(digits)
	return digits
}

// bigFromDigits is the inverse of bigDigits.
func bigFromDigits(digits []uint64, last uint64) *big.Int {
	n, power := chunking(last)
	first := len(digits) % n
	x, word := new(big.Int).SetUint64(fromDigits(digits[:first], last+1)), new(big.Int)
	for chunk := range slices.Chunk(digits[first:], n) {
		x.Add(x.Mul(x, power), word.SetUint64(fromDigits(chunk, last+1)))
	}
	return x
}
