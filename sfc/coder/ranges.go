package coder

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
)

// A Range is the keys from Lo to Hi, both included.
type Range struct {
	Lo, Hi uint64
	Inside bool // every key in the range is in a box: no filtering is needed
}

// Ranges appends to dst at most limit sorted ranges that cover the box from lo to hi, on a
// curve whose keys have one word. They hold at most 5% more keys than the best such cover,
// and are the box's exact ranges if there are no more than limit of those. Time and memory
// follow the limit, and not the size of the box. Later calls use that memory again.
//
// A box includes both ends, is clipped to the grid, and is empty if lo > hi on any axis.
//
// For one cover of several boxes, list all their low corners in lo and all their high corners
// in hi. The boxes can overlap. Where they touch, the ranges keep the 5% but may not be exact.
func (c *Coder) Ranges(dst []Range, lo, hi []uint64, limit int) ([]Range, error) {
	err := c.checkQuery(len(lo), len(hi), limit)
	if err != nil {
		return dst, err
	}
	return appendCover(c, dst, lo, hi, c.extentOf, limit), nil
}

// checkQuery checks the arguments of Ranges. lo and hi are the lengths of its two lists.
func (c *Coder) checkQuery(lo, hi, limit int) error {
	switch {
	case c.Rank() == 0:
		return errZero
	case c.KeyWords() > 1:
		return fmt.Errorf("coder: a key of this curve has %d words, and a Range has one; use a lower order, or sfc.Curve.Ranges", c.KeyWords())
	case lo != hi || lo%c.Rank() != 0:
		return fmt.Errorf("coder: lo has %d coordinates and hi has %d; each needs %d for each box", lo, hi, c.Rank())
	case limit < 1:
		return fmt.Errorf("coder: limit %d: %w: a cover has at least 1 range", limit, sfc.ErrRange)
	}
	return nil
}

// An extent is one axis of a box: the offsets from lo to hi. A box of floats can end
// partway through the cell at either end, and is then said to cut that cell.
type extent struct {
	lo, hi         uint64
	cutsLo, cutsHi bool
}

// extentOf returns the offsets of the coordinates from lo to hi on the caller's axis j, or
// false if none of them is on the curve.
func (c *Coder) extentOf(j int, lo, hi uint64) (e extent, ok bool) {
	if c.origin == 0 {
		hi = min(hi, c.lastOffsets[j])
		return extent{lo: lo, hi: hi}, lo <= hi
	}
	from, to := max(int64(lo), -int64(c.origin)), min(int64(hi), int64(c.origin))
	return extent{lo: uint64(from) + c.origin, hi: uint64(to) + c.origin}, from <= to
}

// appendCover is Ranges for either kind of coordinate. extentOf takes the caller's axis j.
func appendCover[T uint64 | float64](c *Coder, dst []Range, lo, hi []T, extentOf func(j int, lo, hi T) (extent, bool), limit int) []Range {
	s := c.searches.Get().(*search)
	defer c.searches.Put(s)
	s.extents = s.extents[:0]
	for first := 0; first < len(lo); first += c.Rank() {
		before := len(s.extents)
		for _, j := range c.method.axes {
			e, ok := extentOf(j, lo[first+j], hi[first+j])
			if !ok { // the box is empty
				s.extents = s.extents[:before]
				break
			}
			s.extents = append(s.extents, e)
		}
	}
	for _, r := range s.cover(c.lastKey[0], limit) {
		dst = append(dst, Range{Lo: r.Lo - c.originKey[0], Hi: r.Hi - c.originKey[0], Inside: r.Inside})
	}
	return dst
}

// cover searches with a finer and finer grain, until the cover keeps the promises of Ranges.
//
// A search puts each end of a range at most a grain too far out, which is 2 grains a range.
// So a cover with at least 42 grains for each range is within 42/40 of the best one.
func (s *search) cover(lastKey uint64, limit int) []Range {
	grains := 42 * min(uint64(max(limit, 12)), 1<<40) // a finer grain costs next to nothing at a low limit
	for grain := lastKey / grains; ; {
		s.run(grain)
		s.closeNarrowestGaps(limit)
		var keys uint64
		for _, r := range s.runs {
			keys += r.Hi - r.Lo
		}
		switch enough := keys / grains; {
		case s.rough > 0 && grain > enough:
			grain = enough - enough/4 // aim lower, since a finer search finds a smaller cover
		case s.rough > 0 && s.rough/2 <= limit:
			// Each rough piece hides at least one end of an exact range. With so few of
			// them, the exact ranges may fit the limit, and must then be found.
			grain /= 4
		default:
			return s.runs
		}
	}
}

// A gap lies between two runs.
type gap struct {
	width uint64
	next  int // the index of the run after it
}

// closeNarrowestGaps joins the runs, in place, until there are no more than limit.
func (s *search) closeNarrowestGaps(limit int) {
	runs := s.runs
	if len(runs) <= limit {
		return
	}
	s.gaps = s.gaps[:0]
	for i := 1; i < len(runs); i++ {
		s.gaps = append(s.gaps, gap{runs[i].Lo - runs[i-1].Hi, i})
	}
	slices.SortFunc(s.gaps, func(a, b gap) int { return cmp.Or(cmp.Compare(b.width, a.width), a.next-b.next) })
	kept := append(s.gaps[:limit-1], gap{next: len(runs)}) // the last range needs an end too
	slices.SortFunc(kept, func(a, b gap) int { return a.next - b.next })
	first := 0
	for i, g := range kept {
		runs[i] = Range{Lo: runs[first].Lo, Hi: runs[g.next-1].Hi, Inside: runs[first].Inside && g.next == first+1}
		first = g.next
	}
	s.runs = runs[:limit]
}
