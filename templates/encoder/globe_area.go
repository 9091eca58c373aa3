//sfcgen:with globe

package encoder

import (
	"fmt"
	"math"
)

// An Area is a Polygon of longitudes and latitudes that can cross the antimeridian. It
// includes its edges, which are straight in degrees, and not great circles. It holds only
// places, as Cap defines them, and a point at a pole only if it holds that point's
// longitude. It is safe for concurrent use. The zero value is empty.
type Area struct {
	// The rings are unwrapped: one that goes east from 179 to -179 is stored as 179 to
	// 181. A place is then looked for at its own longitude, and at those 360 apart from it.
	unwrapped Polygon
}

// NewArea is NewPolygon where an edge goes the short way round, so a ring can cross
// the antimeridian. An edge from -180 to 180, or from 0 to 360, goes all the way.
//
// For GeoJSON, use NewPolygon. There an edge from -20 to 180 passes through longitude 0,
// and NewArea would take it the other way.
//
// A ring around a pole gives an error that wraps ErrRange. So does a longitude beyond
// ±360, a latitude beyond ±90, and all that NewPolygon refuses. To hold a pole, close the
// ring along the antimeridian: (-180, -90), (-180, -70), (180, -70), (180, -90).
func NewArea(rings ...[][2]float64) (*Area, error) {
	unwrapped := make([][][2]float64, len(rings))
	for i, ring := range rings {
		var err error
		unwrapped[i], err = sfcUnwrapRing(ring)
		if err != nil {
			return nil, fmt.Errorf("ring %d: %w", i, err)
		}
	}
	polygon, err := NewPolygon(unwrapped...)
	if err != nil {
		return nil, err
	}
	return &Area{unwrapped: *polygon}, nil
}

// sfcUnwrapRing returns a copy of a ring whose longitudes never jump at the antimeridian.
func sfcUnwrapRing(ring [][2]float64) ([][2]float64, error) {
	unwrapped, shift := make([][2]float64, len(ring)), 0.0
	for n, v := range ring {
		if math.Abs(v[1]) > 90 {
			return nil, fmt.Errorf("vertex %d is %v: latitude %w [-90, 90]; "+
				"longitude comes first: are the two swapped?", n, v, ErrRange)
		}
		if !(math.Abs(v[0]) <= 360) || math.IsNaN(v[1]) {
			return nil, fmt.Errorf("vertex %d is %v: %w: "+
				"give a longitude from -360 to 360 and a latitude, in degrees", n, v, ErrRange)
		}
		unwrapped[n] = [2]float64{v[0] + shift, v[1]}
		shift += sfcShiftAlong(v[0], ring[(n+1)%len(ring)][0])
	}
	if shift != 0 {
		return nil, fmt.Errorf("%w: it goes around a pole; close it along the antimeridian and the pole, "+
			"with an edge from -180 to 180 at latitude 90 or -90", ErrRange)
	}
	return unwrapped, nil
}

// sfcShiftAlong returns the multiple of 360 to add to an edge's last longitude, so that
// the edge goes the short way round.
func sfcShiftAlong(first, last float64) float64 {
	west, east := min(first, last), max(first, last)
	if east-west <= 180 || west == -180 && east == 180 || west == 0 && east == 360 {
		return 0
	}
	return 360 * math.Round((first-last)/360)
}

// Contains reports whether p is in the area or on an edge.
func (a *Area) Contains(p [2]float64) bool {
	touches, _ := a.Overlap(p, p)
	return touches
}

// Overlap reports whether the area contains any point of the box from min to max, and
// whether it contains them all. It is unsure only of a box that an edge meets.
func (a *Area) Overlap(min, max [2]float64) (touches, fills bool) {
	allPlaces := sfcIsPlace(&min) && sfcIsPlace(&max)
	if !sfcKeepPlaces(&min, &max) || len(a.unwrapped.chains) == 0 {
		return false, false
	}
	// A hole can be stored 360 away from the ring around it. So what counts is whether
	// the box is inside an odd number of rings at all of its shifts together.
	bounds, inside := &a.unwrapped.chains[0].bounds, false
	for shift := 360 * math.Floor((bounds.lo[0]-max[0])/360); min[0]+shift <= bounds.hi[0]; shift += 360 {
		touches, fills = a.unwrapped.Overlap([2]float64{min[0] + shift, min[1]}, [2]float64{max[0] + shift, max[1]})
		if touches && !fills { // an edge meets the box
			return true, false
		}
		inside = inside != fills
	}
	return inside, inside && allPlaces
}
