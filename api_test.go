package sfcgen_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generated/centered2"
	"github.com/sfcgen/sfcgen/generated/hilbert16"
	"github.com/sfcgen/sfcgen/generated/hilbert2"
	"github.com/sfcgen/sfcgen/generated/hilbert2wide"
	"github.com/sfcgen/sfcgen/generated/hilbert3"
	"github.com/sfcgen/sfcgen/generated/peano2"
)

// This file tests what reflection cannot: allocations, constants and generic functions.

func TestNothingAllocates(t *testing.T) {
	grid, err := hilbert3.NewGrid([3]float64{}, [3]float64{1, 1, 1})
	if err != nil {
		t.Fatal(err)
	}
	lo, hi := [3]uint32{1, 20, 300}, [3]uint32{50000, 60000, 70000}
	for name, f := range map[string]func() bool{
		"scalars": func() bool {
			key, err := hilbert3.EncodeChecked(hilbert3.Decode(77))
			return key == 77 && err == nil && hilbert16.Encode(hilbert16.Decode(77)) == 77 &&
				hilbert2wide.Encode(hilbert2wide.Decode([2]uint64{7, 7})) == [2]uint64{7, 7}
		},
		"batches": func() bool {
			var keys [300]uint64
			var points [300][3]uint32
			var x, y, z [300]uint32
			columns := [3][]uint32{x[:], y[:], z[:]}
			return cmp.Or(hilbert3.EncodeBatch(keys[:], points[:]), hilbert3.DecodeBatch(points[:], keys[:]),
				hilbert3.EncodeColumns(keys[:], columns), hilbert3.DecodeColumns(columns, keys[:])) == nil
		},
		"bytes": func() bool {
			var buffer [hilbert2wide.KeySize]byte
			_, err := hilbert2wide.KeyFromBytes(hilbert2wide.AppendKey(buffer[:0], hilbert2wide.MaxKey))
			return err == nil
		},
		"queries": func() bool {
			var room [16]hilbert3.Range
			for r := range hilbert3.ExactRanges(lo, hi) {
				next, _ := hilbert3.NextInBox(0, lo, hi)
				return next == r.Lo && len(hilbert3.Ranges(room[:0], lo, hi, 16)) == 16
			}
			return false
		},
		"wide queries": func() bool {
			var room [16]hilbert2wide.Range
			return len(hilbert2wide.Ranges(room[:0], [2]uint64{1, 2}, [2]uint64{1 << 60, 1 << 61}, 16)) == 16
		},
		"grid": func() bool {
			var keys [300]uint64
			var points [300][3]float64
			var room [4]hilbert3.Range
			key, err := grid.Key(points[0])
			least, most := grid.Bounds(key)
			return cmp.Or(err, grid.Keys(keys[:], points[:])) == nil && len(grid.Ranges(room[:0], least, most, 4)) > 0
		},
		"walk": func() bool {
			steps := 0
			for range hilbert3.Points(5, 1004) {
				steps++
			}
			_, ok := hilbert3.Neighbor(hilbert3.EncodeLevel(3, 1, 2, 3), 1, 1)
			return steps == 1000 && ok
		},
	} {
		worked := true
		if n := testing.AllocsPerRun(5, func() { worked = worked && f() }); n != 0 || !worked {
			t.Errorf("%s: %v allocations; right result: %v", name, n, worked)
		}
	}
}

func TestConstants(t *testing.T) {
	got := fmt.Sprint(
		peano2.Rank, peano2.Side, peano2.Order, uint32(peano2.MaxCoord), uint64(peano2.MaxKey),
		int32(centered2.MinCoord), int64(centered2.MinKey), uint64(hilbert2wide.MaxCoord), hilbert2wide.MaxKey,
	)
	const want = "2 3 20 3486784400 12157665459056928800 -1743392200 -6078832729528464400 " +
		"18446744073709551615 [18446744073709551615 18446744073709551615]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

type item[Key comparable] struct {
	key Key
	id  int
}

func testSort[Key comparable](t *testing.T, sort func([]item[Key], func(item[Key]) Key), compare func(a, b Key) int, key func(next func() uint64) Key) {
	random := rand.New(rand.NewPCG(8, 8))
	for name, next := range map[string]func() uint64{
		"random":      random.Uint64,
		"equal":       func() uint64 { return 1 << 63 },
		"few":         func() uint64 { return random.Uint64N(5) << 61 },
		"low bits":    func() uint64 { return random.Uint64N(3000) },
		"every scale": func() uint64 { return random.Uint64() >> random.IntN(64) },
	} {
		for _, n := range []int{0, 1, 2, 24, 25, 100, 5000, 70000} {
			items := make([]item[Key], n)
			for i := range items {
				items[i] = item[Key]{key(next), i}
			}
			want, calls := slices.Clone(items), 0
			slices.SortStableFunc(want, func(a, b item[Key]) int { return compare(a.key, b.key) })
			sort(items, func(x item[Key]) Key { calls++; return x.key })
			if !slices.Equal(items, want) || calls != n {
				t.Errorf("%d %s keys of type %T: wrong order, or %d calls of key", n, name, key(next), calls)
			}
		}
	}
}

func TestSort(t *testing.T) {
	testSort(t, hilbert2.Sort, cmp.Compare, func(next func() uint64) uint64 { return next() })
	testSort(t, centered2.Sort, cmp.Compare, func(next func() uint64) int64 { return int64(next()) })
	testSort(t, hilbert2wide.Sort, func(a, b [2]uint64) int { return slices.Compare(a[:], b[:]) },
		func(next func() uint64) [2]uint64 { return [2]uint64{next(), next()} })
}

func TestExactBoundariesStartTheirCells(t *testing.T) {
	globe, _ := hilbert2.NewGrid([2]float64{-180, -90}, [2]float64{180, 90})
	for i := range uint32(4096) {
		key, err := globe.Key([2]float64{-180 + 360*float64(i)/4096, -90 + 180*float64(i)/4096})
		if want := hilbert2.Encode(i<<20, i<<20); key != want || err != nil {
			t.Fatalf("boundary %d of 4096 has key %d, %v; want %d", i, key, err, want)
		}
	}
	const edge = centered2.MaxCoord
	whole, _ := centered2.NewGrid([2]float64{-edge, -edge}, [2]float64{edge + 1, edge + 1})
	for x := int32(-edge); x < edge-1000003; x += 1000003 {
		if key, err := whole.Key([2]float64{float64(x), 0}); key != centered2.Encode(x, 0) || err != nil {
			t.Fatalf("on a grid of unit cells, %d has key %d, %v", x, key, err)
		}
	}
}

// Stored keys depend on how a grid rounds, so these rows are only ever added to.
func TestPinnedGridKeys(t *testing.T) {
	for _, row := range []struct {
		min, max, x float64
		cell        uint32
	}{
		{-180, 180, 2.294, 2174852134},
		{-180, 180, -1e-20, 1 << 31},
		{-180, 180, -3e-14, 1<<31 - 1},
		{0.1, 0.7, 0.4, 1 << 31},
		{0, 1, 1, 1<<32 - 1},
		{-1.7e308, 1.7e308, 1e308, 3410709323},
		{0, 1e-320, 5e-321, 1 << 31},
	} {
		grid, _ := hilbert2.NewGrid([2]float64{row.min, 0}, [2]float64{row.max, 0})
		key, err := grid.Key([2]float64{row.x, 0})
		if x, y := hilbert2.Decode(key); x != row.cell || y != 0 || err != nil {
			t.Errorf("%+v: got cell (%d, %d), %v", row, x, y, err)
		}
	}
}
