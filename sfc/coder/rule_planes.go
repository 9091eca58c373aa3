package coder

import (
	"math"

	"github.com/sfcgen/sfcgen/internal/machine"
)

// A planeRule is the rule of rule_parities.go for all of a key's digits at once. It serves
// side 3, with equal orders and keys of one word. The coordinates' digits become two bit
// planes, which are interleaved as bits are at side 2.
type planeRule struct {
	rank, digits     uint
	width            uint64 // the number of coordinates on an axis
	forward, inverse *bitPermutation
	flips            uint64 // the digits of the axes that run backwards from the start
	numbers          divider

	// These are for a curve that precesses.
	precesses  bool
	nodes      uint64   // in the pattern
	oneAxis    fraction // the angle 1/rank, rounded up
	precession fraction // as an angle
}

// A curve that precesses is encoded level by level. A level must fit one lookup of
// chunkValues, which sets the greatest rank. Below the least rank, there are so many levels
// that the state machine is faster.
const leastPrecessingRank, mostPrecessingRank = 4, chunkBits

func fitsPlanes(curve *machine.Curve) bool {
	return curve.Rule == machine.Diagonal && curve.Side == 3 && curve.KeyWords() == 1 && !curve.Unequal() &&
		(curve.Precession < 0 || leastPrecessingRank <= curve.Rank && curve.Rank <= mostPrecessingRank)
}

func newPlaneRule(curve *machine.Curve, l *layout) *planeRule {
	planeTablesOnce.Do(fillPlaneTables)
	r := &planeRule{
		rank: uint(l.rank), digits: uint(l.rank * l.order), width: curve.Width(l.order), numbers: l.limbs[0].values,
		precesses: curve.Precession >= 0, nodes: curve.LastNode + 1, oneAxis: math.MaxUint64/fraction(l.rank) + 1,
	}
	r.precession = fraction(curve.Precession) * r.oneAxis
	// Packed digits have the caller's axis 0 highest.
	interleavedBit := make([]uint8, r.digits)
	for axis, j := range l.axes {
		for level := range l.order {
			bit := level*l.rank + l.rank - 1 - axis
			interleavedBit[(l.rank-1-j)*l.order+level] = uint8(bit)
			r.flips |= (l.flips >> axis & 1) << bit
		}
	}
	r.forward, r.inverse = newBitPermutations(interleavedBit)
	return r
}

func (r *planeRule) encode(point []uint64) uint64 {
	var packed uint64
	for _, x := range point {
		packed = packed*r.width + x
	}
	p := planesOf(packed)
	p = planes{r.forward.apply(p.odd), r.forward.apply(p.high)}
	p.high ^= r.ownParities(p.odd)
	if r.precesses {
		return r.encodeLevels(p)
	}
	p.high ^= fromGray(p.odd) >> 1
	return p.number()
}

func (r *planeRule) decode(point []uint64, key uint64) {
	p := planesOf(key)
	p.high ^= fromGray(p.odd) >> 1
	if r.precesses {
		p = r.rotateBack(p, r.numbers.fractionOf(key))
	}
	p.high ^= r.ownParities(p.odd)
	packed := r.numbers.fractionOf(planes{r.inverse.apply(p.odd), r.inverse.apply(p.high)}.number())
	for j := range point {
		point[j], packed = packed.next(r.width)
	}
}

// ownParities marks each digit whose own axis has an odd sum at the levels above.
func (r *planeRule) ownParities(odd uint64) uint64 {
	for span := r.rank; span < r.digits; span *= 2 {
		odd ^= odd >> (span % 64)
	}
	return odd>>(r.rank%64) ^ r.flips
}

// encodeLevels rotates each level's digits into its cell's axes. It then reflects each digit
// if those before it have an odd sum. The result is the node, which sets the next rotation.
func (r *planeRule) encodeLevels(p planes) (key uint64) {
	mask := uint64(1)<<(r.rank%64) - 1
	var all uint64 // all ones where the levels above have an odd sum
	var angle fraction
	for shift := int(r.digits - r.rank); shift >= 0; shift -= int(r.rank) {
		by, _ := angle.next(uint64(r.rank))
		odd := rotateRight(p.odd>>(shift&63)&mask, mask, by)
		high := rotateRight((p.high>>(shift&63)^all)&mask, mask, by)
		high = high&^odd ^ uint64(chunkFlips[odd])
		node := uint64(chunkValues[odd]) + 2*uint64(chunkValues[high])
		key, angle = key*r.nodes+node, r.angleIn(node, angle)
		all ^= -(node & 1)
	}
	return key
}

// rotateBack turns each level from its cell's axes to the frame's.
func (r *planeRule) rotateBack(p planes, key fraction) (framed planes) {
	mask := uint64(1)<<(r.rank%64) - 1
	var angle fraction
	for shift := int(r.digits - r.rank); shift >= 0; shift -= int(r.rank) {
		rotation, _ := angle.next(uint64(r.rank))
		odd, high, by := p.odd>>(shift&63)&mask, p.high>>(shift&63)&mask, uint64(r.rank)-rotation
		framed.odd = framed.odd*(mask+1) + rotateRight(odd, mask, by)
		framed.high = framed.high*(mask+1) + rotateRight(high, mask, by)
		node, rest := key.next(r.nodes)
		key, angle = rest, r.angleIn(node, angle)
	}
	return framed
}

// angleIn returns the angle inside a node, given that of the node's cell. An angle is a
// rotation of the axes, held as a fraction of the rank, so it wraps around with no division.
func (r *planeRule) angleIn(node uint64, angle fraction) fraction {
	return angle + r.precession + fraction(node)*r.oneAxis
}

// rotateRight rotates x within the low bits that mask has. Multiplying by mask+2 puts two
// copies of x side by side, and the shift picks the rotation out of them.
func rotateRight(x, mask, by uint64) uint64 { return x * (mask + 2) >> (by % 64) & mask }
