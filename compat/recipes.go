// Package compat has a recipe for each system whose keys sfcgen reproduces, and
// tests them against published values and the real libraries. It is for reading
// and copying, and exports nothing.
package compat

import "math/bits"

//go:generate go tool sfcgen -asm=false -name tile -order 31 -with walk

// pmtilesID serves every zoom from 0 to 31 with one encoder.
func pmtilesID(zoom int, x, y uint32) uint64 {
	return (1<<(2*zoom)-1)/3 + tileEncodeLevel(zoom, x, y)
}

func pmtilesTile(id uint64) (zoom int, x, y uint32) {
	zoom = (bits.Len64(3*id+1) - 1) / 2
	x, y = tileDecodeLevel(zoom, id-(1<<(2*zoom)-1)/3)
	return zoom, x, y
}

//go:generate go tool sfcgen -asm=false -name flat -order 16

// flatKey takes the center of an item's box, which must lie within the extent.
func flatKey(center, min, max [2]float64) uint64 {
	var cell [2]uint32
	for j := range cell {
		if width := max[j] - min[j]; width > 0 {
			cell[j] = uint32(65535 * (center[j] - min[j]) / width)
		}
	}
	return flatEncode(cell[0], cell[1])
}

//go:generate go tool sfcgen -asm=false -name s2 -order 30

func s2LeafID(face int, i, j uint32) uint64 {
	if face%2 == 1 {
		i, j = j, i
	}
	return uint64(face)<<61 + 2*s2Encode(i, j) + 1
}

func s2Leaf(id uint64) (face int, i, j uint32) {
	face = int(id >> 61)
	if i, j = s2Decode(id >> 1 & s2MaxKey); face%2 == 1 {
		i, j = j, i
	}
	return face, i, j
}

//go:generate go tool sfcgen -asm=false -name geohash -variant morton -with grid

func geohash(lon, lat float64) (uint64, error) {
	globe, err := newGeohashGrid([2]float64{-180, -90}, [2]float64{180, 90})
	if err != nil {
		return 0, err
	}
	return globe.Key([2]float64{lon, lat})
}

// These need no code around them.

//go:generate go tool sfcgen -asm=false -name plane -order 5 -with ranges,walk
//go:generate go tool sfcgen -asm=false -name clickhouse -order 32 -axes 1,0
//go:generate go tool sfcgen -asm=false -name gonum2 -order 30 -axes 1,0 -with walk
//go:generate go tool sfcgen -asm=false -name gonum3 -rank 3 -order 20 -axes 2,1,0 -with walk
//go:generate go tool sfcgen -asm=false -name skilling -variant skilling -rank 3 -order 4
//go:generate go tool sfcgen -asm=false -name peano -variant peano -order 2
