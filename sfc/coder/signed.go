package coder

import (
	"errors"
	"unsafe"
)

var errNotCentered = errors.New("coder: the curve is not centered; use the methods that take uint64")

// EncodeSigned is [Coder.Encode] for a centered curve.
func (c *Coder) EncodeSigned(point []int64) (int64, error) {
	if c.origin == 0 {
		return 0, errNotCentered
	}
	key, err := c.Encode(asUnsigned(point))
	return int64(key), err
}

// DecodeSigned is [Coder.Decode] for a centered curve.
func (c *Coder) DecodeSigned(point []int64, key int64) error {
	if c.origin == 0 {
		return errNotCentered
	}
	return c.Decode(asUnsigned(point), uint64(key))
}

// EncodeBatchSigned is [Coder.EncodeBatch] for a centered curve. The words of a wide
// key are one number in two's complement, so only the first word has a sign.
func (c *Coder) EncodeBatchSigned(keys, points []int64) error {
	if c.origin == 0 {
		return errNotCentered
	}
	return c.EncodeBatch(asUnsigned(keys), asUnsigned(points))
}

// DecodeBatchSigned is [Coder.DecodeBatch] for a centered curve.
func (c *Coder) DecodeBatchSigned(points, keys []int64) error {
	if c.origin == 0 {
		return errNotCentered
	}
	return c.DecodeBatch(asUnsigned(points), asUnsigned(keys))
}

// asUnsigned returns the same memory as a list of uint64.
func asUnsigned(list []int64) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(list))), len(list))
}

// encodeCentered sets the signed key of a signed point, which must be on the curve.
func (c *Coder) encodeCentered(key, point []uint64) {
	var offsets [maxRank]uint64
	for j, x := range point {
		offsets[j] = x + c.origin
	}
	c.method.encode(key, offsets[:len(point)])
	subtractWords(key, c.originKey)
}

// fromOffsets turns offsets into coordinates.
func (c *Coder) fromOffsets(points []uint64) {
	for i := range points {
		points[i] -= c.origin
	}
}
