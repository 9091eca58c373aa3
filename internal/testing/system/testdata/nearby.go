// The release test copies this file beside transcript.go, for releases that have Nearby
// and the globe. The curve has rank 2.

package curve

import (
	"fmt"
	"iter"
	"math/rand/v2"
)

func init() {
	laterFeatures = func() { nearbyTranscript(SortPoints[[2]float64], CompareKeys, Nearby[int]) }
}

// nearbyTranscript rounds distances, whose last bits can change. No two of them are equal,
// and no place is on a region's edge.
func nearbyTranscript[Key any](
	sortPoints func([][2]float64, func(*[2]float64) [2]float64) (Grid, []Key), compare func(a, b Key) int,
	nearby func(Grid, Distance, func(lo, hi Key) iter.Seq2[[2]float64, int]) iter.Seq2[int, float64],
) {
	random, places := rand.New(rand.NewPCG(4, 4)), make([][2]float64, 200)
	for i := range places {
		places[i] = [2]float64{360*random.Float64() - 180, 180*random.Float64() - 90}
	}
	grid, keys := sortPoints(places, func(p *[2]float64) [2]float64 { return *p })
	text, err := grid.Unclamped().MarshalText()
	fmt.Printf("unclamped %s %v\n", text, err)

	scan := func(lo, hi Key) iter.Seq2[[2]float64, int] {
		return func(yield func([2]float64, int) bool) {
			for i, key := range keys {
				if compare(lo, key) <= 0 && compare(key, hi) <= 0 && !yield(places[i], i) {
					return
				}
			}
		}
	}
	for _, from := range []Distance{From{2.35, 48.86}, Place{Lon: 179.5, Lat: -16.5}} {
		for row, distance := range nearby(grid, from, scan) {
			fmt.Printf("from %v, row %d is at %.6g\n", from, row, distance)
		}
	}

	// The box and the area both cross the antimeridian.
	box := Box{West: 120, South: -50, East: -100, North: 30}
	area, err := NewArea([][2]float64{{140, 0}, {-120, 10}, {-130, 70}, {150, 60}})
	fmt.Println("area", err)
	for _, p := range places {
		fmt.Println("regions", p, box.Contains(p), area.Contains(p), Union{box, area}.Contains(p))
	}
}
