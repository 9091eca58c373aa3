package kernel

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

func element(reg []byte, size, i int) uint64 {
	var word [8]byte
	copy(word[:], reg[i*size:][:size])
	return binary.LittleEndian.Uint64(word[:])
}

// interpret runs a program on one block, and reports whether its check passed.
func interpret(p *vector.Program, streams [][]byte) bool {
	regs := make([][]byte, len(p.Insts))
	for v, inst := range p.Insts {
		var args [][]byte
		for _, arg := range inst.Args {
			args = append(args, regs[arg])
		}
		switch inst.Op {
		case vector.Const:
			regs[v] = inst.Data
		case vector.Load:
			regs[v] = streams[inst.Stream][inst.Imm:][:p.Target.Width]
		case vector.Store:
			copy(streams[inst.Stream][inst.Imm:], args[0])
		case vector.Check:
			for _, x := range args[0] {
				if x != 0 {
					return false
				}
			}
		default:
			size := max(inst.Size, 1)
			switch inst.Op {
			case vector.Narrow:
				size /= 2
			case vector.Permute, vector.Blend:
				size = 4
			}
			for i := range p.Target.Width / size {
				x := evaluate(p.Target, inst, args, size, i)
				regs[v] = append(regs[v], binary.LittleEndian.AppendUint64(nil, x)[:size]...)
			}
		}
	}
	return true
}

// evaluate returns element i of an instruction's result.
func evaluate(target vector.Target, inst vector.Inst, args [][]byte, size, i int) uint64 {
	at := func(arg, i int) uint64 { return element(args[arg], size, i) }
	x, y := at(0, i), at(min(1, len(args)-1), i)
	perLane := 16 / size
	lane, j, half := i/perLane*perLane, i%perLane, perLane/2
	fx, fy := math.Float64frombits(x), math.Float64frombits(y)
	switch inst.Op {
	case vector.And:
		return x & y
	case vector.Or:
		return x | y
	case vector.Xor:
		return x ^ y
	case vector.Select:
		return x&y | ^x&at(2, i)
	case vector.Add:
		return x + y
	case vector.Sub:
		return x - y
	case vector.Shl:
		return x << inst.Imm
	case vector.Shr:
		return x >> inst.Imm
	case vector.MulLow:
		return x * y
	case vector.MulHigh:
		return x * y >> (8 * size)
	case vector.MulWide:
		return uint64(uint32(x)) * uint64(uint32(y))
	case vector.ZipLow:
		return at(j%2, lane+j/2)
	case vector.ZipHigh:
		return at(j%2, lane+half+j/2)
	case vector.UnzipEven:
		return at(j/half, lane+j%half*2)
	case vector.UnzipOdd:
		return at(j/half, lane+j%half*2+1)
	case vector.Narrow:
		if at(j/half, lane+j%half*2+1) != 0 {
			return 0x5a5a // instruction sets differ here
		}
		return at(j/half, lane+j%half*2)
	case vector.Shuffle:
		return at(0, lane+int(inst.Data[j]))
	case vector.Permute:
		return at(int(inst.Data[i])/len(inst.Data), int(inst.Data[i])%len(inst.Data))
	case vector.Blend:
		return at(inst.Imm>>i&1, i)
	case vector.Lookup:
		if target.Overflow == vector.Zero && int(x) >= len(inst.Data) || target.Overflow != vector.Zero && len(inst.Data) == 16 && x >= 128 {
			return 0
		}
		return uint64(inst.Data[int(x)%len(inst.Data)])
	case vector.Affine:
		var sum byte
		for ; x != 0; x &= x - 1 {
			sum ^= inst.Data[bits.TrailingZeros64(x)]
		}
		return uint64(sum)
	case vector.FloatSub:
		return math.Float64bits(fx - fy)
	case vector.FloatMul:
		return math.Float64bits(fx * fy)
	case vector.FloatMin, vector.FloatMax:
		if inst.Op == vector.FloatMin && fx < fy || inst.Op == vector.FloatMax && fx > fy {
			return x
		}
		return y
	case vector.FloatFloor:
		return 0x5a5a5a5a<<32 | uint64(uint32(fx))
	}
	panic("unknown operation")
}
