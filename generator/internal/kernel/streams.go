package kernel

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/generator/internal/vector"
)

// A point is the columns of each coordinate, lowest first. Between loadPoints and
// storePoints it is in the curve's frame, and counts from its first corner.
type point [][]column

// coordFields returns the 4-byte fields in a coordinate.
func (k *builder) coordFields() int { return (k.curve.CoordBits(k.curve.Order) + 31) / 32 }

func (k *builder) lastCoord() uint64 { return k.curve.Width(k.curve.Order) - 1 }

// pointStreams adds a stream of points, or one for each axis, and returns the
// fields in a record.
func (k *builder) pointStreams() (streams []int, fields int) {
	fields = k.coordFields()
	if !k.job.Columns() {
		fields *= k.curve.Rank
	}
	for range k.curve.Rank * k.coordFields() / fields {
		streams = append(streams, k.Stream(4*fields*k.Target.Width))
	}
	return streams, fields
}

func (k *builder) loadPoints() point {
	var columns []column
	if k.job == GridKeys {
		columns = k.loadFloats()
	} else {
		streams, fields := k.pointStreams()
		for _, stream := range streams {
			regs := k.load(stream, fields)
			for i := range regs {
				regs[i] = k.fromCorner(4*k.coordFields(), regs[i], k.lastCoord())
			}
			columns = append(columns, k.columns(regs)...)
		}
	}
	frame, p := k.curve.Frame(k.levels), make(point, k.curve.Rank)
	for j, coordinate := range slices.Collect(slices.Chunk(columns, k.coordFields())) {
		for g := 0; g < groups && frame.Reflects(j); g++ {
			coordinate[0][g] = k.Sub(4, k.Splat(4, k.lastCoord()), coordinate[0][g])
		}
		p[frame.Axes[j]] = coordinate
	}
	return p
}

func (k *builder) storePoints(p point) {
	var columns []column
	frame, half := k.curve.Frame(k.levels), k.Splat(4, k.lastCoord()/2)
	for j := range p {
		coordinate := p[frame.Axes[j]]
		for g, v := range coordinate[0] {
			if frame.Reflects(j) { // only a centered curve starts reflected
				coordinate[0][g] = k.Sub(4, half, v)
			} else if k.curve.Centered {
				coordinate[0][g] = k.Sub(4, v, half)
			}
		}
		columns = append(columns, coordinate...)
	}
	streams, fields := k.pointStreams()
	for i, stream := range streams {
		k.store(stream, k.records(columns[i*fields:][:fields]))
	}
}

// GridRow is the length of a row of a grid's parameters: the least and the
// greatest coordinate, and the scale. A row repeats the axes, so that a register
// of floats can be matched starting at any of them.
const GridRow = 16

// loadFloats returns the cell of each coordinate, as the scalar Grid.Key finds it.
func (k *builder) loadFloats() []column {
	rank := k.curve.Rank
	floats, params := k.Stream(8*rank*k.Target.Width), k.Stream(0)
	regs := k.load(floats, 2*rank)
	for i, x := range regs {
		param := func(row int) vector.Value { return k.Load(params, 8*(row*GridRow+i*k.Target.Width/8%rank)) }
		within := k.Do(vector.FloatMin, 8, k.Do(vector.FloatMax, 8, x, param(0)), param(1))
		k.check(k.Xor(x, within), []byte{0xff})
		cell := k.Do(vector.FloatMul, 8, k.Do(vector.FloatSub, 8, x, param(0)), param(2))
		last := k.Splat(8, math.Float64bits(float64(k.lastCoord())))
		regs[i] = k.Do(vector.FloatFloor, 8, k.Do(vector.FloatMin, 8, cell, last))
	}
	halves := k.columns(regs)
	columns := make([]column, rank)
	for j := range columns {
		columns[j] = halves[2*j]
	}
	return columns
}

// loadKeyWords and storeKeyWords move keys of one word, as 8-byte elements.
func (k *builder) loadKeyWords(stream int) []vector.Value {
	regs := k.load(stream, 2)
	for i := range regs {
		regs[i] = k.fromCorner(8, regs[i], k.curve.LastKey().Uint64())
	}
	return regs
}

func (k *builder) storeKeyWords(stream int, regs []vector.Value) {
	for i := 0; i < len(regs) && k.curve.Centered; i++ {
		regs[i] = k.Sub(8, regs[i], k.Splat(8, k.curve.LastKey().Uint64()/2))
	}
	k.store(stream, regs)
}

// loadKeys and storeKeys move keys of any width whose digits are bit fields, as
// columns from the lowest.
func (k *builder) loadKeys(stream int) []column {
	words, perReg := k.curve.KeyWords(), k.Target.Width/8
	spare := ^uint64(0) << ((k.curve.KeyBits(k.curve.Order)-1)%64 + 1)
	regs := k.load(stream, 2*words)
	for i, v := range regs {
		mask := make([]byte, k.Target.Width)
		for j := range perReg {
			if (i*perReg+j)%words == 0 {
				binary.LittleEndian.PutUint64(mask[8*j:], spare)
			}
		}
		k.check(v, mask)
	}
	return reverseWords(k.columns(regs))
}

func (k *builder) storeKeys(stream int, columns []column) {
	k.store(stream, k.records(reverseWords(columns)))
}

// reverseWords converts between a key's order in memory and lowest first.
func reverseWords(columns []column) []column {
	words := slices.Collect(slices.Chunk(columns, 2))
	slices.Reverse(words)
	return slices.Concat(words...)
}
