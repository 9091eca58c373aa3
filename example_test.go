package sfcgen_test

import (
	"errors"
	"fmt"
	"iter"
	"log"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/generated/hilbert2"
	"github.com/sfcgen/sfcgen/generated/hilbert2order16"
	"github.com/sfcgen/sfcgen/generated/hilbert2wide"
)

// The manual quotes these examples.

// This is the README's program.
func Example() {
	type place struct {
		name string
		at   [2]float64 // longitude and latitude
	}
	places := []place{
		{"Chartres", [2]float64{1.49, 48.45}},
		{"Tokyo", [2]float64{139.69, 35.69}},
		{"Versailles", [2]float64{2.13, 48.80}},
		{"Lima", [2]float64{-77.03, -12.04}},
	}
	grid, keys := hilbert2.SortPoints(places, func(p *place) [2]float64 { return p.at })

	scan := func(lo, hi uint64) iter.Seq2[[2]float64, place] { // the rows with keys from lo to hi
		return func(yield func([2]float64, place) bool) {
			i, _ := slices.BinarySearch(keys, lo)
			for i < len(keys) && keys[i] <= hi && yield(places[i].at, places[i]) {
				i++
			}
		}
	}
	for p, meters := range hilbert2.Nearby(grid, hilbert2.Place{Lon: 2.35, Lat: 48.86}, scan) {
		if meters > 100e3 {
			break
		}
		fmt.Printf("%s, %.0f km\n", p.name, meters/1000)
	}

	// Output:
	// Versailles, 17 km
	// Chartres, 78 km
}

func Example_encode() {
	key := hilbert2.Encode(7, 11)
	x, y := hilbert2.Decode(key)
	fmt.Println(key, x, y) // 112 7 11

	fmt.Println(uint64(hilbert2.MaxKey)) // 18446744073709551615

	// Output:
	// 112 7 11
	// 18446744073709551615
}

func Example_batch() {
	points := [][2]uint32{{7, 11}, {6, 2}, {70000, 0}}
	keys := make([]uint64, len(points))
	var bad interface{ Index() int }
	if err := hilbert2order16.EncodeBatch(keys, points); errors.As(err, &bad) {
		fmt.Println(keys[:bad.Index()]) // [112 24]
		fmt.Println(err)                // index 2: coordinate 0 is 70000: out of range [0, 65535]
	}

	// Output:
	// [112 24]
	// index 2: coordinate 0 is 70000: out of range [0, 65535]
}

func Example_bytes() {
	key := hilbert2wide.Encode(7, 11)
	fmt.Printf("%v %x\n", key, hilbert2wide.AppendKey(nil, key)) // [0 112] 00000000000000000000000000000070

	// Output: [0 112] 00000000000000000000000000000070
}

func Example_grid() {
	grid, err := hilbert2.NewGrid([2]float64{-180, -90}, [2]float64{180, 90})
	if err != nil {
		log.Fatal(err)
	}
	grid = grid.Cubic().Clamped()
	cell, _ := grid.Cell([2]float64{0, -90})
	missing, _ := grid.Key([2]float64{math.NaN(), 0})
	stored, _ := grid.MarshalText()
	fmt.Println(cell, missing == hilbert2.MaxKey, string(stored)) // [2147483648 0] true -180:180,-90:270 clamped

	// Output: [2147483648 0] true -180:180,-90:270 clamped
}

func Example_ranges() {
	for _, r := range hilbert2.Ranges(nil, [2]uint32{3, 3}, [2]uint32{10, 8}, 3) {
		fmt.Print(r.Lo, "-", r.Hi, " ") // 10-69 122-132 210-229
	}

	// Output: 10-69 122-132 210-229
}

func Example_levels() {
	tile := hilbert2.EncodeLevel(3, 4, 3)
	first, last := hilbert2.Children(3, tile)
	fmt.Println(tile, hilbert2.Parent(3, tile), first, last) // 53 13 212 215

	// Output: 53 13 212 215
}

func Example_rectangle() {
	var steps, jumps int
	var longest float64
	var at [2]uint32
	visit := func(p [2]uint32) {
		if step := math.Hypot(float64(p[0])-float64(at[0]), float64(p[1])-float64(at[1])); step > 1 {
			jumps, longest = jumps+1, max(longest, step)
		}
		at, steps = p, steps+1
	}

	for r := range hilbert2.ExactRanges([2]uint32{0, 0}, [2]uint32{1919, 1079}) {
		for _, pixel := range hilbert2.Points(r.Lo, r.Hi) {
			visit(pixel)
		}
	}

	fmt.Printf("%d pixels, %d jumps, the longest %.0f\n", steps, jumps, longest)
	// Output: 2073600 pixels, 78 jumps, the longest 898
}
