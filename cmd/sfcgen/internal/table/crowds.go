package table

import (
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
)

// sortFinely sorts a group on a grid over its bounds. Where different points share a cell, it sorts
// those rows again, on a grid over their own bounds.
//
// The curve on a new grid does not start where the old one left off, so each new grid
// costs a jump. Where many cells are crowded, one new grid therefore serves a whole
// coarse cell: the cells whose coordinates share the upper half of their digits.
func (s *sorter) sortFinely(g group) {
	const mostRowsForATie = 256 // with fewer ties than one in so many rows, each cell is sorted alone
	keys := s.sortBy(s.gridLocator(s.gridOn(g.bounds)), g.rows)
	sortAgain := func(from, to int) {
		for _, part := range s.separate(s.groupOf(g.rows[from:to])) {
			s.sortFinely(part)
		}
	}
	// The ends of the widest axis are in different coarse cells, so this recursion ends.
	for ties := s.findTies(g.rows, keys); len(ties) > 0; {
		from, to := runAround(keys, int(ties[0]), s.coarseKeys)
		count, _ := slices.BinarySearch(ties, uint32(to))
		if to-from <= count*mostRowsForATie {
			sortAgain(from, to)
		} else {
			done := 0
			for _, tie := range ties[:count] {
				if int(tie) >= done {
					from, done = runAround(keys, int(tie), 1)
					sortAgain(from, done)
				}
			}
		}
		ties = ties[count:]
	}
}

// findTies returns, in order, the index of each row that has the same key as the row before it, but a
// different point.
func (s *sorter) findTies(rows []uint32, keys []uint64) []uint32 {
	found := make([][]uint32, len(rows)/taskRows+1)
	inParallel(len(rows), func(from, to int) {
		var ties []uint32
		points := make([]float64, min(batchRows, len(rows))*s.rank)
		point := func(k int) []float64 { return points[k*s.rank:][:s.rank] }
		for i := max(from, 1); i < to; {
			if keys[i] != keys[i-1] {
				i++
				continue
			}
			// Repeated points are common, so fetch a whole batch, starting at the row before.
			first, end := i-1, min(i+batchRows-1, to)
			s.gatherPoints(points, rows[first:end])
			for ; i < end; i++ {
				if keys[i] == keys[i-1] && !slices.Equal(point(i-first), point(i-first-1)) {
					ties = append(ties, uint32(i))
				}
			}
		}
		found[from/taskRows] = ties
	})
	return slices.Concat(found...)
}

// runAround returns the indexes of the sorted keys that share a cell with keys[i], for cells of size
// keys each.
func runAround(keys []uint64, i int, size uint64) (from, to int) {
	start := keys[i] - keys[i]%size
	from, to = i, i
	for from > 0 && keys[from-1] >= start {
		from--
	}
	for to < len(keys) && keys[to]-start < size {
		to++
	}
	return from, to
}

// coarseKeys returns the number of keys in a coarse cell, for a curve of the default order.
func coarseKeys(spec sfc.Spec) uint64 {
	keys := uint64(1)
	for range spec.Order / 2 * spec.Rank {
		keys *= spec.Side
	}
	return keys
}
