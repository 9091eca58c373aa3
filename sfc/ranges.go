package sfc

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"
)

// A Range is the keys from Lo to Hi, both included.
type Range struct {
	Lo, Hi *big.Int
	Inside bool // every key in the range is in the box
}

// ExactRanges returns the maximal ranges of keys whose points lie in the box
// from lo to hi, in order. It computes them as they are asked for.
//
// A box includes both ends, is clipped to the grid, and is empty if lo > hi on
// any axis. The curve must have an order, and coordinates of at most 64 bits.
func (c *Curve) ExactRanges(lo, hi []*big.Int) (iter.Seq[Range], error) {
	q, err := c.newQuery(lo, hi)
	if err != nil {
		return nil, err
	}
	return func(yield func(Range) bool) { q.runs(new(big.Int), yield) }, nil
}

// Ranges returns at most limit sorted ranges that cover the box from lo to hi.
// They hold at most 5% more keys than the best such cover, and are the exact
// ranges if there are no more than limit of those. The time does not depend on
// the box's size. See ExactRanges for the box.
func (c *Curve) Ranges(lo, hi []*big.Int, limit int) ([]Range, error) {
	if limit < 1 {
		return nil, fmt.Errorf("sfc: limit %d: %w: a cover has at least 1 range", limit, ErrRange)
	}
	q, err := c.newQuery(lo, hi)
	if err != nil {
		return nil, err
	}
	// Finding the box's edge only to within grain keys adds under 2 grains to each
	// range of the best cover, so 42 grains a range keep the excess within 5%.
	grains := new(big.Int).Mul(big.NewInt(int64(max(limit, 12))), big.NewInt(42))
	for grain := new(big.Int).Quo(c.count, grains); ; {
		var runs []Range
		rough := q.runs(grain, func(r Range) bool { runs = append(runs, r); return true })
		cover := closeGaps(runs, limit)
		size := new(big.Int)
		for _, r := range cover {
			size.Add(size, r.Hi).Sub(size, r.Lo)
		}
		// Each rough piece hides an end of an exact range.
		if size.Quo(size, grains); rough == 0 || rough/2 > limit && grain.Cmp(size) <= 0 {
			return cover, nil
		}
		grain = slices.MinFunc([]*big.Int{grain, size}, (*big.Int).Cmp)
		grain.Rsh(grain, 1)
	}
}

// closeGaps joins sorted runs across all but the widest limit-1 gaps.
func closeGaps(runs []Range, limit int) []Range {
	if len(runs) <= limit {
		return runs
	}
	type gap struct {
		next  int
		width *big.Int
	}
	gaps := make([]gap, len(runs)-1)
	for i := range gaps {
		gaps[i] = gap{i + 1, new(big.Int).Sub(runs[i+1].Lo, runs[i].Hi)}
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return b.width.Cmp(a.width) })
	gaps = append(gaps[:limit-1], gap{next: len(runs)})
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.next, b.next) })

	cover, first := make([]Range, limit), 0
	for i, g := range gaps {
		cover[i] = Range{runs[first].Lo, runs[g.next-1].Hi, g.next == first+1 && runs[first].Inside}
		first = g.next
	}
	return cover
}
