package main

import (
	"errors"

	"github.com/sfcgen/sfcgen/examples/places"
)

//go:generate go tool sfcgen -variant hilbert -name hilbert -with regions -asm=false
//go:generate go tool sfcgen -variant morton -name morton -with regions -asm=false

// A curve is the part of an encoder that the store uses. A program with one curve
// would call its encoder directly.
type curve struct {
	name      string
	key       func(p [2]float64) (uint64, error)
	nextInBox func(key uint64, lo, hi [2]float64) (uint64, bool)
	cover     func(s shape, limit int) []hilbertRange
}

// A shape is a box, a cap or a polygon. The last two are regions, and a region of
// one encoder serves any other of the same rank.
type shape interface {
	Contains(p [2]float64) bool
}

// A box is the longitudes and latitudes from lo to hi.
type box struct{ lo, hi [2]float64 }

func (b box) Contains(p [2]float64) bool {
	return b.lo[0] <= p[0] && p[0] <= b.hi[0] && b.lo[1] <= p[1] && p[1] <= b.hi[1]
}

func curves() ([]curve, error) {
	hilbert, hilbertErr := newHilbertGrid(places.SouthWest, places.NorthEast)
	morton, mortonErr := newMortonGrid(places.SouthWest, places.NorthEast)
	hilbertCover := func(s shape, limit int) []hilbertRange {
		if b, ok := s.(box); ok {
			return hilbert.Ranges(nil, b.lo, b.hi, limit)
		}
		return hilbert.Cover(nil, s.(hilbertRegion), limit)
	}
	mortonCover := func(s shape, limit int) []hilbertRange {
		if b, ok := s.(box); ok {
			return converted(morton.Ranges(nil, b.lo, b.hi, limit))
		}
		if c, ok := s.(hilbertCap); ok {
			s = mortonCap(c) // Cover is quicker with its own encoder's cap
		}
		return converted(morton.Cover(nil, s.(mortonRegion), limit))
	}
	return []curve{
		{name: "Hilbert", key: hilbert.Key, nextInBox: hilbert.NextInBox, cover: hilbertCover},
		{name: "Morton", key: morton.Key, nextInBox: morton.NextInBox, cover: mortonCover},
	}, errors.Join(hilbertErr, mortonErr)
}

func converted(ranges []mortonRange) (list []hilbertRange) {
	for _, r := range ranges {
		list = append(list, hilbertRange(r))
	}
	return list
}
