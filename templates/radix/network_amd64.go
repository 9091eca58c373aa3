//go:build gc && !purego && !noasm

package radix

import (
	"math"
	"math/bits"

	"github.com/sfcgen/sfcgen/templates/cpu"
)

// hasNetwork asks for more than the network needs, which is only AVX-512 F. The CPUs that
// have F without the rest keep the portable sort, since the network was never timed on one.
var hasNetwork = cpu.BestPath() == cpu.AVX512

const (
	// A tile is the 64 tags that fill four registers.
	tile = 64
	// The runtime cannot preempt assembly, so one call gets at most this many keys.
	maxStretch = 1 << 13
)

// byNetwork sorts the keys' tags with a sorting network in AVX-512. The index in each tag
// makes it stable. It returns false if the CPU lacks AVX-512, or if more than maxStretch
// keys have the same leading digit.
func (s *tagSorter) byNetwork(keys []uint64, b bounds) (t tagging, ok bool) {
	if !hasNetwork {
		return t, false
	}
	n := len(keys)
	indexBits := bits.Len(uint(n - 1))
	t = tagging{indexMask: 1<<indexBits - 1, keyBits: 32 - indexBits}
	if n <= maxStretch {
		makeTags(s.tags, keys, b.least, b.unusedBits(), t.indexMask)
		sortTags(s.tags, n)
		return t, true
	}

	// A longer list first gets a pass of counting sort, on a leading digit. Within a group
	// the tags need not hold that digit, which leaves room for their longer indexes.
	for i := 0; i < n; i += maxStretch {
		makeTags(s.tags[i:], keys[i:min(i+maxStretch, n)], b.least, b.unusedBits(), 0)
	}
	digitBits := indexBits - 8 // for groups of about 256 tags
	base := uint64(1) << digitBits
	var next [1 << 8]uint32
	for _, tag := range s.tags[:n] {
		next[uint8(uint64(tag)*base>>32)]++
	}
	var total uint32
	for digit, count := range &next {
		if count > maxStretch {
			return t, false
		}
		next[digit], total = total, total+count
	}
	placeInGroups(s.otherTags, s.tags[:n], &next, base, t.indexMask)
	var start uint32
	for _, end := range next[:base] {
		// Sort the group at the start of s.tags, which is aligned and has room for padding.
		group := s.otherTags[start:end]
		copy(s.tags, group)
		sortTags(s.tags, len(group))
		copy(group, s.tags)
		start = end
	}
	s.tags, s.otherTags = s.otherTags, s.tags
	t.keyBits += digitBits
	return t, true
}

// placeInGroups moves each tag to its group. It shifts the tag's leading digit out, by
// multiplying by base, and puts the tag's index in its low bits.
//
//go:noinline
func placeInGroups(dst, tags []uint32, next *[1 << 8]uint32, base uint64, indexMask uint32) {
	for i, tag := range tags {
		x := uint64(tag) * base
		at := next[uint8(x>>32)]
		next[uint8(x>>32)] = at + 1
		dst[at] = uint32(x)&^indexMask | uint32(i)
	}
}

// sortTags sorts the first n tags with a bitonic sort, and overwrites the rest of the last
// tile. In this form of the sort, every comparison puts the lesser tag first. So comparisons
// that would reach past the end can be left out, and n need not be a power of two.
//
//go:noinline
func sortTags(tags []uint32, n int) {
	if n < 2 {
		return
	}
	tags = tags[:(n+tile-1)&^(tile-1)]
	for i := n; i < len(tags); i++ {
		tags[i] = math.MaxUint32
	}
	sortTiles(tags)
	for run := tile; run < len(tags); run *= 2 {
		compareMirrored(tags, run)
		for distance := run / 2; distance >= tile; distance /= 2 {
			compareApart(tags, distance)
		}
		finishTiles(tags)
	}
}

// makeTags sets each tag to the leading 32 bits of its key's offset, and replaces the bits in
// indexMask with the key's index. It writes a multiple of 16 tags.
//
//go:noescape
func makeTags(tags []uint32, keys []uint64, least uint64, unusedBits int, indexMask uint32)

// sortTiles sorts each tile.
//
//go:noescape
func sortTiles(tags []uint32)

// compareMirrored starts to merge pairs of sorted runs. It compares the tags that
// are equally far from where the two meet.
//
//go:noescape
func compareMirrored(tags []uint32, run int)

// compareApart compares tags[i] with tags[i^distance], where distance is a power of two.
//
//go:noescape
func compareApart(tags []uint32, distance int)

// finishTiles is compareApart for each distance within a tile, from 32 down to 1.
//
//go:noescape
func finishTiles(tags []uint32)
