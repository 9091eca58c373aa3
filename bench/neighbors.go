package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sfcgen/sfcgen/generated/hilbert3"
)

func init() { register("neighbors", neighborsTable) }

// neighborsTable finds every point's neighbors by the recipe in docs/regions.md, and by a
// cover for each point. The covers are slow, so they are timed on a sample of the points.
func neighborsTable() {
	const inReach, coverRanges = 12, 16
	random := rand.New(rand.NewPCG(1, 1))
	points := make([][3]float64, scaled(100_000))
	for i := range points {
		points[i] = [3]float64{random.Float64(), random.Float64(), random.Float64()}
	}
	radius := math.Cbrt(inReach / (4 * math.Pi / 3 * float64(len(points))))
	sorted := slices.Clone(points)
	grid, keys := hilbert3.SortPoints(sorted, func(p *[3]float64) [3]float64 { return *p })

	var r race
	byCells, byCovers := make([]int, len(points)), make([]int, len(points)/100)
	cells := r.add(len(points), func() {
		clear(byCells)
		check(eachPair(points, radius, func(i, j uint32) {
			byCells[i]++
			byCells[j]++
		}))
	})
	dst := make([]hilbert3.Range, 0, coverRanges)
	covers := r.add(len(byCovers), func() {
		for i := range byCovers {
			ball := hilbert3.Ball{Center: points[i], Radius: radius}
			byCovers[i] = -1 // the ball holds its own center
			for _, span := range grid.Cover(dst, ball, coverRanges) {
				for at, _ := slices.BinarySearch(keys, span.Lo); at < len(keys) && keys[at] <= span.Hi; at++ {
					if span.Inside || ball.Contains(sorted[at]) {
						byCovers[i]++
					}
				}
			}
		}
	})
	r.run()
	if !slices.Equal(byCells[:len(byCovers)], byCovers) {
		log.Fatal("the cells and the covers find different numbers of neighbors")
	}
	printTable(fmt.Sprintf("The neighbors of each of %d uniform points at rank 3, with about %d in reach", len(points), inReach), [][]string{
		{"Method", "Nanoseconds a point"},
		{"Cells as wide as the radius, sorting included", cells.against(covers)},
		{fmt.Sprintf("A cover of %d ranges for each point", coverRanges), number(covers.ns)},
	})
}

// eachPair calls visit once for each two points that are at most radius apart.
func eachPair(points [][3]float64, radius float64, visit func(i, j uint32)) error {
	if !(radius > 0) {
		return fmt.Errorf("radius %v is not positive", radius)
	}
	// Cells are a little wider than the radius, to allow for rounding. Their
	// coordinates wrap around, so the points need no bounds.
	const wrap = hilbert3.MaxCoord
	cells := make([][3]uint32, len(points))
	for i, p := range points {
		for axis, x := range p {
			cells[i][axis] = uint32(int64(math.Floor(x/(1.001*radius)))) & wrap
		}
	}
	keys, order := make([]uint64, len(points)), make([]uint32, len(points))
	if err := cmp.Or(hilbert3.EncodeBatch(keys, cells), hilbert3.SortKeys(keys, order)); err != nil {
		return err
	}
	inCell := make(map[uint64][]uint32)
	for at, key := range keys {
		inCell[key] = order[at-len(inCell[key]) : at+1]
	}

	var near []uint32
	for _, key := range slices.Compact(keys) {
		own := inCell[key]
		c := cells[own[0]]
		// Take half of the 26 cells around this one. The other half will take this one.
		near = append(near[:0], own...)
		for n := range uint32(13) {
			next := hilbert3.Encode((c[0]+n%3-1)&wrap, (c[1]+n/3%3-1)&wrap, (c[2]+n/9-1)&wrap)
			near = append(near, inCell[next]...)
		}
		for at, i := range own {
			for _, j := range near[at+1:] {
				x, y, z := points[i][0]-points[j][0], points[i][1]-points[j][1], points[i][2]-points[j][2]
				if x*x+y*y+z*z <= radius*radius {
					visit(i, j)
				}
			}
		}
	}
	return nil
}
