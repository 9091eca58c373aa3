package table

import (
	"io"
	"runtime/debug"
	"slices"

	"github.com/sfcgen/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/templates/radix"
)

// Sort writes the rows in curve order. Rows with equal keys keep their order, and
// so do those with no key, which come last. It writes nothing until it has read all.
func (job *Job) Sort(to io.Writer, from io.Reader) error { return job.sortWithin(sortLimits, to, from) }

func (job *Job) sortWithin(most limits, to io.Writer, from io.Reader) error {
	gauge, err := newGauge(from, most)
	if err != nil {
		return err
	}
	t, err := rows.OpenTable(gauge, job.Columns, job.Header, job.Warn)
	if err != nil {
		return err
	}
	s := &sorter{Job: job, table: t, keyed: store{rank: len(job.Columns)}, ranked: make([]rankedColumn, len(job.Columns))}
	if err := s.read(gauge); err != nil {
		return err
	}

	order := make([]uint32, s.keyed.rows)
	if len(order) > 0 {
		s.sort(order)
	}

	out := newOutput(to, t)
	if err := s.write(out, order); err != nil {
		return err
	}
	for _, b := range s.keyless.blocks {
		out.text = append(out.text, b.text...)
		if err := out.flushIfFull(); err != nil {
			return err
		}
	}
	return out.flush()
}

// A sorter is a Job with its table in memory.
type sorter struct {
	*Job
	table          *rows.Table
	keyed, keyless store
	ranked         []rankedColumn // for Quantile
}

func (s *sorter) read(gauge *gauge) error {
	point, size := make([]float64, len(s.Columns)), int64(0)
	for n := 1; ; n++ {
		err := s.table.Next()
		hasKey := false
		switch {
		case err == io.EOF:
			s.keyed.seal()
			s.keyless.seal()
			return nil
		case err != nil:
		case s.Scale == Quantile:
			hasKey, err = s.readRanked(point)
		default:
			hasKey, err = s.readPoint(point, s.table, "to order text, use -scale quantile")
		}
		if err != nil {
			return err
		}
		if hasKey {
			size += int64(s.keyed.add(s.table, point))
		} else {
			size += int64(s.keyless.add(s.table, nil))
		}
		if err := gauge.check(size, int64(s.table.Line())); err != nil {
			return err
		}
		if n%progressRows == 0 {
			s.Progress("reading", n)
		}
	}
}

// sort sets order[i] to the keyed row that comes in place i.
func (s *sorter) sort(order []uint32) {
	var keys []uint64
	if s.Scale == Quantile {
		keys = s.quantileKeys()
	} else {
		keys = s.gridKeys(&s.keyed)
	}
	// The points make way for the sort's own memory.
	for i := range s.keyed.blocks {
		s.keyed.blocks[i].values = nil
	}
	debug.FreeOSMemory()

	s.Progress("sorting", len(order))
	if words := s.Coder.Words; words > 1 {
		radix.SortWide(order, words, func(i, w int) *uint64 { return &keys[i*words+w] })
	} else {
		radix.Sort(keys, order)
	}
}

// keysOf returns the words of each row's key. It calls encode for each in turn.
func (job *Job) keysOf(s *store, encode func(key []uint64, point []float64)) []uint64 {
	words := job.Coder.Words
	keys := make([]uint64, s.rows*words)
	for i := range s.rows {
		if encode(keys[i*words:][:words], s.point(i)); i%progressRows == 0 {
			job.Progress("keying", i)
		}
	}
	return keys
}

func (s *sorter) write(out *output, order []uint32) error {
	// Finding a batch of rows before copying any lets their cache misses overlap.
	var batch [64][]byte
	written := 0
	for indexes := range slices.Chunk(order, len(batch)) {
		for k, i := range indexes {
			batch[k] = s.keyed.row(i)
		}
		for _, row := range batch[:len(indexes)] {
			out.text = append(out.text, row...)
		}
		if err := out.flushIfFull(); err != nil {
			return err
		}
		if written += len(indexes); written%progressRows == 0 {
			s.Progress("writing", written)
		}
	}
	return nil
}
