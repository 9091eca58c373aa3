package coder

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/sfc"
)

// A curve has at most this many axes, and a coordinate at most this many digits. So a key
// has at most this many words or limbs. Scratch arrays have this fixed length, which keeps
// them on the stack.
const maxRank = 64

// A Coder maps the points of one curve to keys and back. It must come from [New], and
// is safe for concurrent use. Encoding and decoding do not allocate.
type Coder struct {
	// Inside the package, coordinates and keys are offsets: they count from 0, on a
	// centered curve too. The exported methods convert them.
	lastOffsets []uint64 // the greatest offset on each axis
	lastKey     []uint64 // the greatest key's offset, as words
	lastPoint   []uint64 // the offsets of the point that has that key

	// The offsets of the origin and of its key, which are 0 unless the curve is centered.
	origin    uint64
	originKey []uint64

	method   method
	searches *sync.Pool // of *search, so that Ranges can use its memory again
}

// New returns the coder of the curve that spec describes, or a [*sfc.SpecError]. The
// curve must have an order, and coordinates of at most 64 bits. Keys can be wider.
func New(spec sfc.Spec) (*Coder, error) {
	reference, err := sfc.New(spec)
	if err != nil {
		return nil, err
	}
	err = checkOrder(reference)
	if err != nil {
		return nil, err
	}
	curve := machine.NewCurve(reference)
	lastKey, originKey := curve.LastKey(), new(big.Int)
	c := &Coder{lastKey: wordsOf(lastKey, curve.KeyWords())}
	for _, order := range curve.Orders {
		c.lastOffsets = append(c.lastOffsets, curve.Width(order)-1)
	}
	if curve.Centered {
		c.origin = c.lastOffsets[0] / 2
		originKey.Rsh(lastKey, 1)
	}
	c.originKey = wordsOf(originKey, curve.KeyWords())
	c.method = chooseMethod(curve)
	c.searches = &sync.Pool{New: func() any { return newSearch(&c.method) }}
	c.lastPoint = make([]uint64, curve.Rank)
	c.method.decode(c.lastPoint, c.lastKey)
	return c, nil
}

func checkOrder(curve *sfc.Curve) error {
	spec := curve.Spec()
	most := digitsInWord(spec.Side)
	fault := &sfc.SpecError{Field: "Order", Node: -1}
	switch {
	case spec.Order == sfc.Unbounded:
		fault.Reason = fmt.Sprintf("a coder needs an order; use 1 to %d", most)
	case spec.Order > most:
		fault.Reason = fmt.Sprintf("a coordinate of side %d and order %d has more than 64 bits; use an order up to %d", spec.Side, spec.Order, most)
	default:
		return nil
	}
	if spec.Orders != nil {
		fault.Field = "Orders"
	}
	return fault
}

// Rank returns the number of axes.
func (c *Coder) Rank() int { return len(c.lastOffsets) }

// KeyWords returns the number of 64-bit words in a key.
func (c *Coder) KeyWords() int { return len(c.lastKey) }

// MaxCoord returns the greatest coordinate on an axis. The least is 0, or on a
// centered curve the negative of the greatest.
func (c *Coder) MaxCoord(axis int) uint64 { return c.lastOffsets[axis] - c.origin }

// Encode returns the key of a point, on a curve whose keys have one word. The error
// for a coordinate that is off the curve names its axis, and wraps [sfc.ErrRange].
func (c *Coder) Encode(point []uint64) (uint64, error) {
	if len(point) != len(c.lastOffsets) || len(c.lastKey) != 1 {
		return 0, c.shapeError(len(point))
	}
	if !c.hasPoint(point) {
		return 0, c.pointError(point)
	}
	limb := c.method.oneWord
	if limb != nil { // the fastest curves go straight to their tables
		key, _ := limb.encode(point, 0)
		return key, nil
	}
	var key [1]uint64
	if c.origin == 0 {
		c.method.encodeLimbs(key[:], point)
	} else {
		c.encodeCentered(key[:], point)
	}
	return key[0], nil
}

// Decode sets point to the point with the given key, on a curve whose keys have one
// word. The error for a key that is off the curve wraps [sfc.ErrRange].
func (c *Coder) Decode(point []uint64, key uint64) error {
	if len(point) != len(c.lastOffsets) || len(c.lastKey) != 1 {
		return c.shapeError(len(point))
	}
	offset := [1]uint64{key + c.originKey[0]}
	if offset[0] > c.lastKey[0] {
		return c.keyError([]uint64{key})
	}
	limb := c.method.oneWord
	if limb != nil {
		limb.prepare(point)
		limb.decode(point, key, 0)
		return nil
	}
	c.method.decodeLimbs(point, offset[:])
	if c.origin != 0 {
		c.fromOffsets(point)
	}
	return nil
}

// hasPoint reports whether a point is on the curve.
func (c *Coder) hasPoint(point []uint64) bool {
	for j, last := range c.lastOffsets[:len(point)] {
		if point[j]+c.origin > last {
			return false
		}
	}
	return true
}

// hasKey reports whether a key's offset is on the curve.
func (c *Coder) hasKey(offset []uint64) bool { return slices.Compare(offset, c.lastKey) <= 0 }
