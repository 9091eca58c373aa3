package sfc

import "math/bits"

// orient chooses the axis a(t) along which each sub-cell of an adjacent-corner cell is
// crossed, so that the sub-cell ends on the side that touches the next node. Section 4.1
// has a rule for that, but on some paths the rule reaches a dead end. So there are two passes:
//
//  1. Working back from the last node, find each node's viable exits: the corners from
//     which the path can be finished.
//  2. Going forward, take section 4.1's axis if that leads to a viable exit, and else the
//     lowest axis that does.
//
// A path between opposite corners leaves no such choice.
func orient(steps []step, exit uint64, rank int) ([]uint8, error) {
	// Most cells never need the search, which costs a set of corners a node.
	if crossed, ok := cross(steps, exit, rank, func(int, uint64) bool { return true }); ok {
		return crossed, nil
	}
	exits, err := viableExits(steps, exit, rank)
	if err != nil {
		return nil, err
	}
	crossed, ok := cross(steps, exit, rank, func(t int, corner uint64) bool { return exits[t].has(corner) })
	if !ok {
		return nil, nodeError("Path", 0, "no orientation of the sub-cells joins the origin to the cell's last corner")
	}
	return crossed, nil
}

// cross walks the path, leaving each node t only by a corner that is viable.
func cross(steps []step, exit uint64, rank int, viable func(t int, corner uint64) bool) ([]uint8, bool) {
	crossed := make([]uint8, len(steps)+1)
	var entry uint64
	for t, s := range steps {
		works := func(axis uint8) bool { return s.leavesFrom(entry^1<<axis) && viable(t, entry^1<<axis) }
		axis := s.axis
		if s.leavesFrom(entry) && t > 0 {
			axis = steps[t-1].axis
		}
		for next := 0; !works(axis); next++ {
			if next == rank {
				return nil, false
			}
			axis = uint8(next)
		}
		crossed[t] = axis
		entry ^= 1<<axis ^ 1<<s.axis
	}
	crossed[len(steps)] = uint8(bits.TrailingZeros64(entry ^ exit))
	return crossed, bits.OnesCount64(entry^exit) == 1
}

// A cornerSet has a bit for each corner. It is a string so that it can be a map key.
type cornerSet string

func (s cornerSet) has(corner uint64) bool { return s[corner/8]>>(corner%8)&1 == 1 }

// maxSearchBytes bounds the distinct sets of a search. Only cells above rank 10
// are large enough to reach it.
const maxSearchBytes = 256 << 20

// viableExits returns, for each node, the exit corners from which the path can
// be finished. It works back from the last node; few distinct sets occur, so
// each is computed and stored once.
func viableExits(steps []step, exit uint64, rank int) ([]cornerSet, error) {
	type move struct {
		to int
		by step
	}
	last := make([]byte, (1<<rank+7)/8)
	last[exit/8] = 1 << (exit % 8)
	sets, ids, known := []cornerSet{cornerSet(last)}, map[cornerSet]int{}, map[move]int{}

	exits := make([]cornerSet, len(steps))
	for t, next := len(steps)-1, 0; t >= 0; t-- {
		m := move{next, steps[t]}
		id, ok := known[m]
		if !ok {
			if len(known)*len(last) > maxSearchBytes {
				return nil, nodeError("Path", t, "orienting this path needs more than %d MiB; use a lower rank", maxSearchBytes>>20)
			}
			set := exitsBefore(sets[next], steps[t], rank)
			id, ok = ids[set]
			if !ok {
				id, ids[set], sets = len(sets), len(sets), append(sets, set)
			}
			known[m] = id
		}
		exits[t], next = sets[id], id
	}
	return exits, nil
}

// exitsBefore returns the exit corners from which step s enters a sub-cell that
// can be crossed to one of the corners in next.
func exitsBefore(next cornerSet, s step, rank int) cornerSet {
	set := make([]byte, len(next))
	for corner := range uint64(1) << rank {
		if !s.leavesFrom(corner) {
			continue
		}
		for axis := range rank {
			if next.has(corner ^ 1<<s.axis ^ 1<<axis) {
				set[corner/8] |= 1 << (corner % 8)
				break
			}
		}
	}
	return cornerSet(set)
}
