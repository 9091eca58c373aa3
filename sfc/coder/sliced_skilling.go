package coder

// encodeSkillingSlices is encodeExchanges, with a slice for each bit.
func encodeSkillingSlices(slices []uint64, rank int) {
	for top := 0; top < len(slices); top += rank {
		position := slices[top:][:rank]
		for below := top + rank; below < len(slices); below += rank {
			level := slices[below:][:len(position)]
			first := level[0] ^ position[0]
			for j := 1; j < len(level); j++ {
				first, level[j] = turnSlices(first, level[j], position[j])
			}
			level[0] = first
		}
	}
	var parity uint64
	for i, slice := range slices {
		parity ^= slice
		slices[i] = parity
	}
}

func decodeSkillingSlices(slices []uint64, rank int) {
	var before uint64
	for i, slice := range slices {
		slices[i], before = slice^before, slice
	}
	for top := len(slices) - rank; top >= 0; top -= rank {
		position := slices[top:][:rank]
		for below := top + rank; below < len(slices); below += rank {
			level := slices[below:][:len(position)]
			first := level[0]
			for j := len(level) - 1; j > 0; j-- {
				first, level[j] = turnSlices(first, level[j], position[j])
			}
			level[0] = first ^ position[0]
		}
	}
}

// turnSlices is exchange on slices. For the points whose bit is set in inverts, it inverts
// first. For the other points, it exchanges first and other.
func turnSlices(first, other, inverts uint64) (newFirst, newOther uint64) {
	flips := (first ^ other) | inverts
	return first ^ flips, other ^ flips ^ inverts
}
