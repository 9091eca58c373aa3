// Package coder encodes and decodes any curve without generating code. It steps
// through tables that it fills as it meets each state, and leaves the curves whose
// tables would be too large to the recurrence in package sfc.
//
// Cells and keys count from 0 here, on a centered curve too.
package coder

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/sfcgen/sfcgen/sfc"
)

// A Coder serves one curve. It is safe for concurrent use.
type Coder struct {
	LastCells []uint64 // the greatest cell of each axis
	Words     int      // the length of a key, whose most significant word comes first

	// On a centered curve, these are the cell and the key of the origin. Else they are 0.
	CellZero uint64
	KeyZero  *big.Int
	LastKey  *big.Int

	curve   *sfc.Curve
	machine *machine // nil if the cell is too large for a table
}

// New returns the coder of a curve whose coordinates fit 64 bits.
func New(curve *sfc.Curve) (*Coder, error) {
	spec := curve.Spec()
	orders := spec.Orders
	if orders == nil {
		orders = slices.Repeat([]int{spec.Order}, spec.Rank)
	}
	one, side, keys := big.NewInt(1), new(big.Int).SetUint64(spec.Side), big.NewInt(1)
	c := &Coder{curve: curve, KeyZero: new(big.Int)}
	for _, order := range orders {
		cells := new(big.Int).Exp(side, big.NewInt(int64(min(order, 65))), nil)
		keys.Mul(keys, cells)
		if order == sfc.Unbounded || !cells.Sub(cells, one).IsUint64() {
			return nil, fmt.Errorf("a coordinate of side %d and order %d has more than 64 bits; use a lower order", spec.Side, order)
		}
		c.LastCells = append(c.LastCells, cells.Uint64())
	}
	c.LastKey = keys.Sub(keys, one)
	c.Words = (c.LastKey.BitLen() + 63) / 64
	if spec.Anchor == sfc.Centered {
		c.CellZero = c.LastCells[0] / 2
		c.KeyZero.Rsh(c.LastKey, 1)
	}
	c.machine = newMachine(curve, orders)
	return c, nil
}

// Encode sets the keys of some cells, which must be on the grid. Both lists are
// flat: a cell has a number for each axis, and a key has Words.
func (c *Coder) Encode(keys, cells []uint64) {
	for rank := len(c.LastCells); len(keys) > 0; {
		n := min(len(keys)/c.Words, batchSize)
		if c.machine == nil || !c.machine.encode(keys[:n*c.Words], cells[:n*rank]) {
			for i := range n {
				c.encodeByRecurrence(keys[i*c.Words:][:c.Words], cells[i*rank:][:rank])
			}
		}
		keys, cells = keys[n*c.Words:], cells[n*rank:]
	}
}

// Decode is the inverse of Encode, where Words is 1. The keys must be on the curve.
func (c *Coder) Decode(cells, keys []uint64) {
	for rank := len(c.LastCells); len(keys) > 0; {
		n := min(len(keys), batchSize)
		if c.machine == nil || !c.machine.decode(cells[:n*rank], keys[:n]) {
			for i := range n {
				c.decodeByRecurrence(cells[i*rank:][:rank], keys[i])
			}
		}
		keys, cells = keys[n:], cells[n*rank:]
	}
}

func (c *Coder) encodeByRecurrence(key, cell []uint64) {
	if c.Words == 1 && c.CellZero == 0 {
		key[0] = must(c.curve.Encode(cell))
		return
	}
	point, zero := make([]*big.Int, len(cell)), new(big.Int).SetUint64(c.CellZero)
	for j, x := range cell {
		point[j] = new(big.Int).SetUint64(x)
		point[j].Sub(point[j], zero)
	}
	number := must(c.curve.EncodeBig(point))
	bytes := number.Add(number, c.KeyZero).FillBytes(make([]byte, 8*len(key)))
	for i := range key {
		key[i] = binary.BigEndian.Uint64(bytes[8*i:])
	}
}

func (c *Coder) decodeByRecurrence(cell []uint64, key uint64) {
	if c.CellZero == 0 {
		must(key, c.curve.Decode(cell, key))
		return
	}
	number, zero := new(big.Int).SetUint64(key), new(big.Int).SetUint64(c.CellZero)
	for j, x := range must(c.curve.DecodeBig(number.Sub(number, c.KeyZero))) {
		cell[j] = x.Add(x, zero).Uint64()
	}
}

// must is for calls that fail only on a value that is off the curve.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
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

// AppendCoord is AppendKey for a cell on one axis.
func (c *Coder) AppendCoord(text []byte, cell uint64) []byte {
	return appendLess(text, cell, c.CellZero)
}

// appendLess appends x - zero.
func appendLess(text []byte, x, zero uint64) []byte {
	if x < zero {
		return strconv.AppendUint(append(text, '-'), zero-x, 10)
	}
	return strconv.AppendUint(text, x-zero, 10)
}
