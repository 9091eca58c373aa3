// Package vector describes a kernel as a straight-line program on vector
// registers, for one block of points. A program does not name any instruction
// set, but is built for a Target's width and shuffles.
package vector

// A Target is what a program may assume of the CPU.
type Target struct {
	Name      string // as Implementation reports it
	Width     int    // bytes in a register, and so points in a block
	TableSize int    // most entries in one Lookup
	Overflow  Overflow
	// Selects, Affine and Permute2 allow the operations Select, Affine and Permute
	// with two arguments.
	Selects, Affine, Permute2 bool
}

// Overflow says what a Lookup does with an index past its table.
type Overflow int

const (
	Wraps    Overflow = iota // the index is taken modulo the table's length
	SignZero                 // likewise, but gives 0 from 128 up
	Zero                     // gives 0
)

// The targets.
var (
	AVX512 = Target{Name: "avx512", Width: 64, TableSize: 128, Overflow: Wraps, Selects: true, Affine: true, Permute2: true}
	AVX2   = Target{Name: "avx2", Width: 32, TableSize: 16, Overflow: SignZero}
	NEON   = Target{Name: "neon", Width: 16, TableSize: 64, Overflow: Zero, Selects: true}
)

// An Op is an operation. It works on elements of the instruction's Size. A lane
// is 16 bytes, and only Permute and Lookup's table reach across lanes.
type Op uint8

const (
	Const Op = iota // Data
	Load            // from Stream at byte Imm
	Store           // Args[0] to Stream at byte Imm, after the Check in Args[1]
	Check           // stop, leaving the block undone, if Args[0] has any bit set

	And
	Or
	Xor
	Select // each bit of Args[1] where Args[0] has it set, else of Args[2]

	Add
	Sub
	Shl // by Imm bits
	Shr
	MulLow
	MulHigh
	MulWide // the low half of each 8-byte element, times Args[1]: a Const of equal 4-byte elements

	ZipLow    // alternate elements from the low half of each lane of two arguments
	ZipHigh   // likewise from the high half
	UnzipEven // in each lane, the even elements of Args[0] and then of Args[1]
	UnzipOdd
	Narrow  // like UnzipEven on halves of elements, whose upper halves must be 0
	Shuffle // byte i of each lane is that lane's byte Data[i]
	Permute // 4-byte element i is element Data[i] of the arguments, end to end
	Blend   // 4-byte element i is from Args[1] if bit i of Imm is set, else from Args[0]
	Lookup  // each byte is an index into Data
	Affine  // each byte is the XOR of Data[i] over its set bits i

	FloatSub
	FloatMul
	FloatMin   // Args[1] if Args[0] is NaN
	FloatMax   // likewise
	FloatFloor // to an integer in the element's low half, from a float in [0, 2^32)
)

// A Value is the result of the instruction with that index.
type Value int

// An Inst is one instruction.
type Inst struct {
	Op     Op
	Size   int
	Args   []Value
	Imm    int
	Stream int
	Data   []byte
}

// A Program is a kernel's loop body, in the order in which it should run.
type Program struct {
	Target Target
	Block  int // points
	Insts  []Inst
	// Strides has the bytes by which each stream moves on after a block.
	Strides []int
}

// Cost returns the number of instructions that compute something.
func (p *Program) Cost() (n int) {
	for _, inst := range p.Insts {
		if inst.Op != Const {
			n++
		}
	}
	return n
}
