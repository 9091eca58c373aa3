// Package offsets is package coder as the command needs it. Coordinates and keys count
// from 0 on a centered curve too, so that keys sort as plain words, and they take their
// signs only as text.
package offsets

import (
	"encoding/binary"
	"errors"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// A Coder serves one curve. It is safe for concurrent use.
type Coder struct {
	LastCells []uint64 // the greatest offset on each axis
	Words     int      // the length of a key, whose most significant word comes first

	// On a centered curve, these are the offsets of the origin and of its key. Else they are 0.
	CellZero uint64
	KeyZero  *big.Int
	LastKey  *big.Int

	coder        *coder.Coder
	keyZeroWords []uint64
}

// New returns the coder of a curve whose coordinates fit 64 bits.
func New(spec sfc.Spec) (*Coder, error) {
	inner, err := coder.New(spec)
	var fault *sfc.SpecError
	if errors.As(err, &fault) {
		err = errors.New(fault.Reason) // the caller names the flag
	}
	if err != nil {
		return nil, err
	}
	c := &Coder{coder: inner, Words: inner.KeyWords(), KeyZero: new(big.Int)}
	if spec.Anchor == sfc.Centered {
		c.CellZero = inner.MaxCoord(0)
	}
	one, keys := big.NewInt(1), big.NewInt(1)
	for axis := range inner.Rank() {
		c.LastCells = append(c.LastCells, c.CellZero+inner.MaxCoord(axis))
		width := new(big.Int).SetUint64(c.LastCells[axis])
		keys.Mul(keys, width.Add(width, one))
	}
	c.LastKey = keys.Sub(keys, one)
	if spec.Anchor == sfc.Centered {
		c.KeyZero.Rsh(c.LastKey, 1)
	}
	for word := range slices.Chunk(c.KeyZero.FillBytes(make([]byte, 8*c.Words)), 8) {
		c.keyZeroWords = append(c.keyZeroWords, binary.BigEndian.Uint64(word))
	}
	return c, nil
}

// Encode is coder's EncodeBatch, for points that are known to be on the grid.
func (c *Coder) Encode(keys, points []uint64) {
	if c.CellZero == 0 {
		mustFit(c.coder.EncodeBatch(keys, points))
		return
	}
	mustFit(c.coder.EncodeBatch(keys, less(points, c.CellZero)))
	for key := range slices.Chunk(keys, c.Words) {
		var carry uint64
		for i, zero := range slices.Backward(c.keyZeroWords) {
			key[i], carry = bits.Add64(key[i], zero, carry)
		}
	}
}

// Decode is the inverse of Encode, where Words is 1. The keys must be on the curve.
func (c *Coder) Decode(points, keys []uint64) {
	if c.CellZero == 0 {
		mustFit(c.coder.DecodeBatch(points, keys))
		return
	}
	mustFit(c.coder.DecodeBatch(points, less(keys, c.keyZeroWords[0])))
	for i := range points {
		points[i] += c.CellZero
	}
}

// less returns a copy of some offsets with zero subtracted, in two's complement.
func less(offsets []uint64, zero uint64) []uint64 {
	signed := make([]uint64, len(offsets))
	for i, offset := range offsets {
		signed[i] = offset - zero
	}
	return signed
}

// mustFit is for calls that fail only on a value that is off the curve.
func mustFit(err error) {
	if err != nil {
		panic(err)
	}
}

// AppendKey appends a key in decimal as the curve has it, signed if centered.
func (c *Coder) AppendKey(text []byte, key []uint64) []byte {
	if len(key) == 1 {
		return appendLess(text, key[0], c.KeyZero.Uint64())
	}
	bytes := make([]byte, 0, 64)
	for _, word := range key {
		bytes = binary.BigEndian.AppendUint64(bytes, word)
	}
	number := new(big.Int).SetBytes(bytes)
	return number.Sub(number, c.KeyZero).Append(text, 10)
}

// AppendCoord is AppendKey for an offset on one axis.
func (c *Coder) AppendCoord(text []byte, offset uint64) []byte {
	return appendLess(text, offset, c.CellZero)
}

// appendLess appends x - zero.
func appendLess(text []byte, x, zero uint64) []byte {
	if x < zero {
		return strconv.AppendUint(append(text, '-'), zero-x, 10)
	}
	return strconv.AppendUint(text, x-zero, 10)
}
