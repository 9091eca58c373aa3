// Package radix sorts keys stably, and says where each one came from.
package radix

import "math/bits"

// MaxLen is the most keys that an order can index.
const MaxLen = 1 << 32

const (
	maxInserted = 20        // the longest list that is sorted by insertion
	maxOnStack  = 512       // the longest that is sorted without allocating
	maxTagged   = 1<<16 - 1 // the longest that is sorted by tags
)

// Sort sorts keys, stably, and sets order[i] to the place that keys[i] came from.
// The slices must have the same length, of at most MaxLen. It allocates less than
// 8 bytes a key.
//
// Main memory is slow, so a long list is first split, in place, into buckets that
// fit the cache. Within a bucket, what is sorted is a 32-bit tag for each key, which
// holds the key's index and its leading bits. Then the keys move once, to where
// their tags went. The few that tie in those leading bits are sorted again.
func Sort(keys []uint64, order []uint32) {
	if len(keys) <= maxInserted {
		number(order)
		insertionSort(list{keys, order})
		return
	}
	var room stackRoom
	s := newSorter(len(keys), &room)
	s.sortUnnumbered(list{keys, order})
}

// SortWide is Sort for len(order) keys of several words each. word(i, w) points to
// word w of key i, and word 0 is the most significant. It allocates less than 16
// bytes a key.
func SortWide(order []uint32, words int, word func(i, w int) *uint64) {
	column := make([]uint64, len(order))
	for i := range column {
		column[i] = *word(i, 0)
	}
	var room stackRoom
	s, l := newSorter(len(order), &room), list{column, order}
	s.sortUnnumbered(l)
	l.storeWord(0, word)
	s.breakTies(l, 1, words, word)
	for w := 1; w < words; w++ {
		l.loadWord(w, word)
		l.storeWord(w, word)
	}
}

// breakTies sorts each run of equal keys by the words from w on.
func (s *sorter) breakTies(l list, w, words int, word func(i, w int) *uint64) {
	if w == words {
		return
	}
	for from, to := 0, 1; from < len(l.keys); from, to = to, to+1 {
		for to < len(l.keys) && l.keys[to] == l.keys[from] {
			to++
		}
		if to-from > 1 {
			run := l.slice(from, to)
			run.loadWord(w, word)
			s.sort(run)
			s.breakTies(run, w+1, words, word)
		}
	}
}

// A list is keys, and the place that each came from.
type list struct {
	keys  []uint64
	order []uint32
}

func newList(n int) list { return list{make([]uint64, n), make([]uint32, n)} }

func (l list) slice(from, to int) list { return list{l.keys[from:to], l.order[from:to]} }

func (l list) copyFrom(src list) {
	copy(l.keys, src.keys)
	copy(l.order, src.order)
}

// loadWord sets the keys to one word of the wide keys that they stand for.
func (l list) loadWord(w int, word func(i, w int) *uint64) {
	for i, from := range l.order {
		l.keys[i] = *word(int(from), w)
	}
}

func (l list) storeWord(w int, word func(i, w int) *uint64) {
	for i, x := range l.keys {
		*word(i, w) = x
	}
}

func number(order []uint32) {
	for i := range order {
		order[i] = uint32(i)
	}
}

// A sorter is the memory that a sort works in.
type sorter struct {
	spare           list // as long as the longest list that is sorted by tags
	tags, otherTags []uint32
	buffers         list // for split
}

// A stackRoom is a sorter's memory for short lists.
type stackRoom struct {
	keys                   [maxOnStack]uint64
	order, tags, otherTags [maxOnStack]uint32
}

func newSorter(n int, room *stackRoom) sorter {
	s := sorter{spare: list{room.keys[:], room.order[:]}, tags: room.tags[:], otherTags: room.otherTags[:]}
	if tagged := min(n/16, maxTagged); tagged > maxOnStack {
		// Vector code rounds a count of tags up to 64.
		s.spare, s.tags, s.otherTags = newList(tagged), make([]uint32, tagged+63), make([]uint32, tagged+63)
	}
	if n > maxOnStack {
		buckets, block := layout(n)
		s.buffers = newList((buckets + 1) * block)
	}
	return s
}

// sortUnnumbered sorts a list whose order is not yet filled in.
func (s *sorter) sortUnnumbered(l list) {
	if len(l.keys) <= len(s.spare.keys) {
		number(l.order)
		s.sort(l)
		return
	}
	s.split(l, nil, sampledBounds(l.keys))
}

func (s *sorter) sort(l list) {
	if len(l.keys) <= maxInserted {
		insertionSort(l)
		return
	}
	b := exactBounds(l.keys)
	switch {
	case b.span == 0: // all are equal
	case len(l.keys) <= len(s.spare.keys):
		s.sortByTags(l, l, b)
	default:
		s.split(l, l.order, b)
	}
}

func insertionSort(l list) {
	keys, order := l.keys, l.order[:len(l.keys)]
	for i, key := range keys {
		from := order[i]
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], order[i] = keys[i-1], order[i-1]
		}
		keys[i], order[i] = key, from
	}
}

// A bounds is the keys from least to least+span. Keys are compared by their
// offsets from least, whose leading bits are those that tell them apart.
type bounds struct{ least, span uint64 }

// unusedBits returns the number of top bits that are 0 in every offset.
func (b bounds) unusedBits() int { return bits.LeadingZeros64(b.span | 1) }

func exactBounds(keys []uint64) bounds {
	least, greatest := keys[0], keys[0]
	for _, key := range keys {
		least, greatest = min(least, key), max(greatest, key)
	}
	return bounds{least, greatest - least}
}
