package coder

import (
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/variant"
)

// A methodKind names an algorithm that turns offsets into keys, and back.
type methodKind uint8

const (
	byNodes     methodKind = iota // a node at a time, which is right for every curve
	byBits                        // the state machine or Morton's curve, where the side is a power of two
	byDigits                      // the state machine, at other sides
	byGrayCode                    // Hilbert's rule, at side 2 and equal orders
	byGrayFaces                   // Hilbert's rule, at side 2 and unequal orders
	byExchanges                   // Skilling's rule, at equal orders
	byParities                    // Peano's rule, and Morton's at other sides
	byPlanes                      // Peano's rule, at side 3 and in one word
)

// A method is the fastest algorithm for one curve, with its tables. It is not an interface,
// since a call through an interface would move the caller's point to the heap.
type method struct {
	kind methodKind
	*layout
	pattern *pattern

	// Each kind sets only the fields that it uses.
	bitLimbs []bitLimb
	oneWord  *bitLimb // set for byBits if the key has one word: this limb then does all the work
	digits   *digitTable
	planes   *planeRule
	sliced   sliceRule // the rule for a block as bit slices, if the curve has one
}

func chooseMethod(curve *machine.Curve) method {
	m := method{kind: ruleFor(curve), pattern: newPattern(curve)}
	m.sliced = sliceRuleFor(m.kind, curve)
	t := tableToBeat(m.kind, curve)
	switch {
	case t == nil:
		m.layout = newLayout(curve, oneLevel)
	case curve.Binary():
		m.kind, m.layout = byBits, t.layout
	default:
		m.kind, m.layout = byDigits, t.layout
	}

	switch m.kind {
	case byBits, byGrayCode, byGrayFaces, byExchanges:
		m.bitLimbs = newBitLimbs(m.layout, t)
	case byDigits:
		m.digits = newDigitTable(t)
	case byPlanes:
		m.planes = newPlaneRule(curve, m.layout)
	}
	if m.kind == byBits && m.words == 1 {
		m.oneWord = &m.bitLimbs[0]
	}
	return m
}

// ruleFor returns the fastest method that needs no state machine.
func ruleFor(curve *machine.Curve) methodKind {
	switch rule := curve.Rule; {
	case rule == machine.Morton && curve.Binary():
		return byBits
	case fitsPlanes(curve):
		return byPlanes
	case rule == machine.Morton, rule == machine.Diagonal:
		return byParities
	case rule == machine.Hilbert && curve.Side == 2 && curve.Unequal():
		return byGrayFaces
	case rule == machine.Hilbert && curve.Side == 2:
		return byGrayCode
	case rule == machine.Skilling && !curve.Unequal():
		return byExchanges
	}
	return byNodes
}

// tableToBeat returns a table that is faster than the method from ruleFor, or nil.
func tableToBeat(kind methodKind, curve *machine.Curve) *table {
	switch kind {
	case byBits, byPlanes:
		return nil
	case byNodes, byGrayFaces:
		return newTable(curve, maxEntries)
	}
	return newTable(curve, entriesThatBeatARule)
}

// encodeLimbs sets the limbs of a point's key.
func (m *method) encodeLimbs(limbs, point []uint64) {
	switch m.kind {
	case byNodes:
		m.encodeNodes(limbs, point)
	case byBits:
		m.encodeBits(limbs, point)
	case byDigits:
		m.digits.encode(limbs, point)
	case byGrayCode:
		m.encodeBits(limbs, point)
		m.encodeGray(limbs)
	case byGrayFaces:
		m.encodeBits(limbs, point)
		m.encodeGrayFaces(limbs)
	case byExchanges:
		m.encodeExchanges(limbs, point)
	case byParities:
		m.encodeParities(limbs, point)
	case byPlanes:
		limbs[0] = m.planes.encode(point)
	default:
		panic(variant.Unhandled(m.pattern.rule))
	}
}

// decodeLimbs is the inverse of encodeLimbs. It can overwrite the limbs.
func (m *method) decodeLimbs(point, limbs []uint64) {
	switch m.kind {
	case byNodes:
		m.decodeNodes(point, limbs)
	case byBits:
		m.decodeBits(point, limbs)
	case byDigits:
		m.digits.decode(point, limbs)
	case byGrayCode:
		m.decodeGray(limbs)
		m.decodeBits(point, limbs)
	case byGrayFaces:
		m.decodeGrayFaces(limbs)
		m.decodeBits(point, limbs)
	case byExchanges:
		m.decodeExchanges(point, limbs)
	case byParities:
		m.decodeParities(point, limbs)
	case byPlanes:
		m.planes.decode(point, limbs[0])
	default:
		panic(variant.Unhandled(m.pattern.rule))
	}
}

// encode sets the words of a point's key.
func (m *method) encode(key, point []uint64) {
	if len(key) == 1 {
		m.encodeLimbs(key, point)
		return
	}
	var scratch [maxRank]uint64
	limbs := scratch[:len(m.limbs)]
	m.encodeLimbs(limbs, point)
	m.join(key, limbs)
}

// decode is the inverse of encode.
func (m *method) decode(point, key []uint64) {
	if len(key) == 1 {
		m.decodeLimbs(point, []uint64{key[0]})
		return
	}
	var scratch [maxRank]uint64
	limbs := scratch[:len(m.limbs)]
	m.split(limbs, key)
	m.decodeLimbs(point, limbs)
}

// encodeBlock is encode for up to blockSize points.
func (m *method) encodeBlock(keys, points []uint64) {
	switch {
	case m.slicesPay(len(keys)):
		m.encodeSliced(keys, points)
	case m.oneWord != nil:
		m.oneWord.encodeBlock(keys, points, m.rank)
	default:
		for ; len(keys) > 0; keys, points = keys[m.words:], points[m.rank:] {
			m.encode(keys[:m.words], points[:m.rank])
		}
	}
}

// decodeBlock is the inverse of encodeBlock.
func (m *method) decodeBlock(points, keys []uint64) {
	switch {
	case m.slicesPay(len(keys)):
		m.decodeSliced(points, keys)
	case m.oneWord != nil:
		m.oneWord.prepare(points)
		m.oneWord.decodeBlock(points, keys, m.rank)
	default:
		for ; len(keys) > 0; keys, points = keys[m.words:], points[m.rank:] {
			m.decode(points[:m.rank], keys[:m.words])
		}
	}
}
