package sfc

import (
	"errors"
	"math/big"
	"slices"
)

// A query walks the cells that meet a box. Like the recurrence, it carries the
// box down into each sub-cell's own frame.
type query struct {
	curve *Curve
	box   *box // nil if empty
}

// A box includes both of its corners.
type box struct{ lo, hi []uint64 }

func newBox(rank int) *box { return &box{make([]uint64, rank), make([]uint64, rank)} }

// undo applies the inverse of an alignment, for coordinates from 0 to w.
func (b *box) undo(a alignment, w uint64) *box {
	out := newBox(len(b.lo))
	a.undo(out.lo, b.lo, w)
	a.undo(out.hi, b.hi, w)
	for j := range out.lo {
		out.lo[j], out.hi[j] = min(out.lo[j], out.hi[j]), max(out.lo[j], out.hi[j])
	}
	return out
}

func (b *box) holds(pos []uint64) bool {
	for j, x := range pos {
		if x < b.lo[j] || x > b.hi[j] {
			return false
		}
	}
	return true
}

func (c *Curve) newQuery(lo, hi []*big.Int) (*query, error) {
	if err := c.checkBounded(); err != nil {
		return nil, err
	}
	last := new(big.Int).Sub(c.gridSize, big.NewInt(1))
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
	for j := range lo {
		from, _ := c.fromCorner(lo[j], c.gridSize)
		to, _ := c.fromCorner(hi[j], c.gridSize)
		if from.Sign() < 0 {
			from.SetInt64(0)
		}
		if to.Cmp(last) > 0 {
			to = last
		}
		if from.Cmp(to) > 0 {
			return &query{curve: c}, nil
		}
		b.lo[j], b.hi[j] = from.Uint64(), to.Uint64()
	}
	return &query{c, b.undo(c.start, last.Uint64())}, nil
}

// runs yields sorted ranges, with gaps between them, that cover the box. Their
// ends are exact to within grain keys. It returns the number of rough pieces in
// them: those that hold keys both inside the box and outside.
func (q *query) runs(grain *big.Int, yield func(Range) bool) (rough int) {
	if q.box == nil {
		return 0
	}
	c := q.curve
	var run Range
	join := func(piece Range) bool {
		if !piece.Inside {
			rough++
		}
		if run.Lo != nil && new(big.Int).Sub(piece.Lo, run.Hi).Cmp(big.NewInt(1)) == 0 {
			run.Hi, run.Inside = piece.Hi, run.Inside && piece.Inside
			return true
		}
		done := run
		run = piece
		return done.Lo == nil || yield(done)
	}
	width := lastOf(c.cell.side, c.spec.Order-1) + 1
	if c.cell.scan(q.box, new(big.Int).Neg(c.offset(c.count)), width, grain, join) {
		yield(run)
	}
	return rough
}

// scan visits pieces that cover b, in a cell whose first key is base and whose
// sub-cells are width coordinates wide. It stops when visit returns false.
func (c *Cell) scan(b *box, base *big.Int, width uint64, grain *big.Int, visit func(Range) bool) bool {
	size := new(big.Int).Exp(new(big.Int).SetUint64(width), big.NewInt(int64(c.rank)), nil)
	key := func(t uint64) *big.Int {
		k := new(big.Int).SetUint64(t)
		return k.Add(k.Mul(k, size), base)
	}
	perGrain := c.last
	if n := new(big.Int).Quo(grain, size); n.IsUint64() {
		perGrain = n.Uint64()
	}

	touched, filled := newBox(c.rank), newBox(c.rank)
	for j := range c.rank {
		touched.lo[j], touched.hi[j] = b.lo[j]/width, b.hi[j]/width
		filled.lo[j], filled.hi[j] = touched.lo[j]+min(b.lo[j]%width, 1), touched.hi[j]
		if b.hi[j]%width != width-1 {
			filled.hi[j]--
			if touched.hi[j] == 0 {
				filled.lo[j], filled.hi[j] = 1, 0
			}
		}
	}

	for t, ok := c.firstIn(touched, 0); ok; t, ok = c.firstIn(touched, t+1) {
		last, inside := c.lastIn(filled, t)
		if perGrain > 0 {
			if end := t + min(perGrain-1, c.last-t); !inside || end > last {
				last, inside = end, false
			}
		}
		if inside || perGrain > 0 {
			hi := key(last)
			ok = visit(Range{key(t), hi.Add(hi, size).Sub(hi, big.NewInt(1)), inside})
			t = last
		} else {
			ok = c.scan(c.enter(b, t, width), key(t), width/c.side, grain, visit)
		}
		if !ok || t == c.last {
			return ok
		}
	}
	return true
}

// enter returns the part of b within node t, in the frame of its sub-cell.
func (c *Cell) enter(b *box, t, width uint64) *box {
	pos, part := make([]uint64, c.rank), newBox(c.rank)
	c.position(pos, t)
	for j, x := range pos {
		part.lo[j], part.hi[j] = max(b.lo[j], x*width)-x*width, min(b.hi[j]-x*width, width-1)
	}
	return part.undo(c.alignment(t, pos), width-1)
}
