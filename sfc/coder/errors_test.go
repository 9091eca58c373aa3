package coder_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

func TestSpecsThatHaveNoCoder(t *testing.T) {
	for want, spec := range map[string]sfc.Spec{
		"sfc: Order: a coordinate of side 2 and order 65 has more than 64 bits; use an order up to 64":   {Order: 65},
		"sfc: Order: a coordinate of side 3 and order 41 has more than 64 bits; use an order up to 40":   {Side: 3, Order: 41},
		"sfc: Orders: a coordinate of side 2 and order 999 has more than 64 bits; use an order up to 64": {Orders: []int{1, 999}},
		"sfc: Order: a coder needs an order; use 1 to 64":                                                {Order: sfc.Unbounded},
		"sfc: Rank: 1 is out of range; use 2 to 64":                                                      {Rank: 1},
	} {
		_, err := coder.New(spec)
		if !errors.As(err, new(*sfc.SpecError)) || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

// view returns the memory of some words as another type, as a column store can.
func view[T uint32 | int64 | float64](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&words[0])), uintptr(len(words))*8/unsafe.Sizeof(T(0)))
}

func TestErrorsNameTheCause(t *testing.T) {
	plain, wide := must(coder.New(sfc.Spec{Orders: []int{4, 3}})), must(coder.New(sfc.Spec{Order: 33}))
	centered := must(coder.New(sfc.Spec{Side: 3, Order: 2, Anchor: sfc.Centered}))
	grid := must(plain.ParseGrid("-180:180,-90:90"))
	one, two, four := make([]uint64, 1), make([]uint64, 2), make([]uint64, 4)
	for _, c := range []struct {
		err  error
		want string
	}{
		{errorOf(plain.Encode([]uint64{15, 8})), "coordinate 1 is 8: out of range [0, 7]"},
		{plain.Decode(two, 128), "the key is 128: out of range [0, 127]"},
		{plain.EncodeBatch(two, []uint64{0, 0, 16, 0}), "index 1: coordinate 0 is 16: out of range [0, 15]"},
		{wide.DecodeBatch(two, []uint64{4, 0}), "index 0: the key is 73786976294838206464: out of range [0, 73786976294838206463]"},
		{errorOf(centered.EncodeSigned([]int64{4, -5})), "coordinate 1 is -5: out of range [-4, 4]"},
		{centered.DecodeSigned(make([]int64, 2), math.MinInt64), "the key is -9223372036854775808: out of range [-40, 40]"},
		{centered.DecodeBatchSigned(make([]int64, 4), []int64{40, 41}), "index 1: the key is 41: out of range [-40, 40]"},
		{errorOf(grid.Key([]float64{0, math.NaN()})), "coordinate 1 is NaN: out of range [-90, 90]"},
		{grid.Keys(two, []float64{0, 0, 181, 0}), "index 1: coordinate 0 is 181: out of range [-180, 180]"},
		{errorOf(plain.NewGrid([]float64{0, 1}, []float64{1, 0})), "axis 1 is from 1 to 0: out of range: bounds must be finite and in order"},
		{errorOf(plain.ParseGrid("0:1,0:Inf")), `grid "0:1,0:Inf": axis 1 is from 0 to +Inf: out of range`},
		{errorOf(plain.Ranges(nil, two, two, 0)), "limit 0: out of range: a cover has at least 1 range"},
		{errorOf(coder.NewQuantiles(plain, two, 2)), "axis 2: out of range [0, 1]"},
		{errorOf(coder.NewQuantiles(plain, two, -1)), "axis -1: out of range [0, 1]"},

		{plain.SortKeys(four, make([]uint32, 3)), "unequal lengths: 4 words of keys and 3 places in order, where a key has 1"},
		{wide.SortKeys(four, make([]uint32, 4)), "unequal lengths: 4 words of keys and 4 places in order, where a key has 2"},
		{wide.SortKeys(four[:3], make([]uint32, 1)), "unequal lengths"},
		{plain.SortKeys(four, view[uint32](four)[4:]), "the keys and the order overlap"},
		{plain.DecodeBatch(four, four[:2]), "the keys and the points overlap"},
		{centered.DecodeBatchSigned(view[int64](four), view[int64](four)[2:]), "the keys and the points overlap"},
		{centered.EncodeBatchSigned(view[int64](four)[2:], view[int64](four)), "the keys and the points overlap"},
		{grid.Keys(four[2:], view[float64](four)), "the keys and the points overlap"},
		{errorOf(plain.Encode(four)), "the point has 4 coordinates; the curve has rank 2"},
		{plain.Decode(nil, 0), "the point has 0 coordinates; the curve has rank 2"},
		{errorOf(grid.Key(nil)), "the point has 0 coordinates; the curve has rank 2"},
		{errorOf(plain.NewGrid([]float64{0, 1}, []float64{1})), "the point has 1 coordinates; the curve has rank 2"},
		{plain.EncodeBatch(one, four), "unequal lengths: 1 words of keys and 4 coordinates, where a key has 1 and a point 2"},
		{wide.DecodeBatch(four[:3], two), "unequal lengths: 2 words of keys and 3 coordinates, where a key has 2 and a point 2"},
		{grid.Keys(one, nil), "unequal lengths"},
		{errorOf(wide.Encode(two)), "a key of this curve has 2 words; use the methods for batches"},
		{wide.Decode(two, 0), "a key of this curve has 2 words"},
		{errorOf(must(wide.ParseGrid("0:1,0:1")).Key([]float64{0, 0})), "a key of this curve has 2 words"},
		{errorOf(wide.Ranges(nil, two, two, 1)), "a Range has one; use a lower order, or sfc.Curve.Ranges"},
		{errorOf(plain.Ranges(nil, two, four, 1)), "lo has 2 coordinates and hi has 4; each needs 2 for each box"},
		{errorOf(grid.Ranges(nil, []float64{0}, []float64{0}, 1)), "each needs 2 for each box"},
		{errorOf(plain.EncodeSigned([]int64{0, 0})), "not centered"},
		{plain.DecodeSigned([]int64{0, 0}, 0), "not centered"},
		{plain.EncodeBatchSigned(nil, nil), "not centered"},
		{plain.DecodeBatchSigned(nil, nil), "not centered"},
		{errorOf(plain.ParseGrid("")), "axis 0 is not two numbers"},
		{errorOf(plain.ParseGrid("0:1,5")), "axis 1 is not two numbers"},
		{errorOf(plain.ParseGrid("0:1 clamped")), "it needs min:max for each of 2 axes"},

		{errorOf(new(coder.Coder).Encode(nil)), "is zero"},
		{new(coder.Coder).DecodeBatch(nil, nil), "is zero"},
		{errorOf(new(coder.Coder).Ranges(nil, nil, nil, 1)), "is zero"},
		{errorOf(new(coder.Coder).NewGrid(nil, nil)), "is zero"},
		{errorOf(new(coder.Grid).Cubic().Key(nil)), "is zero"},
		{errorOf(new(coder.Grid).MarshalText()), "is zero"},
		{errorOf(coder.NewQuantiles(new(coder.Coder), two, 0)), "is zero"},
		{errorOf(coder.NewQuantiles(nil, two, 0)), "or nil"},
		{new(coder.Coder).SortKeys(nil, nil), "is zero"},
		{(*coder.Coder)(nil).SortKeys(nil, nil), "or nil"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) || errors.Is(c.err, sfc.ErrRange) != strings.Contains(c.want, "out of range") {
			t.Errorf("got %v, want %s", c.err, c.want)
		}
	}
}

func TestAGridStopsAtABadPoint(t *testing.T) {
	grid := must(must(coder.New(sfc.Spec{Order: 1})).ParseGrid("0:1,0:1"))
	points, keys := slices.Repeat([]float64{1}, 200), slices.Repeat([]uint64{9}, 100)
	points[141] = math.Inf(1)
	err := grid.Keys(keys, points)
	var indexed interface{ Index() int }
	want := slices.Concat(slices.Repeat([]uint64{2}, 70), slices.Repeat([]uint64{9}, 30))
	if !errors.As(err, &indexed) || indexed.Index() != 70 || !slices.Equal(keys, want) {
		t.Errorf("got %v, %v", keys, err)
	}
}
