// Quickstart encodes a point, sorts some places along the curve, and finds those
// within 50 km of the center of Paris.
package main

import (
	"fmt"
	"slices"
)

//go:generate go tool sfcgen -variant hilbert -rank 2 -name Map -with sort,regions

type place struct {
	name string
	at   [2]float64 // longitude and latitude
}

func main() {
	key := MapEncode(7, 11) // 112
	fmt.Println("key", key)

	places := []place{
		{"Versailles", [2]float64{2.13, 48.80}},
		{"Tokyo", [2]float64{139.69, 35.69}},
		{"Chartres", [2]float64{1.49, 48.45}},
		{"Lima", [2]float64{-77.03, -12.04}},
	}
	grid, keys := MapSortPoints(places, func(p *place) [2]float64 { return p.at })

	near := MapCap{Center: [2]float64{2.35, 48.86}, Meters: 50e3}
	for _, r := range grid.Cover(nil, near, 16) { // ranges of keys, for any ordered store
		for i, _ := slices.BinarySearch(keys, r.Lo); i < len(keys) && keys[i] <= r.Hi; i++ {
			if r.Inside || near.Contains(places[i].at) {
				fmt.Println(places[i].name)
			}
		}
	}
}
