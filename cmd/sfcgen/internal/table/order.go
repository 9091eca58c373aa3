package table

import (
	"io"
	"slices"

	"github.com/sfcgen/sfcgen/templates/radix"
)

// order returns the numbers of the rows that have keys, in curve order.
func (s *sorter) order() []uint32 {
	rows := make([]uint32, s.rows)
	for i := range rows {
		rows[i] = uint32(i)
	}
	s.Progress("sorting", s.rows)
	switch {
	case s.rows == 0:
	case s.Scale == Quantile:
		s.sortBy(s.quantileLocator(), rows)
	case s.Bounds != nil:
		s.sortOnGrid(s.Grid(), rows)
	case s.OneGrid:
		s.sortOnGrid(s.gridOn(s.dataBounds), rows)
	default:
		s.coarseKeys = coarseKeys(s.Curve.Spec())
		groups := s.separate(group{rows, s.dataBounds})
		largest := slices.MaxFunc(groups, func(a, b group) int { return len(a.rows) - len(b.rows) })
		s.warnOfUnits(s.gridOn(largest.bounds), largest)
		for _, g := range groups {
			s.sortFinely(g)
		}
	}
	return rows
}

// sortOnGrid sorts all the rows on the one grid that the flags call for.
func (s *sorter) sortOnGrid(grid *Grid, rows []uint32) {
	all := group{rows, s.dataBounds}
	if !s.Clamp && !s.warnOfFarValues(grid, all) {
		s.warnOfUnits(grid, all)
	}
	s.sortBy(s.gridLocator(grid), rows)
}

// A locator sets the cells of some rows. It is safe for concurrent use.
type locator func(cells []uint64, rows []uint32)

func (s *sorter) gridOn(bounds []Interval) *Grid { return newGrid(bounds, s.Coder.LastCells, s.Scale) }

func (s *sorter) gridLocator(grid *Grid) locator {
	return func(cells []uint64, rows []uint32) {
		for i, row := range rows {
			for j, x := range s.point(row) {
				cells[i*s.rank+j] = grid.Cell(j, x)
			}
		}
	}
}

// sortBy sorts rows by their keys, stably. It returns the keys in that order.
func (s *sorter) sortBy(locate locator, rows []uint32) []uint64 {
	words := s.Coder.Words
	keys := make([]uint64, len(rows)*words)
	inParallel(len(rows), func(from, to int) {
		const batch = 1024 // rows whose cells stay in the cache
		cells := make([]uint64, min(batch, to-from)*s.rank)
		for ; from < to; from += batch {
			n := min(batch, to-from)
			locate(cells[:n*s.rank], rows[from:from+n])
			s.Coder.Encode(keys[from*words:(from+n)*words], cells[:n*s.rank])
		}
	})
	if words == 1 {
		radix.SortItems(keys, rows)
		return keys
	}

	order := make([]uint32, len(rows))
	radix.SortWide(order, words, func(i, w int) *uint64 { return &keys[i*words+w] })
	for i, from := range order {
		order[i] = rows[from]
	}
	copy(rows, order)
	return keys
}

const taskRows = 1 << 14

// inParallel calls work for each taskRows of the numbers below n, several at once.
func inParallel(n int, work func(from, to int)) {
	if n <= taskRows {
		work(0, n)
		return
	}
	next := 0
	runInOrder(func(int) (task, error) { // which cannot fail
		from := next
		if from >= n {
			return nil, io.EOF
		}
		next += taskRows
		return func() func() error {
			work(from, min(from+taskRows, n))
			return func() error { return nil }
		}, nil
	})
}
