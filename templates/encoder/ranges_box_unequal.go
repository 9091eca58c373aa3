package encoder

import "math"

// A sfcUnequalBox is a sfcBox for unequal orders. The grid is then a corner of a cube,
// whose curve it follows, and keys count only the points on the grid. So a search carries
// two boxes down through the cube's cells: the query, and the grid.
//
// Where the query reaches the end of the grid, it is extended to the end of the cube. It
// then fills a node whenever it holds all of that node's keys.
type sfcUnequalBox struct{ box, grid sfcBox }

// clip sets both boxes along the top cell's axes, and reports whether any of the query is
// on the grid.
func (b *sfcUnequalBox) clip(lo, hi *sfcPoint) bool {
	for j := range Rank {
		from, to, ok := sfcClip(j, lo[j], hi[j])
		if !ok {
			return false
		}
		if to == sfcLastOffset(j) {
			to = sfcTopEnd
		}
		axis := sfcTopTurn[j] >> 1 // with no reflection, since the curve is not centered
		b.box.lo[axis], b.box.hi[axis] = from, to
		b.grid.lo[axis], b.grid.hi[axis] = 0, sfcLastOffset(j)
	}
	return true
}

// sfcTopEnd is the last coordinate of the top cell, if a word can hold that.
const sfcTopEnd = (sfcTopWidth*sfcCellSide - 1) & math.MaxUint64

// enter sets b to the part of outer that is in a node. The index counts only the nodes
// that are on the grid.
func (b *sfcUnequalBox) enter(outer *sfcUnequalBox, index, width uint64) {
	var grid sfcNodeSets
	grid.meet(&outer.grid, width)
	node := grid.touchedAt(index)
	b.box.enter(&outer.box, node, width)
	b.grid.enter(&outer.grid, node, width)
}

// firstGrain returns the grain to try first. The extended box's volume says little about
// its keys, so the search starts coarse.
func (b *sfcUnequalBox) firstGrain(grains uint64) sfcNumber {
	grain, _ := sfcLast.divide(grains)
	return grain
}

// sfcUnequalNodes are the nodes that a sfcUnequalBox touches and fills. Its methods take
// and return indexes among the nodes that are on the grid, since those are a key's digits.
// If the grid has only nodes 0 and 3, their indexes are 0 and 1.
type sfcUnequalNodes struct{ box, grid sfcNodeSets }

func (n *sfcUnequalNodes) meet(b *sfcUnequalBox, width uint64) {
	n.box.meet(&b.box, width)
	n.grid.meet(&b.grid, width)
	n.box.keepTouched(&n.grid)
}

func (n *sfcUnequalNodes) firstTouched(index uint64) (uint64, bool) {
	node, ok := n.box.firstTouched(n.grid.touchedAt(index))
	if !ok {
		return 0, false
	}
	return n.grid.touchedUpTo(node) - 1, true
}

func (n *sfcUnequalNodes) lastFilled(index uint64) (uint64, bool) {
	node, ok := n.box.lastFilled(n.grid.touchedAt(index))
	if !ok {
		return 0, false
	}
	return n.grid.touchedUpTo(node) - 1, true
}
