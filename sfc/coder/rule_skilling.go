package coder

// Skilling's algorithm visits each bit of each coordinate, from the top. A 1 inverts the lower
// bits of axis 0. A 0 exchanges the lower bits of its own axis with those of axis 0.
// Interleaving the changed coordinates then gives the Gray code of the whole key.

func (m *method) encodeExchanges(limbs, point []uint64) {
	var framed, turned [maxRank]uint64
	m.toFrame(&framed, point)
	framed[0] = exchangeDownward(framed[0], framed[1:m.rank], m.order)
	m.fromFrame(turned[:m.rank], &framed)
	m.encodeBits(limbs, turned[:m.rank])

	var parity uint64 // the parity of the Gray code's bits in the limbs above
	for i, code := range limbs {
		limbs[i] = fromGray(code) ^ -parity&m.limbs[i].values.last
		parity = limbs[i] & 1
	}
}

func (m *method) decodeExchanges(point, limbs []uint64) {
	var above uint64 // the last bit of the limb above
	for i, limb := range limbs {
		limbs[i] = toGray(limb) ^ above<<(m.limbs[i].digits-1)
		above = limb & 1
	}

	var framed [maxRank]uint64
	m.decodeBits(point, limbs)
	m.toFrame(&framed, point)
	framed[0] = exchangeUpward(framed[0], framed[1:m.rank], m.order)
	m.fromFrame(point, &framed)
}

// exchangeDownward runs the algorithm from the top level down. first is the coordinate of
// axis 0, whose new value it returns. It changes the other coordinates in place.
//
//go:noinline
func exchangeDownward(first uint64, others []uint64, order int) uint64 {
	for below := lowBits(order - 1); below != 0; below >>= 1 {
		first, _ = exchange(first, first, below)
		for j, other := range others {
			first, others[j] = exchange(first, other, below)
		}
	}
	return first
}

// exchangeUpward is the inverse of exchangeDownward. Neither is inlined, so that their
// loops have all the registers.
//
//go:noinline
func exchangeUpward(first uint64, others []uint64, order int) uint64 {
	for below, end := uint64(1), lowBits(order); below != end; below = below<<1 | 1 {
		for j := len(others) - 1; j >= 0; j-- {
			first, others[j] = exchange(first, others[j], below)
		}
		first, _ = exchange(first, first, below)
	}
	return first
}

// exchange is one step of the algorithm. below is a mask of the lower bits. If the bit of
// other just above them is 1, it inverts those bits of first. If not, it exchanges them
// between first and other. It is its own inverse.
func exchange(first, other, below uint64) (newFirst, newOther uint64) {
	var inverts uint64
	if other&(below+1) != 0 { // compiles to a conditional move, as long as it sets only one variable
		inverts = below
	}
	flips := (first^other)&below | inverts
	return first ^ flips, other ^ flips ^ inverts
}
