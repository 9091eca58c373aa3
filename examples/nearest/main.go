// Nearest finds the places closest to Paris, along the surface of the globe.
//
//	go run ./nearest [FILE.csv | FILE.csv.gz]
package main

import (
	"fmt"
	"log"
	"math"
	"os"

	"github.com/sfcgen/sfcgen/examples/places"
)

//go:generate go tool sfcgen -rank 3 -name space -with sort,regions -asm=false -table-bytes 4096

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	points, err := places.Load(args)
	if err != nil {
		return err
	}
	paris := [2]float64{2.294, 48.858}
	for _, p := range newIndex(points).nearest(paris, 3) {
		fmt.Printf("%v is %.0f km away\n", p.degrees, meters(p.vector, unitVector(paris))/1000)
	}
	return nil
}

// unitVector puts a longitude and latitude on a sphere of radius 1. There, the
// nearest places in a straight line are the nearest along the surface too.
func unitVector(p [2]float64) [3]float64 {
	sinLon, cosLon := math.Sincos(p[0] * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p[1] * math.Pi / 180)
	return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
}

func meters(a, b [3]float64) float64 {
	chord := math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2])
	return 2 * math.Asin(min(chord/2, 1)) * 6371008.8
}

type place struct {
	degrees [2]float64
	vector  [3]float64
}

// An index is nothing but places in curve order, and their keys.
type index struct {
	places []place
	grid   spaceGrid
	keys   []uint64
}

func newIndex(points [][2]float64) (x index) {
	for _, p := range points {
		x.places = append(x.places, place{degrees: p, vector: unitVector(p)})
	}
	x.grid, x.keys = spaceSortPoints(x.places, func(p *place) [3]float64 { return p.vector })
	return x
}

func (x index) nearest(to [2]float64, k int) (found []place) {
	vector := func(i int) [3]float64 { return x.places[i].vector }
	for _, i := range x.grid.Nearest(nil, x.keys, vector, unitVector(to), k) {
		found = append(found, x.places[i])
	}
	return found
}
