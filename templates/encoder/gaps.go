package encoder

import "slices"

// sfcGaps keeps the widest gaps between some runs, to make a cover of at most limit
// ranges. They are a heap in dst[base:], narrowest first, so that no other memory
// is needed. A gap's Lo and Hi are the keys on either side of it, and Inside is that
// of the run after it.
//
// It is passed by value, which lets the caller's dst stay on the stack.
type sfcGaps struct {
	dst         []Range
	base, limit int
	all         sfcRun // from the first run to the last, with the first one's inside
	runs        int
}

func (g sfcGaps) emptied() sfcGaps {
	g.dst, g.runs = g.dst[:g.base], 0
	return g
}

// with takes the next run, which must not join the one before.
func (g sfcGaps) with(run sfcRun) sfcGaps {
	if g.runs++; g.runs == 1 {
		g.all = run
		return g
	}
	gap := Range{Lo: sfcKeyAt(g.all.hi), Hi: sfcKeyAt(run.lo), Inside: run.inside}
	if g.runs <= g.limit {
		g.dst = append(g.dst, gap)
		sfcSiftUp(g.dst[g.base:])
	} else {
		sfcReplaceNarrowest(g.dst[g.base:], gap)
	}
	g.all.hi = run.hi
	return g
}

func sfcWidth(r Range) sfcNumber { return sfcOffset(r.Hi).sub(sfcOffset(r.Lo)) }

// sfcSiftUp moves the last gap to its place in the heap.
func sfcSiftUp(heap []Range) {
	for i := len(heap) - 1; i > 0 && sfcWidth(heap[i]).less(sfcWidth(heap[(i-1)/2])); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

// sfcReplaceNarrowest puts gap in place of the narrowest one, if it is wider.
func sfcReplaceNarrowest(heap []Range, gap Range) {
	width := sfcWidth(gap)
	for parent, i := 0, 0; i < len(heap) && sfcWidth(heap[i]).less(width); {
		heap[parent], heap[i] = heap[i], gap
		if parent, i = i, 2*i+1; i+1 < len(heap) && sfcWidth(heap[i+1]).less(sfcWidth(heap[i])) {
			i++
		}
	}
}

// covered returns no more than the number of keys in the cover.
func (g sfcGaps) covered() sfcNumber {
	size := g.all.hi.sub(g.all.lo)
	for _, gap := range g.dst[g.base:] {
		size = size.sub(sfcWidth(gap))
	}
	return size
}

// ranges turns the gaps into the ranges between them. There must have been a run.
// A range that starts with a run that is inside may span a gap that was not kept:
// inside is asked about those.
func (g sfcGaps) ranges(inside func(Range) bool) []Range {
	slices.SortFunc(g.dst[g.base:], func(a, b Range) int { return CompareKeys(a.Lo, b.Lo) })
	g.dst = append(g.dst, Range{Lo: sfcKeyAt(g.all.hi)})
	r := Range{Lo: sfcKeyAt(g.all.lo), Inside: g.all.inside}
	for i := g.base; i < len(g.dst); i++ {
		gap := g.dst[i]
		if r.Hi = gap.Lo; r.Inside && g.runs > g.limit {
			r.Inside = inside(r)
		}
		g.dst[i], r = r, Range{Lo: gap.Hi, Inside: gap.Inside}
	}
	return g.dst
}
