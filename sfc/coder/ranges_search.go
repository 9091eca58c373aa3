package coder

import (
	"slices"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// A search cuts the grid into pieces, in key order. A piece is a run of keys whose points
// make a box. The search drops a piece that misses the query's boxes, and takes one that
// lies within a box. It cuts any other piece again, unless the piece has no more keys than
// the grain. Such a piece is taken whole, and is called rough.
//
// Most paths count through the axes. There the search halves a cell along its axis 0 until
// one digit is left, then along axis 1, and so on, as a k-d tree does. So its time follows
// the rank, and not the number of nodes. Only a listed pattern's nodes are tried one by one.
type search struct {
	*method
	extents []extent // the query: each box in turn, with an extent for each of the frame's axes
	powers  []uint64 // the powers of the side, modulo 2^64
	grain   uint64

	cells []searchCell // the cell that holds the current piece, at each level
	piece []interval   // the current piece's offsets on each of the frame's axes
	stack []overlap    // the overlaps of that piece, and of the larger ones that hold it

	runs  []Range // the pieces so far, joined where they touch
	rough int     // how many of those pieces are rough
	gaps  []gap   // scratch space for closeNarrowestGaps
}

type interval struct{ lo, hi uint64 }

// An overlap is one of the query's boxes that the current piece meets.
type overlap struct {
	box       int    // the index of its first extent
	sticksOut uint64 // a bit for each of the frame's axes on which the piece reaches past the box
}

// A searchCell is the cell that the search is in at one level.
type searchCell struct {
	level            int
	turn, inverse    machine.Turn // from its axes to the frame's, and back
	corner           []interval   // the piece that is the whole cell
	position, digits []uint64     // of the current node, as far as it has been chosen
}

// A branch is a piece of a cell in which the node's digits are chosen on the axes before
// axis, and are still open on the others.
type branch struct {
	axis     int
	sum      uint64 // the sum of the node's coordinates that are chosen
	firstKey uint64
	digits   int // how many of the key's digits are still open, in this cell and below
}

func newSearch(m *method) *search {
	s := &search{method: m, cells: make([]searchCell, m.order), piece: make([]interval, m.rank), powers: []uint64{1}}
	for i := range m.limbs[0].digits {
		s.powers = append(s.powers, s.powers[i]*m.side)
	}
	numbers, intervals := make([]uint64, 2*m.order*m.rank), make([]interval, m.order*m.rank)
	for level := range s.cells {
		own := numbers[2*level*m.rank:]
		s.cells[level] = searchCell{level: level, corner: intervals[level*m.rank:][:m.rank], position: own[:m.rank], digits: own[m.rank:][:m.rank]}
	}
	return s
}

// run sets s.runs to sorted ranges that cover the boxes, with gaps between them.
func (s *search) run(grain uint64) {
	s.grain, s.runs, s.rough, s.stack = grain, s.runs[:0], 0, s.stack[:0]
	for i := 0; i < len(s.extents); i += s.rank {
		s.stack = append(s.stack, overlap{box: i})
	}
	met, digits := s.stack, s.limbs[0].digits
	for axis, order := range s.orders {
		met = s.narrow(met, axis, interval{0, s.powers[order] - 1})
	}
	if !s.settle(met, 0, s.powers[digits]-1) {
		s.enter(s.order-1, s.firstTurn(), branch{digits: digits}, met)
	}
}

// narrow sets the piece's offsets on one axis. It returns those overlaps in met that still
// meet the piece, and keeps them on s.stack.
func (s *search) narrow(met []overlap, axis int, to interval) []overlap {
	s.piece[axis] = to
	base, bit := len(s.stack), uint64(1)<<(axis&63)
	for _, o := range met {
		e := &s.extents[o.box+axis]
		if to.hi < e.lo || to.lo > e.hi {
			continue
		}
		o.sticksOut &^= bit
		if to.lo < e.lo || to.hi > e.hi {
			o.sticksOut |= bit
		}
		s.stack = append(s.stack, o)
	}
	return s.stack[base:]
}

// settle takes or drops the piece, which has the given keys. It reports false if the
// piece has to be cut instead.
func (s *search) settle(met []overlap, first, last uint64) bool {
	within, inside := false, false
	for _, o := range met {
		if o.sticksOut == 0 {
			within, inside = true, inside || !s.hasCutCell(s.extents[o.box:][:s.rank])
		}
	}
	switch {
	case len(met) == 0:
		return true
	case within:
	case last-first < s.grain:
		s.rough++
	default:
		return false
	}
	s.take(first, last, inside)
	return true
}

// take adds the keys from first to last to the runs.
func (s *search) take(first, last uint64, inside bool) {
	if n := len(s.runs); n > 0 && s.runs[n-1].Hi+1 == first {
		s.runs[n-1].Hi, s.runs[n-1].Inside = last, s.runs[n-1].Inside && inside
	} else {
		s.runs = append(s.runs, Range{Lo: first, Hi: last, Inside: inside})
	}
}

// hasCutCell reports whether the piece, which is within a box, has a cell that the box cuts.
func (s *search) hasCutCell(box []extent) bool {
	for axis, e := range box {
		if e.cutsLo && s.piece[axis].lo == e.lo || e.cutsHi && s.piece[axis].hi == e.hi {
			return true
		}
	}
	return false
}

// enter cuts a piece that is a whole cell. b gives the cell's first key and its open digits.
func (s *search) enter(level int, turn machine.Turn, b branch, met []overlap) {
	c := &s.cells[level]
	c.turn, c.inverse = turn, turn.Inverse()
	copy(c.corner, s.piece)
	if s.pattern.list != nil {
		s.tryNodes(c, b, met)
	} else {
		s.chooseDigit(c, branch{firstKey: b.firstKey, digits: b.digits}, met)
	}
}

// chooseDigit cuts a piece along the next of the cell's axes that has a digit at this
// level. If there is none, the piece is one node.
func (s *search) chooseDigit(c *searchCell, b branch, met []overlap) {
	for ; b.axis < s.rank; b.axis++ {
		if s.orders[c.inverse.Axes[b.axis]] > c.level {
			s.halve(c, b, 0, s.side-1, met)
			return
		}
		x := reflected(0, s.side, c.inverse.Reflect>>(b.axis&63))
		c.position[b.axis], c.digits[b.axis] = x, s.pattern.walked(x, b.sum)
		b.sum += x
	}
	var turn machine.Turn
	s.pattern.countedTurn(&turn, c.position, c.digits)
	s.enter(c.level-1, c.turn.After(turn), b, met)
}

// halve cuts the piece that has the digits from first to last on the branch's axis.
func (s *search) halve(c *searchCell, b branch, first, last uint64, met []overlap) {
	axis, middle, keysInDigit := int(c.inverse.Axes[b.axis]), first+(last-first)/2, s.powers[b.digits-1]
	whole, base := s.piece[axis], len(s.stack)
	for _, half := range [...]interval{{first, middle}, {middle + 1, last}} {
		from, to := s.pattern.walked(half.lo, b.sum), s.pattern.walked(half.hi, b.sum)
		left := s.narrow(met, axis, s.offsetsOf(c, b.axis, from, to))
		firstKey := b.firstKey + half.lo*keysInDigit
		switch {
		case s.settle(left, firstKey, b.firstKey+(half.hi+1)*keysInDigit-1):
		case half.lo < half.hi:
			s.halve(c, b, half.lo, half.hi, left)
		default:
			c.position[b.axis], c.digits[b.axis] = from, half.lo
			s.chooseDigit(c, branch{axis: b.axis + 1, sum: b.sum + from, firstKey: firstKey, digits: b.digits - 1}, left)
		}
		s.stack = s.stack[:base]
	}
	s.piece[axis] = whole
}

// offsetsOf takes the nodes between two positions on one of a cell's axes. It returns their
// offsets on the matching axis of the frame.
func (s *search) offsetsOf(c *searchCell, axis int, from, to uint64) interval {
	flip, width := c.inverse.Reflect>>(axis&63), s.powers[c.level]
	from, to = reflected(from, s.side, flip), reflected(to, s.side, flip)
	corner := c.corner[c.inverse.Axes[axis]].lo
	return interval{corner + min(from, to)*width, corner + (max(from, to)+1)*width - 1}
}

// A pattern with no more nodes than this is quick to try in full, which gives a tighter cover.
const fewNodes = 27

// tryNodes cuts a cell of a listed pattern into its nodes.
//
// A cell can have thousands of nodes, each far smaller than a grain. So at the edge of a box,
// tryNodes takes a grain's worth of nodes as one rough piece, and looks only at the first.
func (s *search) tryNodes(c *searchCell, b branch, met []overlap) {
	list, f, base := s.pattern.list, s.faceOf(&c.turn, c.level), len(s.stack)
	b.digits -= f.freeAxes(s.rank)
	keysInNode, nodesLeft := s.powers[b.digits], s.powers[f.freeAxes(s.rank)]
	nodesInRun, wasWithin := s.grain/keysInNode, false
	for node := list.nodeOn(f, 0, 0); ; {
		left := s.narrowToNode(c, f, node, met)
		within := slices.ContainsFunc(left, func(o overlap) bool { return o.sticksOut == 0 })
		atEdge, taken := !within && (len(left) > 0 || wasWithin), uint64(1)
		if atEdge && nodesInRun > 1 && len(list.positions) > fewNodes {
			taken = min(nodesInRun, nodesLeft)
			s.take(b.firstKey, b.firstKey+taken*keysInNode-1, false)
			s.rough++
		} else if len(left) > 0 && !s.settle(left, b.firstKey, b.firstKey+keysInNode-1) {
			s.enter(c.level-1, c.turn.After(*list.turn(node)), b, left)
		}
		s.stack, wasWithin = s.stack[:base], within
		if nodesLeft -= taken; nodesLeft == 0 {
			break
		}
		node, b.firstKey = list.nodeOn(f, node+1, taken-1), b.firstKey+taken*keysInNode
	}
	copy(s.piece, c.corner)
}

// narrowToNode is narrow on each axis of a listed node. It stops once no overlap is left.
func (s *search) narrowToNode(c *searchCell, f face, node uint64, met []overlap) []overlap {
	for axis := 0; axis < s.rank && len(met) > 0; axis++ {
		if !f.fixes(axis) {
			x := s.pattern.list.coordinate(node, axis)
			met = s.narrow(met, int(c.inverse.Axes[axis]), s.offsetsOf(c, axis, x, x))
		}
	}
	return met
}
