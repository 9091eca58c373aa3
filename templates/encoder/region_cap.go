//sfcgen:with regions,plane

package encoder

import "math"

// A Cap is the places at most Meters from Center, along a sphere of radius
// 6,371,008.8 m. It can hold a pole, cross the antimeridian, or be the whole sphere.
//
// A place is a longitude from -180 to 360 and a latitude from -90 to 90, in
// degrees. Other points are in no cap. Center can have any finite longitude. The
// cap is empty if Meters is negative or NaN, or if Center is otherwise no place:
// a latitude beyond ±90 usually means that the two are swapped.
//
// A place within rounding of the edge can be inside on one architecture and outside on
// another, but Contains and Grid.Cover agree on any one machine.
type Cap struct {
	Center [2]float64
	Meters float64
}

// Contains reports whether p is in the cap or on its edge.
func (c Cap) Contains(p [2]float64) bool {
	var circle sfcCircle
	if !circle.set(&c) || !sfcIsPlace(&p) {
		return false
	}
	h := circle.center.haversine(p[1], sfcLongitudeGap(p[0]-circle.center.lon))
	if circle.inverted {
		return h >= circle.halfChord*circle.halfChord
	}
	return h <= circle.halfChord*circle.halfChord
}

// Overlap reports whether the cap contains any point of the box from min to max,
// and whether it contains them all. It is unsure of a box that its edge passes by
// about a ten-millionth of its radius, or by a micrometer.
func (c Cap) Overlap(min, max [2]float64) (touches, fills bool) {
	var prepared sfcPreparedCap
	prepared.set(&c)
	return prepared.Overlap(min, max)
}

// sfcPreparedRegion returns r, or an equal region that answers many boxes more quickly.
func sfcPreparedRegion(r Region) Region {
	if pointer, ok := r.(*Cap); ok {
		r = *pointer
	}
	if c, ok := r.(Cap); ok {
		prepared := new(sfcPreparedCap)
		prepared.set(&c)
		return prepared
	}
	if sfcWithGlobe {
		return sfcPreparedIfUnion(r)
	}
	return r
}

// A sfcCircle is the edge of a cap, seen from the side that is at most a hemisphere.
// That side is convex, and haversines in it are precise. So a cap that is larger than
// a hemisphere is stored as what lies outside a circle around the opposite place.
type sfcCircle struct {
	center sfcOrigin
	// halfChord is half of the straight line from center to edge, on a sphere of
	// radius 1. Its square is the haversine of the circle's radius.
	halfChord float64
	inverted  bool // the cap is what lies outside
}

// set returns false for an empty cap.
func (circle *sfcCircle) set(c *Cap) bool {
	center, ok := sfcOriginAt(c.Center[0], c.Center[1])
	if !ok || !(c.Meters >= 0) {
		return false
	}
	radians := c.Meters / sfcEarthRadius
	circle.inverted = radians > math.Pi/2
	if circle.inverted {
		center.lon, center.lat = center.lon-math.Copysign(180, center.lon), -center.lat
		radians = max(math.Pi-radians, 0)
	}
	circle.center, circle.halfChord = center, math.Sin(radians/2)
	return true
}

// A sfcPreparedCap is a Cap with the work done that every box would repeat.
type sfcPreparedCap struct {
	circle sfcCircle
	sinLat float64 // of the circle's center
	// A place is surely within the circle if its haversine is below inner, and surely
	// outside if that is above outer. Between the two, an error in it could decide.
	inner, outer float64
	// The circle spans the most longitude at the latitude widest, and less and less on
	// either side. If the circle holds a pole, widest is that pole.
	widest float64
	// The circle spans no more than height degrees of latitude.
	height float64
}

func (c *sfcPreparedCap) set(from *Cap) {
	if !c.circle.set(from) {
		c.inner, c.outer = -1, -1 // every haversine is above these
		return
	}
	center, halfChord := &c.circle.center, c.circle.halfChord
	margin := halfChord*0x1p-24 + 0x1p-45 // for the short series below, and for rounding
	inner, outer := halfChord-margin, halfChord+margin
	c.inner, c.outer = inner*math.Abs(inner), outer*outer
	c.height = outer * 360 // a half chord is at least the radius in degrees over 180
	c.sinLat = math.Sin(center.lat * sfcDegree)

	// The sine of widest is sin(lat) / cos(radius). Taking the arcsine of that would lose
	// precision, so this finds its tangent, from whichever difference of squares is precise.
	// Where the circle grazes a pole, a rounding still moves widest far. So the radius
	// here is a little larger than the true one.
	halfChord += margin / 2
	sinRadius, cosRadius := 2*halfChord*math.Sqrt(1-halfChord*halfChord), max(1-2*halfChord*halfChord, 0)
	square := (center.cosLat - sinRadius) * (center.cosLat + sinRadius)
	if math.Abs(center.lat) < 45 {
		square = (cosRadius - c.sinLat) * (cosRadius + c.sinLat)
	}
	c.widest = math.Atan2(c.sinLat, math.Sqrt(max(square, 0))) / sfcDegree
}

