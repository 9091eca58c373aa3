package main

import (
	"math/rand/v2"
	_ "unsafe" // for go:linkname

	_ "github.com/golang/geo/s2"
	"gonum.org/v1/gonum/spatial/curve"
)

// s2Encode is s2's table encoder, at order 30. Its public callers add a projection.
//
//go:linkname s2Encode github.com/golang/geo/s2.cellIDFromFaceIJ
func s2Encode(face, i, j int) uint64

// peerPoints returns random points with coordinates of 30 bits.
func peerPoints() [][3]uint32 {
	list := make([][3]uint32, points)
	for i := range list {
		list[i] = [3]uint32{rand.Uint32N(1 << 30), rand.Uint32N(1 << 30), rand.Uint32N(1 << 30)}
	}
	return list
}

func addS2(r *race) *timing {
	keys, list := make([]uint64, points), peerPoints()
	return r.add(points, func() {
		for i := range list {
			keys[i] = s2Encode(0, int(list[i][0]), int(list[i][1]))
		}
	})
}

// addGonum enters gonum's encoders: rank 2 at order 30, and rank 3 at order 21.
func addGonum(r *race) (rank2, rank3 *timing) {
	keys, list := make([]uint64, points), peerPoints()
	plane, err := curve.NewHilbert2D(30)
	check(err)
	space, err := curve.NewHilbert3D(21)
	check(err)
	v := make([]int, 3) // gonum overwrites its argument
	rank2 = r.add(points, func() {
		for i := range list {
			v[0], v[1] = int(list[i][0]), int(list[i][1])
			keys[i] = uint64(plane.Pos(v[:2]))
		}
	})
	rank3 = r.add(points, func() {
		for i := range list {
			v[0], v[1], v[2] = int(list[i][0]>>9), int(list[i][1]>>9), int(list[i][2]>>9)
			keys[i] = uint64(space.Pos(v))
		}
	})
	return rank2, rank3
}
