package main

import (
	"fmt"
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
