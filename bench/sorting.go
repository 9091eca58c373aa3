package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sfcgen/sfcgen/bench/encoders/portablesort"
	"github.com/sfcgen/sfcgen/bench/encoders/sorting"
	"github.com/sfcgen/sfcgen/generated/hilbert2"
)

//go:generate go tool sfcgen -o encoders/sorting/sorting_gen.go -rank 3 -with sort,quantiles
//go:generate go tool sfcgen -o encoders/portablesort/portablesort_gen.go -rank 3 -with sort -asm=false

func init() {
	register("sorting", sortingTable)
	register("records", recordsTable)
}

// A sortTimes is the ways of sorting one input.
type sortTimes struct{ best, portable *timing }

// addSort enters a function that sorts a copy of input.
func (r *race) addSort(input []uint64, sort func(keys []uint64, order []uint32) error) *timing {
	keys, order := make([]uint64, len(input)), make([]uint32, len(input))
	return r.addPrepared(len(keys), func() { copy(keys, input) }, func() { check(sort(keys, order)) })
}

func (r *race) addSortKeys(input []uint64) sortTimes {
	return sortTimes{r.addSort(input, sorting.SortKeys), r.addSort(input, portablesort.SortKeys)}
}

func sortBare(keys []uint64, _ []uint32) error {
	slices.Sort(keys)
	return nil
}

func keysFrom(n int, key func(i int) uint64) []uint64 {
	keys := make([]uint64, n)
	for i := range keys {
		keys[i] = key(i)
	}
	return keys
}

func randomKey(int) uint64 { return rand.Uint64() }

// sortingTable times SortKeys, which also fills an order, against sorting bare keys.
func sortingTable() {
	rows := [][]string{{"Keys", "slices.Sort", "SortKeys", "SortKeys, portable"}}
	addRow := func(name string, input []uint64) {
		var r race
		peer, times := r.addSort(input, sortBare), r.addSortKeys(input)
		r.run()
		rows = append(rows, []string{fmt.Sprint(len(input), " ", name), number(peer.ns), times.best.against(peer), times.portable.against(peer)})
	}
	if places := cities(); places != nil {
		rand.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })
		globe, err := hilbert2.NewGrid([2]float64{-180, -90}, [2]float64{180, 90})
		check(err)
		keys := make([]uint64, len(places))
		check(globe.Keys(keys, places))
		addRow("cities, shuffled", keys)
	}
	// Below these sizes, the CPU learns the branches of a sort that is repeated.
	for _, n := range []int{10_000, 1 << 20, 10 << 20} {
		addRow("random", keysFrom(scaled(n), randomKey))
	}
	// This is the slowest input known: most keys crowd into the first bucket, again and again.
	addRow("of every length in bits", keysFrom(scaled(1<<20), func(int) uint64 { return rand.Uint64() >> rand.IntN(64) }))
	printTable("Nanoseconds a key, and speed against slices.Sort", rows)
}

// A record is a point of a cloud, with an id.
type record struct {
	x, y, z float32
	id      uint32
}

func pointOf(r *record) [3]float64 { return [3]float64{float64(r.x), float64(r.y), float64(r.z)} }

// opaquePointOf is pointOf in a form that the compiler cannot inline.
var opaquePointOf = pointOf

// byHand returns a function that does the work of SortPoints in buffers that it keeps:
// bounds, Keys32, SortKeys and a gather. Only SortKeys allocates.
func byHand(records []record) func() {
	n := len(records)
	points, keys, order, sorted := make([][3]float32, n), make([]uint64, n), make([]uint32, n), make([]record, n)
	return func() {
		first := [3]float32{records[0].x, records[0].y, records[0].z}
		lo, hi := first, first
		for i := range records {
			r := &records[i]
			points[i][0], points[i][1], points[i][2] = r.x, r.y, r.z
			widen(&lo[0], &hi[0], r.x)
			widen(&lo[1], &hi[1], r.y)
			widen(&lo[2], &hi[2], r.z)
		}
		grid, err := sorting.NewGrid(
			[3]float64{float64(lo[0]), float64(lo[1]), float64(lo[2])},
			[3]float64{float64(hi[0]), float64(hi[1]), float64(hi[2])})
		check(err)
		check(grid.Cubic().Keys32(keys, points))
		check(sorting.SortKeys(keys, order))
		for i, from := range order {
			sorted[i] = records[from]
		}
	}
}

// widen is faster than min and max, which must look out for NaN and -0.
func widen(lo, hi *float32, x float32) {
	if x < *lo {
		*lo = x
	}
	if x > *hi {
		*hi = x
	}
}

// recordsTable times the ways from records to curve order.
func recordsTable() {
	rows := [][]string{{"Records", "By hand", "SortPoints", "With point not inlined", "With a far row"}}
	for _, n := range []int{10_000, 1 << 20} {
		n = scaled(n)
		input, records := make([]record, n), make([]record, n)
		for i := range input {
			input[i] = record{2000 * rand.Float32(), 2000 * rand.Float32(), 50 * rand.Float32(), uint32(i)}
		}
		restore := func() { copy(records, input) }
		var r race
		hand := r.addPrepared(n, restore, byHand(records))
		others := []*timing{
			r.addPrepared(n, restore, func() { sorting.SortPoints(records, pointOf) }),
			r.addPrepared(n, restore, func() { sorting.SortPoints(records, opaquePointOf) }),
			r.addPrepared(n, func() { restore(); records[n/2].z = -1e20 }, func() { sorting.SortPoints(records, pointOf) }),
		}
		r.run()
		row := []string{fmt.Sprint(n), number(hand.ns)}
		for _, t := range others {
			row = append(row, fmt.Sprintf("%s (%.2f)", number(t.ns), t.ns/hand.ns))
		}
		rows = append(rows, row)
	}
	printTable("Nanoseconds a record of three float32 and an id, and time as a multiple of that by hand", rows)

	values := make([]float64, scaled(1<<17))
	for i := range values {
		values[i] = math.Exp(rand.NormFloat64())
	}
	q, coords := sorting.NewQuantiles(values, 0), make([]uint32, len(values))
	var r race
	single := r.add(len(values), func() {
		for i, v := range values {
			coords[i] = q.Coord(v)
		}
	})
	batch := r.add(len(values), func() { check(q.Coords(coords, values)) })
	r.run()
	printTable("Nanoseconds a float64, through quantiles", [][]string{{"Coord", "Coords"}, {number(single.ns), batch.against(single)}})
}
