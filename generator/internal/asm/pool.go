package asm

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
)

// linkerAlignment is the most that the linker aligns data to.
const linkerAlignment = 32

// A pool is constants under one symbol. The symbol is private to its file, so
// encoders that share a package do not clash.
//
// A 64-byte load that straddles cache lines takes twice as long. So a pool for
// those is laid out twice, half a line out of step, and code picks the aligned copy.
type pool struct {
	symbol string
	twice  bool
	data   []byte
	at     map[string]int
}

func newPool(name string, twice bool) pool { return pool{name + "<>", twice, nil, map[string]int{}} }

// place returns the offset of some bytes. They are whole registers, and so stay aligned.
func (p *pool) place(data []byte) int {
	at, ok := p.at[string(data)]
	if !ok {
		at, p.data = len(p.data), append(p.data, data...)
		p.at[string(data)] = at
	}
	return at
}

// secondCopy is the macro for the offset of that copy.
const secondCopy = "secondCopy"

func (p *pool) define() string {
	if p.data == nil {
		return ""
	}
	return fmt.Sprintf("\n// %s has two copies, of which one is aligned to a cache line.\n#define %s %d\n",
		p.symbol, secondCopy, len(p.data)+linkerAlignment)
}

func (p *pool) String() string {
	if p.data == nil {
		return ""
	}
	data := p.data
	if p.twice {
		data = slices.Concat(data, make([]byte, linkerAlignment), data)
	}
	var out strings.Builder
	for at := 0; at < len(data); at += 8 {
		if word := binary.LittleEndian.Uint64(data[at:]); word != 0 {
			fmt.Fprintf(&out, "DATA %s+%d(SB)/8, $0x%016x\n", p.symbol, at, word)
		}
	}
	return fmt.Sprintf("\n%sGLOBL %s(SB), RODATA|NOPTR, $%d\n", &out, p.symbol, len(data))
}
