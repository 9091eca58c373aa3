package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/templates/quantile"
)

// maxSample is the most rows that the ranks are taken from.
const maxSample = 1 << 17

// A rankedColumn is ordered as numbers, unless it has any text.
type rankedColumn struct {
	numbers, texts int
	firstText      error
}

func (c *rankedColumn) join(later rankedColumn) {
	c.numbers, c.texts, c.firstText = c.numbers+later.numbers, c.texts+later.texts, cmp.Or(c.firstText, later.firstText)
}

// readRanked sets point from the chunk's row, with NaN for text. It reports whether
// the row has any value.
func readRanked(point []float64, t *rows.Table, chunk *rows.Chunk, columns []rankedColumn) (hasValue bool, err error) {
	for j := range point {
		column := &columns[j]
		point[j] = math.NaN()
		if t.IsMissing(chunk.Field(j), j) {
			continue
		}
		if column.texts > column.numbers+20 { // it is plainly text, and errors are slow
			column.texts++
			hasValue = true
			continue
		}
		point[j], err = chunk.Number(j)
		switch {
		case errors.Is(err, rows.ErrDateOrder) && !t.IsText(j): // as text, they would be out of order
			return false, err
		case err != nil:
			column.join(rankedColumn{texts: 1, firstText: err})
		case !math.IsNaN(point[j]):
			column.numbers++
		}
		hasValue = hasValue || !math.IsNaN(point[j]) || err != nil || t.IsText(j)
	}
	return hasValue, nil
}

// quantileLocator places each value by its rank.
func (s *sorter) quantileLocator() locator {
	sample := sampleOf(s.rows, maxSample)
	var axes []locator // each sets the cells of one axis
	for j, column := range s.ranked {
		if column.texts == 0 {
			axes = append(axes, s.rankNumbers(j, sample))
			continue
		}
		axes = append(axes, s.rankTexts(j, sample))
		if column.numbers >= column.texts || errors.Is(column.firstText, rows.ErrThousands) || errors.Is(column.firstText, rows.ErrDateForm) {
			s.Warn(fmt.Errorf("%w; the whole column is ordered as text", column.firstText))
		}
	}
	return func(cells []uint64, rows []uint32) {
		for _, locate := range axes {
			locate(cells, rows)
		}
	}
}

// sampleOf picks a row from each of up to n equal stretches: at random, so as
// not to fall in step with the data, but the same on every run.
func sampleOf(rows, n int) []uint32 {
	sample, random := make([]uint32, min(rows, n)), rand.NewPCG(1, 2)
	for i := range sample {
		from := uint64(i) * uint64(rows) / uint64(len(sample))
		to := uint64(i+1) * uint64(rows) / uint64(len(sample))
		sample[i] = uint32(from + random.Uint64()%(to-from))
	}
	return sample
}

func (s *sorter) rankNumbers(j int, sample []uint32) locator {
	valuesOf := func(rows []uint32) []float64 {
		values := make([]float64, len(rows))
		for i, row := range rows {
			values[i] = s.point(row)[j]
		}
		return values
	}
	ranks := quantile.New(valuesOf(sample), s.Coder.LastCells[j])
	return func(cells []uint64, rows []uint32) {
		coords := make([]uint64, len(rows))
		ranks.Coords(coords, valuesOf(rows))
		for i, coord := range coords {
			cells[i*s.rank+j] = coord
		}
	}
}

func (s *sorter) rankTexts(j int, sample []uint32) locator {
	var values []string
	for _, row := range sample {
		if text := s.table.FieldIn(s.text(row), j); !s.table.IsMissing(text, j) {
			values = append(values, string(text))
		}
	}
	last := s.Coder.LastCells[j]
	ranks := quantile.New(values, last)
	return func(cells []uint64, batch []uint32) {
		for i, row := range batch {
			cells[i*s.rank+j] = last
			if text := s.table.FieldIn(s.text(row), j); !s.table.IsMissing(text, j) {
				cells[i*s.rank+j] = ranks.Coord(string(text))
			}
		}
	}
}
