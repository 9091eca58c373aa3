//sfcgen:with sort

package encoder

import (
	"fmt"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/templates/radix"
)

// SortKeys sorts keys, stably, and sets order[i] to the index that keys[i] came
// from. It allocates at most 16 bytes for each key. Slices of unequal lengths, or more
// than 2^32 keys, give an error and change nothing.
func SortKeys(keys []sfcKey, order []uint32) error {
	if err := sfcCheckOrder(uint64(len(keys)), uint64(len(order))); err != nil {
		return err
	}
	sfcSortKeys(keys, order)
	return nil
}

func sfcCheckOrder(keys, places uint64) error {
	if keys != places {
		return fmt.Errorf("unequal lengths: %d keys and %d places in order", keys, places)
	}
	if keys > radix.MaxLen {
		return fmt.Errorf("%d keys: %w: order can index at most %d", keys, ErrRange, uint64(radix.MaxLen))
	}
	return nil
}

// SortPoints sorts items along the curve, stably, on a cubic, clamped grid around
// their finite coordinates. It returns that grid and the sorted keys. Items with a
// NaN come last.
//
// If far values, such as -999999 for "no data", would crowd the other points into few
// cells, the grid leaves them outside, but only if that gives more different keys. Their
// items are still sorted, by the nearest cell. Milder crowding is left as it is, so if
// you know the value for "no data", have point return NaN for it.
//
// It calls point more than once for an item. It needs room for a copy of the items if an item
// has over 96 bytes or a key over 64 bits, and for copies of the keys if there are far values.
func SortPoints[T any](items []T, point func(*T) [Rank]float64) (grid Grid, keys []sfcKey) {
	sfcInline(func() {
		var origin sfcMiddle
		bounds := sfcBoundsWithin(origin.box(math.Inf(1)), items, point) // all finite values
		grid, keys = bounds.grid(), make([]sfcKey, len(items))
		sfcSetKeys(keys, &grid, items, point)
		for _, narrow := range sfcNarrowerGrids(&bounds, keys, items, point) {
			narrowKeys := make([]sfcKey, len(items))
			sfcSetKeys(narrowKeys, &narrow, items, point)
			if sfcIsBetter(&narrow, narrowKeys, keys, items, point) {
				grid, keys = narrow, narrowKeys
			}
		}
		sfcSortItems(items, keys)
		sfcMoveNaNsLast(items, keys, point)
	})
	return grid, keys
}

// sfcBoundsWithin returns the bounds of the coordinates within limits, or 0 on an axis with none.
func sfcBoundsWithin[T any](limits sfcBounds, items []T, point func(*T) [Rank]float64) (b sfcBounds) {
	sfcInlineLoop(func() {
		for j := range Rank {
			b.lo[j], b.hi[j] = math.Inf(1), math.Inf(-1)
		}
		for i := range items {
			p := point(&items[i])
			for j := range Rank { // unrolled
				if p[j] < b.lo[j] && p[j] >= limits.lo[j] {
					b.lo[j] = p[j]
				}
				if p[j] > b.hi[j] && p[j] <= limits.hi[j] {
					b.hi[j] = p[j]
				}
			}
		}
		for j := range Rank {
			if b.lo[j] > b.hi[j] {
				b.lo[j], b.hi[j] = 0, 0
			}
		}
	})
	return b
}

// sfcSetKeys sets each item's key on a clamped grid.
func sfcSetKeys[T any](keys []sfcKey, grid *Grid, items []T, point func(*T) [Rank]float64) {
	sfcInlineLoop(func() {
		batch := make([][Rank]float64, min(len(items), 512))
		for done := 0; done < len(items); done += len(batch) {
			batch = batch[:min(len(batch), len(items)-done)]
			for i := range batch {
				// To copy the array whole would wait for the stores that made it.
				p := point(&items[done+i])
				for j := range Rank { // unrolled
					batch[i][j] = p[j]
				}
			}
			_ = grid.Keys(keys[done:done+len(batch)], batch) // a clamped grid takes any point
		}
	})
}

// sfcInline calls body. A function that does only that is small enough for the
// compiler to inline, and body then follows, since it is called just once. So the
// loops of SortPoints land in its caller, where point is known and can be inlined too.
//
// That can save nearly half the time. A real call returns its array through memory. If it
// fills the array one number at a time, the wide copy that reads it back stalls on amd64,
// because store forwarding fails.
func sfcInline(body func()) { body() }

// sfcInlineLoop is sfcInline for use within it, which the compiler would take for
// recursion and not inline.
func sfcInlineLoop(body func()) { body() }

// sfcMoveNaNsLast reorders the sorted items that have the curve's last key. A point
// with a NaN gets that key, but so does a point in the last cell, which must come first.
func sfcMoveNaNsLast[T any](items []T, keys []sfcKey, point func(*T) [Rank]float64) {
	first, _ := slices.BinarySearchFunc(keys, sfcKeyAt(sfcLast), CompareKeys)
	var inLastCell []T
	for i := len(items) - 1; i >= first; i-- {
		if p := point(&items[i]); sfcHasNaN(&p) {
			items[i+len(inLastCell)] = items[i]
		} else {
			inLastCell = append(inLastCell, items[i])
		}
	}
	slices.Reverse(inLastCell)
	copy(items[first:], inLastCell)
}

// A sfcBounds is a box of floats, with both corners included.
type sfcBounds struct{ lo, hi [Rank]float64 }

// grid returns the cubic, clamped grid on bounds that are finite and in order.
func (b sfcBounds) grid() Grid {
	grid, _ := NewGrid(b.lo, b.hi)
	return grid.Cubic().Clamped()
}
