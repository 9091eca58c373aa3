package sfc

import (
	"cmp"
	"container/heap"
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

func (r Range) clone() Range {
	return Range{Lo: new(big.Int).Set(r.Lo), Hi: new(big.Int).Set(r.Hi), Inside: r.Inside}
}

// ExactRanges returns the maximal ranges of keys whose points lie in the box
// from lo to hi, in order. It computes them as they are asked for.
//
// A box includes both ends, is clipped to the grid, and is empty if lo > hi on
// any axis. The curve must have an order, and coordinates of at most 64 bits.
func (c *Curve) ExactRanges(lo, hi []*big.Int) (iter.Seq[Range], error) {
	b, err := c.clip(lo, hi)
	if err != nil {
		return nil, err
	}
	return func(yield func(Range) bool) {
		if b != nil {
			c.runs(b, new(big.Int), func(run Range) bool { return yield(run.clone()) })
		}
	}, nil
}

// Ranges returns at most limit sorted ranges that cover the box from lo to hi.
// They hold at most 5% more keys than the best such cover, and are the exact
// ranges if there are no more than limit of those. Its time and memory follow the
// limit, and not the box's size. See ExactRanges for the box.
func (c *Curve) Ranges(lo, hi []*big.Int, limit int) ([]Range, error) {
	if limit < 1 {
		return nil, fmt.Errorf("sfc: limit %d: %w: a cover has at least 1 range", limit, ErrRange)
	}
	b, err := c.clip(lo, hi)
	if err != nil || b == nil {
		return nil, err
	}
	// A grain is a number of keys within which the search does not look for the
	// box's edge. That adds under 2 grains to each range of the best cover, so 42
	// grains a range keep the excess within 5%.
	grains := new(big.Int).Mul(big.NewInt(int64(max(limit, 12))), big.NewInt(42))
	for grain := new(big.Int).Quo(c.count, grains); ; {
		found := cover{limit: limit}
		rough := c.runs(b, grain, found.add)
		size := found.size()
		// Each rough piece hides an end of an exact range.
		if size.Quo(size, grains); rough == 0 || rough/2 > limit && grain.Cmp(size) <= 0 {
			return found.ranges(), nil
		}
		grain = slices.MinFunc([]*big.Int{grain, size}, (*big.Int).Cmp)
		grain.Rsh(grain, 1)
	}
}

// A cover keeps only the limit-1 widest gaps between the runs that it is given.
type cover struct {
	limit int
	runs  int
	all   Range // from the first run to the last, with the first one's Inside
	gaps  gapHeap
	width big.Int // scratch space for add
}

// A gap lies before a run.
type gap struct {
	run          int      // that run's number
	inside       bool     // its Inside
	after, width *big.Int // its first key, and how far that is from the last key before it
}

func (c *cover) add(run Range) bool {
	c.runs++
	if c.runs == 1 {
		c.all = run.clone()
		return true
	}
	g := gap{run: c.runs, inside: run.Inside}
	c.width.Sub(run.Lo, c.all.Hi)
	c.all.Hi.Set(run.Hi)
	switch {
	case c.runs <= c.limit:
		g.after, g.width = new(big.Int).Set(run.Lo), new(big.Int).Set(&c.width)
		heap.Push(&c.gaps, g)
	case c.limit > 1 && c.width.Cmp(c.gaps[0].width) > 0:
		g.after, g.width = c.gaps[0].after.Set(run.Lo), c.gaps[0].width.Set(&c.width)
		c.gaps[0] = g
		heap.Fix(&c.gaps, 0)
	}
	return true
}

// size returns no more than the number of keys in the cover.
func (c *cover) size() *big.Int {
	size := new(big.Int).Sub(c.all.Hi, c.all.Lo)
	for _, g := range c.gaps {
		size.Sub(size, g.width)
	}
	return size
}

// ranges turns the gaps into the ranges between them.
func (c *cover) ranges() []Range {
	slices.SortFunc(c.gaps, func(a, b gap) int { return cmp.Compare(a.run, b.run) })
	ranges := make([]Range, 0, len(c.gaps)+1)
	before := gap{run: 1, inside: c.all.Inside, after: c.all.Lo}
	for _, g := range c.gaps {
		hi := g.width.Sub(g.after, g.width)
		ranges = append(ranges, Range{Lo: before.after, Hi: hi, Inside: before.inside && g.run == before.run+1})
		before = g
	}
	return append(ranges, Range{Lo: before.after, Hi: c.all.Hi, Inside: before.inside && before.run == c.runs})
}

// A gapHeap has first the gap to give up next: the last of the narrowest.
type gapHeap []gap

func (h gapHeap) Len() int      { return len(h) }
func (h gapHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *gapHeap) Push(g any)   { *h = append(*h, g.(gap)) }

func (h gapHeap) Less(i, j int) bool {
	return cmp.Or(h[i].width.Cmp(h[j].width), cmp.Compare(h[j].run, h[i].run)) < 0
}

func (h *gapHeap) Pop() any {
	g := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return g
}
