package coder

// With unequal orders, Hilbert's rule still finds each level's node. But the key keeps only
// those bits of the node's number that belong to free axes. An axis is free at the levels
// where it has a digit.

// encodeGrayFaces is encodeGray for unequal orders.
func (m *method) encodeGrayFaces(limbs []uint64) {
	s := m.firstGrayState()
	for i, interleaved := range limbs {
		var limb uint64
		shift := m.limbs[i].digits
		for k := range m.limbs[i].steps {
			free := m.limbs[i].steps[k].axisBits
			shift -= len(m.limbs[i].steps[k].axes)
			position := s.rotateLeft(depositBits(interleaved>>(shift&63), free), s.rotation) ^ s.flip
			node := fromGray(position)
			limb |= extractBits(node, s.rotateLeft(free, s.rotation)) << (shift & 63)
			s = s.enter(node, position)
		}
		limbs[i] = limb
	}
}

// decodeGrayFaces is the inverse of encodeGrayFaces.
func (m *method) decodeGrayFaces(limbs []uint64) {
	s := m.firstGrayState()
	for i, limb := range limbs {
		var interleaved uint64
		shift := m.limbs[i].digits
		for k := range m.limbs[i].steps {
			free, count := m.limbs[i].steps[k].axisBits, len(m.limbs[i].steps[k].axes)
			shift -= count
			// The state gives the position on the fixed axes. Each bit of the key is a running
			// parity of the position. Removing the fixed axes' share leaves the parities of the
			// free axes alone, whose Gray code is the rest of the position.
			freeInCell := s.rotateLeft(free, s.rotation)
			fixed := s.flip &^ freeInCell
			ofFree := limb>>(shift&63)&lowBits(count) ^ extractBits(fromGray(fixed), freeInCell)
			position := fixed | depositBits(toGray(ofFree), freeInCell)
			interleaved |= extractBits(s.rotateLeft(position^s.flip, s.rank-s.rotation), free) << (shift & 63)
			s = s.enter(fromGray(position), position)
		}
		limbs[i] = interleaved
	}
}

// extractBits packs the bits of x that mask selects into the low bits, as PEXT does on x86.
func extractBits(x, mask uint64) (packed uint64) {
	if mask&(mask+1) == 0 {
		return x & mask
	}
	for bit := uint64(1); mask != 0; bit, mask = bit<<1, mask&(mask-1) {
		packed |= bit & -min(x&mask&-mask, 1)
	}
	return packed
}

// depositBits spreads the low bits of packed over the set bits of mask, as PDEP does on x86.
func depositBits(packed, mask uint64) (x uint64) {
	if mask&(mask+1) == 0 {
		return packed & mask
	}
	for ; mask != 0; packed, mask = packed>>1, mask&(mask-1) {
		x |= mask & -mask & -(packed & 1)
	}
	return x
}
