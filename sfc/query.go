package sfc

import (
	"errors"
	"math/big"
	"slices"
)

// A box includes both of its corners.
type box struct{ lo, hi []uint64 }

func newBox(rank int) *box { return &box{make([]uint64, rank), make([]uint64, rank)} }

// undo sets b to the inverse of an alignment at from, for coordinates from 0 to w.
func (b *box) undo(from *box, a *alignment, w uint64) {
	a.undo(b.lo, from.lo, w)
	a.undo(b.hi, from.hi, w)
	for j := range b.lo {
		b.lo[j], b.hi[j] = min(b.lo[j], b.hi[j]), max(b.lo[j], b.hi[j])
	}
}

func (b *box) holds(pos []uint64) bool {
	for j, x := range pos {
		if x < b.lo[j] || x > b.hi[j] {
			return false
		}
	}
	return true
}

// clip returns the part of a box that is on the grid, counted from the grid's
// corner, or nil if there is none. Where it reaches the end of an axis with a lower
// order, it goes on to the full curve's edge, so as to fill the sub-cells there.
func (c *Curve) clip(lo, hi []*big.Int) (*box, error) {
	if err := c.checkBounded(); err != nil {
		return nil, err
	}
	last := new(big.Int).Sub(c.gridSize, one)
	if !last.IsUint64() {
		return nil, errors.New("sfc: box queries need coordinates of at most 64 bits; use a lower order")
	}
	for _, corner := range [][]*big.Int{lo, hi} {
		if err := c.checkRank(len(corner)); err != nil {
			return nil, err
		}
		if slices.Contains(corner, nil) {
			return nil, errNil
		}
	}
	b := newBox(len(lo))
	for j, size := range c.axisSizes {
		from, _ := c.fromCorner(lo[j], size)
		to, _ := c.fromCorner(hi[j], size)
		if from.Sign() < 0 {
			from.SetInt64(0)
		}
		if from.Cmp(to) > 0 || from.Cmp(size) >= 0 {
			return nil, nil
		}
		if to.Cmp(new(big.Int).Sub(size, one)) >= 0 {
			to = last
		}
		b.lo[j], b.hi[j] = from.Uint64(), to.Uint64()
	}
	return b, nil
}

// A search walks the cells that meet a box. Like the recurrence, it carries the
// box down into each sub-cell's own frame. It cuts the box into pieces, which are
// ranges of keys, and joins those that touch into runs.
type search struct {
	curve  *Curve
	levels []searchLevel // from the bottom
	yield  func(Range) bool

	run         Range // its Lo is nil until the first piece
	rough       int
	start, next big.Int // scratch space for add
}

// A searchLevel is the cell that a search is in, at one level.
type searchLevel struct {
	width    uint64   // of a sub-cell, in coordinates
	size     *big.Int // of a sub-cell, in keys
	perGrain uint64   // the whole sub-cells in a grain

	state alignment // from the cell's frame to the caller's
	first big.Int   // the cell's first key
	box   *box      // the part of the box that is in the cell
	// These are boxes of nodes: those on the grid, those of them that the box
	// touches, and those that it fills.
	onGrid, touched, filled *box
}

// runs yields sorted ranges, with gaps between them, that cover a box from clip.
// Their ends are exact to within grain keys, and are overwritten once yield returns.
// It returns the number of rough pieces in them: those that hold keys both inside
// the box and outside.
func (c *Curve) runs(b *box, grain *big.Int, yield func(Range) bool) (rough int) {
	s := &search{curve: c, levels: make([]searchLevel, c.spec.Order), yield: yield}
	rank := c.cell.rank
	for level := range s.levels {
		l := &s.levels[level]
		l.width, l.size, l.perGrain = lastOf(c.cell.side, level)+1, c.power(c.keyDigits(level)), c.cell.last
		if n := new(big.Int).Quo(grain, l.size); n.IsUint64() {
			l.perGrain = n.Uint64()
		}
		l.box, l.onGrid, l.touched, l.filled = newBox(rank), newBox(rank), newBox(rank), newBox(rank)
	}
	top := &s.levels[c.spec.Order-1]
	top.state = c.start
	top.first.Neg(c.offset(c.count))
	top.box.undo(b, &c.start, lastOf(c.cell.side, c.spec.Order))
	if s.scan(c.spec.Order - 1) {
		yield(s.run)
	}
	return s.rough
}

