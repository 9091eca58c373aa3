package radix

import "math/bits"

// A tagSorter sorts the tags of some keys into tags, by way of otherTags.
type tagSorter struct {
	noNetwork
	tags, otherTags []uint32
}

// A tagging describes sorted tags. Keys that tie keep their order.
type tagging struct {
	indexMask uint32 // selects a key's index from its tag
	keyBits   int    // the leading bits of the keys' offsets that are in order
}

// sortByTags sorts src into dst. The keys must be within b.
func (s *sorter[T]) sortByTags(dst, src list[T], overlap bool, b bounds) {
	n := len(src.keys)
	t, ok := s.tagger.byNetwork(src.keys, b)
	if !ok {
		t = s.tagger.byCounting(src.keys, b)
	}
	if overlap {
		s.spare.copyFrom(src)
		src = s.spare
	}
	gather(dst, src, s.tagger.tags[:n], t.indexMask)

	// A run of keys whose tags tied is sorted again, if it is out of order.
	ignored := 64 - b.unusedBits() - t.keyBits
	if ignored <= 0 {
		return
	}
	keys := dst.keys
	for i := nextDescent(keys, 1); i < n; i = nextDescent(keys, i) {
		from, tie := i-1, (keys[i]-b.least)>>ignored
		for from > 0 && (keys[from-1]-b.least)>>ignored == tie {
			from--
		}
		for i < n && (keys[i]-b.least)>>ignored == tie {
			i++
		}
		s.sort(dst.slice(from, i))
	}
}

// gather, like the other inner loops, is not inlined, so that it has all the
// registers to itself.
//
//go:noinline
func gather[T any](dst, src list[T], tags []uint32, indexMask uint32) {
	dstKeys, dstItems := dst.keys[:len(tags)], dst.items[:len(tags)]
	srcKeys, srcItems := src.keys, src.items[:len(src.keys)]
	for i, tag := range tags {
		dstKeys[i], dstItems[i] = srcKeys[tag&indexMask], srcItems[tag&indexMask]
	}
}

// nextDescent returns the first index from i on whose key is less than the one
// before, or len(keys).
func nextDescent(keys []uint64, i int) int {
	for ; i+4 <= len(keys); i += 4 {
		if k := keys[i-1 : i+4 : i+4]; k[1] < k[0] || k[2] < k[1] || k[3] < k[2] || k[4] < k[3] {
			break
		}
	}
	for i < len(keys) && keys[i-1] <= keys[i] {
		i++
	}
	return i
}

const (
	maxDigitBits = 11
	digitMask    = 1<<maxDigitBits - 1
)

// A tally has a count for each digit, and then the place for its next tag.
type tally [1 << maxDigitBits]uint16

// byCounting is a radix sort on two digits, the low one first.
func (s *tagSorter) byCounting(keys []uint64, b bounds) tagging {
	// With 8 bits more than it takes to count the keys, few tie.
	digitBits := min((bits.Len(uint(len(keys)))+8)/2, maxDigitBits)
	tags, halfway := s.tags[:len(keys)], s.otherTags[:len(keys)]
	var tallies [2]tally
	countDigits(tags, keys, &tallies, b.least, 1<<b.unusedBits(), 1<<digitBits)
	low, high := &tallies[0], &tallies[1]
	var lows, highs uint16
	for digit := range low[:1<<digitBits] {
		low[digit], lows = lows, lows+low[digit]
		high[digit], highs = highs, highs+high[digit]
	}
	placeByLowDigit(halfway, tags, low)
	placeByHighDigit(tags, halfway, high)
	return tagging{indexMask: 0xffff, keyBits: 2 * digitBits}
}

// countDigits puts each key's two leading digits in the halves of its tag. It
// shifts by multiplying, which amd64 does faster when the count varies.
//
//go:noinline
func countDigits(tags []uint32, keys []uint64, tallies *[2]tally, least, toTop, base uint64) {
	tags = tags[:len(keys)]
	lows, highs := &tallies[0], &tallies[1]
	for i, key := range keys {
		x := (key - least) * toTop >> 32 * base
		high, low := x>>32&digitMask, uint64(uint32(x))*base>>32&digitMask
		lows[low]++
		highs[high]++
		tags[i] = uint32(high<<16 | low)
	}
}

// placeByLowDigit also puts each tag's index where that digit was.
//
//go:noinline
func placeByLowDigit(dst, tags []uint32, next *tally) {
	for i, tag := range tags {
		at := next[tag&digitMask]
		next[tag&digitMask] = at + 1
		dst[at] = tag&^0xffff | uint32(i)
	}
}

//go:noinline
func placeByHighDigit(dst, tags []uint32, next *tally) {
	for _, tag := range tags {
		at := next[tag>>16&digitMask]
		next[tag>>16&digitMask] = at + 1
		dst[at] = tag
	}
}
