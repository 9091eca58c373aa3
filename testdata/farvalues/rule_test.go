package curve

import (
	"slices"
	"testing"
)

// sortCopy returns the grid that SortPoints picks, and the number of different keys.
func sortCopy(points []point) (Grid, int) {
	grid, keys := SortPoints(slices.Clone(points), func(p *point) point { return *p })
	return grid, len(slices.Compact(keys))
}

// gridOverAll returns the cubic grid around all the points.
func gridOverAll(points []point) Grid {
	lo, hi := points[0], points[0]
	for _, p := range points {
		for j, x := range p {
			lo[j], hi[j] = min(lo[j], x), max(hi[j], x)
		}
	}
	grid, _ := NewGrid(lo, hi)
	return grid.Cubic().Clamped()
}

func cellsUsed(grid Grid, points []point) int {
	used := map[point]bool{}
	for _, p := range points {
		cell, _ := grid.Cell(p)
		for j := range p {
			p[j] = float64(cell[j])
		}
		used[p] = true
	}
	return len(used)
}

func TestNoFewerKeysThanOnAGridOverAll(t *testing.T) {
	for name, family := range families {
		m := newMaker(1)
		for _, n := range []int{12, 100, 2000} {
			for percent := 1; percent < 100; percent += 7 {
				odd := 1 + n*percent/100
				points := family(m, n-odd, odd)
				_, got := sortCopy(points)
				if least := cellsUsed(gridOverAll(points), points); got < least {
					t.Errorf("%s, %d%% of %d: %d different keys, but %d on a grid over all", name, percent, n, got, least)
				}
			}
		}
	}
}

// At a high rank, the other points would still have different keys in the corners of a
// grid on the clump, so a count of keys is not enough.
func TestAClumpLeavesTheGridOverAll(t *testing.T) {
	m := newMaker(2)
	for percent := 5; percent < 50; percent += 5 {
		for range 4 {
			points := families["a clump"](m, 20*(100-percent), 20*percent)
			got, _ := sortCopy(points)
			if got != gridOverAll(points) {
				t.Errorf("a clump of %d%%: the grid is not that over all the points", percent)
			}
		}
	}
}

func TestFillIsLeftOutside(t *testing.T) {
	m := newMaker(3)
	for _, clumped := range []int{0, 200, 1000} {
		for _, far := range []int{1, 20, 500} {
			clean := append(m.even(2000-clumped, 1), m.clump(clumped)...)
			_, got := sortCopy(slices.Concat(clean, m.fill(m.even(far, 1))))
			if want := cellsUsed(gridOverAll(clean), clean); got < want*99/100 {
				t.Errorf("%d in a clump, and %d of fill: %d different keys, but %d without the fill", clumped, far, got, want)
			}
		}
	}
}

func TestFillInEveryColumnIsLeftOutside(t *testing.T) {
	m := newMaker(4)
	for _, percent := range []int{1, 5, 10, 15} {
		clean := m.even(2000, 1)
		points := m.holes(slices.Clone(clean), percent)
		_, got := sortCopy(points)
		if want := cellsUsed(gridOverAll(clean), points); got < want*99/100 {
			t.Errorf("%d%% of the values are fill: %d different keys, but %d on a grid without them", percent, got, want)
		}
	}
}
