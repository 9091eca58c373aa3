package coder

import "math/bits"

// A slicedHilbert is the state of Hilbert's curve for 64 points. The algorithm is that of
// generated code's portable batches, but with the rank as a variable.
//
// The state has no reflections, since they cancel in the XOR of one level's bits with the
// next's. Rotating that XOR into the cell, and XORing it with inner, gives the position of
// the next node.
type slicedHilbert struct {
	rank      int
	countBits int
	above     [maxRank]uint64 // the coordinates' bits at the level above
	inner     [maxRank]uint64 // the same bits, as the current cell sees them
	rotation  [6]uint64       // each point's rotation, from 0 to rank-1, as countBits slices
	ring      [2 * maxRank]uint64
}

func encodeHilbertSlices(levels []uint64, rank int) {
	h := slicedHilbert{rank: rank, countBits: bits.Len(uint(rank - 1))}
	for ; len(levels) > 0; levels = levels[rank:] {
		level := levels[:rank]
		for j, bit := range level { // filling the ring backwards makes it rotate the other way
			h.ring[rank-1-j], h.above[j] = bit^h.above[j], bit
		}
		h.rotateRing()
		var parity uint64
		for j := range level {
			h.inner[j] ^= h.ring[rank-1-j]
			parity ^= h.inner[j]
			level[j] = parity
		}
		h.enter(parity)
	}
}

func decodeHilbertSlices(levels []uint64, rank int) {
	h := slicedHilbert{rank: rank, countBits: bits.Len(uint(rank - 1))}
	for ; len(levels) > 0; levels = levels[rank:] {
		level := levels[:rank]
		var parity uint64
		for j, bit := range level {
			position := bit ^ parity
			h.ring[j], h.inner[j], parity = position^h.inner[j], position, bit
		}
		h.rotateRing()
		for j := range level {
			h.above[j] ^= h.ring[j]
			level[j] = h.above[j]
		}
		h.enter(parity)
	}
}

// rotateRing rotates the first rank slices of ring, by a different count for each point. It is
// a barrel shifter: for each bit of the count, the points that have that bit move by its
// weight. Two copies of the slices, end to end, turn the shifts into a rotation.
func (h *slicedHilbert) rotateRing() {
	copy(h.ring[h.rank:], h.ring[:h.rank])
	for b := h.countBits - 1; b >= 0; b-- {
		by, moves := 1<<b, h.rotation[b]
		to := h.ring[:h.rank+by-1]
		from := h.ring[by:][:len(to)]
		for j, slice := range to {
			to[j] = slice ^ (slice^from[j])&moves
		}
	}
}

// enter moves into the node whose position is in inner. odd has the points for which
// the node's number is odd.
//
// Let c be 1 plus the number of zeros at the end of the position, or 0 if no axis after the
// first is set. The sub-cell is rotated by c+1. Seen from inside the sub-cell, the node's
// position has axis c set, unless it is node 0. An even node after node 0 has axis 0 set too.
func (h *slicedHilbert) enter(odd uint64) {
	var c [len(h.rotation)]uint64
	position := h.ring[:h.rank]
	copy(position, h.inner[:])
	zeros := ^uint64(0) // the points whose position ends in j-1 zeros
	for j := 1; j < h.rank; j++ {
		found := zeros & position[h.rank-j]
		h.inner[j], zeros = found, zeros^found
		for rest := uint(j); rest != 0; rest &= rest - 1 {
			c[bits.TrailingZeros(rest)] |= found
		}
	}
	h.inner[0] = zeros&position[0] | ^(zeros | odd)

	// Add c+1 to each rotation, modulo the rank: compute both the sum and the sum less the
	// rank, and keep the second for the points where it is not negative.
	var less [len(h.rotation)]uint64
	carry, borrow := ^uint64(0), uint64(0)
	for b, old := range h.rotation[:h.countBits] {
		sum, rank := old^c[b]^carry, -uint64(h.rank>>b&1)
		carry = old&c[b] | carry&(old^c[b])
		h.rotation[b], less[b] = sum, sum^rank^borrow
		borrow = rank&borrow | ^sum&(rank|borrow)
	}
	wraps := carry | ^borrow
	for b, sum := range h.rotation[:h.countBits] {
		h.rotation[b] = sum ^ (sum^less[b])&wraps
	}
}
