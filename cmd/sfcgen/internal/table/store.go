package table

import (
	"runtime"
	"slices"
)

// A store holds the rows that have keys, numbered from 0. It keeps them in blocks,
// since one growing slice would at times take twice the memory.
type store struct {
	rank    int
	rows    int
	blocks  []block
	blockOf []uint32 // blockOf[i] is the block that holds row i<<indexBits
}

const indexBits = 8

// A block is the rows from one chunk of the input.
type block struct {
	first  int
	text   []byte
	starts []uint32  // each row's offset in text, and then the text's length
	points []float64 // one for each row
}

func (b *block) len() int { return len(b.starts) - 1 }

func (b *block) row(i int) []byte { return b.text[b.starts[i]:b.starts[i+1]] }

// trimmed copies starts and points to slices with no spare room, so that their buffers can be reused.
func (b block) trimmed() block {
	b.starts, b.points = slices.Clone(b.starts), slices.Clone(b.points)
	return b
}

func (s *store) add(b block) {
	if b.len() == 0 {
		return
	}
	b.first, s.rows = s.rows, s.rows+b.len()
	for len(s.blockOf)<<indexBits < s.rows {
		s.blockOf = append(s.blockOf, uint32(len(s.blocks)))
	}
	s.blocks = append(s.blocks, b)
}

// find returns a row's block, and its number there.
func (s *store) find(row int) (*block, int) {
	for k := s.blockOf[row>>indexBits]; ; k++ {
		if b := &s.blocks[k]; row-b.first < b.len() {
			return b, row - b.first
		}
	}
}

func (s *store) point(row uint32) []float64 {
	b, i := s.find(int(row))
	return b.points[i*s.rank:][:s.rank]
}

func (s *store) text(row uint32) []byte {
	b, i := s.find(int(row))
	return b.row(i)
}

// batchRows is how many rows are fetched together. Rows in curve order lie all over
// memory, and a short loop that only loads lets their cache misses overlap.
const batchRows = 64

// gatherPoints sets points to those of the given rows.
func (s *store) gatherPoints(points []float64, rows []uint32) {
	var batch [batchRows][]float64
	for rows := range slices.Chunk(rows, batchRows) {
		for k, row := range rows {
			batch[k] = s.point(row)
		}
		for j := range s.rank {
			for k, point := range batch[:len(rows)] {
				points[k*s.rank+j] = point[j]
			}
		}
		points = points[len(rows)*s.rank:]
	}
}

// gatherText appends the given rows.
func (s *store) gatherText(text []byte, rows []uint32) []byte {
	var batch [batchRows]struct {
		block *block
		index int
		text  []byte
	}
	for rows := range slices.Chunk(rows, batchRows) {
		batch := batch[:len(rows)]
		for k, row := range rows {
			batch[k].block, batch[k].index = s.find(int(row))
		}
		for k, row := range batch {
			batch[k].text = row.block.row(row.index)
		}
		var ends byte
		for _, row := range batch {
			ends |= row.text[0] | row.text[len(row.text)-1]
		}
		runtime.KeepAlive(ends) // Go has no prefetch, so the loads above do its job
		for _, row := range batch {
			text = append(text, row.text...)
		}
	}
	return text
}
