package coder

import "math/bits"

// A grayState is the state of Hilbert's curve at side 2. It takes a level's bits as one word,
// with axis 0 highest. Rotating that word left by rotation, and XORing it with flip, gives
// the node's position. The position is the Gray code of the node's number.
type grayState struct {
	flip           uint64
	rotation, rank uint
	mask           uint64 // the low rank bits
}

func (m *method) firstGrayState() grayState {
	return grayState{rank: uint(m.rank), mask: lowBits(m.rank)}
}

// encodeGray turns the limbs of Morton's key into those of Hilbert's, in place.
func (m *method) encodeGray(limbs []uint64) {
	s := m.firstGrayState()
	for i, interleaved := range limbs {
		var limb uint64
		for shift := m.limbs[i].digits - m.rank; shift >= 0; shift -= m.rank {
			position := s.rotateLeft(interleaved>>(shift&63)&s.mask, s.rotation) ^ s.flip
			node := fromGray(position)
			limb |= node << (shift & 63)
			s = s.enter(node, position)
		}
		limbs[i] = limb
	}
}

// decodeGray is the inverse of encodeGray.
func (m *method) decodeGray(limbs []uint64) {
	s := m.firstGrayState()
	for i, limb := range limbs {
		var interleaved uint64
		for shift := m.limbs[i].digits - m.rank; shift >= 0; shift -= m.rank {
			node := limb >> (shift & 63) & s.mask
			position := toGray(node)
			interleaved |= s.rotateLeft(position^s.flip, s.rank-s.rotation) << (shift & 63)
			s = s.enter(node, position)
		}
		limbs[i] = interleaved
	}
}

// enter returns the state inside a node. The curve enters nodes 2i+1 and 2i+2 by the same
// corner, which is node 2i's position. It crosses both along the axis on which they differ.
// That axis's bit is just above the lowest set bit of their positions.
func (s grayState) enter(node, position uint64) grayState {
	corner := toGray((max(node, 1) - 1) &^ 1)
	topBit := s.mask ^ s.mask>>1 // node 0's position has no set bit, so this stands in
	by := wrap(2*s.rank-2-uint(bits.TrailingZeros64(position|topBit)), s.rank)
	s.flip, s.rotation = s.rotateLeft(s.flip^corner, by), wrap(s.rotation+by, s.rank)
	return s
}

// rotateLeft rotates the low rank bits of a word. by is from 0 to the rank.
func (s grayState) rotateLeft(word uint64, by uint) uint64 {
	return (word<<(by%64) | word>>((s.rank-by)%64)) & s.mask
}

func toGray(x uint64) uint64 { return x ^ x>>1 }

// fromGray sets each bit to the parity of itself and those above it.
func fromGray(x uint64) uint64 {
	x ^= x >> 1
	x ^= x >> 2
	x ^= x >> 4
	x ^= x >> 8
	x ^= x >> 16
	return x ^ x>>32
}
