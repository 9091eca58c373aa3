//sfcgen:with grid

package encoder

import (
	"slices"

	"github.com/sfcgen/sfcgen/templates/radix"
)

// Sort orders items by their keys, and keeps items with equal keys in order. It
// calls key once for each item, and allocates memory in proportion to them.
func Sort[T any](items []T, key func(T) sfcKey) {
	keys, order := make([][sfcKeyWords]uint64, len(items)), make([]uint32, len(items))
	for i := range items {
		keys[i] = sfcWordsOf(key(items[i]))
	}
	radix.SortWide(order, sfcKeyWords, func(i, w int) *uint64 { return &keys[i][w] })
	unsorted := slices.Clone(items)
	for i, from := range order {
		items[i] = unsorted[from]
	}
}
