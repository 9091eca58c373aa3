// Package radix sorts keys stably, and says where each one came from.
package radix

import (
	"cmp"
	"slices"
)

// MaxLen is the most keys that an order can index.
const MaxLen = 1 << 32

// Sort sorts keys, stably, and sets order[i] to the place that keys[i] came from.
// The slices must have the same length, of at most MaxLen.
func Sort(keys []uint64, order []uint32) {
	SortWide(order, 1, func(i, _ int) *uint64 { return &keys[i] })
}

// SortWide is Sort for len(order) keys of several words each. word(i, w) points
// to word w of key i, and word 0 is the most significant.
func SortWide(order []uint32, words int, word func(i, w int) *uint64) {
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(a, b uint32) int {
		for w := range words {
			if c := cmp.Compare(*word(int(a), w), *word(int(b), w)); c != 0 {
				return c
			}
		}
		return cmp.Compare(a, b)
	})
	column := make([]uint64, len(order))
	for w := range words {
		for i, from := range order {
			column[i] = *word(int(from), w)
		}
		for i, x := range column {
			*word(i, w) = x
		}
	}
}
