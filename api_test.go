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
		"other forms of grid": func() bool {
			var keys [300]uint64
			var points [300][3]float32
			var wide [300]float64
			var narrow [300]float32
			other := grid.Cubic().Clamped()
			_, err := other.Cell([3]float64{-1, 2, 3})
			_, ok := other.NextInBox(0, [3]float64{}, [3]float64{1, 1, 1})
			return ok && cmp.Or(err, other.Keys32(keys[:], points[:]),
				other.KeyColumns(keys[:], [3][]float64{wide[:], wide[:], wide[:]}),
				other.KeyColumns32(keys[:], [3][]float32{narrow[:], narrow[:], narrow[:]})) == nil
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
