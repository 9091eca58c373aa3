package main

import (
	"errors"

	"github.com/sfcgen/sfcgen/examples/places"
)

//go:generate go tool sfcgen -variant hilbert -name hilbert -with ranges,grid -asm=false
//go:generate go tool sfcgen -variant morton -name morton -with ranges,grid -asm=false

// A curve is the part of an encoder that the store uses. A program with one curve
// would call its encoder directly.
type curve struct {
	name      string
	key       func(p [2]float64) (uint64, error)
	cell      func(key uint64) (x, y uint32)
	nextInBox func(key uint64, lo, hi [2]uint32) (uint64, bool)
	ranges    func(b box, limit int) []hilbertRange
}

func curves() ([]curve, error) {
	hilbert, hilbertErr := newHilbertGrid(places.SouthWest, places.NorthEast)
	morton, mortonErr := newMortonGrid(places.SouthWest, places.NorthEast)
	return []curve{
		{"Hilbert", hilbert.Key, hilbertDecode, hilbertNextInBox, func(b box, limit int) []hilbertRange {
			return hilbert.Ranges(nil, b.lo, b.hi, limit)
		}},
		{"Morton", morton.Key, mortonDecode, mortonNextInBox, func(b box, limit int) (list []hilbertRange) {
			for _, r := range morton.Ranges(nil, b.lo, b.hi, limit) {
				list = append(list, hilbertRange(r))
			}
			return list
		}},
	}, errors.Join(hilbertErr, mortonErr)
}
