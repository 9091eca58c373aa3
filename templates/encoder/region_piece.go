package encoder

// A sfcPiece is consecutive nodes of one cell. So it is a range of keys, with a box
// around it. Halving the whole curve again and again gives a k-d tree
// that needs no building, which is what covers and searches for neighbors walk:
//
//	+-----------+    +-----+-----+    +-----+-----+
//	|           |    |     |     |    | 4-7 | 8-11|
//	| keys 0-15 | -> | 0-7 | 8-15| -> +-----+-----+
//	|           |    |     |     |    | 0-3 |12-15|
//	+-----------+    +-----+-----+    +-----+-----+
type sfcPiece struct {
	first, last         sfcNumber // its keys
	firstNode, lastNode uint64
	positions           sfcBox // a box around the nodes' positions, in their cell's own axes
	loose               bool   // that box may hold other nodes too

	// The rest is about the cell that the nodes are in.
	depth     int
	turn      sfcTurn
	entry     sfcDigits // the corner where the curve enters it, as offsets on the caller's axes
	nodeWidth uint64    // the number of coordinates that a node spans on each axis
	nodeKeys  sfcNumber // the number of keys in a node that is on the grid
}

// sfcWholeCurve returns the piece that has all the nodes of the top cell.
func sfcWholeCurve() sfcPiece {
	p := sfcPiece{last: sfcLast, turn: sfcTopTurn, nodeWidth: sfcTopWidth, nodeKeys: sfcTopSize}
	// A piece numbers the nodes of a cube, so the longest axis sets the last position.
	var lastPosition uint64
	for j := range Rank {
		lastPosition = max(lastPosition, sfcLastOffset(j)/sfcTopWidth)
	}
	for j := range Rank {
		p.lastNode = p.lastNode*(lastPosition+1) + lastPosition
		p.positions.hi[j] = lastPosition
		if p.turn[j]&1 == 1 {
			p.entry[j] = sfcLastOffset(j)
		}
	}
	return p
}

// span returns one less than the number of keys. The number itself can overflow.
func (p *sfcPiece) span() sfcNumber { return p.last.sub(p.first) }

// halve leaves the earlier keys in p, and moves the later ones to second. The piece
// must have more than one key.
func (p *sfcPiece) halve(second *sfcPiece) {
	if p.firstNode == p.lastNode {
		p.descend()
	}
	*second = *p
	second.firstNode = sfcMiddleNode(p.firstNode, p.lastNode)
	p.lastNode = second.firstNode - 1
	var sets sfcNodeSets
	sets.enclose(p, second)

	if sfcUnequal {
		// Nodes that are off the grid have no keys, and a half may have no others.
		nodes := p.nodesOnGrid()
		switch {
		case nodes == 0:
			*p = *second
			p.halve(second)
		case second.nodesOnGrid() == 0:
			p.halve(second)
		default:
			p.divideKeys(second, nodes)
		}
	} else {
		p.divideKeys(second, second.firstNode-p.firstNode)
	}
}

// divideKeys leaves p the keys of its first few nodes, and gives second the rest.
func (p *sfcPiece) divideKeys(second *sfcPiece, nodes uint64) {
	second.first = p.first.add(p.nodeKeys.mulAdd(nodes, 0))
	p.last = second.first.sub(sfcNumberOf(1))
}

// sfcMiddleNode returns the node that starts the second half.
func sfcMiddleNode(from, to uint64) uint64 {
	if sfcBinary {
		return from + (to-from)/2 + 1
	}
	// Cut at the highest digit that varies, since on a path that counts through the axes,
	// both halves are then boxes. For example, three rows of three are cut at 3, and not at 4.
	stride, steps := uint64(1), to-from
	for ; steps >= Side; steps /= Side {
		stride *= Side
	}
	return from + (steps+1)/2*stride
}

// descend turns a piece of one node into the same keys, one step deeper: all the nodes
// of that node's sub-cell.
func (p *sfcPiece) descend() {
	var pos sfcDigits
	var turn sfcTurn
	sfcPosition(&pos, p.firstNode)
	sfcTurnOf(&turn, p.firstNode, &pos)
	// The curve enters at the node's far side along each axis that the node reverses.
	// axis is the cell's own axis that lies along the caller's axis j.
	var axis uint8
	for j := range Rank { // unrolled
		axis = p.turn[j] >> 1
		p.entry[j] = p.offsetAt(j, pos[axis]*p.nodeWidth+uint64(turn[axis]&1)*(p.nodeWidth-1))
	}
	p.turn.enter(&turn)
	p.loose = false
	for j := range Rank { // unrolled
		p.positions.lo[j], p.positions.hi[j] = 0, sfcCellSide-1
	}
	p.depth++
	p.firstNode, p.lastNode = 0, sfcLastNode
	p.nodeWidth /= sfcCellSide
	p.nodeKeys, _ = sfcSplit(p.nodeKeys, p.depth)
}

// offsetAt returns the offset that is some distance into the cell from its entry, on one
// of the caller's axes. It adds or subtracts the distance, with no branch.
func (p *sfcPiece) offsetAt(axis int, distance uint64) uint64 {
	backwards := -uint64(p.turn[axis] & 1) // all ones, or 0
	return p.entry[axis] + (distance ^ backwards) - backwards
}

// nodesOnGrid counts those of the piece's nodes that have keys, with unequal orders.
func (p *sfcPiece) nodesOnGrid() uint64 {
	// The part of the grid that is in the cell is a box of positions.
	var positions sfcBox
	for j := range Rank {
		lowCorner := p.entry[j] - uint64(p.turn[j]&1)*(p.nodeWidth*sfcCellSide-1)
		positions.setPart(p.turn[j], 0, (sfcLastOffset(j)-lowCorner)/p.nodeWidth, 0, sfcCellSide-1)
	}
	var grid sfcNodeSets
	grid.meet(&positions, 1)
	if p.firstNode == 0 {
		return grid.touchedUpTo(p.lastNode)
	}
	earlier := grid.touchedUpTo(p.firstNode - 1)
	return grid.touchedUpTo(p.lastNode) - earlier
}
