package coder

import "math/bits"

// Where the side is a power of two, encoding starts from the interleaved coordinates. Each
// step replaces its own bits of that word, which are a place, with the sub-cell's number. An
// entry holds the place XOR the number, so one XOR does that. Morton's curve needs no table,
// since its key is the interleaved word.

// A bitLimb computes one limb of a key from a point, or the reverse.
type bitLimb struct {
	interleaver
	toKey, fromKey []stepGroup
}

// A stepGroup is consecutive steps of one shape.
type stepGroup struct {
	entries []uint16
	steps   int
	bits    int    // in each step
	mask    uint64 // that many low bits
}

// newBitLimbs returns a bitLimb for each limb. If t is nil, they only interleave.
func newBitLimbs(l *layout, t *table) []bitLimb {
	limbs := make([]bitLimb, len(l.limbs))
	for i, v := range newInterleavers(l) {
		limbs[i].interleaver = v
		if t != nil {
			limbs[i].toKey, limbs[i].fromKey = t.groupsOf(l.limbs[i].steps)
		}
	}
	return limbs
}

func (t *table) groupsOf(steps []step) (toKey, fromKey []stepGroup) {
	for len(steps) > 0 {
		s, count := steps[0], 1
		for count < len(steps) && steps[count].shape() == s.shape() {
			count++
		}
		bits := s.digits() * t.sideBits
		toKey = append(toKey, stepGroup{t.rows[s.shape()].numbers, count, bits, lowBits(bits)})
		fromKey = append(fromKey, stepGroup{t.rows[s.shape()].places, count, bits, lowBits(bits)})
		steps = steps[count:]
	}
	return toKey, fromKey
}

// encode returns a point's limb. row is the table's row for the state at the top of the limb,
// and nextRow is the row with which the next limb starts.
func (b *bitLimb) encode(point []uint64, row uint64) (limb, nextRow uint64) {
	limb = b.forward.apply(b.pack(point))
	if b.toKey == nil {
		return limb, row
	}
	return translate(b.toKey, b.raise(limb), row)
}

// decode is the inverse of encode. Call prepare on the point first.
func (b *bitLimb) decode(point []uint64, limb, row uint64) (nextRow uint64) {
	if b.fromKey != nil {
		limb, row = translate(b.fromKey, b.raise(limb), row)
	}
	b.unpack(point, b.inverse.apply(limb))
	return row
}

// raise moves a limb to the top of its word.
func (b *bitLimb) raise(limb uint64) uint64 { return limb << (-len(b.bitOf) & 63) }

// translate turns a raised limb's places into numbers, or back. Each step rotates its own bits
// to the bottom of the word, and changes them there. After the last step, the limb is at the
// bottom of the word again.
func translate(groups []stepGroup, word, row uint64) (newWord, nextRow uint64) {
	for i := range groups {
		g := &groups[i]
		entries, width, mask := g.entries, g.bits, g.mask
		for steps := g.steps; steps > 0; steps-- {
			word = bits.RotateLeft64(word, width)
			entry := uint64(entries[word&mask+row])
			change := entry & mask
			word, row = word^change, entry^change
		}
	}
	return word, row
}

// encodeBlock encodes a block of points whose keys have one word. It packs them all, then
// interleaves them all, and then translates them all. Three tight loops are faster than a
// call of encode for each point.
func (b *bitLimb) encodeBlock(keys, points []uint64, rank int) {
	b.packBlock(keys, points, rank)
	b.forward.applyToAll(keys)
	b.translateBlock(b.toKey, keys)
}

// decodeBlock is the inverse of encodeBlock. Call prepare on the points first.
func (b *bitLimb) decodeBlock(points, keys []uint64, rank int) {
	var scratch [blockSize]uint64
	words := scratch[:copy(scratch[:], keys)]
	b.translateBlock(b.fromKey, words)
	b.inverse.applyToAll(words)
	b.unpackBlock(points, words, rank)
}

func (b *bitLimb) translateBlock(groups []stepGroup, words []uint64) {
	if groups == nil {
		return
	}
	for ; len(words) >= 2; words = words[2:] {
		words[0], words[1] = translatePair(groups, b.raise(words[0]), b.raise(words[1]))
	}
	if len(words) == 1 {
		words[0], _ = translate(groups, b.raise(words[0]), 0)
	}
}

// translatePair is translate for two keys at once, so that the CPU can overlap their lookups.
func translatePair(groups []stepGroup, x, y uint64) (newX, newY uint64) {
	var rowX, rowY uint64
	for ; len(groups) > 0; groups = groups[1:] {
		entries, width, mask := groups[0].entries, groups[0].bits, groups[0].mask
		for steps := groups[0].steps; steps > 0; steps-- {
			x, y = bits.RotateLeft64(x, width), bits.RotateLeft64(y, width)
			rowX, rowY = uint64(entries[x&mask+rowX]), uint64(entries[y&mask+rowY])
			changeX, changeY := rowX&mask, rowY&mask
			x, y, rowX, rowY = x^changeX, y^changeY, rowX^changeX, rowY^changeY
		}
	}
	return x, y
}

// encodeBits sets the limbs of a point's key, or of its Morton key if the method has no table.
func (m *method) encodeBits(limbs, point []uint64) {
	var row uint64
	for i := range limbs {
		limbs[i], row = m.bitLimbs[i].encode(point, row)
	}
}

// decodeBits is the inverse of encodeBits.
func (m *method) decodeBits(point, limbs []uint64) {
	m.bitLimbs[0].prepare(point)
	var row uint64
	for i, limb := range limbs {
		row = m.bitLimbs[i].decode(point, limb, row)
	}
}
