package main

import (
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/examples/places"
)

// table returns the figures that run prints, by row. run fails unless every method
// finds what a full scan does.
func table(t *testing.T, points [][2]float64) map[string][]string {
	var out strings.Builder
	if err := run(&out, points); err != nil {
		t.Fatal(err)
	}
	rows := map[string][]string{}
	for line := range strings.Lines(out.String()) {
		cells := regexp.MustCompile(`  +`).Split(strings.TrimSpace(line), -1)
		rows[cells[0]] = cells[1:]
	}
	return rows
}

// The columns of the table.
const (
	switzerland = iota
	tokyo
	_
	_
	largeCircle
	corridor
)

func TestPlacesThatShareAKey(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	points := [][2]float64{places.SouthWest, places.NorthEast, {141, 36.5}, {141, 36.5}, {141.00000000001, 36.5}}
	for range 1000 {
		p := [2]float64{6 + 4*random.Float64(), 46 + random.Float64()}
		points = append(points, p, p, [2]float64{p[0], p[1] + 2})
	}
	if hits := table(t, points)["Hits"]; hits[switzerland] != "2000" || hits[tokyo] != "2" {
		t.Errorf("the hits are %v", hits)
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
	rows := table(t, points)
	// A box in degrees around the large circle finds only 90,103: the circle holds the pole.
	for column, want := range map[int]string{switzerland: "2632", tokyo: "515", largeCircle: "103484", corridor: "4426"} {
		if got := rows["Hits"][column]; got != want {
			t.Errorf("%s has %s places, want %s", rows["Rows read a hit"][column], got, want)
		}
	}
	// The corridor's bounding box reads 15.
	if read, err := strconv.ParseFloat(rows["Hilbert, limit 64"][corridor], 64); err != nil || read >= 2 {
		t.Errorf("the corridor reads %v rows a hit (%v)", read, err)
	}
}
