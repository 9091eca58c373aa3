package asm

import (
	"fmt"
	"strconv"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// x86 lowers to AVX2, or to AVX-512 with BW, VBMI and GFNI. The emitted CPU check
// asks for exactly those.
type x86 struct {
	*lowering
	folds map[vector.Value]bool
}

// AX points at the constants, BX counts points and CX points at the spills. R14
// and R15 are left alone: the runtime and plugins use them.
var x86Streams = []string{"DI", "SI", "DX", "R8", "R9", "R10", "R11", "R12", "R13"}

// x86Binary has the mnemonics that map one to one, by element size.
var x86Binary = map[vector.Op]map[int]string{
	vector.And:       {0: "VPAND"},
	vector.Or:        {0: "VPOR"},
	vector.Xor:       {0: "VPXOR"},
	vector.Add:       {1: "VPADDB", 2: "VPADDW", 4: "VPADDD", 8: "VPADDQ"},
	vector.Sub:       {1: "VPSUBB", 2: "VPSUBW", 4: "VPSUBD", 8: "VPSUBQ"},
	vector.MulLow:    {2: "VPMULLW", 4: "VPMULLD"},
	vector.MulHigh:   {2: "VPMULHUW"},
	vector.MulWide:   {8: "VPMULUDQ"},
	vector.ZipLow:    {1: "VPUNPCKLBW", 2: "VPUNPCKLWD", 4: "VPUNPCKLDQ"},
	vector.ZipHigh:   {1: "VPUNPCKHBW", 2: "VPUNPCKHWD", 4: "VPUNPCKHDQ"},
	vector.UnzipEven: {4: "VSHUFPS $0x88,"},
	vector.UnzipOdd:  {4: "VSHUFPS $0xdd,"},
	vector.Narrow:    {2: "VPACKUSWB", 4: "VPACKUSDW"},
	vector.FloatSub:  {8: "VSUBPD"},
	vector.FloatMul:  {8: "VMULPD"},
	vector.FloatMin:  {8: "VMINPD"},
	vector.FloatMax:  {8: "VMAXPD"},
}

func (x *x86) wide() bool { return x.Program.Target.Width == 64 }

// binary adds an instruction of two sources, the second of which can be in memory.
func (x *x86) binary(mnemonic string, v, first, second vector.Value) {
	x.add(mnemonic+" %2, %1, %0", v, 1, none, first, second)
}

func (x *x86) lower(v vector.Value, inst vector.Inst) {
	if x.wide() && x.lowerLogic(v) {
		return
	}
	arg := inst.Args[0]
	switch inst.Op {
	case vector.Store:
		x.add(x.moveMnemonic()+" %0, "+x.address(home{stream: inst.Stream, offset: inst.Imm}), none, none, none, arg)
	case vector.Check:
		if x.wide() {
			x.add("VPTESTMD %0, %0, K1", none, none, none, arg)
			x.add("KORTESTW K1, K1", none, none, none)
		} else {
			x.add("VPTEST %0, %0", none, none, none, arg)
		}
		x.add("JNE done", none, none, none)
	case vector.Shl, vector.Shr:
		mnemonic := map[vector.Op]string{vector.Shl: "VPSLL", vector.Shr: "VPSRL"}[inst.Op] + map[int]string{2: "W", 4: "D", 8: "Q"}[inst.Size]
		x.add(fmt.Sprintf("%s $%d, %%1, %%0", mnemonic, inst.Imm), v, none, none, arg)
	case vector.Shuffle:
		x.binary("VPSHUFB", v, arg, x.constant(inst.Data))
	case vector.Permute:
		x.permute(v, inst)
	case vector.Blend:
		if x.wide() {
			x.add("VPTERNLOGD $0xd8, %3, %2, %0", v, 2, 0, arg, inst.Args[1], x.blendMask(inst))
		} else {
			x.binary(fmt.Sprintf("VPBLENDD $%#02x,", inst.Imm), v, arg, inst.Args[1])
		}
	case vector.Lookup:
		x.lookup(v, arg, inst.Data)
	case vector.Affine:
		matrix := make([]byte, 8)
		for i := range 64 {
			matrix[7-i/8] |= inst.Data[i%8] >> (i / 8) & 1 << (i % 8)
		}
		x.binary("VGF2P8AFFINEQB $0,", v, arg, x.constant(matrix))
	case vector.FloatFloor:
		// Adding 2^52 leaves a whole number in the low bits.
		magic := x.constant([]byte{6: 0x30, 7: 0x43})
		if x.wide() {
			x.add("VADDPD.RD_SAE %2, %1, %0", v, none, none, arg, magic)
			break
		}
		whole := x.temporary()
		x.add("VROUNDPD $9, %1, %0", whole, none, none, arg)
		x.binary("VADDPD", v, whole, magic)
	default:
		x.binary(x86Binary[inst.Op][inst.Size], v, arg, inst.Args[1])
	}
}

func (x *x86) permute(v vector.Value, inst vector.Inst) {
	var indexes []byte
	for _, i := range inst.Data {
		indexes = append(indexes, i, 0, 0, 0)
	}
	if len(inst.Args) == 1 {
		x.binary("VPERMD", v, x.constant(indexes), inst.Args[0])
	} else {
		x.add("VPERMT2D %3, %2, %0", v, 2, 0, inst.Args[0], x.constant(indexes), inst.Args[1])
	}
}

func (x *x86) lookup(v, index vector.Value, table []byte) {
	switch len(table) {
	case 16:
		x.binary("VPSHUFB", v, x.constant(table), index)
	case 64:
		x.binary("VPERMB", v, index, x.constant(table))
	default:
		x.add("VPERMI2B %3, %2, %0", v, 2, 0, index, x.constant(table[:64]), x.constant(table[64:]))
	}
}

func (x *x86) registers() int { return x.Program.Target.Width / 2 }

func (x *x86) register(n int) string {
	if x.wide() {
		return "Z" + strconv.Itoa(n)
	}
	return "Y" + strconv.Itoa(n)
}

func (x *x86) address(h home) string {
	base := map[int]string{constants: "AX", spills: "CX"}[h.stream]
	if h.stream >= 0 {
		base = x86Streams[h.stream]
	}
	return fmt.Sprintf("%d(%s)", h.offset, base)
}

func (x *x86) moveMnemonic() string {
	if x.wide() {
		return "VMOVDQU64"
	}
	return "VMOVDQU"
}

func (x *x86) load(from string, to int) string {
	return fmt.Sprintf("%s %s, %s", x.moveMnemonic(), from, x.register(to))
}

func (x *x86) store(from int, to string) string {
	return fmt.Sprintf("%s %s, %s", x.moveMnemonic(), x.register(from), to)
}

func (x *x86) move(from, to int) string { return x.load(x.register(from), to) }

// withPrefetches spreads a prefetch of each cache line over the loop, in address
// order. The CPU's own prefetcher loses track of the loop's scattered accesses.
func (x *x86) withPrefetches(loop []string) (lines []string) {
	const cacheLine, pointsAhead, mostAhead = 64, 512, 4096
	var hints []string
	for part := range x.Program.Block {
		for stream, stride := range x.Program.Strides {
			each := stride / x.Program.Block
			for at := (part*each + cacheLine - 1) / cacheLine * cacheLine; at < (part+1)*each; at += cacheLine {
				hints = append(hints, "PREFETCHT0 "+x.address(home{stream: stream, offset: at + min(pointsAhead*each, mostAhead)}))
			}
		}
	}
	for i, line := range loop {
		lines = append(append(lines, hints[i*len(hints)/len(loop):(i+1)*len(hints)/len(loop)]...), line)
	}
	return lines
}

func (x *x86) frame(c *code) []string {
	var lines []string
	add := func(format string, args ...any) { lines = append(lines, fmt.Sprintf(format, args...)) }
	width, frame := x.Program.Target.Width, 0
	if c.spillBytes > 0 {
		frame = c.spillBytes + width
	}
	add("TEXT ·%s(SB), $%d-%d", x.Name, frame, x.resultAt()+8)
	for i, register := range x86Streams[:len(x.Program.Strides)] {
		add("MOVQ %s, %s", x.argument(i), register)
		if x.Columns && i > 0 {
			add("MOVQ %d(%s), %[2]s", 8*(i-1), register)
		}
	}
	if frame > 0 {
		add("LEAQ %d(SP), CX", width-1)
		add("ANDQ $-%d, CX", width)
	}
	add("LEAQ %s(SB), AX", x.pool.symbol)
	if x.pool.twice {
		add("TESTQ $%d, AX", linkerAlignment)
		add("JEQ 2(PC)")
		add("ADDQ $%s, AX", secondCopy)
	}
	add("XORL BX, BX")
	lines = append(append(append(lines, c.setup...), "loop:"), x.withPrefetches(c.loop)...)
	for i, stride := range x.Program.Strides {
		if stride > 0 {
			add("ADDQ $%d, %s", stride, x86Streams[i])
		}
	}
	add("ADDQ $%d, BX", x.Program.Block)
	return append(lines, "CMPQ BX, n+16(FP)", "JLT loop", "done:", fmt.Sprintf("MOVQ BX, ret+%d(FP)", x.resultAt()), "VZEROUPPER", "RET")
}
