package scale

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var (
	testBounds = [][2]float64{
		{-180, 180}, {0, 1}, {0.1, 0.7}, {-1e15, -1e15 + 64}, {0, 0}, {math.Copysign(0, -1), 0}, {0, math.Copysign(0, -1)}, {-3, 0},
		{-math.MaxFloat64, math.MaxFloat64}, {0, 5e-324}, {-1e-310, 1e-310}, {1, math.Nextafter(1, 2)}, {1e300, 1e308}, {-1e-300, 1e300},
	}
	testLasts = []uint64{1, 2, 1<<16 - 1, 1<<32 - 1, 3486784400, 1<<53 + 1, 12157665459056928800, math.MaxUint64}
)

// bisect is Start by its definition.
func bisect(a *Axis, cell, last uint64) float64 {
	lo, hi := ordinal(a.Min), ordinal(a.Max)
	for lo < hi {
		if mid := lo + int64(uint64(hi-lo)/2); a.Cell(floatAt(mid), last) >= cell {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return floatAt(lo)
}

func TestStartIsTheLeastFloatOfItsCell(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, b := range testBounds {
		for _, last := range testLasts {
			a, _ := NewAxis(b[0], b[1], last)
			cells := []uint64{0, 1, last / 2, last/2 + 1, last}
			for range 50 {
				cells = append(cells, random.Uint64N(last)>>random.IntN(64), random.Uint64N(last))
			}
			for _, cell := range cells {
				if got, want := a.Start(cell, last), bisect(&a, cell, last); math.Float64bits(got) != math.Float64bits(want) {
					t.Fatalf("cell %d of %d on %v starts at %v, want %v", cell, last, b, got, want)
				}
			}
		}
	}
}

func TestBoundsAreInTheEndCells(t *testing.T) {
	for _, b := range testBounds {
		for _, last := range testLasts {
			a, ok := NewAxis(b[0], b[1], last)
			want := last
			if b[0] == b[1] {
				want = 0
			}
			if !ok || a.Cell(b[0], last) != 0 || a.Cell(b[1], last) != want {
				t.Errorf("%v spans cells %d to %d of %d", b, a.Cell(b[0], last), a.Cell(b[1], last), last)
			}
		}
	}
	for _, b := range [][2]float64{{1, 0}, {math.NaN(), 1}, {0, math.Inf(1)}, {math.Inf(-1), 0}} {
		if _, ok := NewAxis(b[0], b[1], 7); ok {
			t.Errorf("%v is accepted", b)
		}
	}
}

func axesOn(bounds [][2]float64, lasts []uint64) []Axis {
	axes := make([]Axis, len(bounds))
	for j, b := range bounds {
		axes[j], _ = NewAxis(b[0], b[1], lasts[j])
	}
	return axes
}

func TestCubic(t *testing.T) {
	for _, c := range []struct {
		lasts        []uint64
		bounds, want [][2]float64
	}{
		{[]uint64{7, 7, 7}, [][2]float64{{0, 2000}, {-5, 5}, {9, 9}}, [][2]float64{{0, 2000}, {-5, 1995}, {9, 2009}}},
		{[]uint64{1023, 7}, [][2]float64{{0, 100}, {0, 8}}, [][2]float64{{0, 1024}, {0, 8}}},
		{[]uint64{7, 7}, [][2]float64{{1, 1}, {2, 2}}, [][2]float64{{1, 1}, {2, 2}}},
		{[]uint64{7, 7}, [][2]float64{{-1e308, 1e308}, {0, 1}}, [][2]float64{{-1e308, 1e308}, {0, math.MaxFloat64}}},
		{[]uint64{8, 2}, [][2]float64{{0, 9}, {0, 1}}, [][2]float64{{0, 9}, {0, 3}}},
		{[]uint64{7, 1}, [][2]float64{{-1e308, 1e308}, {0, 1}}, [][2]float64{{-1e308, 1e308}, {0, 5e307}}},
	} {
		axes := axesOn(c.bounds, c.lasts)
		if Cubic(axes, c.lasts); !slices.Equal(axes, axesOn(c.want, c.lasts)) {
			t.Errorf("%v becomes %v, want %v", c.bounds, axes, c.want)
		}
	}
}

func TestCubicTwiceIsCubicOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for i := range 60000 {
		lasts := [][]uint64{{1<<21 - 1, 1<<21 - 1, 1<<21 - 1}, {1<<16 - 1, 1<<16 - 1, 1<<32 - 1}, {531440, 242, 26}}[i%3]
		var bounds [][2]float64
		for range lasts {
			lo := []float64{0, 1, 1000}[random.IntN(3)] * random.NormFloat64()
			bounds = append(bounds, [2]float64{lo, lo + 100*random.ExpFloat64()})
		}
		once := axesOn(bounds, lasts)
		Cubic(once, lasts)
		twice := slices.Clone(once)
		if Cubic(twice, lasts); !slices.Equal(once, twice) {
			t.Fatalf("%v becomes %v, and then %v", bounds, once, twice)
		}
	}
}
