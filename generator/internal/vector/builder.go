package vector

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"
)

// A Builder makes a Program. It shares equal instructions, and tracks which bits
// of a byte can be set, so that callers can mask freely and pay only where it matters.
type Builder struct {
	Target Target

	insts   []Inst
	live    []byte // for each value, the bits that any of its bytes can have
	known   map[string]Value
	strides []int
}

// NewBuilder returns an empty Builder.
func NewBuilder(target Target) *Builder { return &Builder{Target: target, known: map[string]Value{}} }

func (b *Builder) emit(live byte, inst Inst) Value {
	if live == 0 && inst.Op != Const {
		return b.Zero()
	}
	key := fmt.Sprint(inst)
	v, ok := b.known[key]
	if !ok {
		v = Value(len(b.insts))
		b.insts, b.live, b.known[key] = append(b.insts, inst), append(b.live, live), v
	}
	return v
}

// Do emits an operation that needs no immediate and can set any bit.
func (b *Builder) Do(op Op, size int, args ...Value) Value {
	live := byte(0xff)
	if op >= ZipLow && op <= Narrow {
		live = b.live[args[0]] | b.live[args[1]]
	}
	return b.emit(live, Inst{Op: op, Size: size, Args: args})
}

// Stream adds an array in memory, of which a block takes stride bytes.
func (b *Builder) Stream(stride int) int {
	b.strides = append(b.strides, stride)
	return len(b.strides) - 1
}

// Load reads a register from a stream.
func (b *Builder) Load(stream, offset int) Value {
	return b.emit(0xff, Inst{Op: Load, Stream: stream, Imm: offset})
}

// Store writes a register to a stream, unless bad has a bit set.
func (b *Builder) Store(stream, offset int, v, bad Value) {
	args := []Value{v}
	if b.live[bad] != 0 {
		args = append(args, b.emit(0xff, Inst{Op: Check, Args: []Value{bad}}))
	}
	b.emit(0xff, Inst{Op: Store, Stream: stream, Imm: offset, Args: args})
}

// Const returns a register filled with copies of pattern.
func (b *Builder) Const(pattern []byte) Value {
	return b.emit(union(pattern), Inst{Op: Const, Data: bytes.Repeat(pattern, b.Target.Width/len(pattern))})
}

// Splat returns a register whose elements all equal x.
func (b *Builder) Splat(size int, x uint64) Value {
	return b.Const(binary.LittleEndian.AppendUint64(nil, x)[:size])
}

// Zero returns a register of zeros.
func (b *Builder) Zero() Value { return b.Splat(1, 0) }

// IsZero reports whether v is known to be all zeros.
func (b *Builder) IsZero(v Value) bool { return b.live[v] == 0 }

// Assume notes that the bytes of v have no bits outside mask.
func (b *Builder) Assume(v Value, mask byte) Value {
	b.live[v] &= mask
	return v
}

func union(data []byte) (all byte) {
	for _, x := range data {
		all |= x
	}
	return all
}

// And returns x & y.
func (b *Builder) And(x, y Value) Value {
	return b.emit(b.live[x]&b.live[y], Inst{Op: And, Args: []Value{x, y}})
}

// Mask keeps the given bits of each byte.
func (b *Builder) Mask(x Value, mask byte) Value {
	if b.live[x]&^mask == 0 {
		return x
	}
	return b.And(x, b.Splat(1, uint64(mask)))
}

// Or returns x | y.
func (b *Builder) Or(x, y Value) Value { return b.combine(Or, 0, x, y, b.live[x]|b.live[y]) }

// Xor returns x ^ y.
func (b *Builder) Xor(x, y Value) Value { return b.combine(Xor, 0, x, y, b.live[x]|b.live[y]) }

// Add returns x + y.
func (b *Builder) Add(size int, x, y Value) Value {
	if b.live[x]&b.live[y] == 0 {
		return b.Or(x, y)
	}
	return b.combine(Add, size, x, y, 0xff)
}

// Sub returns x - y.
func (b *Builder) Sub(size int, x, y Value) Value {
	if b.IsZero(y) {
		return x
	}
	return b.Do(Sub, size, x, y)
}

func (b *Builder) combine(op Op, size int, x, y Value, live byte) Value {
	switch {
	case b.IsZero(x):
		return y
	case b.IsZero(y):
		return x
	}
	return b.emit(live, Inst{Op: op, Size: size, Args: []Value{x, y}})
}

// Merge takes the bits in mask from each byte of x, and the others from y.
func (b *Builder) Merge(mask byte, x, y Value) Value {
	fromX, fromY := b.live[x]&mask, b.live[y]&^mask
	if !b.Target.Selects || fromX == 0 || fromY == 0 || fromX == b.live[x] && fromY == b.live[y] {
		return b.Or(b.Mask(x, mask), b.Mask(y, ^mask))
	}
	return b.emit(fromX|fromY, Inst{Op: Select, Args: []Value{b.Splat(1, uint64(mask)), x, y}})
}

// choose is Merge with a mask that varies.
func (b *Builder) choose(mask, x, y Value) Value {
	if b.Target.Selects {
		return b.emit(b.live[x]|b.live[y], Inst{Op: Select, Args: []Value{mask, x, y}})
	}
	return b.Xor(y, b.And(mask, b.Xor(x, y)))
}

// Shift moves elements left by n bits, or right if n is negative. Bytes can be
// shifted with size 2: what crosses over from the next byte is tracked as live.
func (b *Builder) Shift(size int, x Value, n int) Value {
	if n == 0 {
		return x
	}
	inst := Inst{Op: Shl, Size: size, Args: []Value{x}, Imm: n}
	if n < 0 {
		inst.Op, inst.Imm = Shr, -n
	}
	return b.emit(bits.RotateLeft8(b.live[x], n), inst)
}

// Shuffle rearranges the bytes of each lane.
func (b *Builder) Shuffle(x Value, from [16]byte) Value {
	return b.emit(b.live[x], Inst{Op: Shuffle, Args: []Value{x}, Data: from[:]})
}
