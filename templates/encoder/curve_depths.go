package encoder

import "math"

// sfcLastNodeAt returns the number of the last node on the grid, in a cell at some depth.
// The top cell has depth 0.
// sfcUnequal: The axes have unequal orders, so only the nodes on the grid are numbered.
func sfcLastNodeAt(depth int) uint64 {
	if sfcUnequal {
		return sfcLastNodes[depth]
	}
	if depth == 0 {
		return sfcTopLastNode
	}
	return sfcLastNode
}

// sfcSplit divides n by the number of nodes in a cell at some depth. If n ends with a key's
// digit for that depth, the remainder is that node.
func sfcSplit(n sfcNumber, depth int) (quotient sfcNumber, node uint64) {
	last := uint64(sfcLastNode)
	if sfcUnequal {
		last = sfcLastNodes[depth]
	}
	if sfcHas2To64Nodes && last == math.MaxUint64 {
		return n.dropWord(), n.low()
	}
	return n.divide(last + 1)
}

// sfcNodesTo returns the node at each depth on the way down to a key, given its offset.
func sfcNodesTo(n sfcNumber) (nodes [sfcMaxDepth]uint64) {
	for depth := sfcMaxDepth - 1; depth >= 0; depth-- {
		n, nodes[depth] = sfcSplit(n, depth)
	}
	return nodes
}
