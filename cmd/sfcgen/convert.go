package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/offsets"
	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/sfc"
)

// A converter turns rows of input into lines of output. It queues rows for its
// coder. What that cannot take is either long or wrong, and the curve tells which.
type converter struct {
	in    input
	out   *bufio.Writer
	curve *sfc.Curve
	rank  int

	coder       *offsets.Coder // or nil
	cells, keys []uint64       // encode queues cells, and decode keys
}

// A conversion takes one row.
type conversion func(v *converter, row []rows.Whole) error

// convert is the encode and decode commands.
func convert(c console, command string, args []string, each conversion) error {
	f := newCurveFlags(command)
	files, err := f.parse(args, 1)
	if err != nil {
		return err
	}
	if err := f.resolve(c, true); err != nil {
		return err
	}
	curve, err := f.curve()
	if err != nil {
		return err
	}
	name, from, closeInput, err := openInput(c, files)
	if err != nil {
		return err
	}
	defer closeInput()

	v := &converter{out: bufio.NewWriterSize(c.out, 64<<10), curve: curve, rank: curve.Spec().Rank, coder: coderFor(curve)}
	v.in = newInput(c, name, flushFirst{from, v.flush})
	err = v.in.each(func(row []rows.Whole) error {
		if len(v.cells)+len(v.keys) >= 1024 {
			v.drain()
		}
		if err := each(v, row); err != nil {
			return errors.New(strings.TrimPrefix(err.Error(), "sfc: "))
		}
		return nil
	})
	if command == "encode" && errors.As(err, new(rows.TableError)) {
		err = fmt.Errorf("%w; for a table with fractions, text or missing values, use sfcgen key", err)
	}
	return cmp.Or(v.flush(), err)
}

// flushFirst sends the results so far before it waits for more input, so that the
// command can be talked to.
type flushFirst struct {
	from  io.Reader
	flush func() error
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.flush(); err != nil {
		return 0, err
	}
	return f.from.Read(p)
}

// coderFor returns nil if coordinates are longer than 64 bits.
func coderFor(curve *sfc.Curve) *offsets.Coder {
	spec := curve.Spec()
	if spec.Order == sfc.Unbounded { // its keys are those of any order that holds the point
		spec.Order = 0
	}
	c, _ := offsets.New(spec)
	return c
}

// flush also reports any earlier failure to write.
func (v *converter) flush() error {
	v.drain()
	return v.out.Flush()
}

// drain converts the queued rows.
func (v *converter) drain() {
	lines := v.out.AvailableBuffer()
	if len(v.cells) > 0 {
		v.keys = append(v.keys, make([]uint64, len(v.cells)/v.rank*v.coder.Words)...)
		v.coder.Encode(v.keys, v.cells)
		for key := range slices.Chunk(v.keys, v.coder.Words) {
			lines = append(v.coder.AppendKey(lines, key), '\n')
		}
	} else if len(v.keys) > 0 {
		v.cells = append(v.cells, make([]uint64, len(v.keys)*v.rank)...)
		v.coder.Decode(v.cells, v.keys)
		for cell := range slices.Chunk(v.cells, v.rank) {
			for _, x := range cell {
				lines = append(v.coder.AppendCoord(lines, x), ',')
			}
			lines[len(lines)-1] = '\n'
		}
	}
	v.out.Write(lines)
	v.cells, v.keys = v.cells[:0], v.keys[:0]
}

// writeLong writes a line that did not come from the coder.
func (v *converter) writeLong(numbers ...*big.Int) {
	v.drain()
	line := v.out.AvailableBuffer()
	for _, x := range numbers {
		line = append(x.Append(line, 10), ',')
	}
	line[len(line)-1] = '\n'
	v.out.Write(line)
}

// fromCorner counts w from the start of the values 0 to last, among which it has
// its own zero. It reports whether w is one of them.
func fromCorner(w rows.Whole, zero, last uint64) (uint64, bool) {
	if w.Negative {
		return zero - w.Abs, w.Abs <= zero
	}
	return zero + w.Abs, w.Long == nil && w.Abs <= last-zero
}

// queuePoint reports false if the coder cannot take the point.
func (v *converter) queuePoint(row []rows.Whole) bool {
	cells := v.cells
	for j, w := range row {
		cell, onGrid := fromCorner(w, v.coder.CellZero, v.coder.LastCells[j])
		if cells = append(cells, cell); !onGrid {
			return false
		}
	}
	v.cells = cells
	return true
}

func (v *converter) encode(row []rows.Whole) error {
	switch {
	case len(row) < v.rank && v.in.HasGap():
		return fmt.Errorf("a value is missing: a point of -rank %d has %[1]d, and the row has %d", v.rank, len(row))
	case len(row) > v.rank:
		return fmt.Errorf("a point of -rank %d has %[1]d values, and the row has %d; change -rank, or pick columns with sfcgen key", v.rank, len(row))
	case len(row) < v.rank:
		return fmt.Errorf("a point of -rank %d has %[1]d values, and the row has %d", v.rank, len(row))
	case v.coder != nil && v.queuePoint(row):
		return nil
	}
	point := make([]*big.Int, len(row))
	for j, w := range row {
		point[j] = w.Big()
	}
	key, err := v.curve.EncodeBig(point)
	if err == nil {
		v.writeLong(key)
	}
	return err
}

func (v *converter) decode(row []rows.Whole) error {
	if len(row) != 1 {
		return fmt.Errorf("the row has %d values; write one key a line, with no thousands separator", len(row))
	}
	if v.coder != nil && v.coder.Words == 1 {
		if key, onCurve := fromCorner(row[0], v.coder.KeyZero.Uint64(), v.coder.LastKey.Uint64()); onCurve {
			v.keys = append(v.keys, key)
			return nil
		}
	}
	point, err := v.curve.DecodeBig(row[0].Big())
	if err == nil {
		v.writeLong(point...)
	}
	return err
}