func (c *sfcPreparedCap) Overlap(lo, hi [2]float64) (touches, fills bool) {
	west, south, east, north := lo[0], lo[1], hi[0], hi[1]
	if !(-180 <= west && east <= 360 && -90 <= south && north <= 90) {
		if sfcKeepPlaces(&lo, &hi) {
			touches, _ = c.Overlap(lo, hi)
		}
		return touches, false
	}
	// At every latitude, distance grows with the gap in longitude. So the box touches
	// the circle if its near side does, at the latitude closest to the circle's widest.
	// It is within the circle if both corners of its far side are.
	center := &c.circle.center
	middleGap, halfWidth := sfcLongitudeGap((west+east)/2-center.lon), (east-west)/2
	nearGap, farGap := sfcLarger(middleGap-halfWidth, 0), middleGap+halfWidth
	nearLat := sfcLarger(c.widest, south) - sfcLarger(c.widest-north, 0) // widest, clamped to the box

	var near, far float64 // the haversines of those places
	if farGap < sfcSmallAngle && center.lat-south < sfcSmallAngle && north-center.lat < sfcSmallAngle {
		// The whole box is close to the center, as most boxes of a cover are.
		nearTerm, farTerm := c.longitudeTerm(nearGap), c.longitudeTerm(farGap)
		near = c.haversineClose(nearLat, nearTerm)
		far = sfcLarger(c.haversineClose(south, farTerm), c.haversineClose(north, farTerm))
	} else {
		switch {
		case nearGap < sfcSmallAngle && math.Abs(nearLat-center.lat) < sfcSmallAngle:
			near = c.haversineClose(nearLat, c.longitudeTerm(nearGap))
		case nearGap <= 90:
			near = center.haversine(nearLat, nearGap)
		default: // on the far side of the sphere, a meridian comes closest at one of its ends
			near = min(center.haversine(south, nearGap), center.haversine(north, nearGap))
		}
		far = 1 // the greatest there is, unless the box may be within the circle
		if near < c.inner && north-south <= c.height {
			farGap = min(farGap, 180)
			far = max(center.haversine(south, farGap), center.haversine(north, farGap))
		}
	}
	if c.circle.inverted {
		return far >= c.inner, near > c.outer
	}
	return near <= c.outer, far < c.inner
}

// sfcLarger is max to within a rounding, with no branch to mispredict.
func sfcLarger(a, b float64) float64 { return (a + b + math.Abs(a-b)) / 2 }

// For angles up to sfcSmallAngle degrees, the Taylor series below are within a part
// in 10^8, and quicker still than sfcSine.
const sfcSmallAngle = 28

func sfcSmallHaversine(degrees float64) float64 {
	const d = sfcDegree * sfcDegree
	s := degrees * degrees
	return s * (d/4 + s*(-d*d/48+s*(d*d*d/1440+s*(-d*d*d*d/80640))))
}

func sfcSmallSine(degrees float64) float64 {
	const r, d = sfcDegree, sfcDegree * sfcDegree
	s := degrees * degrees
	return degrees * (r + s*(-r*d/6+s*(r*d*d/120+s*(-r*d*d*d/5040))))
}

// longitudeTerm is the part of haversineClose that the places on a meridian share.
func (c *sfcPreparedCap) longitudeTerm(gap float64) float64 {
	return c.circle.center.cosLat * sfcSmallHaversine(gap)
}

// haversineClose is the haversine of a place within sfcSmallAngle of the center on both
// axes. It gets the cosine of the place's latitude from the center's, by the angle-sum rule.
func (c *sfcPreparedCap) haversineClose(lat, longitudeTerm float64) float64 {
	north := lat - c.circle.center.lat
	h := sfcSmallHaversine(north)
	return h + longitudeTerm*(c.circle.center.cosLat*(1-2*h)-c.sinLat*sfcSmallSine(north))
}
