package table

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/sfcgen/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/templates/quantile"
)

// maxSample is the most rows that the ranks are taken from.
const maxSample = 1 << 17

// A rankedColumn is ordered as numbers, unless it has any text.
type rankedColumn struct {
	numbers, texts int
	firstText      error
}

// readRanked sets point from the table's row, with NaN for text. It reports whether
// the row has any value.
func (s *sorter) readRanked(point []float64) (hasValue bool, err error) {
	for j := range point {
		column := &s.ranked[j]
		if column.texts > column.numbers+blockRows { // far too many to warn of
			point[j], hasValue = math.NaN(), hasValue || !rows.IsMissing(s.table.Field(j))
			continue
		}
		point[j], err = s.table.Number(j)
		switch {
		case err == nil && math.IsNaN(point[j]):
			continue
		case err == nil:
			column.numbers++
		case errors.Is(err, rows.ErrText) || errors.Is(err, rows.ErrThousands):
			if column.texts++; column.firstText == nil {
				column.firstText = err
			}
		default:
			return false, err
		}
		hasValue = true
	}
	return hasValue, nil
}

// quantileKeys returns the rows' keys, with each value placed by its rank.
func (s *sorter) quantileKeys() []uint64 {
	sample := sampleOf(s.keyed.rows)
	cellOf := make([]func(row int, x float64) uint64, len(s.Columns))
	for j, column := range s.ranked {
		if column.texts == 0 {
			cellOf[j] = s.rankNumbers(j, sample)
			continue
		}
		cellOf[j] = s.rankTexts(j, sample)
		if column.numbers >= column.texts || errors.Is(column.firstText, rows.ErrThousands) {
			s.Warn(fmt.Errorf("%w; the whole column is ordered as text", column.firstText))
		}
	}
	cell, row := make([]uint64, len(cellOf)), 0
	return s.keysOf(&s.keyed, func(key []uint64, point []float64) {
		for j, x := range point {
			cell[j] = cellOf[j](row, x)
		}
		s.Coder.Encode(key, cell)
		row++
	})
}

// sampleOf picks a row from each of up to maxSample equal stretches: at random, so as
// not to fall in step with the data, but the same on every run.
func sampleOf(rows int) []int {
	sample, random := make([]int, min(rows, maxSample)), rand.NewPCG(1, 2)
	for i := range sample {
		from := uint64(i) * uint64(rows) / uint64(len(sample))
		to := uint64(i+1) * uint64(rows) / uint64(len(sample))
		sample[i] = int(from + random.Uint64()%(to-from))
	}
	return sample
}

func (s *sorter) rankNumbers(j int, sample []int) func(int, float64) uint64 {
	values := make([]float64, len(sample))
	for i, row := range sample {
		values[i] = s.keyed.point(row)[j]
	}
	ranks := quantile.New(values, s.Coder.LastCells[j])
	return func(_ int, x float64) uint64 { return ranks.Coord(x) }
}

func (s *sorter) rankTexts(j int, sample []int) func(int, float64) uint64 {
	field := func(row int) []byte { return s.table.FieldIn(s.keyed.row(uint32(row)), j) }
	var values []string
	for _, row := range sample {
		if text := field(row); !rows.IsMissing(text) {
			values = append(values, string(text))
		}
	}
	last := s.Coder.LastCells[j]
	ranks := quantile.New(values, last)
	return func(row int, _ float64) uint64 {
		if text := field(row); !rows.IsMissing(text) {
			return ranks.Coord(string(text))
		}
		return last
	}
}
