package sfcgen_test

import (
	"cmp"
	"fmt"
	"log"
	"slices"

	"github.com/sfcgen/sfcgen/generated/hilbert3"
)

// docs/records.md describes these recipes.

// downsample returns the mean of the points in each voxel, in curve order. Voxels are
// cubes of the given size, counted from origin.
// A point within rounding error of a voxel's face can fall on either side.
func downsample(points [][3]float64, origin [3]float64, size float64) ([][3]float64, error) {
	width := size * (hilbert3.MaxCoord + 1) // so that each cell of the grid is a voxel
	grid, err := hilbert3.NewGrid(origin, [3]float64{origin[0] + width, origin[1] + width, origin[2] + width})
	if err != nil {
		return nil, err
	}
	keys, order := make([]uint64, len(points)), make([]uint32, len(points))
	if err := cmp.Or(grid.Keys(keys, points), hilbert3.SortKeys(keys, order)); err != nil {
		return nil, err
	}
	var means [][3]float64
	for first, end := 0, 0; first < len(keys); first = end {
		var sum [3]float64
		for ; end < len(keys) && keys[end] == keys[first]; end++ {
			for j, x := range points[order[end]] {
				sum[j] += x
			}
		}
		n := float64(end - first)
		means = append(means, [3]float64{sum[0] / n, sum[1] / n, sum[2] / n})
	}
	return means, nil
}

func Example_voxelDownsampling() {
	points := [][3]float64{{0.1, 0.1, 0}, {7.2, 3, 1}, {0.3, 0.4, 0.2}, {0.5, 0.1, 0}, {7.4, 3.4, 1}}
	means, err := downsample(points, [3]float64{-10, -10, -10}, 0.5)
	fmt.Printf("%.2f %v\n", means, err)

	_, err = downsample(points, [3]float64{1, 0, 0}, 0.5)
	fmt.Println(err)

	// Output:
	// [[0.50 0.10 0.00] [0.20 0.25 0.10] [7.30 3.20 1.00]] <nil>
	// index 0: coordinate 0 is 0.1: out of range [1, 1.048577e+06]
}

// A denseIndex numbers the voxels of a volume from 0, in curve order, with no gaps.
// Each size must be at least 1, and the methods take only voxels and indexes that are in the volume.
type denseIndex struct {
	firstKey   []uint64 // of each range of keys that is in the volume
	firstIndex []uint64 // the voxels in the ranges before it
}

func newDenseIndex(width, height, depth uint32) (d denseIndex) {
	var voxels uint64
	for r := range hilbert3.ExactRanges([3]uint32{}, [3]uint32{width - 1, height - 1, depth - 1}) {
		d.firstKey, d.firstIndex = append(d.firstKey, r.Lo), append(d.firstIndex, voxels)
		voxels += r.Hi - r.Lo + 1
	}
	return d
}

func (d denseIndex) index(x, y, z uint32) uint64 {
	return translate(hilbert3.Encode(x, y, z), d.firstKey, d.firstIndex)
}

func (d denseIndex) voxel(index uint64) (x, y, z uint32) {
	return hilbert3.Decode(translate(index, d.firstIndex, d.firstKey))
}

// translate finds the range that holds n, and returns the same place in its other numbering.
func translate(n uint64, from, to []uint64) uint64 {
	i, found := slices.BinarySearch(from, n)
	if !found {
		i--
	}
	return to[i] + n - from[i]
}

func Example_denseIndex() {
	const width, height, depth = 100, 70, 30
	d := newDenseIndex(width, height, depth)

	// Each index from 0 to the count has a voxel of its own, and they are in curve order.
	var previous uint64
	for i := range uint64(width * height * depth) {
		x, y, z := d.voxel(i)
		key := hilbert3.Encode(x, y, z)
		if x >= width || y >= height || z >= depth || d.index(x, y, z) != i || i > 0 && key <= previous {
			log.Fatalf("index %d is at %d, %d, %d", i, x, y, z)
		}
		previous = key
	}
	fmt.Println(width*height*depth, "voxels in", len(d.firstKey), "ranges; the last key is", previous)

	// Output:
	// 210000 voxels in 778 ranges; the last key is 1998839
}

// fullestCell returns the most points that have one key, among sorted keys.
func fullestCell(keys []uint64) (most int) {
	for first, i := 0, 0; i < len(keys); i++ {
		if keys[i] != keys[first] {
			first = i
		}
		most = max(most, i-first+1)
	}
	return most
}

func Example_crowdedCells() {
	// SortPoints copes with one far row, but not with two small scans that are far apart.
	var scan, distant [][3]float64
	for i := range 1000 {
		x, y := float64(i%40)/1000, float64(i/40)/1000
		scan, distant = append(scan, [3]float64{x, y, 0}), append(distant, [3]float64{x + 1e6, y + 1e6, 0})
	}
	for _, points := range [][][3]float64{slices.Concat(scan, [][3]float64{{-999999, 0, 0}}), slices.Concat(scan, distant)} {
		_, keys := hilbert3.SortPoints(points, func(p *[3]float64) [3]float64 { return *p })
		fmt.Println(fullestCell(keys))
	}

	// Output:
	// 2
	// 1000
}

func Example_nearestFromOutside() {
	points := [][3]float64{{-9999, -9999, -1e20}}
	for i := range 10_000 {
		points = append(points, [3]float64{float64(i % 100), float64(i / 100), 0})
	}
	grid, keys := hilbert3.SortPoints(points, func(p *[3]float64) [3]float64 { return *p })
	reads := 0
	point := func(i int) [3]float64 { reads++; return points[i] }
	below := [3]float64{40.2, 60.9, -100}
	fmt.Println(points[grid.Nearest(nil, keys, point, below, 1)[0]], "over 100 reads:", reads > 100)
	reads = 0

	tight, kept := grid.Unclamped(), 0
	for i, p := range points {
		if _, err := tight.Cell(p); err == nil { // p is not far, infinite or NaN
			points[kept], keys[kept] = p, keys[i]
			kept++
		}
	}
	points, keys = points[:kept], keys[:kept]
	nearest := tight.Nearest(nil, keys, point, below, 1)

	fmt.Println(points[nearest[0]], "over 100 reads:", reads > 100, "left out:", 10_001-kept)

	// Output:
	// [40 61 0] over 100 reads: true
	// [40 61 0] over 100 reads: false left out: 1
}
