package asm

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/backend/vector"
)

// This file makes the programs that the tests lower.

func pointsAt(offset int) vector.Address {
	return vector.Address{Base: vector.Points, Index: vector.Fixed(offset)}
}

func keysAt(offset int) vector.Address {
	return vector.Address{Base: vector.Keys, Index: vector.Fixed(offset)}
}

// oneBlock returns the program that runs insts, and stores the last one's result.
func oneBlock(target vector.Target, insts ...vector.Inst) *vector.Program {
	if last := len(insts) - 1; !insts[last].Op.HasEffect() {
		insts = append(insts, vector.Inst{Op: vector.Store, At: keysAt(0), Args: []vector.Value{vector.Value(last)}})
	}
	return &vector.Program{Target: target, Groups: 1, Stages: []vector.Stage{{Body: []vector.Statement{&vector.Block{Insts: insts}}}}}
}

// loads returns the instructions that make values 0, 1 and 2 from the points at an offset.
func loads(at int) []vector.Inst {
	return []vector.Inst{{Op: vector.Load, At: pointsAt(at)}, {Op: vector.Load, At: pointsAt(at + 64)}, {Op: vector.Load, At: pointsAt(at + 128)}}
}

// sizes has the lane sizes of each operation that takes two registers of any bytes.
var sizes = map[vector.Op][]int{
	vector.And: {0}, vector.Or: {0}, vector.Xor: {0},
	vector.Add: {1, 2, 4, 8}, vector.Sub: {1, 2, 4, 8}, vector.Min: {1, 2, 4}, vector.MulLow: {2, 4}, vector.MulHigh: {2},
	vector.ZipLow: {1, 2, 4}, vector.ZipHigh: {1, 2, 4}, vector.UnzipEven: {4}, vector.UnzipOdd: {4},
}

// operationPrograms has a program for each operation that the target allows, at each size.
func operationPrograms(target vector.Target) (programs []program) {
	random, width := rand.New(rand.NewPCG(2, 2)), target.Width
	bytesBelow := func(n, limit int) []byte {
		data := make([]byte, n)
		for i := range data {
			data[i] = byte(random.IntN(limit))
		}
		return data
	}
	constant := func(pattern ...byte) vector.Inst {
		return vector.Inst{Op: vector.Const, Data: slices.Repeat(pattern, width/len(pattern))}
	}
	add := func(before []vector.Inst, inst vector.Inst, args ...vector.Value) {
		inst.Args = args
		name := fmt.Sprintf("program %d, operation %v of size %d", len(programs), inst.Op, inst.Size)
		programs = append(programs, program{name, oneBlock(target, append(slices.Clone(before), inst)...)})
	}
	// masked leaves the first two loads, less some bits, as values 4 and 5.
	masked := func(mask ...byte) []vector.Inst {
		return append(loads(0), constant(mask...), vector.Inst{Op: vector.And, Args: []vector.Value{0, 3}}, vector.Inst{Op: vector.And, Args: []vector.Value{1, 3}})
	}
	anyBytes, floats := loads(0), loads(float64sAt)

	for _, op := range slices.Sorted(maps.Keys(sizes)) {
		for _, size := range sizes[op] {
			add(anyBytes, vector.Inst{Op: op, Size: size}, 0, 1)
		}
	}
	for _, size := range []int{2, 4, 8} {
		add(anyBytes, vector.Inst{Op: vector.Shl, Size: size, Imm: 3 * size}, 0)
		add(anyBytes, vector.Inst{Op: vector.Shr, Size: size, Imm: 8*size - 3}, 0)
	}
	add(masked(0xff, 0), vector.Inst{Op: vector.Narrow, Size: 2}, 4, 5)
	add(masked(0xff, 0xff, 0, 0), vector.Inst{Op: vector.Narrow, Size: 4}, 4, 5)
	add(append(loads(0), constant(0x15, 0x7c, 0x4a, 0xff)), vector.Inst{Op: vector.MulWide, Size: 8}, 0, 3)
	add(anyBytes, vector.Inst{Op: vector.Shuffle, Data: bytesBelow(16, 16)}, 0)
	add(anyBytes, vector.Inst{Op: vector.Permute, Size: 4, Data: bytesBelow(width/4, width/4)}, 0)
	add(anyBytes, vector.Inst{Op: vector.Blend, Imm: 0x93c6 & (1<<(width/4) - 1)}, 0, 1)
	// Most of the indexes are past the table, where the targets differ.
	for _, entries := range map[vector.Target][]int{vector.AVX512: {16, 64, 128}, vector.AVX2: {16}, vector.NEON: {16, 32, 48, 64}}[target] {
		add(anyBytes, vector.Inst{Op: vector.Lookup, Data: bytesBelow(entries, 256)}, 0)
		add(masked(0x3f)[:5], vector.Inst{Op: vector.Lookup, Data: bytesBelow(entries, 256)}, 4)
	}
	for _, op := range []vector.Op{vector.FloatSub, vector.FloatMul, vector.FloatMin, vector.FloatMax} {
		add(floats, vector.Inst{Op: op, Size: 8}, 0, 1)
	}
	add(floats, vector.Inst{Op: vector.FloatFloor, Size: 8}, 0)
	add(nil, vector.Inst{Op: vector.Widen, At: pointsAt(float32sAt)})
	add(nil, vector.Inst{Op: vector.Broadcast, Size: 8, At: pointsAt(3)})
	// A check must pass a register of zeros, and see one bit in any byte.
	add([]vector.Inst{constant(0)}, vector.Inst{Op: vector.Check}, 0)
	for i := range width {
		register := make([]byte, width)
		register[i] = 0x80 >> (i % 8)
		add([]vector.Inst{constant(register...)}, vector.Inst{Op: vector.Check}, 0)
	}

	if width > 16 {
		add(nil, vector.Inst{Op: vector.Broadcast, Size: 16, At: pointsAt(3)})
		add(anyBytes, vector.Inst{Op: vector.Insert, Imm: width/16 - 1, At: pointsAt(500)}, 0)
		add(anyBytes, vector.Inst{Op: vector.Extract, Imm: width/16 - 1, At: keysAt(5)}, 0)
	}
	if target.Selects {
		add(anyBytes, vector.Inst{Op: vector.Select}, 0, 1, 2)
	}
	if target.MulPairs {
		add(masked(0x7f), vector.Inst{Op: vector.MulPairs, Size: 2}, 4, 5)
		add(masked(0xff, 0x7f), vector.Inst{Op: vector.MulPairs, Size: 4}, 4, 5)
	}
	if target.Affine {
		add(anyBytes, vector.Inst{Op: vector.Affine, Data: bytesBelow(8, 256)}, 0)
		add(anyBytes, vector.Inst{Op: vector.MulField, Size: 1}, 0, 1)
	}
	if target.Permute2 {
		add(anyBytes, vector.Inst{Op: vector.Permute, Size: 1, Data: bytesBelow(width, width)}, 0)
		add(anyBytes, vector.Inst{Op: vector.Permute, Size: 4, Data: bytesBelow(width/4, width/2)}, 0, 1)
	}
	return programs
}

