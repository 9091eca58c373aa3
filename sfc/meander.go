package sfc

import "math/bits"

// meanderPath returns the places of a path through an odd-sided grid, from the
// origin to another corner, given as a bit an axis. The meander cell ends at
// corner 1. Stored keys depend on every choice made here.
//
// The path is a stack of layers, which are paths of one rank less. They are stacked along
// the corner's lowest axis, and each starts where the one before it ended. Each layer crosses
// by the rest of the corner, and since their number is odd, the last one ends there. If that
// rest is the origin, the layers must come back to it: the first three cross by axis 0, by
// axes 0 and 1, and by axis 1, which makes a loop. The others go there and back along axis 0.
func meanderPath(rank int, side uint32, corner uint64) []uint32 {
	switch {
	case rank == 1:
		line := make([]uint32, side)
		for i := range line {
			line[i] = uint32(i)
		}
		return line
	case rank == 2 && corner != 0b11:
		return nestedLs(side, corner == 0b10)
	}

	axis := bits.TrailingZeros64(corner)
	rest := corner >> (axis + 1) << axis
	crossings := map[uint64][]uint32{}
	pos := make([]uint64, rank)
	var path []uint32
	var start uint64
	for layer := range side {
		crossing := rest
		if rest == 0 {
			crossing = [...]uint64{0b01, 0b11, 0b10, 0b01}[min(layer, 3)]
		}
		if crossings[crossing] == nil {
			crossings[crossing] = meanderPath(rank-1, side, crossing)
		}
		for _, place := range crossings[crossing] {
			toDigits(pos[:rank-1], uint64(place), uint64(side))
			for j := range rank - 1 {
				if start>>j&1 == 1 {
					pos[j] = uint64(side) - 1 - pos[j]
				}
			}
			copy(pos[axis+1:], pos[axis:])
			pos[axis] = uint64(layer)
			path = append(path, uint32(fromDigits(pos, uint64(side))))
		}
		start ^= crossing
	}
	return path
}

// nestedLs walks ever smaller L shapes in alternate directions, from (0,0) to
// (side-1,0), or to (0,side-1) if transposed. At side 5:
//
//	4  5  6  7  8
//	3 12 11 10  9
//	2 13 18 19 20
//	1 14 17 22 21
//	0 15 16 23 24
func nestedLs(side uint32, transposed bool) []uint32 {
	path := make([]uint32, 0, side*side)
	for ring := range side {
		top := side - 1 - ring
		for i := range 2*top + 1 {
			if ring%2 == 1 {
				i = 2*top - i
			}
			x, y := ring+max(i, top)-top, min(i, top)
			if transposed {
				x, y = y, x
			}
			path = append(path, x*side+y)
		}
	}
	return path
}
