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
	register("awkward", awkwardTable)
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
	for _, n := range []int{1 << 20 / 100, 1 << 20 / 10, 1 << 20, 10 << 20} {
		addRow("random", keysFrom(scaled(n), randomKey))
	}
	printTable("Nanoseconds a key, and speed against slices.Sort", rows)
}

// awkwardTable times the inputs on which a sort can degrade.
func awkwardTable() {
	n := scaled(1 << 20)
	sorted := slices.Sorted(slices.Values(keysFrom(n, randomKey)))
	among := func(distinct int) func(int) uint64 {
		values := keysFrom(distinct, randomKey)
		return func(int) uint64 { return values[rand.IntN(distinct)] }
	}
	inputs := []struct {
		name string
		key  func(i int) uint64
	}{
		{"Random", randomKey},
		{"Sorted", func(i int) uint64 { return sorted[i] }},
		{"Reversed", func(i int) uint64 { return sorted[n-1-i] }},
		{"All equal", among(1)},
		{"16 distinct", among(16)},
		{"1,000 distinct", among(1000)},
		{"Only the low 8 bits differ", func(int) uint64 { return sorted[n/2]&^0xff | rand.Uint64N(1<<8) }},
		{"Only the low 24 bits differ", func(int) uint64 { return sorted[n/2]&^0xffffff | rand.Uint64N(1<<24) }},
		{"Of every length in bits", func(int) uint64 { return rand.Uint64() >> rand.IntN(64) }},
	}
	var r race
	var times []sortTimes
	for _, input := range inputs {
		times = append(times, r.addSortKeys(keysFrom(n, input.key)))
	}
	r.run()
	rows := [][]string{{"Keys", "SortKeys", "SortKeys, portable"}}
	for i, t := range times {
		rows = append(rows, []string{inputs[i].name, t.best.against(times[0].best), t.portable.against(times[0].portable)})
	}
	printTable(fmt.Sprintf("Nanoseconds a key, of %d, and speed against random keys", n), rows)
}

// recordsTable times the ways from records to curve order.
func recordsTable() {
	type record struct {
		x, y, z float32
		id      uint32
	}
	point := func(r *record) [3]float64 { return [3]float64{float64(r.x), float64(r.y), float64(r.z)} }
	rows := [][]string{{"Records", "slices.Sort, of as many keys", "SortPoints"}}
	for _, n := range []int{5 << 20 / 100, 5 << 20 / 10, 5 << 20} {
		n = scaled(n)
		input, records := make([]record, n), make([]record, n)
		for i := range input {
			input[i] = record{2000 * rand.Float32(), 2000 * rand.Float32(), 50 * rand.Float32(), uint32(i)}
		}
		var r race
		peer := r.addSort(keysFrom(n, randomKey), sortBare)
		points := r.addPrepared(n, func() { copy(records, input) }, func() { sorting.SortPoints(records, point) })
		r.run()
		rows = append(rows, []string{fmt.Sprint(n), number(peer.ns), points.against(peer)})
	}
	printTable("Nanoseconds a record of three float32 and an id, and speed against slices.Sort", rows)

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
