package main

import (
	"math/big"
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
)

// coverBoxes returns at most limit sorted ranges that hold the keys of all the boxes.
// Package coder covers several boxes too, but only where a key fits 64 bits.
func coverBoxes(curve *sfc.Curve, boxes []curveBox, limit int) ([]sfc.Range, error) {
	// One box can fill the widest gaps in another's cover, so each brings some spares.
	limitEach := limit
	if len(boxes) > 1 {
		limitEach = 2 * limit
	}
	var all []sfc.Range
	for _, box := range boxes {
		ranges, err := curve.Ranges(box.lo, box.hi, limitEach)
		if err != nil {
			return nil, err
		}
		all = append(all, ranges...)
	}
	slices.SortFunc(all, func(a, b sfc.Range) int { return a.Lo.Cmp(b.Lo) })
	return keepWidestGaps(joinTouching(all), limit), nil
}

// gapBetween returns the difference of keys from one range to the next: 1 if they touch.
func gapBetween(a, b sfc.Range) *big.Int { return new(big.Int).Sub(b.Lo, a.Hi) }

// joinTouching makes disjoint ranges of ranges that are sorted by their starts.
func joinTouching(ranges []sfc.Range) (joined []sfc.Range) {
	for _, r := range ranges {
		last := len(joined) - 1
		switch {
		case last < 0 || gapBetween(joined[last], r).Cmp(big.NewInt(1)) > 0:
			joined = append(joined, sfc.Range{Lo: r.Lo, Hi: r.Hi})
		case r.Hi.Cmp(joined[last].Hi) > 0:
			joined[last].Hi = r.Hi
		}
	}
	return joined
}

// keepWidestGaps joins disjoint ranges across their narrowest gaps, until limit are left.
func keepWidestGaps(ranges []sfc.Range, limit int) (joined []sfc.Range) {
	if len(ranges) <= limit {
		return ranges
	}
	gaps, widths := make([]int, len(ranges)-1), make([]*big.Int, len(ranges)-1) // gap i follows range i
	for i := range gaps {
		gaps[i], widths[i] = i, gapBetween(ranges[i], ranges[i+1])
	}
	slices.SortStableFunc(gaps, func(a, b int) int { return widths[b].Cmp(widths[a]) })
	lo := ranges[0].Lo
	for _, i := range slices.Sorted(slices.Values(gaps[:limit-1])) {
		joined, lo = append(joined, sfc.Range{Lo: lo, Hi: ranges[i].Hi}), ranges[i+1].Lo
	}
	return append(joined, sfc.Range{Lo: lo, Hi: ranges[len(ranges)-1].Hi})
}
