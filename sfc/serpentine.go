package sfc

import "math/bits"

// The serpentine path counts in base side with axis 0 slowest, and walks an axis
// backwards wherever the slower coordinates have an odd sum. At side 2 it is the
// reflected Gray code. This file computes its nodes without listing them.

func serpentinePosition(pos []uint64, t, side uint64) {
	toDigits(pos, t, side)
	var sum uint64
	for j := range pos {
		if sum%2 == 1 {
			pos[j] = side - 1 - pos[j]
		}
		sum += pos[j]
	}
}

func serpentineIndex(pos []uint64, side uint64) uint64 {
	var t, sum uint64
	for _, x := range pos {
		digit := x
		if sum%2 == 1 {
			digit = side - 1 - x
		}
		t = t*side + digit
		sum += x
	}
	return t
}

// diagonalEntry returns N(t) for a cell between opposite corners. Every sub-cell
// flips all of N, and every step flips its own axis back.
func diagonalEntry(t uint64, pos []uint64) uint64 {
	var entry uint64
	for j, x := range pos {
		entry |= ((t ^ x) & 1) << j
	}
	return entry
}

// hilbertAlignment is the closed form of section 4.1's rule at side 2.
func hilbertAlignment(t uint64, rank int) alignment {
	if t == 0 {
		return rotation(rank, 1, 0)
	}
	// Nodes 2i+1 and 2i+2 share an entry corner, and both are crossed along the
	// step between them. Bit b of a Gray code is axis rank-1-b.
	even := (t - 1) &^ 1
	entry := bits.Reverse64(even^even>>1) >> (64 - rank)
	crossed := rank - 1 - bits.TrailingZeros64(even+2)%rank
	return rotation(rank, (rank-crossed)%rank, entry)
}

// skillingAlignment is what one level of Skilling's algorithm does to the levels
// below it: each axis in turn either reflects axis 0 or changes places with it.
func skillingAlignment(t uint64, pos []uint64) alignment {
	a := identity(len(pos))
	a.reflect = t & 1 // his Gray code runs through the whole key, so t's last bit carries down
	for j := len(pos) - 1; j >= 0; j-- {
		if pos[j] == 1 {
			a.reflect ^= 1
			continue
		}
		a.axes[0], a.axes[j] = a.axes[j], a.axes[0]
		if a.reflects(0) != a.reflects(j) {
			a.reflect ^= 1 | 1<<j
		}
	}
	return a
}
