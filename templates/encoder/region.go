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
// Its time and memory are bounded by the limit, whatever r answers.
func (g Grid) Cover(dst []Range, r Region, limit int) []Range {
	sfcCheckLimit(limit)
	if sfcPlane {
		r = sfcPrepared(r)
	}
	// More rough parts would cost more time than the rows that they save. An edge
	// needs more of them the more dimensions it has.
	c := sfcCoverer{region: r, enough: min(Rank*Rank-1, 32) * min(max(limit, 8), sfcMostParts)}
	c.rulers.set(&g)

	var room [sfcPartsOnStack]sfcPart
	parts := append(sfcParts(room[:0]), sfcPart{next: 1}, sfcPart{piece: sfcWholeCurve()})
	if !c.ask(&parts[1]) {
		return dst
	}
	for more := true; more; {
		parts, more = c.refine(parts)
	}
	return parts.ranges(dst, limit, g.clamped)
}

const (
	sfcMostParts    = 1 << 20 / Rank
	sfcPartsOnStack = 256/Rank + 2
)

// A sfcPart is a piece that the region touches. It is rough unless it is inside.
type sfcPart struct {
	piece  sfcPiece
	inside bool
	next   int32
}

// sfcParts holds a list in key order. It starts after parts[0], which has no piece,
// and a next of 0 ends it.
type sfcParts []sfcPart

type sfcCoverer struct {
	region Region
	rulers sfcRulers
	enough int   // rough parts, to choose the gaps from
	free   int32 // a second list, of the parts that were dropped
}

// ask reports whether the region touches a part, and notes whether that is inside.
func (c *sfcCoverer) ask(part *sfcPart) (touches bool) {
	var lo, hi [Rank]float64
	if c.rulers.bound(&lo, &hi, &part.piece) {
		touches, part.inside = c.region.Overlap(lo, hi)
	}
	return touches
}

// grain returns the span above which a rough part is to be halved next, or false if
// the parts are fine enough.
func (c *sfcCoverer) grain(parts sfcParts) (grain sfcNumber, ok bool) {
	var largest sfcNumber
	var rough int
	for at := parts[0].next; at != 0; at = parts[at].next {
		if part := &parts[at]; !part.inside {
			if rough++; largest.less(part.piece.span()) {
				largest = part.piece.span()
			}
		}
	}
	grain, _ = largest.divide(2)
	return grain, rough < c.enough && largest != sfcNumberOf(0)
}

// refine halves the largest rough parts, and drops the halves that the region does
// not touch. It returns false once there is no need, or no room, to go on.
func (c *sfcCoverer) refine(parts sfcParts) (_ sfcParts, more bool) {
	grain, more := c.grain(parts)
	var second sfcPart
	for prev := int32(0); more && parts[prev].next != 0; {
		at := parts[prev].next
		first := &parts[at]
		if first.inside || !grain.less(first.piece.span()) {
			prev = at
			continue
		}
		first.piece.halve(&second.piece)
		second.inside, second.next = false, first.next
		switch {
		case !c.ask(first):
			// The region touched the whole, so there is little to learn from the other
			// half until that is halved too, if it can be.
			*first = second
			if first.piece.span() != sfcNumberOf(0) || c.ask(first) {
				prev = at
			} else {
				parts[prev].next, first.next, c.free = first.next, c.free, at
			}
		case !c.ask(&second):
			prev = at
		case c.free != 0:
			prev, first.next = c.free, c.free
			c.free, parts[prev] = parts[prev].next, second
		default:
			prev, first.next = int32(len(parts)), int32(len(parts))
			parts = append(parts, second)
			more = len(parts) < min(8*c.enough, sfcMostParts)
		}
	}
	return parts, more
}

// runFrom returns the keys from a part up to the next gap, and the part after that.
func (parts sfcParts) runFrom(at int32, clamped bool) (run sfcRun, next int32) {
	run = sfcRun{lo: parts[at].piece.first, inside: true}
	for {
		run.hi, run.inside, at = parts[at].piece.last, run.inside && parts[at].inside, parts[at].next
		if at == 0 || parts[at].piece.first.sub(run.hi) != sfcNumberOf(1) {
			break
		}
	}
	if clamped && run.hi == sfcLast { // that key is also for points with a NaN
		run.inside = false
	}
	return run, at
}

// ranges appends what is left when all but the widest gaps between parts are closed.
func (parts sfcParts) ranges(dst []Range, limit int, clamped bool) []Range {
	if parts[0].next == 0 {
		return dst
	}
	var run sfcRun
	gaps := sfcGaps{base: len(dst), limit: limit}
	for at := parts[0].next; at != 0; {
		run, at = parts.runFrom(at, clamped)
		dst = gaps.push(dst, run)
	}
	// A range that starts with a run that is inside is inside if it is just that run.
	run, at := parts.runFrom(parts[0].next, clamped)
	return gaps.ranges(dst, func(r Range) bool {
		for run.lo != sfcOffset(r.Lo) {
			run, at = parts.runFrom(at, clamped)
		}
		return run.hi == sfcOffset(r.Hi)
	})
}
