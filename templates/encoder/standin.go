package encoder

import (
	"cmp"
	"errors"

	"github.com/sfcgen/sfcgen/sfc"
)

// This file stands in for what the generator builds from a curve's flags. The
// curve here is Hilbert's, and package sfc computes it.

// The generator replaces each of these names with a type or a function.
type (
	sfcCoord  = uint32 // or uint64, or int32 if centered
	sfcPoint  = [Rank]sfcCoord
	sfcKey    = uint64  // or [N]uint64, or int64 if centered
	sfcNumber = sfcWord // or sfcWide
)

var sfcNumberOf = func(x uint64) sfcNumber { return sfcWord(x) } // or sfcWideOf

// The generator decides the if statements that test these flags.
const (
	sfcBinary       = true  // the side is a power of two
	sfcCentered     = false // coordinates and keys are signed
	sfcFewCubes     = true  // the rank is at most 4, and the side at most 3
	sfcPlane        = true  // the rank is 2
	sfcUnequal      = false // the axes differ in their orders
	sfcWideKeys     = false // a key is several words
	sfcChecksCoords = true  // a coordinate's type has values that are off the curve
	sfcChecksKeys   = true  // a key's type has values that are off the curve
	sfcKeyIsPoint   = false // keys and points have one type, so their slices can overlap
	sfcKeyIsCoord   = false // keys and coordinates have one type, so a column can overlap the keys
	sfcHasKernels   = true  // batches have vector code on some architecture

	sfcWithRanges, sfcWithGrid, sfcWithQuantiles, sfcWithWalk, sfcWithGlobe = true, true, true, true, true // the features
)

// The curve has Rank axes. A coordinate has Order digits in base Side.
const (
	Rank     = 2
	Side     = 2
	Order    = 16
	MaxCoord = 1<<Order - 1
	MaxKey   = 1<<(Rank*Order) - 1
)

// KeySize is the number of bytes that AppendKey writes.
const KeySize = 8

const (
	sfcKeyWords   = 1  // words in a key
	sfcWideWords  = 2  // words in a sfcWide: sfcKeyWords in generated code, but 2 here to test it
	sfcDigitBits  = 1  // bits in a digit, if sfcBinary
	sfcWordDigits = 63 // the most digits for which Side^digits fits a word

	sfcLast sfcNumber = MaxKey // the greatest key, counted from the start of the curve
)

// These have each axis's order, and its greatest coordinate counted from 0.
var (
	sfcOrders      = [Rank]int{Order, Order}
	sfcLastOffsets = [Rank]uint64{MaxCoord, MaxCoord}
)

// ErrRange is wrapped by the error for a coordinate or key that is off the curve.
var ErrRange = errors.New("out of range")

var standInCurve = must(sfc.New(sfc.Spec{Rank: Rank, Side: Side, Order: Order}))

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sfcEncodePoint is Encode for an array.
func sfcEncodePoint(p *sfcPoint) sfcKey {
	if sfcPointOutside(p) {
		panic(sfcCoordError(*p))
	}
	return must(standInCurve.Encode([]uint64{uint64(p[0]), uint64(p[1])}))
}

// sfcDecodePoint is Decode for an array.
func sfcDecodePoint(p *sfcPoint, key sfcKey) {
	var point [Rank]uint64
	if standInCurve.Decode(point[:], key) != nil {
		panic(sfcKeyError(key))
	}
	*p = sfcPoint{sfcCoord(point[0]), sfcCoord(point[1])}
}

// sfcEncodeTo and sfcDecodeFrom take the key by pointer, so that a batch copies no wide key.
func sfcEncodeTo(key *sfcKey, p *sfcPoint)   { *key = sfcEncodePoint(p) }
func sfcDecodeFrom(p *sfcPoint, key *sfcKey) { sfcDecodePoint(p, *key) }

// EncodeLevel and DecodeLevel are here because their parameters depend on the rank.
func EncodeLevel(level int, x, y sfcCoord) sfcKey { return sfcEncodeLevel(level, sfcPoint{x, y}) }

func DecodeLevel(level int, key sfcKey) (x, y sfcCoord) {
	p := sfcDecodeLevel(level, key)
	return p[0], p[1]
}

// CompareKeys returns -1, 0 or +1 as a comes before, equals or comes after b.
func CompareKeys(a, b sfcKey) int { return cmp.Compare(a, b) }

// These report whether a value is off the curve.
func sfcPointOutside(p *sfcPoint) bool { return p[0]|p[1] > MaxCoord }
func sfcKeyOutside(key sfcKey) bool    { return key > MaxKey }

// sfcOffset counts a key from the start of the curve, and sfcKeyAt is its inverse.
func sfcOffset(key sfcKey) sfcNumber { return sfcNumber(key) }
func sfcKeyAt(n sfcNumber) sfcKey    { return sfcKey(n) }

// sfcWordsOf returns words that sort as the keys do, and sfcKeyOf is its inverse.
func sfcWordsOf(key sfcKey) [sfcKeyWords]uint64 { return [sfcKeyWords]uint64{key} }
func sfcKeyOf(words [sfcKeyWords]uint64) sfcKey { return words[0] }

// sfcWordIn points to a word of a wide key.
func sfcWordIn(key *sfcKey, w int) *uint64 { return key }

// sfcKnown has points and their keys, for the emitted tests. These rows are from
// the tests of github.com/google/hilbert.
var sfcKnown = []struct {
	point sfcPoint
	key   sfcKey
}{{sfcPoint{7, 11}, 112}, {sfcPoint{6, 2}, 24}}
