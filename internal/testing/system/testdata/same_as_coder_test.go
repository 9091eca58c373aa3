// TestTheCoderSortsAsGeneratedCodeDoes copies this file beside an encoder, and declares
// the constant flags, which are its curve's.

package curve

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

func TestSameAsTheCoder(t *testing.T) {
	c, err := coder.New(expected.Spec(t, flags))
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), 5e-324}
	for _, n := range []int{0, 1, 17, 600, 20000} {
		for axis := range Rank {
			compareQuantiles(t, c, axis, n, func() float64 { return math.Exp(3 * random.NormFloat64()) })
			compareQuantiles(t, c, axis, n, func() float64 { return odd[random.IntN(len(odd))] })
			compareQuantiles(t, c, axis, n, math.NaN)
			compareQuantiles(t, c, axis, n, func() int64 { return int64(4*random.ExpFloat64()) - 3 })
			compareQuantiles(t, c, axis, n, func() string { return fmt.Sprint("item ", random.IntN(900)) })
		}
		compareSorts(t, c, n, random, EncodeBatch, SortKeys)
	}
}

func compareQuantiles[T cmp.Ordered](t *testing.T, c *coder.Coder, axis, n int, next func() T) {
	values := make([]T, n+50)
	for i := range values {
		values[i] = next()
	}
	want := NewQuantiles(values[:n], axis)
	for _, sample := range [][]T{values[:n], want.Cuts()} {
		got, err := coder.NewQuantiles(c, sample, axis)
		if err != nil || got.Missing() != uint64(want.Missing()) || !slices.Equal(got.Cuts(), want.Cuts()) {
			t.Fatalf("axis %d, %d values such as %v: other cuts, or %d for a missing value, or the error %v", axis, n, next(), got.Missing(), err)
		}
		for _, v := range values[max(0, n-50):] {
			if got.Coord(v) != uint64(want.Coord(v)) {
				t.Fatalf("axis %d, %d values: %v is at %d, want %d", axis, n, v, got.Coord(v), want.Coord(v))
			}
		}
	}
}

// compareSorts has points of both signs on a centered curve, and many that are equal.
func compareSorts[Key any, Coord uint32 | uint64 | int32 | int64](
	t *testing.T, c *coder.Coder, n int, random *rand.Rand,
	encodeBatch func([]Key, [][Rank]Coord) error, sortKeys func([]Key, []uint32) error,
) {
	points, keys := make([][Rank]Coord, n), make([]Key, n)
	for axis := range Rank {
		q := NewQuantiles([]int{0, 2, 4, 6, 8, 10, 12}, axis)
		for i := range points {
			points[i][axis] = Coord(q.Coord(random.IntN(13)))
		}
	}
	if err := encodeBatch(keys, points); err != nil {
		t.Fatal(err)
	}
	words, got, want := wordsOf(keys), make([]uint32, n), make([]uint32, n)
	err := cmp.Or(c.SortKeys(words, got), sortKeys(keys, want))
	if err != nil || !slices.Equal(got, want) || !slices.Equal(words, wordsOf(keys)) {
		t.Fatalf("%d keys sort differently, or give the error %v", n, err)
	}
}

// wordsOf returns generated keys as the coder's flat list.
func wordsOf[Key any](keys []Key) (words []uint64) {
	for _, key := range keys {
		switch v := reflect.ValueOf(key); {
		case v.CanInt():
			words = append(words, uint64(v.Int()))
		case v.CanUint():
			words = append(words, v.Uint())
		default:
			for _, word := range v.Seq2() {
				words = append(words, word.Uint())
			}
		}
	}
	return words
}
