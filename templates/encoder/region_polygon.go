//sfcgen:with regions,plane

package encoder

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// A Polygon is an area of the plane, with its edges. A point is in it if a ray from
// there crosses an odd number of edges, so rings can be holes or further parts, and
// can wind either way. It is safe for concurrent use. The zero Polygon is empty.
type Polygon struct {
	vertices [][2]float64 // ring after ring, each ending on its first vertex
	chains   []sfcChain   // a bounding volume hierarchy of the edges, whose root is first
}

// NewPolygon copies the rings, each of which can repeat its first vertex at the
// end or not. A vertex that is not finite, or a ring of fewer than three, gives an
// error that wraps ErrRange.
//
// Edges are straight lines in the plane, as in GeoJSON, so one from longitude 179 to -179
// goes the long way round. For edges that cross the antimeridian, use -with globe.
//
// Make a polygon once and share it: NewPolygon builds a tree of the edges, so that a query
// skips those that are far away. Thousands of nested rings, or of turns of a spiral, are
// slow all the same.
func NewPolygon(rings ...[][2]float64) (*Polygon, error) {
	p := new(Polygon)
	ringEdges := make([]sfcEdges, len(rings))
	for i, ring := range rings {
		for n, v := range ring {
			if !sfcIsFinite(v[0]) || !sfcIsFinite(v[1]) {
				return nil, fmt.Errorf("ring %d: vertex %d is %v: %w: coordinates must be finite", i, n, v, ErrRange)
			}
		}
		// Close the ring, and drop each vertex that repeats the one before it.
		first := len(p.vertices)
		if len(ring) > 0 {
			p.vertices = append(append(p.vertices, ring...), ring[0])
		}
		edges := len(slices.Compact(p.vertices[first:])) - 1
		if edges < 3 {
			return nil, fmt.Errorf("ring %d: %w: a ring has at least 3 edges", i, ErrRange)
		}
		p.vertices = p.vertices[:first+edges+1]
		ringEdges[i] = sfcEdges{first, first + edges}
	}
	if len(ringEdges) > 0 {
		p.addRings(ringEdges)
	}
	return p, nil
}

// Contains reports whether q is in the polygon or on an edge. Nothing is rounded.
func (p *Polygon) Contains(q [2]float64) bool {
	touches, _ := p.Overlap(q, q)
	return touches
}

// Overlap reports whether the polygon contains any point of the box from min to
// max, and whether it contains them all. It is unsure only of a box that an edge meets.
func (p *Polygon) Overlap(min, max [2]float64) (touches, fills bool) {
	if len(p.chains) == 0 {
		return false, false
	}
	box, ok := p.chains[0].bounds.clip(sfcRectangle{min, max})
	if !ok {
		return false, false
	}
	meets, odd := p.probe(0, &box)
	return meets || odd, !meets && odd
}

// probe reports whether an edge of a chain meets the box. If none does, it reports
// whether an odd number of them cross the ray that runs right from box.lo.
func (p *Polygon) probe(index int, box *sfcRectangle) (meets, odd bool) {
	chain := &p.chains[index]
	switch {
	case chain.avoids(box):
		// The chain and the straight line between its ends make a ring. The box is outside
		// that ring, so the ray crosses the chain an odd number of times if it crosses the line.
		return false, sfcCrossesRay(p.vertices[chain.edges.from], p.vertices[chain.edges.to], box.lo)
	case chain.second > 0:
		meets, odd = p.probe(index+1, box)
		if meets {
			return true, false
		}
		meets, secondOdd := p.probe(chain.second, box)
		return meets, odd != secondOdd
	}
	for i := chain.edges.from; i < chain.edges.to; i++ {
		a, b := p.vertices[i], p.vertices[i+1]
		if box.meetsEdge(a, b) {
			return true, false
		}
		odd = odd != sfcCrossesRay(a, b, box.lo)
	}
	return false, odd
}

// A sfcRectangle includes its edges.
type sfcRectangle struct{ lo, hi [2]float64 }

// clip returns the part of box that is in r, if there is any.
func (r *sfcRectangle) clip(box sfcRectangle) (sfcRectangle, bool) {
	for j := range 2 {
		if !(box.lo[j] <= r.hi[j] && r.lo[j] <= box.hi[j]) {
			return box, false
		}
		box.lo[j], box.hi[j] = sfcClamp(box.lo[j], r.lo[j], r.hi[j]), sfcClamp(box.hi[j], r.lo[j], r.hi[j])
	}
	return box, true
}

// meetsEdge reports whether the edge from a to b has a point in r. It has none if r lies
// beyond it on an axis, or wholly on one side of its line (the separating axis test).
func (r *sfcRectangle) meetsEdge(a, b [2]float64) bool {
	for j := range 2 {
		if a[j] < r.lo[j] && b[j] < r.lo[j] || a[j] > r.hi[j] && b[j] > r.hi[j] {
			return false
		}
	}
	if a[0] == b[0] || a[1] == b[1] {
		return true
	}
	// These two corners are the farthest to either side of the edge's line.
	one, other := r.lo, r.hi
	if (a[0] < b[0]) == (a[1] < b[1]) {
		one[1], other[1] = other[1], one[1]
	}
	return sfcSideOf(a, b, one)*sfcSideOf(a, b, other) <= 0
}

// sfcCrossesRay reports whether the edge from a to b crosses the ray that runs right
// from q. A vertex on the ray counts as below it. The edge must not hold q.
func sfcCrossesRay(a, b, q [2]float64) bool {
	rises := b[1] > q[1]
	switch {
	case rises == (a[1] > q[1]): // both ends are above the ray, or both below
		return false
	case (a[0] > q[0]) == (b[0] > q[0]): // both are right of q, or neither
		return a[0] > q[0]
	default:
		return rises == (sfcSideOf(a, b, q) > 0)
	}
}

// sfcSideOf returns 1 if q is left of the line from a to b, -1 if it is right of it,
// and 0 if it is on it. This is the orientation test, with a filter: floats decide
// where their error cannot change the sign, and exact arithmetic decides the rest.
func sfcSideOf(a, b, q [2]float64) int {
	left, right := (b[0]-a[0])*(q[1]-a[1]), (b[1]-a[1])*(q[0]-a[0])
	maxError := (math.Abs(left)+math.Abs(right))*0x1p-50 + 0x1p-1000
	if left-right > maxError {
		return 1
	}
	if right-left > maxError {
		return -1
	}
	// Any difference of two floats fits 2,100 bits, and a product twice that.
	minus := func(x, y float64) *big.Float {
		return new(big.Float).SetPrec(2100).Sub(big.NewFloat(x), big.NewFloat(y))
	}
	times := func(x, y *big.Float) *big.Float { return new(big.Float).SetPrec(4200).Mul(x, y) }
	return times(minus(b[0], a[0]), minus(q[1], a[1])).Cmp(times(minus(b[1], a[1]), minus(q[0], a[0])))
}
