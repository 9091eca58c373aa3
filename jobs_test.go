package sfcgen_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generated/hilbert2"
	"github.com/sfcgen/sfcgen/generated/hilbert3"
)

// This file has sorting jobs that go badly on a plain Grid of the data's bounds.

func TestSortingALongBox(t *testing.T) {
	random, points := rand.New(rand.NewPCG(1, 1)), make([][3]float64, 200_000)
	for i := range points {
		points[i] = [3]float64{1000 * random.Float64(), 10 * random.Float64(), 10 * random.Float64()}
	}
	hilbert3.SortPoints(points, func(p *[3]float64) [3]float64 { return *p })
	var length float64
	for i, p := range points[1:] {
		length += math.Hypot(p[0]-points[i][0], math.Hypot(p[1]-points[i][1], p[2]-points[i][2]))
	}
	if step := length / float64(len(points)-1); step >= 1 {
		t.Errorf("the mean step is %.2f, want under 1", step)
	}
}

func TestClusteringByTextOrASkewedNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	checkClusters(t, random, func() string { return fmt.Sprint("https://example.com/items/", random.Uint32()) })
	checkClusters(t, random, func() float64 { return math.Exp(3 * random.NormFloat64()) })
}

// checkClusters sorts a million rows of a number and a value into groups of 1,000.
// A filter for 1% of the values must read at most 6% of the groups.
func checkClusters[T cmp.Ordered](t *testing.T, random *rand.Rand, value func() T) {
	const rows, groupRows, filters = 1_000_000, 1000, 99
	values, columns := make([]T, rows), [2][]uint32{make([]uint32, rows), make([]uint32, rows)}
	for i := range values {
		columns[0][i], values[i] = random.Uint32(), value()
	}
	keys := make([]uint64, rows)
	err := hilbert2.NewQuantiles(values[:50_000], 1).Coords(columns[1], values)
	if err := cmp.Or(err, hilbert2.EncodeColumns(keys, columns)); err != nil {
		t.Fatal(err)
	}
	// The filters' ends come from rows that the quantiles have not seen.
	ends, order := slices.Sorted(slices.Values(values[rows-10_000:])), make([]uint32, rows)
	if err := hilbert2.SortKeys(keys, order); err != nil {
		t.Fatal(err)
	}
	read := 0
	for group := range slices.Chunk(order, groupRows) {
		least, greatest := values[group[0]], values[group[0]]
		for _, from := range group {
			least, greatest = min(least, values[from]), max(greatest, values[from])
		}
		for i := range filters {
			if ends[50+100*i] <= greatest && least <= ends[150+100*i] {
				read++
			}
		}
	}
	if share := float64(read) / (filters * rows / groupRows); share > 0.06 {
		t.Errorf("a filter on a %T reads %.1f%% of the groups", values[0], 100*share)
	}

}

func TestOneMissingValueSortsLast(t *testing.T) {
	type record struct {
		x, y, z float32
		id      uint32
	}
	const missing = 1_234_567
	random, records := rand.New(rand.NewPCG(3, 3)), make([]record, 5_000_000)
	for i := range records {
		records[i] = record{2000 * random.Float32(), 2000 * random.Float32(), 50 * random.Float32(), uint32(i)}
	}
	records[missing].y = float32(math.NaN())
	point := func(r *record) [3]float64 { return [3]float64{float64(r.x), float64(r.y), float64(r.z)} }
	grid, keys := hilbert3.SortPoints(records, point)

	if last := len(keys) - 1; records[last].id != missing || keys[last] != hilbert3.MaxKey || !slices.IsSorted(keys) {
		t.Fatalf("the last record is %v, with key %d; or the keys are not sorted", records[last], keys[last])
	}
	seen := make([]bool, len(records))
	for i := range records {
		if key, err := grid.Key(point(&records[i])); key != keys[i] || err != nil || seen[records[i].id] {
			t.Fatalf("record %d is there twice, or has key %d for %d, %v", i, keys[i], key, err)
		}
		seen[records[i].id] = true
	}
}

func TestDataWithNoKnownBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, c := range []struct{ center, spread float64 }{{0, 90}, {1.7e9, 1}, {0, 1e-300}, {-1e300, 1e299}} {
		points := make([][2]float64, 10_000)
		for i := range points {
			points[i] = [2]float64{c.center + c.spread*random.NormFloat64(), c.center + c.spread*random.NormFloat64()}
		}
		points[0][0], points[1][1] = math.Inf(-1), math.Inf(1)
		_, keys := hilbert2.SortPoints(points, func(p *[2]float64) [2]float64 { return *p })
		if distinct := len(slices.Compact(keys)); distinct != len(points) {
			t.Errorf("%+v: %d points have %d keys", c, len(points), distinct)
		}
	}
}
