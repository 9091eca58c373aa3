package coder

// An interleaver serves a side that is a power of two, where a digit is a group of bits. It
// gathers a limb's digits from the coordinates, and puts them in the order of Morton's key.
// It packs them into one word, and then moves each bit to its place. At rank 2 and order 3:
//
//	packed       y2 y1 y0 x2 x1 x0
//	interleaved  x2 y2 x1 y1 x0 y0
type interleaver struct {
	fields []field

	// With a key of one word and equal orders, each field is a whole coordinate, and has
	// this many bits. On other curves, wholeBits is 0.
	wholeBits uint8

	bitOf            []uint8 // the interleaved bit for each packed one
	forward, inverse *bitPermutation
}

// A field is the part of one coordinate that a limb has.
type field struct {
	axis     int // in the caller's order
	mask     uint64
	from, to uint8 // its lowest bit in the coordinate, and in the packed word
}

func newInterleavers(l *layout) []interleaver {
	interleavers := make([]interleaver, len(l.limbs))
	known := map[string]*interleaver{} // most limbs of a wide key can share their tables
	for i := range interleavers {
		v := &interleavers[i]
		v.fields, v.bitOf = l.packing(&l.limbs[i])
		if l.words == 1 && l.leastOrder == l.order {
			v.wholeBits = uint8(l.order * l.sideBits)
		}
		same := known[string(v.bitOf)]
		if same != nil {
			v.forward, v.inverse = same.forward, same.inverse
			continue
		}
		v.forward, v.inverse = newBitPermutations(v.bitOf)
		known[string(v.bitOf)] = v
	}
	return interleavers
}

// packing returns the fields and bitOf of a limb's interleaver, in the caller's order of axes.
func (l *layout) packing(b *limb) (fields []field, bitOf []uint8) {
	bitsOf := make([][]uint8, l.rank) // the interleaved bits of each of the caller's axes, lowest first
	next := uint8(0)
	for level := b.low; level < b.top; level++ {
		for axis := l.rank - 1; axis >= 0; axis-- {
			for bit := 0; bit < l.sideBits && level < l.orders[axis]; bit++ {
				bitsOf[l.axes[axis]] = append(bitsOf[l.axes[axis]], next)
				next++
			}
		}
	}
	for j, bits := range bitsOf {
		if len(bits) > 0 {
			fields = append(fields, field{axis: j, mask: lowBits(len(bits)), from: uint8(b.low * l.sideBits), to: uint8(len(bitOf))})
			bitOf = append(bitOf, bits...)
		}
	}
	return fields, bitOf
}

func (v *interleaver) pack(point []uint64) (packed uint64) {
	if v.wholeBits > 0 {
		return packWhole(point, v.wholeBits)
	}
	for _, f := range v.fields {
		packed |= point[f.axis] >> (f.from % 64) & f.mask << (f.to % 64)
	}
	return packed
}

// unpack is the inverse of pack. Call prepare on the point first.
func (v *interleaver) unpack(point []uint64, packed uint64) {
	if v.wholeBits > 0 {
		unpackWhole(point, packed, v.wholeBits)
		return
	}
	for _, f := range v.fields {
		point[f.axis] |= packed >> (f.to % 64) & f.mask << (f.from % 64)
	}
}

func packWhole(point []uint64, bits uint8) (packed uint64) {
	for j := len(point) - 1; j >= 0; j-- {
		packed = packed<<(bits%64) | point[j]
	}
	return packed
}

func unpackWhole(point []uint64, packed uint64, bits uint8) {
	mask := uint64(1)<<(bits%64) - 1
	for j := range point {
		point[j] = packed & mask
		packed >>= bits % 64
	}
}

// packBlock sets words[i] to the packed digits of point i.
func (v *interleaver) packBlock(words, points []uint64, rank int) {
	if v.wholeBits == 0 {
		for i := range words {
			words[i] = v.pack(points[i*rank:])
		}
		return
	}
	bits := v.wholeBits % 64
	for i := range words {
		words[i] = packWhole(points[i*rank:][:rank], bits)
	}
}

// unpackBlock is the inverse of packBlock.
func (v *interleaver) unpackBlock(points, words []uint64, rank int) {
	if v.wholeBits == 0 {
		for i, packed := range words {
			v.unpack(points[i*rank:], packed)
		}
		return
	}
	bits := v.wholeBits % 64
	for i, packed := range words {
		unpackWhole(points[i*rank:][:rank], packed, bits)
	}
}

// prepare zeroes the points if unpack is going to OR its fields into them.
func (v *interleaver) prepare(points []uint64) {
	if v.wholeBits == 0 {
		clear(points)
	}
}
