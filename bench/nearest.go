package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/sfcgen/sfcgen/bench/encoders/space"
)

//go:generate go tool sfcgen -o encoders/space/space_gen.go -rank 3 -with sort,regions

func init() { register("nearest", nearestTable) }

const neighborCount = 10

// nearestTable finds neighbors in a flat cloud, with sorted keys and with a k-d tree.
func nearestTable() {
	random, extent := rand.New(rand.NewPCG(1, 1)), [3]float64{2000, 2000, 50}
	uniform := func() (p [3]float64) {
		for j := range p {
			p[j] = extent[j] * random.Float64()
		}
		return p
	}
	// The clusters are 0.2 to 20 wide, so their densities differ by a million times.
	centers := drawPoints(200, uniform)
	clustered := func() [3]float64 {
		i := random.IntN(len(centers))
		p, spread := centers[i], 0.2*math.Pow(100, float64(i)/float64(len(centers)))
		for j := range p {
			p[j] += spread * random.NormFloat64()
		}
		return p
	}

	size, queries := scaled(1<<20), scaled(1<<13)
	rows := [][]string{{"Points", "Work", "sfcgen", "gonum"}}
	rows = append(rows, nearestRows("Uniform", drawPoints(size, uniform), querySet{"Nearest", drawPoints(queries, uniform)})...)
	rows = append(rows, nearestRows("Clustered", drawPoints(size, clustered),
		querySet{"Nearest, in a cluster", drawPoints(queries, clustered)},
		querySet{"Nearest, anywhere", drawPoints(queries/16, uniform)})...)
	printTable(fmt.Sprintf("The %d nearest of %d points in 2000 x 2000 x 50, against gonum's kdtree: nanoseconds a point or a query", neighborCount, size), rows)
}

func drawPoints(n int, draw func() [3]float64) [][3]float64 {
	list := make([][3]float64, n)
	for i := range list {
		list[i] = draw()
	}
	return list
}

type querySet struct {
	name   string
	points [][3]float64
}

func nearestRows(name string, cloud [][3]float64, sets ...querySet) (rows [][]string) {
	var (
		sorted   = slices.Clone(cloud)
		grid     space.Grid
		keys     []uint64
		treeData = make(kdtree.Points, len(cloud))
		tree     *kdtree.Tree
		building race
	)
	ourBuild := building.addPrepared(len(cloud), func() { copy(sorted, cloud) }, func() {
		grid, keys = space.SortPoints(sorted, func(p *[3]float64) [3]float64 { return *p })
	})
	peerBuild := building.addPrepared(len(cloud), func() {
		for i := range cloud {
			treeData[i] = cloud[i][:]
		}
	}, func() { tree = kdtree.New(treeData, false) })
	building.run()
	rows = append(rows, []string{name, "SortPoints", ourBuild.against(peerBuild), number(peerBuild.ns)})

	dst := make([]int, 0, neighborCount)
	ours := func(p [3]float64) []int {
		return grid.Nearest(dst, keys, func(i int) [3]float64 { return sorted[i] }, p, neighborCount)
	}
	theirs := func(p [3]float64) kdtree.Heap {
		keeper := kdtree.NewNKeeper(neighborCount)
		tree.NearestSet(keeper, kdtree.Point(p[:]))
		return keeper.Heap
	}
	for _, set := range sets {
		for _, p := range set.points[:min(len(set.points), 100)] {
			want := theirs(p)
			for n, i := range ours(p) {
				if !slices.Equal(sorted[i][:], want[n].Comparable.(kdtree.Point)) {
					log.Fatalf("neighbor %d of %v is %v, and gonum's is %v", n, p, sorted[i], want[n].Comparable)
				}
			}
		}
		var r race
		ourTime := r.add(len(set.points), func() {
			for _, p := range set.points {
				ours(p)
			}
		})
		peerTime := r.add(len(set.points), func() {
			for _, p := range set.points {
				theirs(p)
			}
		})
		r.run()
		rows = append(rows, []string{name, set.name, ourTime.against(peerTime), number(peerTime.ns)})
	}
	return rows
}
