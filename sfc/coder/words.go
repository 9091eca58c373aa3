package coder

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// This file has arithmetic on keys as lists of words, the most significant first.

func wordsOf(x *big.Int, length int) []uint64 {
	bytes, words := x.FillBytes(make([]byte, 8*length)), make([]uint64, length)
	for i := range words {
		words[i] = binary.BigEndian.Uint64(bytes[8*i:])
	}
	return words
}

func numberOf(words []uint64) *big.Int {
	var bytes []byte
	for _, word := range words {
		bytes = binary.BigEndian.AppendUint64(bytes, word)
	}
	return new(big.Int).SetBytes(bytes)
}

// addWords sets sum to x + y. Like subtractWords, it wraps around.
func addWords(sum, x, y []uint64) {
	var carry uint64
	for i := len(sum) - 1; i >= 0; i-- {
		sum[i], carry = bits.Add64(x[i], y[i], carry)
	}
}

// subtractWords sets x to x - y.
func subtractWords(x, y []uint64) {
	var borrow uint64
	for i := len(x) - 1; i >= 0; i-- {
		x[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
}

// multiplyAdd sets x to x*factor + term.
func multiplyAdd(x []uint64, factor, term uint64) {
	for i := len(x) - 1; i >= 0; i-- {
		high, low := bits.Mul64(x[i], factor)
		x[i], term = bits.Add64(low, term, 0)
		term += high
	}
}

// divideWords sets x to x / divisor, and returns the remainder.
func divideWords(x []uint64, divisor uint64) (remainder uint64) {
	for i, word := range x {
		if remainder == 0 && word < divisor { // the quotient is 0, and dividing is slow
			x[i], remainder = 0, word
		} else {
			x[i], remainder = bits.Div64(remainder, word, divisor)
		}
	}
	return remainder
}

// lowBits returns a word with its lowest n bits set, for n from 0 to 64.
func lowBits(n int) uint64 { return 1<<n - 1 }
