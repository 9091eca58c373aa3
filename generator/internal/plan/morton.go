package plan

import "github.com/sfcgen/sfcgen/internal/machine"

// A BitTable does the shifts and masks of the Interleave method for several levels at
// once. At rank 2 and order 4, for 2 levels:
//
//	to encode, Words[x1 x0]       is   .  .  .  .  . x1  . x0
//	to decode, Words[x1 y1 x0 y0] is   .  . x1 x0  .  . y1 y0
//
// Encoding looks up each coordinate in the same table, and shifts the entry to its axis's
// bits. Decoding collects all the coordinates side by side in one word.
type BitTable struct {
	Words  []uint64
	Levels int // a lookup
}

// planInterleave returns the plan of a Morton curve whose side is a power of two.
func planInterleave(c *machine.Curve, budget int) *Plan {
	return &Plan{Encode: interleaveEncode(c, budget), Decode: interleaveDecode(c, budget)}
}

// interleaveEncode has a table if that takes fewer lookups than the shifts take rounds,
// since one lookup measures about as long as one round. With unequal orders, the table
// serves the levels at which every axis has a digit.
func interleaveEncode(c *machine.Curve, budget int) Direction {
	const maxIndexBits = 11 // 16 KiB, for 3 lookups in 32 bits and 2 in 21
	d := Direction{Method: Interleave, Levels: 1}
	order, digitBits := c.Lowest().Order, c.CoordBits(1)
	inWord := min(order, 64/c.KeyBits(1)) // the levels that one word of the key takes
	levels := levelsALookup(inWord, digitBits, maxIndexBits, budget)
	if levels < 2 {
		return d
	}
	lookups := divideUp(inWord, levels)
	multiplies := inWord < c.Rank // one multiplication then does all the rounds
	if lookups > 1 && (multiplies || lookups >= machine.BitsFor(inWord)) {
		return d
	}
	d.useBits(levels, levels*digitBits, func(bit int) int { return bit/digitBits*c.KeyBits(1) + bit%digitBits })
	d.Lookups = c.Rank * (order/inWord*lookups + divideUp(order%inWord, levels))
	return d
}

// interleaveDecode has a table only where a small one measures faster: at rank 3, and at
// rank 2 with up to 24 bits a coordinate.
func interleaveDecode(c *machine.Curve, budget int) Direction {
	const maxIndexBits = 9
	d := Direction{Method: Interleave, Levels: 1}
	if c.Side != 2 || c.Rank > 3 || c.Unequal() || c.KeyWords() > 1 {
		return d
	}
	levels := levelsALookup(c.Order, c.Rank, maxIndexBits, budget)
	if levels < 2 || divideUp(c.Order, levels) > c.Rank+4 {
		return d
	}
	d.useBits(levels, levels*c.Rank, func(bit int) int { return bit%c.Rank*c.Order + bit/c.Rank })
	d.Lookups = divideUp(c.Order, levels)
	return d
}

// levelsALookup shares some levels evenly among the fewest lookups whose table fits.
// A level takes levelBits of the index. It returns 0 if no table fits.
func levelsALookup(levels, levelBits, maxIndexBits, budget int) int {
	for most := min(levels, maxIndexBits/levelBits); most > 0; most-- {
		if 8<<(most*levelBits) <= budget {
			return divideUp(levels, divideUp(levels, most))
		}
	}
	return 0
}

func divideUp(a, b int) int { return (a + b - 1) / b }

// useBits gives d the table whose entries have each bit of their index moved by to.
func (d *Direction) useBits(levels, indexBits int, to func(bit int) int) {
	words := make([]uint64, 1<<indexBits)
	for i := range words {
		for bit := range indexBits {
			words[i] |= uint64(i>>bit&1) << to(bit)
		}
	}
	d.Bits, d.TableBytes = &BitTable{Words: words, Levels: levels}, 8*len(words)
}
