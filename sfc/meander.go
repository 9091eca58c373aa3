package sfc

import "math/bits"

// meanderPath returns the places of a path through an odd-sided grid, from the
// origin to another corner, given as a bit an axis. The meander cell ends at
// corner 1. Stored keys depend on every choice made here.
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

	// Stack layers along the corner's lowest axis. An odd number of crossings to
	// the rest of the corner ends there; if it is the origin, three make a loop.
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
// (side-1,0), or to (0,side-1) if transposed.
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
