package sfc

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// With an order for each axis, the grid is a box in a corner of the full curve's
// cube, and a key counts only the points in that box. At a level above an axis's
// order, that axis has the digit 0, so only one face of the cell is on the grid:
//
//	orders 2,1      5 - 6   9 - 10
//	                |   |   |   |     off the grid
//	                4   7 - 8   11
//	                |           |
//	                3 - 2  13 - 12    3 2 5 4
//	                    |   |         0 1 6 7    the keys
//	                0 - 1  14 - 15
//
// The sub-cells on that face hold equally many points. So the key's digit for the
// level is the node's number among those of the face.

// resolveOrders checks Orders, and takes the Order and the Rank from it. It drops
// a list whose orders are equal.
func (s *Spec) resolveOrders() error {
	if len(s.Orders) == 0 {
		s.Orders = nil
		return nil
	}
	rank, least, greatest := len(s.Orders), slices.Min(s.Orders), slices.Max(s.Orders)
	switch {
	case rank < 2 || rank > maxRank:
		return specError("Orders", "the list has a length of %d; give an order for each of 2 to %d axes", rank, maxRank)
	case s.Rank != 0 && s.Rank != rank:
		return specError("Orders", "there are %d orders, and the rank is %d; give one for each axis", rank, s.Rank)
	case len(s.Path) > 0 && len(s.Path[0]) != rank:
		return specError("Orders", "there are %d orders, and the cell has rank %d; give one for each axis", rank, len(s.Path[0]))
	case least < 1:
		return specError("Orders", "%d is out of range; each axis has 1 digit or more", least)
	case s.Order != 0 && s.Order != greatest:
		return specError("Order", "%d is not the greatest of the Orders; use %d, or leave one of them out", s.Order, greatest)
	case least < greatest && s.Anchor == Centered:
		return specError("Anchor", "a centered curve has the same order on every axis; give one order")
	}
	s.Rank, s.Order = rank, greatest
	if least == greatest {
		s.Orders = nil
	}
	return nil
}

// orderOf returns the number of digits in coordinate j, which has no end on an
// Unbounded curve.
func (c *Curve) orderOf(j int) int {
	switch {
	case c.spec.Orders != nil:
		return c.spec.Orders[j]
	case c.spec.Order == Unbounded:
		return math.MaxInt
	}
	return c.spec.Order
}

// keyDigits returns how many digits in base side the lowest levels have in a key.
func (c *Curve) keyDigits(levels int) int {
	digits := 0
	for j := range c.cell.rank {
		digits += min(c.orderOf(j), levels)
	}
	return digits
}

// A face is the nodes of a cell that are on the grid at some level.
type face struct {
	fixed uint64   // the cell's axes that have one coordinate, a bit each
	far   uint64   // those of them on which it is side-1, and not 0
	free  int      // the number of other axes
	nodes []uint64 // the nodes in order, if listFace has set them
}

// faceAt returns the face at a level, counted from 0 at the bottom, of a cell
// whose alignment to the caller's axes is state.
func (c *Curve) faceAt(level int, state *alignment) face {
	var f face
	for j := range c.cell.rank {
		if c.orderOf(j) <= level {
			f.fixed |= 1 << state.axes[j]
			f.far |= (state.reflect >> j & 1) << state.axes[j]
		}
	}
	f.free = c.cell.rank - bits.OnesCount64(f.fixed)
	return f
}

func (f face) fixes(j int) bool { return f.fixed>>j&1 == 1 }

// coordinate returns the face's coordinate on an axis that it fixes.
func (f face) coordinate(j int, side uint64) uint64 { return (f.far >> j & 1) * (side - 1) }

// listFace returns f with its nodes listed, if no rule finds them.
func (c *Cell) listFace(f face) face {
	if f.fixed == 0 || f.nodes != nil || c.counts() {
		return f
	}
	f.nodes = make([]uint64, lastOf(c.side, f.free)+1)
	for i := range f.nodes {
		f.nodes[i] = c.anyNodeOn(f, uint64(i))
	}
	slices.Sort(f.nodes)
	return f
}

// numberOn returns how many nodes of f come before node t, which is one of them.
func (c *Cell) numberOn(f face, t uint64) uint64 {
	if f.fixed == 0 {
		return t
	}
	if f.nodes != nil {
		n, _ := slices.BinarySearch(f.nodes, t)
		return uint64(n)
	}
	var n uint64
	if !c.counts() { // count without a list, since Encode does not allocate
		for i := range lastOf(c.side, f.free) + 1 {
			if c.anyNodeOn(f, i) < t {
				n++
			}
		}
		return n
	}
	// The path counts through the axes in turn, and the digit of a fixed axis
	// follows from the digits before it. So it can be dropped.
	var digits [maxRank]uint64
	toDigits(digits[:c.rank], t, c.side)
	for j, digit := range digits[:c.rank] {
		if !f.fixes(j) {
			n = n*c.side + digit
		}
	}
	return n
}

