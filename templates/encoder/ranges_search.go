package encoder

// A sfcRun is the keys from lo to hi, as offsets from the start of the curve.
type sfcRun struct {
	lo, hi sfcNumber
	inside bool // whether all of them are in the box
}

// A sfcSearch finds the keys of a box, in order. It goes through the nodes of a cell
// that the box touches. It takes a node whole if the box fills it, and otherwise
// searches the cell within that node. For example, take the box x 0 to 2, y 1 to 3, on
// a curve that numbers 16 points like this:
//
//	 [5]  [6] |  [9]  10     node 0, keys 0-3, is touched:   search it, take 2 and 3
//	 [4]  [7] |  [8]  11     node 1, keys 4-7, is filled:    take it whole
//	----------+---------     node 2, keys 8-11, is touched:  search it, take 8 and 9
//	 [3]  [2] | [13]  12     node 3, keys 12-15, is touched: search it, take 13
//	  0    1  |  14   15
//
// Pieces that follow each other are joined, so it yields the runs 2-9 and 13-13.
type sfcSearch struct {
	// yield gets each run, and returns false to stop the search. If it is nil, the search
	// stops at the first piece, and leaves that in open.
	yield func(sfcRun) bool

	// To start at some key, set from to its node at each depth, and set resume. The search
	// clears resume as soon as it leaves the way down to that key.
	from   [sfcMaxDepth]uint64
	resume bool

	// The search goes no deeper than grainDepth, where it takes grainNodes nodes at a
	// time. If grainNodes is 0, there is no such limit and the search is exact.
	grainNodes uint64
	grainDepth int
	partial    int // the pieces taken that are only partly in the box

	open    sfcRun // the latest run, which the next piece may extend
	started bool   // whether there is one
}

// setGrain picks the coarsest grain at which the search covers at most 2*keys keys of
// any gap between the box's ranges.
//
// It finds the depth at which keys amounts to n nodes, and less than a cell. The search
// can run into a gap by one grain at the gap's start, and by one node at its end. So
// a grain can have 2n-1 nodes.
func (s *sfcSearch) setGrain(keys sfcNumber) {
	for s.grainDepth = sfcMaxDepth - 1; ; s.grainDepth-- {
		cells, nodes := sfcSplit(keys, s.grainDepth)
		if cells == sfcNumberOf(0) {
			s.grainNodes = max(2*nodes, 1) - 1
			return
		}
		keys = cells
	}
}

func (s *sfcSearch) run(box *sfcQuery) {
	if s.scan(box, 0, sfcNumberOf(0), sfcTopSize, sfcTopWidth) && s.started {
		s.yield(s.open)
	}
}

// scan searches one cell, whose first key is base. The box is the query's part in that
// cell. Each node has size keys, and is width coordinates wide. It returns false if the
// search is to stop.
func (s *sfcSearch) scan(box *sfcQuery, depth int, base, size sfcNumber, width uint64) bool {
	var nodes sfcNodes
	var inner sfcQuery
	nodes.meet(box, width)
	from, lastNode := uint64(0), sfcLastNodeAt(depth)
	if s.resume {
		from = s.from[depth]
	}
	for node, ok := nodes.firstTouched(from); ok; node, ok = nodes.firstTouched(node + 1) {
		s.resume = s.resume && node == from
		firstKey := base.add(size.mulAdd(node, 0))

		// The nodes from node to last will be one piece, if they are inside or at the grain.
		last, inside := nodes.lastFilled(node)
		atGrain := s.grainNodes > 0 && depth == s.grainDepth
		if atGrain {
			grainEnd := node + min(s.grainNodes-1, lastNode-node)
			if !inside || grainEnd > last {
				last, inside = grainEnd, false
				s.partial++
			}
		}

		var more bool
		if inside || atGrain {
			nextKey := firstKey.add(size.mulAdd(last-node, 0)).add(size)
			more = s.take(sfcRun{lo: firstKey, hi: nextKey.sub(sfcNumberOf(1)), inside: inside})
			node = last
		} else {
			inner.enter(box, node, width)
			innerSize, _ := sfcSplit(size, depth+1)
			more = s.scan(&inner, depth+1, firstKey, innerSize, width/sfcCellSide)
		}
		s.resume = false
		if !more || node == lastNode {
			return more
		}
	}
	return true
}

// take extends the open run with a piece that follows it. Otherwise it yields that run,
// and opens another. It returns false if the search is to stop.
func (s *sfcSearch) take(piece sfcRun) bool {
	if s.started && piece.lo.sub(s.open.hi) == sfcNumberOf(1) {
		s.open.hi, s.open.inside = piece.hi, s.open.inside && piece.inside
		return true
	}
	more := s.yield != nil && (!s.started || s.yield(s.open))
	s.open, s.started = piece, true
	return more
}

// sfcAllInBox reports whether every key of r is in a box: whether the first exact run
// from r.Lo on holds all of r.
func sfcAllInBox(box *sfcQuery, r Range) (all bool) {
	lo, hi := sfcOffset(r.Lo), sfcOffset(r.Hi)
	s := sfcSearch{from: sfcNodesTo(lo), resume: true, yield: func(run sfcRun) bool {
		all = !lo.less(run.lo) && !run.hi.less(hi)
		return false
	}}
	s.run(box)
	return all
}
