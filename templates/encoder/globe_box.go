//sfcgen:with globe

package encoder

import "math"

// A Box is the places between two meridians and two parallels, edges included, in
// degrees. It crosses the antimeridian if West is greater than East, as in GeoJSON.
//
// Longitudes that differ by 360 are the same, so 170 to 190 is also 170 to -170. A box
// that is 360 wide or more goes all the way round. It is empty if South is greater
// than North, or if it has a NaN. It holds only places, as Cap defines them, and a
// point at a pole only if it holds that point's longitude.
type Box struct{ West, South, East, North float64 }

// Contains reports whether p is in the box or on its edge.
func (b Box) Contains(p [2]float64) bool {
	touches, _ := b.Overlap(p, p)
	return touches
}

// Overlap reports whether the box contains any point of the one from min to max, and
// whether it contains them all.
func (b Box) Overlap(min, max [2]float64) (touches, fills bool) {
	allPlaces := sfcIsPlace(&min) && sfcIsPlace(&max)
	if !sfcKeepPlaces(&min, &max) || !(b.South <= b.North && b.South <= max[1] && min[1] <= b.North) {
		return false, false
	}
	touches, fills = b.overlapLongitudes(min[0], max[0])
	return touches, fills && allPlaces && b.South <= min[1] && max[1] <= b.North
}

// overlapLongitudes is Overlap for the longitudes from lo to hi, within -180 to 360.
// Nothing is rounded: taking 360 from a number between 180 and 720 is exact.
func (b *Box) overlapLongitudes(lo, hi float64) (touches, fills bool) {
	switch {
	case b.East-b.West >= 360:
		return true, true
	case lo > 180:
		lo, hi = lo-360, hi-360
	case hi > 180:
		touches, fills = b.overlapLongitudes(lo, 180)
		touchesRest, fillsRest := b.overlapLongitudes(-180, hi-360)
		return touches || touchesRest, fills && fillsRest
	}
	west, east := sfcWrapLongitude(b.West), sfcWrapLongitude(b.East)
	switch {
	case west > east:
		return west <= hi || lo <= east, west <= lo || hi <= east
	case west <= east:
		meetsAtAntimeridian := west == -180 && hi == 180 || east == 180 && lo == -180
		return west <= hi && lo <= east || meetsAtAntimeridian, west <= lo && hi <= east
	}
	return false, false // one is NaN
}

// sfcWrapLongitude returns the same meridian as a number from -180 to 180.
func sfcWrapLongitude(lon float64) float64 {
	if math.Abs(lon) <= 180 {
		return lon
	}
	return math.Remainder(lon, 360)
}
