package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/examples/places"
)

// run fails unless every method finds what a full scan does.
func wantCounts(t *testing.T, points [][2]float64, first, second int) {
	var out strings.Builder
	if err := run(&out, points); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{fmt.Sprintf("47.8: %d places", first), fmt.Sprintf("36.5: %d places", second)} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("want %s in\n%s", want, &out)
		}
	}
}

func TestPlacesThatShareAKey(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	points := [][2]float64{places.SouthWest, places.NorthEast, {141, 36.5}, {141, 36.5}, {141.00000000001, 36.5}}
	for range 1000 {
		p := [2]float64{6 + 4*random.Float64(), 46 + random.Float64()}
		points = append(points, p, p, [2]float64{p[0], p[1] + 2})
	}
	wantCounts(t, points, 2000, 2)
}

func TestCities(t *testing.T) {
	const file = "../../../shared/data/cities.csv.gz"
	if _, err := os.Stat(file); err != nil {
		t.Skip("the GeoNames extract of 171,075 places is not part of this project:", err)
	}
	points, err := places.Load([]string{file})
	if err != nil {
		t.Fatal(err)
	}
	wantCounts(t, points, 2632, 515)
}

func Example_sql() {
	grid, err := newHilbertGrid(places.SouthWest, places.NorthEast)
	if err != nil {
		log.Fatal(err)
	}
	lo, hi := [2]float64{5.9, 45.8}, [2]float64{10.5, 47.8}

	// SQL integers are signed. Flipping the top bit keeps the keys in order.
	stored := func(key uint64) int64 { return int64(key ^ 1<<63) }
	var terms []string
	var args []int64
	for _, r := range grid.Ranges(nil, lo, hi, 2) {
		terms, args = append(terms, "key BETWEEN ? AND ?"), append(args, stored(r.Lo), stored(r.Hi))
	}
	fmt.Printf("WHERE (%s)\nAND lon BETWEEN ? AND ? AND lat BETWEEN ? AND ?\n", strings.Join(terms, " OR "))
	fmt.Println(len(args), args[0] < args[1] && args[1] < args[2] && args[2] < args[3])
	// Output:
	// WHERE (key BETWEEN ? AND ? OR key BETWEEN ? AND ?)
	// AND lon BETWEEN ? AND ? AND lat BETWEEN ? AND ?
	// 4 true
}
