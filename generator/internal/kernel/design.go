package kernel

import (
	"fmt"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A table core gives each point one byte of a register, and runs the curve's state
// machine with a byte shuffle for each lookup. This file lists the ways to fit a
// machine into shuffles, and fills their tables.

// maxTable is the most entries that a byte can index.
const maxTable = 256

// A form says how much of the state the tables are indexed by.
type form string

const (
	whole    form = "whole"    // all of it
	mirrored form = "mirrored" // the permutation; reflections are a mask on the coordinates
	rotated  form = "rotated"  // none: rotations are computed too
)

func (f form) machine(c *machine.Curve) *machine.Machine {
	if f != rotated {
		return c.Machine(f == mirrored, maxTable)
	}
	m := c.Machine(true, c.Rank*maxTable)
	if m == nil || c.Side != 2 || slices.ContainsFunc(m.States, func(t machine.Turn) bool { _, ok := t.Rotation(); return !ok }) {
		return nil
	}
	return m
}

// A design is one way to build a table core.
type design struct {
	curve   *machine.Curve
	target  vector.Target
	decodes bool
	machine *machine.Machine
	form    form
	levels  int  // in a step
	packed  bool // whether one lookup gives both the digits and the next state
	dense   bool // whether reflected digits are renumbered, to shorten the table

	slabs  []slab // for each step, from the bottom
	tables map[slab]*tables
}

func tableCores(c *machine.Curve, target vector.Target, decodes bool) (cores []Core) {
	if c.Rank*c.CoordBits(1) > 8 {
		return nil
	}
	for _, form := range []form{whole, mirrored, rotated} {
		m := form.machine(c)
		for levels := 1; m != nil && (levels == 1 || bitwise(c) && slots(c)*c.CoordBits(levels) <= 8); levels *= 2 {
			plain := design{curve: c, target: target, decodes: decodes, machine: m, form: form, levels: levels}
			packed, dense := plain, plain
			packed.packed, dense.dense = true, true
			for _, d := range []*design{&plain, &packed, &dense} {
				if d.suits() {
					cores = append(cores, d.core())
				}
			}
		}
	}
	return cores
}

func (d *design) suits() bool {
	switch byBits := bitwise(d.curve); {
	case d.form == rotated:
		return d.levels == 1 && !d.packed && !d.dense && !d.curve.Unequal()
	case d.packed && (!byBits || d.packedAt()+d.wordBits() > 8):
		return false
	case d.dense && (byBits || d.form != mirrored || d.decodes):
		return false
	}
	return len(d.machine.States)*d.stride() <= maxTable
}

func (d *design) core() Core {
	c := d.curve
	core := Core{
		Name:   fmt.Sprintf("%s table of %d levels, packed %t, dense %t", d.form, d.levels, d.packed, d.dense),
		Groups: tableGroups, PointLimb: 1, KeyLimb: 1, Frame: c.Frame(d.levels), Run: d.build,
	}
	if !bitwise(c) {
		core.PointLimb, core.KeyLimb = limbFor(c.CoordBits(c.Order)), limbFor(c.LastKey().BitLen())
	}
	if d.fuses() {
		core.Run, core.Group, core.Comment = nil, d.buildFused, d.bitsComment()
	}
	d.tables = map[slab]*tables{}
	for step := range c.Steps(d.levels) {
		var s slab
		for j, order := range c.Orders {
			// Levels that pad the top step have digits of 0, like any others.
			if s.live[core.Frame.Axes[j]] = d.levels; order < c.Order {
				s.live[core.Frame.Axes[j]] = min(max(order-step*d.levels, 0), d.levels)
			}
		}
		if d.slabs = append(d.slabs, s); d.tables[s] == nil && d.form != rotated {
			d.tables[s] = d.tabulate(s)
		}
	}
	return core
}

// fuses reports whether to take each group through all planes at once. The lookups
// then form one long chain, which pays only if they are few and single instructions.
func (d *design) fuses() bool {
	c := d.curve
	if !bitwise(c) || c.KeyWords() > 1 {
		return false
	}
	stateless := len(d.machine.States) == 1 && d.form == whole
	return stateless && c.Steps(d.levels) <= 24 || c.CoordBits(c.Order) <= 8 || d.target == vector.AVX512 && c.Steps(d.levels) <= 16
}

// pairs reports whether to interleave two groups. AVX2 takes so many instructions for
// a plane that the CPU cannot look ahead to the next group by itself. It doubles the
// code, so only the smallest machines get it.
func (d *design) pairs() bool {
	c := d.curve
	return d.target == vector.AVX2 && bitwise(c) && c.Rank <= 3 && !c.Unequal() && len(d.machine.States) > 1
}

// bitwise reports whether digits are bit fields that never straddle a byte of a
// coordinate. Other digits are found by division.
func bitwise(c *machine.Curve) bool { return c.Binary() && 8%c.CoordBits(1) == 0 }

// slots returns the rank, rounded up to a power of two.
func slots(c *machine.Curve) int { return 1 << machine.BitsFor(c.Rank) }

func (d *design) fieldBits() int { return d.curve.CoordBits(d.levels) }
func (d *design) wordBits() int  { return d.curve.Rank * d.fieldBits() }

// sparse reports whether encoding indexes by a bit field for each axis, although
// the side leaves gaps in the fields. That form can be reflected by a mask.
func (d *design) sparse() bool { return d.form == mirrored && !d.decodes && !d.dense }

// base returns the base in which the axes' digits make up an index.
func (d *design) base() uint64 {
	if d.sparse() {
		return 1 << d.fieldBits()
	}
	return d.curve.Width(d.levels)
}

// stride returns the entries that a table has for each state.
func (d *design) stride() int {
	corner := slices.Repeat([]uint64{d.curve.Width(d.levels) - 1}, d.curve.Rank)
	return int(machine.Node{Position: corner}.Place(d.base())) + 1
}

// A slab has, for each axis, at how many of a step's levels it has a digit. With
// unequal orders that can be fewer than all: above its order an axis has the digit
// 0, and the key counts only the nodes that are on the grid.
type slab struct{ live [8]int }

// digits returns how many digits in base Side the step has in a key.
func (s slab) digits() (sum int) {
	for _, n := range s.live {
		sum += n
	}
	return sum
}

// tables are a machine's steps, indexed by state*stride + input digits.
type tables struct {
	stride            int
	out, next, mirror []byte // next is a state times the stride
	// spread is set if an axis lacks digits. Decoding then has its input in the
	// places of the digits that there are, and spread puts it there. The other
	// places have what the mirror makes of 0, and so tell which nodes are on the grid.
	spread []byte
}

func (d *design) tabulate(s slab) *tables {
	c, t := d.curve, &tables{stride: d.stride()}
	size := len(d.machine.States) * t.stride
	t.out, t.next, t.mirror = make([]byte, size), make([]byte, size), make([]byte, size)

	spread := make([]byte, c.Width(s.digits()))
	for key := range spread {
		rest, node := uint64(key), machine.Node{Position: make([]uint64, c.Rank)}
		for axis := c.Rank - 1; axis >= 0; axis-- {
			node.Position[axis], rest = rest%c.Width(s.live[axis]), rest/c.Width(s.live[axis])
		}
		spread[key] = byte(node.Place(c.Width(d.levels)))
	}
	if s.digits() < c.Rank*d.levels {
		t.spread = spread
	}

	for state, transitions := range d.machine.Transitions(d.levels) {
		earlier := map[uint64]uint64{} // nodes so far, by the digits that the slab lacks
		for _, step := range transitions {
			lacked := machine.Node{Position: slices.Clone(step.Position)}
			for axis, x := range step.Position {
				lacked.Position[axis] -= x % c.Width(s.live[axis])
			}
			face := lacked.Place(c.Width(d.levels))
			in, out := step.Place(d.base()), earlier[face]
			if earlier[face]++; d.decodes {
				in, out = face+uint64(spread[out]), step.Place(1<<d.fieldBits())
			}
			i := state*t.stride + int(in)
			t.out[i], t.next[i], t.mirror[i] = byte(out), byte(step.Next*t.stride), byte(step.Turn.Mirror(d.fieldBits()))
		}
	}
	return t
}
