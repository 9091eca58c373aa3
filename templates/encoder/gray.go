package encoder

import (
	"math"
	"math/bits"
)

// A sfcGray is the curve's state. It works on a word of one bit from each
// coordinate, axis 0 highest: rotated left by turn and XORed with flip, the word
// is the Gray code of the key's digit.
type sfcGray struct {
	flip uint64
	turn uint
}

func (s sfcGray) encode(word uint64) (digit uint64, next sfcGray) {
	digit = sfcFromGray(sfcRotate(word, s.turn) ^ s.flip)
	return digit, s.enter(digit)
}

func (s sfcGray) decode(digit uint64) (word uint64, next sfcGray) {
	return sfcRotate(digit^digit>>1^s.flip, Rank-s.turn), s.enter(digit)
}

// enter returns the state inside a node. Nodes 2i+1 and 2i+2 share their entry
// corner, and both are crossed along the step between them.
func (s sfcGray) enter(digit uint64) sfcGray {
	even := (max(digit, 1) - 1) &^ 1
	turn := Rank - 1 - sfcWrap(uint(bits.TrailingZeros64((digit+1)&^1|1<<Rank&math.MaxUint64)))
	return sfcGray{flip: sfcRotate(s.flip^even^even>>1, turn), turn: sfcWrap(s.turn + turn)}
}

// sfcWrap returns n%Rank, for n below 2*Rank, with no division.
func sfcWrap(n uint) uint {
	if Rank&(Rank-1) == 0 {
		return n % Rank
	}
	return min(n, n-Rank)
}

func sfcRotate(word uint64, n uint) uint64 {
	return (word<<(n&63) | word>>((Rank-n)&63)) & (1<<Rank - 1)
}

// sfcFromGray returns the number whose Gray code is a word of Rank bits.
func sfcFromGray(x uint64) uint64 {
	x ^= x >> 1
	x ^= x >> 2
	x ^= x >> 4
	if Rank > 8 {
		x ^= x >> 8
	}
	if Rank > 16 {
		x ^= x >> 16
	}
	if Rank > 32 {
		x ^= x >> 32
	}
	return x
}
