package kernel

import (
	"math/bits"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A form says how much of the state the tables are indexed by.
type form int

const (
	whole    form = iota // all of it
	mirrored             // the permutation; reflections are a mask on the coordinates
	rotated              // none: rotations are computed too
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

// tables are a machine's steps, indexed by state*stride + input digits.
type tables struct {
	stride            int
	out, next, mirror []byte // next is a state times the stride
}

// sparse reports whether encoding indexes by a bit field for each axis, although
// the side leaves gaps in the fields. That form can be reflected by a mask.
func (k *builder) sparse() bool { return k.form == mirrored && !k.job.Decodes() && !k.dense }

// tabulate returns nil if a byte cannot index the tables.
func (k *builder) tabulate() *tables {
	c, m := k.curve, k.machine
	t, base := &tables{stride: int(c.Count(k.levels))}, c.Width(k.levels)
	if k.sparse() {
		base = 1 << k.fieldBits()
		t.stride = int(machine.Node{Position: slices.Repeat([]uint64{c.Width(k.levels) - 1}, c.Rank)}.Place(base)) + 1
	}
	size := len(m.States) * t.stride
	if size > maxTable {
		return nil
	}
	t.out, t.next, t.mirror = make([]byte, size), make([]byte, size), make([]byte, size)
	for state, transitions := range m.Transitions(k.levels) {
		for _, step := range transitions {
			in, out := step.Place(base), step.Key
			if k.job.Decodes() {
				in, out = step.Key, step.Place(1<<k.fieldBits())
			}
			i := state*t.stride + int(in)
			t.out[i], t.next[i], t.mirror[i] = byte(out), byte(step.Next*t.stride), byte(step.Turn.Mirror(k.fieldBits()))
		}
	}
	return t
}

// newStepper returns nil if the design does not suit the machine.
func (k *builder) newStepper() stepper {
	byBits := bitwise(k.curve)
	switch {
	case k.packed && (!byBits || k.form == rotated),
		k.dense && (byBits || k.form != mirrored || k.job.Decodes()),
		k.form == rotated && k.levels > 1:
		return nil
	case k.form == rotated:
		return k.rotatedStepper()
	}
	t := k.tabulate()
	switch {
	case t == nil:
		return nil
	case byBits:
		return k.bitStepper(t)
	}
	return k.digitStepper(t)
}

// bitStepper keeps the state in one byte. Its row is above the digits:
//
//	whole:     | row | 0      |
//	mirrored:  | row | mirror |
//
// A packed entry has the output digits too, in whichever bits are free.
func (k *builder) bitStepper(t *tables) stepper {
	n, entries := k.wordBits(), slices.Clone(t.next)
	outAt := 0
	if k.form == mirrored {
		for i := range entries {
			entries[i] ^= byte(i/t.stride*t.stride) ^ t.mirror[i]
		}
		outAt = bits.Len(uint(len(entries) - 1))
	}
	if k.packed {
		if outAt+n > 8 {
			return nil
		}
		for i, out := range t.out {
			entries[i] |= out << outAt
		}
	}

	state := k.Zero()
	return func(in vector.Value) digits {
		before, size := state, len(entries)
		index := k.Merge(ones(n), in, before)
		if k.IsZero(before) {
			index, size = in, t.stride
		} else if k.sparse() {
			index = k.Xor(k.Mask(in, ones(n)), before)
		}
		entry := k.Lookup(index, entries[:size])
		if state = entry; k.form == mirrored {
			state = k.Xor(before, entry)
		}

		out := k.lookUpDigits(index, t.out[:size])
		if k.packed {
			out = func(shift int) vector.Value { return k.Shift(2, entry, shift-outAt) }
		}
		if k.form == mirrored && k.job.Decodes() && !k.IsZero(before) {
			return k.shifted(k.Xor(out(0), before))
		}
		return out
	}
}

// digitStepper serves sides whose digits are found by division.
func (k *builder) digitStepper(t *tables) stepper {
	// With its bits flipped, a field is too high by the values that it never takes.
	var unused byte
	dense := make([]byte, 1<<k.wordBits())
	for range k.curve.Rank {
		unused = unused<<k.fieldBits() | byte(1<<k.fieldBits()-k.curve.Side)
	}
	last := 0
	for _, node := range k.curve.Nodes(1) {
		i := int(node.Place(1 << k.fieldBits()))
		dense[i], last = byte(node.Place(k.curve.Side)), max(last, i)
	}

	row, mirror := k.Zero(), k.Zero()
	reflect := func(word vector.Value) vector.Value {
		return k.Assume(k.Sub(1, k.Xor(word, mirror), k.Mask(mirror, unused)), ones(k.wordBits()))
	}
	return func(in vector.Value) digits {
		if !k.job.Decodes() {
			if in = reflect(in); k.dense {
				in = k.Lookup(in, dense[:last+1])
			}
		}
		size := len(t.out)
		if k.IsZero(row) {
			size = t.stride
		}
		index := k.Assume(k.Add(1, in, row), ones(machine.BitsFor(size)))
		out := k.Lookup(index, t.out[:size])
		if k.job.Decodes() {
			out = reflect(out)
		}
		if row = k.Lookup(index, t.next[:size]); k.form == mirrored {
			mirror = k.Xor(mirror, k.Lookup(index, t.mirror[:size]))
		}
		return k.shifted(out)
	}
}

func (k *builder) shifted(v vector.Value) digits {
	return func(shift int) vector.Value { return k.Shift(2, v, shift) }
}

// lookUpDigits shifts a small table in place of its result, which costs nothing.
func (k *builder) lookUpDigits(index vector.Value, table []byte) digits {
	if len(table) > 16 && k.Target.Overflow != vector.Wraps || len(table) > k.Target.TableSize {
		return k.shifted(k.Lookup(index, table))
	}
	return func(shift int) vector.Value {
		moved := make([]byte, len(table))
		for i, x := range table {
			moved[i] = x << max(shift, 0) >> max(-shift, 0)
		}
		return k.Lookup(index, moved)
	}
}