// scan adds the pieces that cover the box in the cell at a level. It returns false
// once yield has.
func (s *search) scan(level int) bool {
	cell, l := s.curve.cell, &s.levels[level]
	f := cell.listFace(s.curve.faceAt(level, &l.state))
	l.findNodes(f, cell.side)
	lastOnFace := lastOf(cell.side, f.free)

	for t, found := cell.firstIn(l.touched, 0); found; t, found = cell.firstIn(l.touched, t+1) {
		// The piece is the face's nodes from n to last.
		n := cell.numberOn(f, t)
		last, inside := cell.lastFilled(l, f, t)
		if l.perGrain > 0 {
			if end := n + min(l.perGrain-1, lastOnFace-n); !inside || end > last {
				last, inside = end, false
			}
		}
		var more bool
		if inside || l.perGrain > 0 {
			more, t = s.add(l, n, last, inside), cell.nodeOn(f, last)
		} else {
			s.enter(level, t, n)
			more = s.scan(level - 1)
		}
		if !more || t == cell.last {
			return more
		}
	}
	return true
}

// findNodes sets the boxes of nodes.
func (l *searchLevel) findNodes(f face, side uint64) {
	for j, lo := range l.box.lo {
		hi := l.box.hi[j]
		l.touched.lo[j], l.touched.hi[j] = lo/l.width, hi/l.width
		l.filled.lo[j], l.filled.hi[j] = lo/l.width+min(lo%l.width, 1), hi/l.width
		if hi%l.width != l.width-1 {
			l.filled.hi[j]--
			if hi < l.width {
				l.filled.lo[j], l.filled.hi[j] = 1, 0
			}
		}
		l.onGrid.lo[j], l.onGrid.hi[j] = 0, side-1
		if f.fixes(j) {
			x := f.coordinate(j, side)
			l.onGrid.lo[j], l.onGrid.hi[j], l.touched.lo[j], l.touched.hi[j] = x, x, x, x
		}
	}
}

// lastFilled returns the number on f that ends the run of its filled nodes from
// node t, or false if t is not filled. Nodes off the grid do not break a run.
func (c *Cell) lastFilled(l *searchLevel, f face, t uint64) (last uint64, ok bool) {
	for {
		end, filled := c.lastIn(l.filled, t)
		if !filled {
			return last, ok
		}
		next, found := c.firstIn(l.onGrid, end+1)
		if end == c.last || !found {
			return lastOf(c.side, f.free), true
		}
		t, last, ok = next, c.numberOn(f, next)-1, true
	}
}

// keyAt sets key to the first in the sub-cell that has number n on the cell's face.
func (l *searchLevel) keyAt(key *big.Int, n uint64) *big.Int {
	return key.Add(key.Mul(key.SetUint64(n), l.size), &l.first)
}

// enter moves the level below into node t, which has number n on the cell's face.
func (s *search) enter(level int, t, n uint64) {
	cell, l, below := s.curve.cell, &s.levels[level], &s.levels[level-1]
	var scratch [3][maxRank]uint64
	pos, part := scratch[0][:cell.rank], box{lo: scratch[1][:cell.rank], hi: scratch[2][:cell.rank]}
	cell.position(pos, t)
	for j, x := range pos {
		start := x * l.width
		part.lo[j], part.hi[j] = max(l.box.lo[j], start)-start, min(l.box.hi[j]-start, l.width-1)
	}
	a := cell.alignment(t, pos)
	below.box.undo(&part, &a, l.width-1)
	below.state = l.state.after(a)
	l.keyAt(&below.first, n)
}

// add joins the sub-cells numbered from first to last to the run. If there is a
// gap before them, it yields the run and starts another.
func (s *search) add(l *searchLevel, first, last uint64, inside bool) bool {
	if !inside {
		s.rough++
	}
	run, start := &s.run, l.keyAt(&s.start, first)
	if run.Lo == nil {
		*run = Range{Lo: new(big.Int).Set(start), Hi: new(big.Int), Inside: true}
	} else if s.next.Add(run.Hi, one).Cmp(start) != 0 {
		if !s.yield(*run) {
			return false
		}
		run.Lo.Set(start)
		run.Inside = true
	}
	l.keyAt(run.Hi, last).Add(run.Hi, l.size).Sub(run.Hi, one)
	run.Inside = run.Inside && inside
	return true
}
