// Package asm lowers vector programs to Go assembly.
//
// A kernel becomes a function that takes the keys, the points (or an array of
// pointers to columns), a number of points that fills whole blocks, and any
// further stream. It returns the number of points done: it stops before a block
// that fails the program's check.
package asm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A Function is a kernel to be lowered.
type Function struct {
	Name    string
	Program *vector.Program
	Columns bool // whether the streams after the keys come in one array
}

// A File is the assembly for one architecture.
type File struct {
	text         strings.Builder
	narrow, wide pool
}

// NewFile returns a File with no functions.
func NewFile() *File {
	return &File{narrow: newPool("constants", false), wide: newPool("wideConstants", true)}
}

// Add lowers a function, and returns the number of instructions in its loop.
func (f *File) Add(fn Function) int {
	l := &lowering{Function: fn, pool: &f.narrow, homes: map[vector.Value]home{}, next: vector.Value(len(fn.Program.Insts))}
	if fn.Program.Target.Width > linkerAlignment {
		l.pool = &f.wide
	}
	l.pool.place(make([]byte, fn.Program.Target.Width)) // so that the symbol exists
	l.constants = map[int]vector.Value{}
	l.users = make([][]vector.Value, len(fn.Program.Insts))
	for v, inst := range fn.Program.Insts {
		for _, arg := range slices.Compact(slices.Clone(inst.Args)) {
			l.users[arg] = append(l.users[arg], vector.Value(v))
		}
	}
	var set instructionSet = &x86{l, map[vector.Value]bool{}}
	if fn.Program.Target == vector.NEON {
		set = newNEON(l)
	}
	for v, inst := range fn.Program.Insts {
		switch inst.Op {
		case vector.Const:
			offset := l.pool.place(inst.Data)
			l.constants[offset], l.homes[vector.Value(v)] = vector.Value(v), home{constants, offset, true}
		case vector.Load:
			l.homes[vector.Value(v)] = home{inst.Stream, inst.Imm, fn.Program.Strides[inst.Stream] == 0}
		}
	}
	for v, inst := range fn.Program.Insts {
		if inst.Op != vector.Const && inst.Op != vector.Load {
			set.lower(vector.Value(v), inst)
		}
	}
	lines := set.frame(allocate(l, set))
	size := slices.Index(lines, "done:") - slices.Index(lines, "loop:") - 1
	fmt.Fprintf(&f.text, "\n// %s does %d points in %d instructions.\n", fn.Name, fn.Program.Block, size)
	for _, line := range lines {
		if !strings.HasSuffix(line, ":") && !strings.HasPrefix(line, "TEXT") {
			f.text.WriteByte('\t')
		}
		f.text.WriteString(line + "\n")
	}
	return size
}

// String returns the functions and their constants.
func (f *File) String() string {
	return f.wide.define() + f.text.String() + f.narrow.String() + f.wide.String()
}

// An instructionSet turns a program's operations into instructions.
type instructionSet interface {
	lower(v vector.Value, inst vector.Inst)
	registers() int
	register(n int) string
	address(h home) string
	load(from string, to int) string
	store(from int, to string) string
	move(from, to int) string
	frame(c *code) []string // the whole function
}

// An instruction has values for operands, until registers are allocated.
type instruction struct {
	// print gets the result's register, if there is a result, and then the sources.
	print  func(operands []string) string
	result vector.Value
	source []vector.Value
	memory int // the source that may be in memory, or none
	tied   int // the source whose register the result overwrites, or none
}

const none = -1

// A home is a place in memory that holds a value.
type home struct {
	stream    int // or one of the two below
	offset    int
	invariant bool // the same for every block
}

const (
	constants = -1
	spills    = -2
)

// A lowering is a function on its way to assembly.
type lowering struct {
	Function
	pool      *pool
	users     [][]vector.Value // of each of the program's values, in order
	list      []instruction
	homes     map[vector.Value]home
	constants map[int]vector.Value // by offset
	next      vector.Value
}

func (l *lowering) temporary() vector.Value {
	l.next++
	return l.next - 1
}

// constant returns a register's worth of copies of pattern.
func (l *lowering) constant(pattern []byte) vector.Value {
	offset := l.pool.place(slices.Repeat(pattern, l.Program.Target.Width/len(pattern)))
	v, ok := l.constants[offset]
	if !ok {
		v = l.temporary()
		l.constants[offset], l.homes[v] = v, home{constants, offset, true}
	}
	return v
}

// add appends an instruction whose format refers to its operands by number.
func (l *lowering) add(format string, result vector.Value, memory, tied int, source ...vector.Value) {
	l.list = append(l.list, instruction{func(operands []string) string {
		text := format
		for i, operand := range operands {
			text = strings.ReplaceAll(text, "%"+strconv.Itoa(i), operand)
		}
		return text
	}, result, source, memory, tied})
}

// lastUse reports whether the program needs arg no later than v.
func (l *lowering) lastUse(arg, v vector.Value) bool {
	return l.Program.Insts[arg].Op != vector.Const && l.users[arg][len(l.users[arg])-1] <= v
}

// blendMask returns the constant that has ones where a Blend takes its second argument.
func (l *lowering) blendMask(inst vector.Inst) vector.Value {
	mask := make([]byte, l.Program.Target.Width)
	for i := range mask {
		mask[i] = -byte(inst.Imm >> (i / 4) & 1)
	}
	return l.constant(mask)
}

// argument returns the name and offset of the argument that holds a stream.
func (l *lowering) argument(stream int) string {
	switch {
	case stream == 0:
		return "keys+0(FP)"
	case stream == 1 || l.Columns:
		return "points+8(FP)"
	}
	return "rows+24(FP)"
}

// resultAt returns the offset of the function's result.
func (l *lowering) resultAt() int {
	if l.Columns {
		return 24
	}
	return 8 + 8*len(l.Program.Strides)
}
