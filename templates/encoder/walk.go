//sfcgen:with walk

package encoder

import (
	"iter"
	"math/bits"
)

// Points yields each key of the curve between from and to, both included, with
// its point. Each takes constant time on average.
func Points(from, to sfcKey) iter.Seq2[sfcKey, sfcPoint] {
	return func(yield func(sfcKey, sfcPoint) bool) {
		var w sfcWalker
		for w.start(from, to); w.fill(); {
			for i := range w.count {
				if !yield(sfcKeyAt(w.first.add(sfcNumberOf(uint64(i)))), w.points[i]) {
					return
				}
			}
		}
	}
}

// A sfcWalker decodes consecutive keys, a block at a time. A key is a node at each depth,
// and from one key to the next those count up like an odometer. So the walker keeps the
// cell at each depth, and computes again only the cells below a node that has changed.
type sfcWalker struct {
	// The current block
	points [sfcWalkBlock]sfcPoint
	first  sfcNumber // the key of points[0]
	count  int

	// The keys that are left, if more is set
	next, last sfcNumber
	more       bool

	// The cell at each depth on the way down to the key next
	turn  [sfcMaxDepth]sfcTurn   // how it lies in the caller's axes
	at    [sfcMaxDepth]sfcDigits // where it is on each axis, in cells of its own size
	node  [sfcMaxDepth]uint64    // which of its nodes holds the key
	valid int                    // turn and at are up to date down to this depth
}

// start clips the keys to the curve, and prepares to walk them.
func (w *sfcWalker) start(from, to sfcKey) {
	if sfcCentered {
		from, to = max(from, sfcKeyAt(0)), min(to, MaxKey)
	} else if sfcChecksKeys && sfcKeyOutside(to) {
		to = sfcKeyAt(sfcLast)
	}
	w.next, w.last, w.more = sfcOffset(from), sfcOffset(to), CompareKeys(from, to) <= 0
	w.node = sfcNodesTo(w.next)
	// Take the order of the top cell's axes, without the bit that reflects one.
	for j := range Rank {
		w.turn[0][j] = sfcTopTurn[j] &^ 1
	}
}

// fill decodes the next block, and reports whether there was one.
func (w *sfcWalker) fill() bool {
	if !w.more {
		return false
	}
	if sfcUnequal {
		w.take(sfcWalkBlock - 1)
		w.decodeKeys()
		return true
	}
	const bottom = sfcMaxDepth - 1
	var pos sfcDigits
	for ; w.valid < bottom; w.valid++ {
		w.turn[w.valid+1] = w.turn[w.valid]
		w.turn[w.valid+1].decode(&pos, w.node[w.valid])
		for j := range Rank {
			w.at[w.valid+1][j] = w.at[w.valid][j]*sfcCellSide + pos[j]
		}
	}

	// The block ends with the bottom cell, at the latest.
	t := w.node[bottom]
	w.take(min(sfcLastNode-t, sfcWalkBlock-1))
	w.decodeNodes(t, &w.turn[bottom], &w.at[bottom])

	// Go to the block's last node, and add 1. Each carry outdates a cell.
	w.node[bottom] += uint64(w.count - 1)
	for w.valid > 0 && w.node[w.valid] == sfcLastNode {
		w.node[w.valid] = 0
		w.valid--
	}
	w.node[w.valid]++
	return true
}

// take sets the block's keys: the next key, and at most extra keys after it.
func (w *sfcWalker) take(extra uint64) {
	left := w.last.sub(w.next)
	if !sfcNumberOf(extra).less(left) {
		extra, w.more = left.low(), false
	}
	w.first, w.count, w.next = w.next, int(extra)+1, w.next.add(sfcNumberOf(extra+1))
}

// decodeKeys fills the block with DecodeBatch. It is for unequal orders, where the grid has
// only some of a cell's nodes, so that consecutive keys are not consecutive nodes.
func (w *sfcWalker) decodeKeys() {
	var keys [sfcWalkBlock]sfcKey
	for i := range w.count {
		keys[i] = sfcKeyAt(w.first.add(sfcNumberOf(uint64(i))))
	}
	if err := DecodeBatch(w.points[:w.count], keys[:w.count]); err != nil {
		panic(err) // start has clipped the keys
	}
}

// decodeNodes fills the block from a bottom cell, whose nodes are points. It starts at node t.
func (w *sfcWalker) decodeNodes(t uint64, turn *sfcTurn, at *sfcDigits) {
	// On each axis, a point is at corner + sign * its position in the cell.
	var corner, sign sfcPoint
	for j := range Rank { // unrolled
		corner[j], sign[j] = sfcWalkAxis(j, at[j], turn[j])
	}
	if sfcListed {
		// A node's entry in the table has a bit field for each axis of its position.
		var shift [Rank]uint8
		for j := range Rank { // unrolled
			shift[j] = sfcFieldAt(turn[j] >> 1)
		}
		for i := range w.points[:w.count] {
			entry := sfcEntry(t + uint64(i))
			for j := range Rank { // unrolled
				w.points[i][j] = corner[j] + sign[j]*sfcCoord(entry>>(shift[j]&63)&(1<<sfcFieldBits-1))
			}
		}
		return
	}

	var computed int
	if sfcSideTwo {
		computed = 1 // flipBits gives the other points
	} else {
		computed = w.count
	}
	var pos sfcDigits
	for i := range w.points[:computed] {
		sfcPosition(&pos, t+uint64(i))
		for j := range Rank { // unrolled
			w.points[i][j] = corner[j] + sign[j]*sfcCoord(pos[turn[j]>>1])
		}
	}
	if sfcSideTwo {
		w.flipBits(t, turn)
	}
}

// sfcWalkAxis returns the coordinate at which a bottom cell starts on an axis, and which way
// the cell runs: sign is 1 or -1, in arithmetic that wraps around.
func sfcWalkAxis(axis int, at uint64, turn uint8) (corner, sign sfcCoord) {
	offset, backwards := at*sfcCellSide+uint64(turn&1)*(sfcCellSide-1), turn&1
	if sfcCentered && sfcTopTurn[axis]&1 == 1 {
		// The top cell can be wider than the grid, so its reflection is done here, within the grid.
		offset, backwards = sfcLastOffset(axis)-offset, 1-backwards
	}
	return sfcCoordAt(offset), 1 - 2*sfcCoord(backwards)
}

// flipBits fills the block from its first point. Adding 1 to a node's number flips its
// bits up to the lowest one that is then set, as from 0111 to 1000. The node's position
// has a bit for each axis, which is the lowest bit of that coordinate. The highest bit that
// flips in the number flips in the position too.
func (w *sfcWalker) flipBits(t uint64, turn *sfcTurn) {
	var axisOf [Rank]uint8 // the caller's axis for each bit of a position
	for j, inner := range turn {
		axisOf[Rank-1-(inner>>1)] = uint8(j)
	}
	for i := 1; i < w.count; i++ {
		w.points[i] = w.points[i-1]
		highest := bits.TrailingZeros64(t + uint64(i))
		if !sfcSerpentine {
			// The position is the number itself, so the lower bits flip too.
			for _, j := range axisOf[:highest] {
				w.points[i][j] ^= 1
			}
		}
		w.points[i][axisOf[highest]] ^= 1
	}
}