// randomPrograms test what lies between the operations. They have more values, variables,
// tables and pointers than there are registers, and chains of logic to fold.
func randomPrograms(target vector.Target) (programs []program) {
	for seed := range uint64(24) {
		programs = append(programs, program{fmt.Sprint("seed ", seed), randomProgram(target, rand.New(rand.NewPCG(seed, 3)))})
	}
	return programs
}

func randomProgram(target vector.Target, random *rand.Rand) *vector.Program {
	b, width := vector.NewBuilder(target, 2), target.Width
	n := 2 + random.IntN(38) // values that are alive at once
	buffer := b.Buffer(n)
	b.Stage("", func() {
		var variables []vector.Var
		for i := range n {
			b.Store(buffer.At(vector.Fixed(i)), b.Load(pointsAt(7*i)))
			variables = append(variables, b.Var(b.Load(pointsAt(900+11*i))))
		}
		b.Loop(3, func(outer vector.Index) {
			b.Groups(1, func(group vector.Index) {
				var values []vector.Value
				for i, v := range variables {
					// Each stride needs a pointer of its own, and Pick reads a table of offsets.
					offset := outer.Times(i).Plus(group.Times(5)).Plus(b.Pick(outer, []int{40, 3, 100 + i%3})).Plus(vector.FirstPoint())
					values = append(values, b.Xor(b.Get(v), b.Load(pointsAt(i).Move(offset))), b.Load(buffer.At(vector.Fixed(i))))
				}
				for range 3 * n {
					values = append(values, randomOperation(b, random, values))
				}
				// Some of these only exchange values, which must be read before they are overwritten.
				for i, v := range variables {
					b.Set(v, values[random.IntN(len(values))])
					b.Store(buffer.At(vector.Fixed(i)), values[random.IntN(len(values))])
				}
			})
		})
		for i, v := range variables {
			// Each pass adds to what the one before it left.
			sum := b.Add(4, b.Get(v), b.Load(buffer.At(vector.Fixed(i))))
			b.Store(keysAt(i*width), b.Add(4, sum, b.Load(keysAt(i*width))))
		}
	})
	return b.Program()
}

func randomOperation(b *vector.Builder, random *rand.Rand, values []vector.Value) vector.Value {
	// The latest value is favored, so that there are chains.
	x, y, z := values[len(values)-1], values[random.IntN(len(values))], values[random.IntN(len(values))]
	switch random.IntN(8) {
	case 0:
		return b.And(x, y)
	case 1:
		return b.Or(y, x)
	case 2:
		return b.Xor(x, y)
	case 3:
		return b.Choose(y, x, z)
	case 4:
		return b.Xor(x, b.Splat(8, random.Uint64()))
	case 5:
		table := make([]byte, 16<<random.IntN(4))
		for i := range table {
			table[i] = byte(random.Uint32())
		}
		return b.Lookup(y, table)
	}
	return b.Do(vector.Sub, 1<<random.IntN(4), y, z)
}
