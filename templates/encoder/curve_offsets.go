package encoder

// sfcCoordOffset counts a coordinate from the start of its axis.
func sfcCoordOffset(x sfcCoord) uint64 {
	if sfcCentered {
		return uint64(x) + MaxCoord
	}
	return uint64(x)
}

// sfcCoordAt returns the coordinate at some offset from the start of its axis.
func sfcCoordAt(offset uint64) sfcCoord {
	if sfcCentered {
		return sfcCoord(offset - MaxCoord)
	}
	return sfcCoord(offset)
}

// sfcLastOffset returns the offset of the greatest coordinate on an axis.
func sfcLastOffset(axis int) uint64 {
	if sfcUnequal {
		return sfcLastOffsets[axis]
	}
	if sfcCentered {
		return 2 * MaxCoord
	}
	return MaxCoord
}

// sfcLevelsOf returns how many digits an axis has in the given number of lowest levels.
func sfcLevelsOf(axis, levels int) int {
	if sfcUnequal {
		return min(levels, sfcOrders[axis])
	}
	return levels
}

// sfcDigitsIn returns how many digits the lowest levels take in a key.
func sfcDigitsIn(levels int) (digits int) {
	if !sfcUnequal {
		return Rank * levels
	}
	for axis := range Rank {
		digits += sfcLevelsOf(axis, levels)
	}
	return digits
}

// sfcPower returns Side^n, modulo 2^64.
func sfcPower(n int) uint64 {
	if sfcBinary {
		return 1 << (sfcDigitBits * n)
	}
	power := uint64(1)
	for square := uint64(Side); n > 0; n, square = n/2, square*square {
		if n%2 == 1 {
			power *= square
		}
	}
	return power
}
