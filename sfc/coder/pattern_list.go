package coder

import (
	"math/bits"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// A nodeList has the nodes of a pattern that follows no rule. There are at most 2^20.
type nodeList struct {
	rank      int
	side      uint64
	fieldBits uint

	// Each node's position is packed into bit fields, one for each axis, with axis 0 lowest.
	// The fields take at most 24 bits, which they do at side 3 and rank 12.
	positions []uint32
	turnOf    []uint32 // each node's index in turns
	turns     []machine.Turn
	nodeAt    []uint32 // the node at each position, read as a number in base side with axis 0 highest
}

func newNodeList(curve *machine.Curve) *nodeList {
	count := curve.LastNode + 1
	l := &nodeList{
		rank: curve.Rank, side: curve.Side, fieldBits: uint(bits.Len64(curve.Side - 1)),
		positions: make([]uint32, count), turnOf: make([]uint32, count), nodeAt: make([]uint32, count),
	}
	known := map[machine.Turn]uint32{}
	for t := range count {
		node := curve.Node(t)
		index, found := known[node.Turn]
		if !found {
			index = uint32(len(l.turns))
			l.turns, known[node.Turn] = append(l.turns, node.Turn), index
		}
		l.turnOf[t], l.nodeAt[node.Place(l.side)] = index, uint32(t)
		for axis, x := range node.Position {
			l.positions[t] |= uint32(x) << (uint(axis) * l.fieldBits)
		}
	}
	return l
}

// find returns the node at a position.
func (l *nodeList) find(position []uint64) uint64 {
	var place uint64
	for _, x := range position {
		place = place*l.side + x
	}
	return uint64(l.nodeAt[place])
}

// read sets a node's position.
func (l *nodeList) read(position []uint64, node uint64) {
	fields, mask := uint64(l.positions[node]), uint64(1)<<l.fieldBits-1
	for axis := range position {
		position[axis] = fields & mask
		fields >>= l.fieldBits % 64
	}
}

// coordinate returns one axis of a node's position.
func (l *nodeList) coordinate(node uint64, axis int) uint64 {
	return uint64(l.positions[node] >> (uint(axis) * l.fieldBits % 32) & (1<<(l.fieldBits%32) - 1))
}

func (l *nodeList) turn(node uint64) *machine.Turn { return &l.turns[l.turnOf[node]] }

// fieldsOf describes a face: a node is on it if its packed position, ANDed with mask, is value.
func (l *nodeList) fieldsOf(f face) (mask, value uint32) {
	for axis := range l.rank {
		if f.fixes(axis) {
			mask |= (1<<l.fieldBits - 1) << (uint(axis) * l.fieldBits)
			value |= uint32(f.coordinate(axis, l.side)) << (uint(axis) * l.fieldBits)
		}
	}
	return mask, value
}

// numberOn returns how many nodes of a face come before the given one.
func (l *nodeList) numberOn(f face, node uint64) (number uint64) {
	if f.fixed == 0 {
		return node
	}
	mask, value := l.fieldsOf(f)
	for _, fields := range l.positions[:node] {
		if fields&mask == value {
			number++
		}
	}
	return number
}

// nodeOn starts at a node, skips the given number of the face's nodes, and returns the
// face's next one. From node 0, it is the inverse of numberOn.
func (l *nodeList) nodeOn(f face, node, skip uint64) uint64 {
	if f.fixed == 0 {
		return node + skip
	}
	mask, value := l.fieldsOf(f)
	for left := skip + 1; left > 0; node++ {
		if l.positions[node]&mask == value {
			left--
		}
	}
	return node - 1
}
