package coder

// A bitPermutation moves the bits of a word, with one lookup for each byte. Entry [i][v] has
// the moved bits of a word whose byte i is v.
type bitPermutation [8][256]uint64

// newBitPermutations returns the permutation that moves bit i to places[i], and its inverse.
func newBitPermutations(places []uint8) (forward, inverse *bitPermutation) {
	forward, inverse = new(bitPermutation), new(bitPermutation)
	sources := make([]uint8, len(places))
	for bit, place := range places {
		sources[place] = uint8(bit)
	}
	for bit := range places {
		forward.extend(bit, places[bit])
		inverse.extend(bit, sources[bit])
	}
	return forward, inverse
}

// extend makes the permutation move one more bit. All the lower bits must have been added.
func (p *bitPermutation) extend(bit int, place uint8) {
	row, weight := &p[bit/8], 1<<(bit%8)
	for lower := range weight {
		row[weight+lower] = row[lower] | 1<<place
	}
}

func (p *bitPermutation) applyToAll(words []uint64) {
	for i, word := range words {
		words[i] = p.apply(word)
	}
}

func (p *bitPermutation) apply(x uint64) uint64 {
	return p[0][byte(x)] | p[1][byte(x>>8)] | p[2][byte(x>>16)] | p[3][byte(x>>24)] |
		p[4][byte(x>>32)] | p[5][byte(x>>40)] | p[6][byte(x>>48)] | p[7][x>>56]
}
