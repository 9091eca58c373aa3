//sfcgen:with regions

package encoder

// A Region is a set of points that Cover can search for.
type Region interface {
	// Overlap reports whether the region holds any point of the box from min to max,
	// both included, and whether it holds them all. It may answer true, false when
	// unsure. On a clamped grid, a box's edges can be infinite.
	Overlap(min, max [Rank]float64) (touches, fills bool)
}

// Cover appends at most limit sorted ranges that hold the key of every point in r.
// A range is Inside only if no point outside r has a key in it. It panics if limit
// is less than 1.
//
// It does not promise the smallest cover, and can return fewer ranges than the limit.
// Its time and memory are bounded by the limit, whatever r answers: it keeps at most 256
// boxes for each range (counting at least 8 ranges), and at most 2^20/Rank in all.
func (g Grid) Cover(dst []Range, r Region, limit int) []Range {
	sfcCheckLimit(limit)
	if sfcPlane {
		r = sfcPreparedRegion(r)
	}
	// The search halves the pieces that the region's edge passes through, until there are
	// enough of them to choose gaps from. More pieces would cost more time than they save in
	// rows read. An edge needs more pieces the more dimensions it has.
	c := sfcCoverer{region: r, enoughPartial: min(Rank*Rank-1, 32) * min(max(limit, 8), sfcMaxCandidates)}
	c.maxCandidates = min(8*c.enoughPartial, sfcMaxCandidates)
	c.rulers.set(&g)

	var onStack [sfcCandidatesOnStack]sfcCandidate
	list := append(sfcCandidates(onStack[:0]), sfcCandidate{next: 1}, sfcCandidate{piece: sfcWholeCurve()})
	c.setBox(&list[1])
	// Asking, dropping and halving are separate passes over the list. That way the CPU can
	// work on one candidate while it waits for the region's answer about the one before.
	for {
		c.askRegion(list)
		partial, largestSpan := c.dropUntouched(list)
		if partial >= c.enoughPartial || largestSpan == sfcNumberOf(0) || len(list) >= c.maxCandidates {
			break
		}
		list = c.halveLargest(list, largestSpan)
	}
	return list.appendRanges(dst, limit, g.clamped)
}

const (
	sfcMaxCandidates     = 1 << 20 / Rank
	sfcCandidatesOnStack = 256/Rank + 2
)

// A sfcCandidate is a piece that may belong in the cover, and what the region says of
// it. One that the region touches but does not fill is called partial.
type sfcCandidate struct {
	piece           sfcPiece
	lo, hi          [Rank]float64 // a box around the piece's points
	answered        bool          // whether touched and inside are set
	touched, inside bool
	next            int32 // the index of the next candidate in its list, or 0 at the end
}

// sfcCandidates holds a linked list in key order. Element 0 is the head of the list,
// and has no piece.
type sfcCandidates []sfcCandidate

// A sfcCoverer is the state of one call of Cover. The list is passed beside it, so that
// the compiler can keep that on the stack.
type sfcCoverer struct {
	region        Region
	rulers        sfcRulers
	enoughPartial int   // the search stops at so many partial candidates
	maxCandidates int   // or at so many of any kind
	free          int32 // the start of a second list, of dropped elements to use again
}

// setBox finds the box of a new candidate. If no point can have one of its keys, the
// region need not be asked.
func (c *sfcCoverer) setBox(candidate *sfcCandidate) {
	hasPoints := c.rulers.boxOf(&candidate.lo, &candidate.hi, &candidate.piece)
	candidate.answered, candidate.touched = !hasPoints, false
}

// askRegion gets the region's answer about each new candidate.
func (c *sfcCoverer) askRegion(list sfcCandidates) {
	for at := list[0].next; at != 0; at = list[at].next {
		if candidate := &list[at]; !candidate.answered {
			candidate.touched, candidate.inside = c.region.Overlap(candidate.lo, candidate.hi)
			candidate.answered = true
		}
	}
}

// dropUntouched moves the candidates that the region does not touch to the free list. It
// returns the number of partial ones, and the greatest span among those.
func (c *sfcCoverer) dropUntouched(list sfcCandidates) (partial int, largestSpan sfcNumber) {
	for previous := &list[0]; previous.next != 0; {
		at := previous.next
		candidate := &list[at]
		if !candidate.touched {
			previous.next = candidate.next
			candidate.next, c.free = c.free, at
			continue
		}
		previous = candidate
		if !candidate.inside {
			partial++
			if largestSpan.less(candidate.piece.span()) {
				largestSpan = candidate.piece.span()
			}
		}
	}
	return partial, largestSpan
}

// halveLargest halves each partial candidate that is over half as large as the largest,
// while there is room.
func (c *sfcCoverer) halveLargest(list sfcCandidates, largestSpan sfcNumber) sfcCandidates {
	smallSpan, _ := largestSpan.divide(2)
	for at := list[0].next; at != 0 && len(list) < c.maxCandidates; at = list[at].next {
		if list[at].inside || !smallSpan.less(list[at].piece.span()) {
			continue
		}
		spare := c.free
		if spare != 0 {
			c.free = list[spare].next
		} else {
			spare = int32(len(list))
			list = append(c.withRoom(list), sfcCandidate{})
		}
		first, second := &list[at], &list[spare]
		first.piece.halve(&second.piece)
		c.setBox(first)
		c.setBox(second)
		first.next, second.next = spare, first.next
		at = spare // the second half waits for the next pass
	}
	return list
}

// withRoom returns the list with room for one more element. Its capacities are
// maxCandidates divided by powers of 8, so that growing leaves little garbage.
func (c *sfcCoverer) withRoom(list sfcCandidates) sfcCandidates {
	if len(list) < cap(list) {
		return list
	}
	size := c.maxCandidates
	for size/8 > len(list) {
		size /= 8
	}
	return append(make(sfcCandidates, 0, size), list...)
}

// runFrom joins the candidate at an index with those that follow it without a gap in
// their keys. It also returns the index of the candidate after them.
func (list sfcCandidates) runFrom(at int32, clamped bool) (run sfcRun, next int32) {
	run = sfcRun{lo: list[at].piece.first, inside: true}
	for {
		run.hi, run.inside = list[at].piece.last, run.inside && list[at].inside
		at = list[at].next
		if at == 0 || list[at].piece.first.sub(run.hi) != sfcNumberOf(1) {
			break
		}
	}
	if clamped && run.hi == sfcLast { // that key is also for points with a NaN
		run.inside = false
	}
	return run, at
}

// appendRanges closes all but the widest gaps between the runs, and appends what is left.
func (list sfcCandidates) appendRanges(dst []Range, limit int, clamped bool) []Range {
	if list[0].next == 0 {
		return dst
	}
	var run sfcRun
	gaps := sfcGaps{base: len(dst), limit: limit}
	for at := list[0].next; at != 0; {
		run, at = list.runFrom(at, clamped)
		dst = gaps.push(dst, run)
	}
	// gaps asks about each range whose first run is inside. Such a range is inside only
	// if it is just that run: a closed gap holds keys that are outside.
	run, at := list.runFrom(list[0].next, clamped)
	return gaps.ranges(dst, func(r Range) bool {
		for run.lo != sfcOffset(r.Lo) {
			run, at = list.runFrom(at, clamped)
		}
		return run.hi == sfcOffset(r.Hi)
	})
}
