package main

import (
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/examples/places"
)

// check holds the ten nearest places against a full scan.
func check(t *testing.T, x index, to [2]float64) {
	t.Helper()
	const k = 10
	v := unitVector(to)
	square := func(p place) float64 {
		a, b, c := p.vector[0]-v[0], p.vector[1]-v[1], p.vector[2]-v[2]
		return float64(a*a) + float64(b*b) + float64(c*c)
	}
	var want []place
	for _, p := range x.places {
		at := len(want)
		for at > 0 && square(p) < square(want[at-1]) {
			at--
		}
		if at < k {
			want = slices.Insert(want[:min(len(want), k-1)], at, p)
		}
	}
	if got := x.nearest(to, k); !slices.Equal(got, want) {
		t.Fatalf("nearest to %v: got %v, want %v", to, got, want)
	}
}

func TestAcrossThePoleAndTheAntimeridian(t *testing.T) {
	x := newIndex([][2]float64{{179, 0}, {-179.9, 0}, {0, 89}, {180, 89.9}})
	for to, want := range map[[2]float64][2]float64{{179.9, 0}: {-179.9, 0}, {0, 89.9}: {180, 89.9}} {
		got := x.nearest(to, 1)[0]
		// Both are 0.2 degrees of a great circle away.
		if d := meters(got.vector, unitVector(to)); got.degrees != want || math.Abs(d-22239) > 1 {
			t.Errorf("nearest to %v: %v, %v m away", to, got.degrees, d)
		}
	}
}

func TestNothingIsAllocated(t *testing.T) {
	points, err := places.Load(nil)
	if err != nil {
		t.Fatal(err)
	}
	x := newIndex(slices.Repeat(points, 5))
	if n := testing.AllocsPerRun(10, func() {
		var room [64]int
		x.grid.Nearest(room[:0], x.keys, func(i int) [3]float64 { return x.places[i].vector }, [3]float64{1, 0, 0}, 64)
	}); n > 0 {
		t.Errorf("Nearest allocates %v times", n)
	}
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
	x, random := newIndex(points), rand.New(rand.NewPCG(1, 1))
	for range 300 {
		check(t, x, points[random.IntN(len(points))])
	}
	for range 50 {
		check(t, x, [2]float64{360*random.Float64() - 180, 180*random.Float64() - 90})
	}
}

func Example() {
	if err := run(nil); err != nil {
		log.Fatal(err)
	}
	// Output:
	// [2 49] is 27 km away
	// [0 52] is 385 km away
	// [5 52] is 398 km away
}
