package coder_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// The conformance suite holds grids against those of every generated encoder that it tests.

func TestStoredGridsKeepTheirKeys(t *testing.T) {
	c := must(coder.New(sfc.Spec{Rank: 3}))
	for line := range strings.Lines(string(must(os.ReadFile(expected.Path("keys/grids.tsv"))))) {
		if line[0] == '#' {
			continue
		}
		fields, point := strings.Split(line, "\t"), make([]float64, 3)
		must(fmt.Sscan(fields[1], &point[0], &point[1], &point[2]))
		grid := must(c.ParseGrid(fields[0]))
		cubic := grid.Cubic()
		got := fmt.Sprintf("%s\t%s\t%d\t%s\t%d", must(grid.MarshalText()), fields[1], must(grid.Key(point)), must(cubic.MarshalText()), must(cubic.Key(point)))
		if got != strings.TrimSpace(line) {
			t.Errorf("got  %s\nwant %s", got, line)
		}
	}
}

// The curve's keys, with the grid's bounds around them:
//
//	4
//	   5  6  9 10
//	   4  7  8 11
//	   3  2 13 12
//	   0  1 14 15
//	0              4
func TestRangesOfFloats(t *testing.T) {
	grid := must(must(coder.New(sfc.Spec{Order: 2})).ParseGrid("0:4,0:4"))
	inf, below2 := math.Inf(1), math.Nextafter(2, 0)
	for _, c := range []struct {
		grid   *coder.Grid
		lo, hi []float64
		want   string
	}{
		{grid, []float64{0, 0}, []float64{below2, 4}, "[{0 7 true}]"},
		{grid, []float64{0, 0}, []float64{1.5, 4}, "[{0 7 false}]"},
		{grid, []float64{2, -inf}, []float64{inf, inf}, "[{8 15 true}]"},
		{grid.Clamped(), []float64{2, -inf}, []float64{inf, inf}, "[{8 15 false}]"}, // key 15 has the NaNs
		{grid.Clamped(), []float64{-inf, -inf}, []float64{below2, inf}, "[{0 7 true}]"},
		{grid.Clamped(), []float64{0, 0}, []float64{below2, 4}, "[{0 7 false}]"}, // the edge cells have no end
		{grid, []float64{5, 5}, []float64{6, 6}, "[]"},
		{grid.Clamped(), []float64{5, 5}, []float64{6, 6}, "[{10 10 false}]"},
		{grid, []float64{3, 0}, []float64{1, 4}, "[]"},
		{grid.Clamped(), []float64{0, math.NaN()}, []float64{4, 4}, "[]"},
		{grid, nil, nil, "[]"},
		{grid, []float64{0, 0, 9, 9, 3, 3}, []float64{below2, below2, 9, 9, 3.5, 4}, "[{0 3 true} {10 10 false}]"},
	} {
		first := coder.Range{Lo: 99, Hi: 15, Inside: true}
		got := must(c.grid.Ranges([]coder.Range{first}, c.lo, c.hi, 4))
		if got[0] != first || fmt.Sprint(got[1:]) != c.want {
			t.Errorf("on %s, the cover of %v to %v is %v; want %v and then %s", must(c.grid.MarshalText()), c.lo, c.hi, got, first, c.want)
		}
	}
}

// A centered curve's last key, which has the NaNs, is not its greatest offset.
func TestACenteredRangeWithNaNsIsNotInside(t *testing.T) {
	grid := must(must(coder.New(sfc.Spec{Variant: sfc.Peano, Order: 2, Anchor: sfc.Centered})).ParseGrid("0:9,0:9"))
	lo, hi := slices.Repeat([]float64{math.Inf(-1)}, 2), slices.Repeat([]float64{math.Inf(1)}, 2)
	for g, inside := range map[*coder.Grid]bool{grid: true, grid.Clamped(): false} {
		cover := must(g.Ranges(nil, lo, hi, 4))
		if len(cover) != 1 || int64(cover[0].Lo) != -40 || cover[0].Hi != 40 || cover[0].Inside != inside {
			t.Errorf("on %s, the cover of everything is %v", must(g.MarshalText()), cover)
		}
	}
}

// A box can be too thin, or too nearly the whole grid, for any search that lists its ranges.
func TestRangesOfAwkwardBoxes(t *testing.T) {
	for _, flags := range []string{"-order 32", "-rank 8", "-rank 64", "-variant morton -side 4294967296", "-variant peano -side 4294967295", "-order 60,4"} {
		c := must(coder.New(expected.Spec(t, flags)))
		zeros, last := make([]uint64, c.Rank()), make([]uint64, c.Rank())
		for j := range last {
			last[j] = c.MaxCoord(j)
		}
		lastKey := uint64(1)
		for _, x := range last {
			lastKey *= x + 1
		}
		whole := must(c.Ranges(nil, zeros, slices.Repeat([]uint64{math.MaxUint64}, c.Rank()), 1))
		if !slices.Equal(whole, []coder.Range{{Lo: 0, Hi: lastKey - 1, Inside: true}}) {
			t.Errorf("%s: the whole grid is %v", flags, whole)
		}
		for j := range 2 {
			thin, nearlyAll := slices.Clone(last), slices.Clone(last)
			thin[j], nearlyAll[j] = 0, last[j]-1
			for _, hi := range [][]uint64{thin, nearlyAll} {
				cover, key := must(c.Ranges(nil, zeros, hi, 100)), must(c.Encode(hi))
				if len(cover) > 100 || !slices.ContainsFunc(cover, func(r coder.Range) bool { return r.Lo <= key && key <= r.Hi }) {
					t.Errorf("%s: the cover of 0 to %v is %v", flags, hi, cover)
				}
			}
		}
	}
}
