package kernel

import (
	"math/bits"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A stepper maps one step's digits, which are in the low bits of each byte, and
// updates the state. That is a few registers, and starts as zeros.
type stepper struct {
	live []byte // the bits that each register of the state can have
	step func(state []vector.Value, in vector.Value, s slab) digits
}

// digits returns a step's result moved left by some bits. The other bits of each
// byte are undefined.
type digits func(shift int) vector.Value

func (k *stepping) newStepper() *stepper {
	switch {
	case k.form == rotated:
		return k.rotatedStepper()
	case bitwise(k.curve):
		return k.bitStepper()
	}
	return k.digitStepper()
}

// bitStepper keeps the state in one byte. Its row is above the digits:
//
//	whole:     | row | 0      |
//	mirrored:  | row | mirror |
//
// A packed entry has the output digits too, in whichever bits are free.
func (k *stepping) bitStepper() *stepper {
	n, outAt := k.wordBits(), k.packedAt()
	entriesOf := func(t *tables) []byte {
		entries := slices.Clone(t.next)
		for i := range entries {
			if k.form == mirrored {
				entries[i] ^= byte(i/t.stride*t.stride) ^ t.mirror[i]
			}
			if k.packed {
				entries[i] |= t.out[i] << outAt
			}
		}
		return entries
	}
	var live byte
	for _, t := range k.tables {
		live |= union(entriesOf(t))
	}

	return &stepper{live: []byte{live}, step: func(state []vector.Value, in vector.Value, s slab) digits {
		t := k.tables[s]
		entries, before, fromInput := entriesOf(t), state[0], ones(n)
		if k.decodes && t.spread != nil {
			if in = k.Lookup(in, t.spread); k.form == mirrored {
				fromInput = union(t.spread)
			}
		}
		index, size := k.Merge(fromInput, in, before), len(entries)
		if k.IsZero(before) {
			index, size = in, t.stride
		} else if k.sparse() {
			index = k.Xor(k.Mask(in, ones(n)), before)
		}
		entry := k.Lookup(index, entries[:size])
		if state[0] = entry; k.form == mirrored {
			state[0] = k.Xor(before, entry)
		}

		out := k.lookUpDigits(index, t.out[:size])
		if k.packed {
			out = func(shift int) vector.Value { return k.Shift(2, entry, shift-outAt) }
		}
		if k.form == mirrored && k.decodes && !k.IsZero(before) {
			return k.shifted(k.Xor(out(0), before))
		}
		return out
	}}
}

// packedAt returns the lowest bit of the output digits in a packed entry.
func (d *design) packedAt() int {
	if d.form == mirrored {
		return bits.Len(uint(d.entries() - 1))
	}
	return 0
}

// digitStepper serves sides whose digits are found by division. Its state is a row
// of the tables and a mirror.
func (k *stepping) digitStepper() *stepper {
	// With its bits flipped, a field is too high by the values that it never takes.
	var unused byte
	for range k.curve.Rank {
		unused = unused<<k.fieldBits() | byte(1<<k.fieldBits()-k.curve.Side)
	}
	dense, last := make([]byte, 1<<k.wordBits()), 0
	for _, node := range k.curve.Nodes(1) {
		i := int(node.Place(1 << k.fieldBits()))
		dense[i], last = byte(node.Place(k.curve.Side)), max(last, i)
	}
	live := make([]byte, 2)
	for _, t := range k.tables {
		if live[0] |= union(t.next); k.form == mirrored {
			live[1] |= union(t.mirror)
		}
	}

	return &stepper{live: live, step: func(state []vector.Value, in vector.Value, s slab) digits {
		t, row, mirror := k.tables[s], state[0], state[1]
		reflect := func(word vector.Value) vector.Value {
			return k.Assume(k.Sub(1, k.Xor(word, mirror), k.Mask(mirror, unused)), ones(k.wordBits()))
		}
		switch {
		case k.decodes && t.spread != nil:
			if in = k.Lookup(in, t.spread); !k.IsZero(mirror) {
				in = k.Add(1, in, k.Lookup(mirror, k.faces(s)))
			}
		case k.dense:
			in = k.Lookup(reflect(in), dense[:last+1])
		case !k.decodes:
			in = reflect(in)
		}
		size := len(t.out)
		if k.IsZero(row) {
			size = t.stride
		}
		index := k.Assume(k.Add(1, in, row), ones(machine.BitsFor(size)))
		out := k.Lookup(index, t.out[:size])
		if k.decodes {
			out = reflect(out)
		}
		if state[0] = k.Lookup(index, t.next[:size]); k.form == mirrored {
			state[1] = k.Xor(mirror, k.Lookup(index, t.mirror[:size]))
		}
		return k.shifted(out)
	}}
}

// faces maps a mirror to the digits that it gives the axes which have none of their
// own in a slab, as a place in the cell.
func (k *stepping) faces(s slab) []byte {
	c, table := k.curve, make([]byte, 1<<k.wordBits())
	for mirror := range table {
		face := machine.Node{Position: make([]uint64, c.Rank)}
		for axis := range c.Rank {
			if s.live[axis] == 0 && mirror>>((c.Rank-1-axis)*k.fieldBits())&1 == 1 {
				face.Position[axis] = c.Side - 1
			}
		}
		table[mirror] = byte(face.Place(c.Side))
	}
	return table
}

func (k *stepping) shifted(v vector.Value) digits {
	return func(shift int) vector.Value { return k.Shift(2, v, shift) }
}

// lookUpDigits shifts a small table in place of its result, which costs nothing.
func (k *stepping) lookUpDigits(index vector.Value, table []byte) digits {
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

func union(table []byte) (all byte) {
	for _, x := range table {
		all |= x
	}
	return all
}
