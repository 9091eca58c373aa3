//sfcgen:with grid

package encoder

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/sfcgen/sfcgen/templates/radix"
)

// Sort orders items by their keys, and keeps items with equal keys in order. It
// calls key once for each item. It needs room for the keys, and for a copy of the
// items if an item has over 96 bytes or a key over 64 bits.
func Sort[T any](items []T, key func(T) sfcKey) {
	keys := make([]sfcKey, len(items))
	for i := range items {
		keys[i] = key(items[i])
	}
	sfcSortItems(items, keys)
}

// sfcSortItems sorts keys, stably, and moves each item with its key.
func sfcSortItems[T any](items []T, keys []sfcKey) {
	if !sfcWideKeys && unsafe.Sizeof(items[0]) <= 96 {
		// To move a small item in each pass costs less than a cache miss to gather it afterwards.
		sfcSortWords(keys, func(words []uint64) { radix.SortItems(words, items) })
		return
	}
	if uint64(len(keys)) > radix.MaxLen {
		sfcSortByComparing(items, keys)
		return
	}
	order := make([]uint32, len(keys))
	sfcSortKeys(keys, order)
	sfcReorder(items, order)
}

// sfcSortKeys sorts keys, stably, and sets order[i] to the index that keys[i] came from.
func sfcSortKeys(keys []sfcKey, order []uint32) {
	if sfcWideKeys {
		radix.SortWide(order, sfcKeyWords, func(i, w int) *uint64 { return sfcWordIn(&keys[i], w) })
	} else {
		sfcSortWords(keys, func(words []uint64) { radix.Sort(words, order) })
	}
}

// sfcSortWords sorts keys of one word with a function that sorts unsigned words.
// sfcCentered: The keys are signed, so they go through a copy that has their sign bits flipped.
func sfcSortWords(keys []sfcKey, apply func(words []uint64)) {
	if sfcCentered {
		words := make([]uint64, len(keys)) // the keys with their sign bits flipped
		for i, key := range keys {
			words[i] = sfcWordsOf(key)[0]
		}
		apply(words)
		for i, word := range words {
			keys[i] = sfcKeyOf([sfcKeyWords]uint64{word})
		}
	} else {
		apply(keys)
	}
}

// sfcSortByComparing is sfcSortItems for more items than 32 bits can index.
func sfcSortByComparing[T any](items []T, keys []sfcKey) {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(CompareKeys(keys[a], keys[b]), cmp.Compare(a, b)) })
	sfcReorder(keys, order)
	sfcReorder(items, order)
}

// sfcReorder sets items[i] to what items[order[i]] was.
func sfcReorder[T any, Index int | uint32](items []T, order []Index) {
	before := slices.Clone(items)
	for i, from := range order {
		items[i] = before[from]
	}
}
