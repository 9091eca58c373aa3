package table

import (
	"slices"

	"github.com/sfcgen/sfcgen/internal/rows"
)

// A store holds rows, and a point for each. It keeps them in blocks that are cut to
// size, since one growing slice would at times take twice the memory.
type store struct {
	rank   int // 0 to hold no points
	rows   int
	blocks []block
	next   block // the rows after those, until seal
}

const blockRows = 1 << 12

type block struct {
	text   []byte
	starts []uint32 // of each row, and of the end
	values []float64
}

// add returns the size of the table's row.
func (s *store) add(t *rows.Table, point []float64) (size int) {
	b := &s.next
	start := len(b.text)
	b.text, b.starts, b.values = t.AppendRow(b.text), append(b.starts, uint32(start)), append(b.values, point...)
	size = len(b.text) - start
	if s.rows++; len(b.starts) == blockRows {
		s.seal()
	}
	return size
}

// seal makes the rows so far readable. Unless they fill a block, none can follow.
func (s *store) seal() {
	b := &s.next
	s.blocks = append(s.blocks, block{slices.Clone(b.text), slices.Clone(append(b.starts, uint32(len(b.text)))), slices.Clone(b.values)})
	*b = block{b.text[:0], b.starts[:0], b.values[:0]}
}

func (s *store) row(i uint32) []byte {
	b, i := &s.blocks[i/blockRows], i%blockRows
	return b.text[b.starts[i]:b.starts[i+1]]
}

func (s *store) point(i int) []float64 {
	return s.blocks[i/blockRows].values[i%blockRows*s.rank:][:s.rank]
}
