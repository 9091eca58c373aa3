package sfc

import (
	"errors"
	"fmt"
)

var (
	errWide     = errors.New("sfc: the curve is unbounded, or has keys of more than 64 bits; use EncodeBig and DecodeBig")
	errSigned   = errors.New("sfc: the curve is centered; use EncodeSigned and DecodeSigned")
	errUnsigned = errors.New("sfc: the curve is not centered; use Encode and Decode")
)

// Encode returns the key of a point: the paper's r, or q with the Origin anchor.
// It serves curves that are not centered and whose keys fit 64 bits, and does
// not allocate.
func (c *Curve) Encode(point []uint64) (uint64, error) {
	if err := c.checkNarrow(len(point), false); err != nil {
		return 0, err
	}
	for j, x := range point {
		if x > c.axisMax[j] {
			return 0, fmt.Errorf("sfc: coordinate %d is %d: %w [0, %d]", j, x, ErrRange, c.axisMax[j])
		}
	}
	if c.spec.Orders != nil {
		return c.encodeUnequal(point), nil
	}
	return c.encode(point), nil
}

// Decode sets point to the point with the given key: the paper's R, or Q with
// the Origin anchor. It is the inverse of Encode.
func (c *Curve) Decode(point []uint64, key uint64) error {
	if err := c.checkNarrow(len(point), false); err != nil {
		return err
	}
	if key > c.maxKey {
		return fmt.Errorf("sfc: key %d: %w [0, %d]", key, ErrRange, c.maxKey)
	}
	if c.spec.Orders != nil {
		c.decodeUnequal(point, key)
	} else {
		c.decode(point, key)
	}
	return nil
}

// EncodeSigned is Encode for a Centered curve: the paper's q'.
func (c *Curve) EncodeSigned(point []int64) (int64, error) {
	if err := c.checkNarrow(len(point), true); err != nil {
		return 0, err
	}
	var shifted [maxRank]uint64
	half := int64(c.maxCoord / 2)
	for j, x := range point {
		if x < -half || x > half {
			return 0, fmt.Errorf("sfc: coordinate %d is %d: %w [%d, %d]", j, x, ErrRange, -half, half)
		}
		shifted[j] = uint64(x + half)
	}
	return int64(c.encode(shifted[:len(point)]) - c.maxKey/2), nil
}

// DecodeSigned is Decode for a Centered curve: the paper's Q'.
func (c *Curve) DecodeSigned(point []int64, key int64) error {
	if err := c.checkNarrow(len(point), true); err != nil {
		return err
	}
	if half := int64(c.maxKey / 2); key < -half || key > half {
		return fmt.Errorf("sfc: key %d: %w [%d, %d]", key, ErrRange, -half, half)
	}
	var shifted [maxRank]uint64
	c.decode(shifted[:len(point)], uint64(key)+c.maxKey/2)
	for j := range point {
		point[j] = int64(shifted[j] - c.maxCoord/2)
	}
	return nil
}

func (c *Curve) checkNarrow(coordinates int, signed bool) error {
	if err := c.exists(); err != nil {
		return err
	}
	switch centered := c.spec.Anchor == Centered; {
	case !c.narrow:
		return errWide
	case centered && !signed:
		return errSigned
	case signed && !centered:
		return errUnsigned
	}
	return c.checkRank(coordinates)
}

func (c *Curve) checkRank(coordinates int) error {
	if err := c.exists(); err != nil {
		return err
	}
	if coordinates != c.cell.rank {
		return fmt.Errorf("sfc: the point has %d coordinates; the curve has rank %d", coordinates, c.cell.rank)
	}
	return nil
}

// encode is section 7's recurrence, from the largest scale down:
//
//	t = h(V/w),  r(u, V, w) = r(u s^d + t, A^-1(V mod w, t, w-1), w/s)
func (c *Curve) encode(point []uint64) uint64 {
	var scratch [3][maxRank]uint64
	cell, d := c.cell, len(point)
	v, pos, rest := scratch[0][:d], scratch[1][:d], scratch[2][:d]

	c.start.undo(v, point, c.maxCoord)
	var u uint64
	for w := (c.maxCoord + 1) / cell.side; w > 0; w /= cell.side {
		for j := range v {
			pos[j], rest[j] = v[j]/w, v[j]%w
		}
		t := cell.index(pos)
		u = u*(cell.last+1) + t
		a := cell.alignment(t, pos)
		a.undo(v, rest, w-1)
	}
	return u
}

// decode is section 6's recurrence, unwound from the smallest scale up:
//
//	t = u/m,  R(u, m, w) = w H(t) + A(R(u mod m, m/s^d, w/s), t, w-1)
func (c *Curve) decode(point []uint64, u uint64) {
	var scratch [3][maxRank]uint64
	cell, d := c.cell, len(point)
	v, pos, aligned := scratch[0][:d], scratch[1][:d], scratch[2][:d]

	for w := uint64(1); w <= c.maxCoord; w *= cell.side {
		t := u
		if u > cell.last { // so s^d is not 2^64
			t = u % (cell.last + 1)
			u /= cell.last + 1
		} else {
			u = 0
		}
		cell.position(pos, t)
		a := cell.alignment(t, pos)
		a.apply(aligned, v, w-1)
		for j := range v {
			v[j] = w*pos[j] + aligned[j]
		}
	}
	c.start.apply(point, v, c.maxCoord)
}
