package sfc

import (
	"fmt"
	"slices"
)

// An Alignment turns a sub-cell into place: the paper's A, with any permutation
// of the axes. Coordinate j of the result is coordinate Axes[j] of the argument,
// reflected if bit j of Reflect is set. Reflect is the entry corner, N.
type Alignment struct {
	Axes    []int
	Reflect uint64
}

// Apply returns the point turned by a, in a cube whose coordinates run from 0 to
// w: the paper's A(V, t, w). It panics if the point is not in that cube, or if Axes
// does not hold each axis once.
func (a Alignment) Apply(point []uint64, w uint64) []uint64 {
	turn := a.checked()
	if len(point) != turn.rank || slices.Max(point) > w {
		panic(fmt.Sprintf("sfc: point %v is out of range; it has %d coordinates in [0, %d]", point, turn.rank, w))
	}
	turned := make([]uint64, len(point))
	turn.apply(turned, point, w)
	return turned
}

// Inverse returns the alignment that undoes a. It panics if Axes does not hold
// each axis once.
func (a Alignment) Inverse() Alignment {
	turn := a.checked()
	inverse := turn.inverse()
	return inverse.public()
}

func (a Alignment) checked() alignment {
	if rank := len(a.Axes); rank == 0 || rank > maxRank || !isPermutation(a.Axes, rank) {
		panic(fmt.Sprintf("sfc: an Alignment's Axes are %v; they must hold each of 1 to %d axes once", a.Axes, maxRank))
	}
	return permutation(a.Axes, a.Reflect)
}

// alignment is an Alignment that needs no allocation.
type alignment struct {
	rank    int
	axes    [maxRank]uint8
	reflect uint64
}

// rotation returns the paper's alignment: axis j takes axis j+sigma.
func rotation(rank, sigma int, reflect uint64) alignment {
	a := alignment{rank: rank, reflect: reflect}
	for j := range rank {
		a.axes[j] = uint8((j + sigma) % rank)
	}
	return a
}

func identity(rank int) alignment { return rotation(rank, 0, 0) }

func permutation(axes []int, reflect uint64) alignment {
	a := alignment{rank: len(axes), reflect: reflect}
	for j, from := range axes {
		a.axes[j] = uint8(from)
	}
	return a
}

func (a *alignment) public() Alignment {
	axes := make([]int, a.rank)
	for j := range axes {
		axes[j] = int(a.axes[j])
	}
	return Alignment{Axes: axes, Reflect: a.reflect}
}

func (a *alignment) reflects(j int) bool { return a.reflect>>j&1 == 1 }

// apply sets dst to A(v, w), for coordinates from 0 to w.
func (a *alignment) apply(dst, v []uint64, w uint64) {
	for j := range dst {
		dst[j] = v[a.axes[j]]
		if a.reflects(j) {
			dst[j] = w - dst[j]
		}
	}
}

// undo sets dst to the inverse of A at v. It reflects first and then permutes
// back; the paper prints these in the other order, which fails from rank 3.
func (a *alignment) undo(dst, v []uint64, w uint64) {
	for j, x := range v {
		if a.reflects(j) {
			x = w - x
		}
		dst[a.axes[j]] = x
	}
}

// corner applies a to a corner, given as a bit an axis.
func (a *alignment) corner(c uint64) uint64 {
	out := a.reflect
	for j := range a.rank {
		out ^= (c >> a.axes[j] & 1) << j
	}
	return out
}

// after returns the alignment that applies b and then a.
func (a *alignment) after(b alignment) alignment {
	c := alignment{rank: a.rank, reflect: a.corner(b.reflect)}
	for j := range a.rank {
		c.axes[j] = b.axes[a.axes[j]]
	}
	return c
}

func (a *alignment) inverse() alignment {
	inv := alignment{rank: a.rank}
	for j := range a.rank {
		inv.axes[a.axes[j]] = uint8(j)
		inv.reflect |= (a.reflect >> j & 1) << a.axes[j]
	}
	return inv
}

// power returns a applied n times.
func (a *alignment) power(n int) alignment {
	result, square := identity(a.rank), *a
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			result = result.after(square)
		}
		square = square.after(square)
	}
	return result
}