// nodeOn is the inverse of numberOn.
func (c *Cell) nodeOn(f face, n uint64) uint64 {
	if f.fixed == 0 {
		return n
	}
	if !c.counts() {
		return c.listFace(f).nodes[n]
	}
	var digits [maxRank]uint64
	free := digits[:f.free]
	toDigits(free, n, c.side)
	var t, sum uint64
	for j := range c.rank {
		var digit uint64
		if f.fixes(j) {
			digit = c.walked(f.coordinate(j, c.side), sum)
		} else {
			digit, free = free[0], free[1:]
		}
		t = t*c.side + digit
		sum += c.walked(digit, sum)
	}
	return t
}

// anyNodeOn returns the node of f whose free coordinates are the digits of i.
func (c *Cell) anyNodeOn(f face, i uint64) uint64 {
	var pos [maxRank]uint64
	for j := range c.rank {
		if f.fixes(j) {
			pos[j] = f.coordinate(j, c.side)
		} else {
			pos[j], i = i%c.side, i/c.side
		}
	}
	return c.index(pos[:c.rank])
}

// encodeUnequal is encode for unequal orders. It keeps the product of the
// alignments above a level, which says where the grid lies in the cell.
func (c *Curve) encodeUnequal(point []uint64) uint64 {
	var scratch [2][maxRank]uint64
	cell, state := c.cell, c.start
	seen, pos := scratch[0][:cell.rank], scratch[1][:cell.rank]

	var key uint64
	w := c.maxCoord + 1
	for level := c.spec.Order - 1; level >= 0; level-- {
		w /= cell.side
		for j, x := range point {
			seen[j] = x / w % cell.side
		}
		state.undo(pos, seen, cell.side-1)
		t, f := cell.index(pos), c.faceAt(level, &state)
		key = key*(lastOf(cell.side, f.free)+1) + cell.numberOn(f, t)
		state = state.after(cell.alignment(t, pos))
	}
	return key
}

// decodeUnequal is the inverse of encodeUnequal.
func (c *Curve) decodeUnequal(point []uint64, key uint64) {
	var scratch [3][maxRank]uint64
	cell, state := c.cell, c.start
	seen, pos, digits := scratch[0][:cell.rank], scratch[1][:cell.rank], scratch[2][:c.keyDigits(c.spec.Order)]

	toDigits(digits, key, cell.side)
	clear(point)
	for level := c.spec.Order - 1; level >= 0; level-- {
		f := c.faceAt(level, &state)
		t := cell.nodeOn(f, fromDigits(digits[:f.free], cell.side))
		digits = digits[f.free:]
		cell.position(pos, t)
		state.apply(seen, pos, cell.side-1)
		for j, digit := range seen {
			point[j] = point[j]*cell.side + digit
		}
		state = state.after(cell.alignment(t, pos))
	}
}

// keyOf returns the key, counted from the curve's start, of the point that lies
// in the given node at each level, top first.
func (c *Curve) keyOf(nodes []uint64) *big.Int {
	if c.spec.Orders == nil {
		return bigFromDigits(nodes, c.cell.last)
	}
	state, pos := c.start, make([]uint64, c.cell.rank)
	digits := make([]uint64, c.keyDigits(len(nodes)))
	rest := digits
	for i, t := range nodes {
		f := c.faceAt(len(nodes)-1-i, &state)
		toDigits(rest[:f.free], c.cell.numberOn(f, t), c.cell.side)
		rest = rest[f.free:]
		c.cell.position(pos, t)
		state = state.after(c.cell.alignment(t, pos))
	}
	return bigFromDigits(digits, c.cell.side-1)
}

// nodesAt is the inverse of keyOf.
func (c *Curve) nodesAt(key *big.Int, order int) []uint64 {
	if c.spec.Orders == nil {
		return bigDigits(key, c.cell.last, order)
	}
	state, pos := c.start, make([]uint64, c.cell.rank)
	digits := bigDigits(key, c.cell.side-1, c.keyDigits(order))
	nodes := make([]uint64, order)
	for i := range nodes {
		f := c.faceAt(order-1-i, &state)
		nodes[i] = c.cell.nodeOn(f, fromDigits(digits[:f.free], c.cell.side))
		digits = digits[f.free:]
		c.cell.position(pos, nodes[i])
		state = state.after(c.cell.alignment(nodes[i], pos))
	}
	return nodes
}
