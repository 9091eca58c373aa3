package table

import (
	"cmp"
	"io"
	"runtime/debug"
	"slices"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// Sort writes the rows in curve order. Rows with equal keys keep their order, and
// so do those with no key, which come last. It writes nothing until it has read all.
func (job *Job) Sort(to io.Writer, from io.Reader) error {
	most := sortLimits()
	// Nearly all of the heap is the table, which has no pointers and is quick to collect.
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), max(most.memory/10*9, 16<<20))))
	return job.sortWithin(most, to, from)
}

// A sorter is a Job with its table in memory.
type sorter struct {
	*Job
	table *rows.Table
	store
	keyless     [][]byte // the text of the rows that have no key
	keylessRows int
	size        int64 // of all the rows

	dataBounds []Interval
	ranked     []rankedColumn // for Quantile
	coarseKeys uint64
}

func (job *Job) sortWithin(most limits, to io.Writer, from io.Reader) error {
	gauge, err := newGauge(from, most)
	if err != nil {
		return err
	}
	t, err := job.open(gauge)
	if err != nil {
		return err
	}
	gauge.most.rowBytes = rowBytes(t.Rank, job.Coder.Words)
	s := &sorter{Job: job, table: t, store: store{rank: t.Rank}, dataBounds: noBounds(t.Rank), ranked: make([]rankedColumn, t.Rank)}
	if err := s.read(gauge); err != nil {
		return err
	}
	for j, column := range s.ranked {
		if err := s.table.CheckTimes(j); err != nil && column.texts == 0 {
			return err
		}
	}
	s.finish(s.table, s.rows, s.keylessRows)
	order := s.order()

	if err := write(to, s.table, topOf(s.table, "")); err != nil {
		return err
	}
	if err := s.writeRows(to, order); err != nil {
		return err
	}
	for _, text := range s.keyless {
		if err := write(to, s.table, text); err != nil {
			return err
		}
	}
	return nil
}

// A part is what one chunk adds to a sorter.
type part struct {
	block
	keyless     []byte
	keylessRows int
	bounds      []Interval
	ranked      []rankedColumn
}

func (s *sorter) read(gauge *gauge) error {
	buffers, lines := make([]block, slots()), int64(0)
	return runInOrder(func(slot int) (task, error) {
		chunk, err := s.table.NextChunk()
		if err != nil {
			return nil, err
		}
		s.size, lines = s.size+int64(len(chunk.Text)), lines+int64(chunk.Lines)
		return func() func() error {
			p, fault := s.readPart(chunk, &buffers[slot])
			return func() error {
				if err := cmp.Or(s.join(s.table, chunk), fault); err != nil {
					return err
				}
				s.addPart(p)
				s.Progress("reading", s.rows)
				return nil
			}
		}, gauge.check(s.size, lines)
	})
}

// readPart leaves the rows that have keys in the chunk's own text, closed up.
func (s *sorter) readPart(chunk *rows.Chunk, buffers *block) (p part, err error) {
	rank := s.rank
	p = part{bounds: noBounds(rank), ranked: make([]rankedColumn, rank)}
	b := block{text: chunk.Text[:0], starts: append(buffers.starts[:0], 0), points: buffers.points[:0]}
	for point := make([]float64, rank); chunk.Next(); {
		var hasKey bool
		if s.Scale == Quantile {
			hasKey, err = readRanked(point, s.table, chunk, p.ranked)
		} else {
			hasKey, err = s.readPoint(point, s.table, chunk)
		}
		if err != nil {
			return p, err
		}
		if !hasKey {
			p.keyless, p.keylessRows = chunk.AppendRow(p.keyless), p.keylessRows+1
			continue
		}
		b.text = chunk.AppendRow(b.text)
		b.starts = append(b.starts, uint32(len(b.text)))
		for j, x := range point {
			b.points = append(b.points, x)
			p.bounds[j].include(Interval{x, x})
		}
	}
	*buffers, p.block = b, b.trimmed()
	return p, chunk.Err()
}

func (s *sorter) addPart(p part) {
	s.add(p.block)
	s.keyless, s.keylessRows = append(s.keyless, p.keyless), s.keylessRows+p.keylessRows
	for j := range s.rank {
		s.dataBounds[j].include(p.bounds[j])
		s.ranked[j].join(p.ranked[j])
	}
}

func (s *sorter) writeRows(to io.Writer, order []uint32) error {
	const batchSize = 256 << 10 // on average
	count := int(1 + batchSize*int64(s.rows)/(s.size+1))
	texts, written := make([][]byte, slots()), 0
	return runInOrder(func(slot int) (task, error) {
		if len(order) == 0 {
			return nil, io.EOF
		}
		batch := order[:min(count, len(order))]
		order = order[len(batch):]
		return func() func() error {
			texts[slot] = s.gatherText(slices.Grow(texts[slot][:0], batchSize), batch)
			return func() error {
				written += len(batch)
				s.Progress("writing", written)
				return write(to, s.table, texts[slot])
			}
		}, nil
	})
}
