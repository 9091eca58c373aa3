package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/sfcgen/sfcgen/internal/coder"
	"github.com/sfcgen/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/sfc"
)

// A converter turns rows of input into lines of output. It tries its coder first.
// What that cannot take is either long or wrong, and the curve tells which.
type converter struct {
	in        input
	curve     *sfc.Curve
	rank      int
	coder     *coder.Coder // or nil
	cell, key []uint64
}

// A conversion appends the output for one row.
type conversion func(v *converter, line []byte, row []rows.Whole) ([]byte, error)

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

	out := bufio.NewWriterSize(c.out, 64<<10)
	v := newConverter(curve, newInput(c, name, flushFirst{from, out}))
	err = v.in.each(func(row []rows.Whole) error {
		line, err := each(v, out.AvailableBuffer(), row)
		if err != nil {
			return errors.New(strings.TrimPrefix(err.Error(), "sfc: "))
		}
		_, err = out.Write(append(line, '\n'))
		return err
	})
	if failed := out.Flush(); failed != nil {
		return failed
	}
	return err
}

// flushFirst sends the results so far before it waits for more input, so that the
// command can be talked to.
type flushFirst struct {
	from io.Reader
	out  *bufio.Writer
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.out.Flush(); err != nil {
		return 0, err
	}
	return f.from.Read(p)
}

func newConverter(curve *sfc.Curve, in input) *converter {
	spec := curve.Spec()
	v := &converter{in: in, curve: curve, rank: spec.Rank, cell: make([]uint64, spec.Rank)}
	if spec.Order == sfc.Unbounded { // its keys are those of any order that holds the point
		spec.Order = 0
		if bounded, err := sfc.New(spec); err == nil {
			curve = bounded
		}
	}
	if v.coder, _ = coder.New(curve); v.coder != nil {
		v.key = make([]uint64, v.coder.Words)
	}
	return v
}

// fromCorner counts w from the start of the values 0 to last, among which it has
// its own zero. It reports whether w is one of them.
func fromCorner(w rows.Whole, zero, last uint64) (uint64, bool) {
	if w.Negative {
		return zero - w.Abs, w.Abs <= zero
	}
	return zero + w.Abs, w.Long == nil && w.Abs <= last-zero
}

func (v *converter) encode(line []byte, row []rows.Whole) ([]byte, error) {
	if len(row) < v.rank && v.in.HasGap() {
		return nil, fmt.Errorf("a value is missing: a point of -rank %d has %[1]d, and the row has %d", v.rank, len(row))
	} else if len(row) != v.rank {
		return nil, fmt.Errorf("a point of -rank %d has %[1]d values, and the row has %d", v.rank, len(row))
	}
	onGrid := v.coder != nil
	for j := 0; j < len(row) && onGrid; j++ {
		v.cell[j], onGrid = fromCorner(row[j], v.coder.CellZero, v.coder.LastCells[j])
	}
	if onGrid {
		v.coder.Encode(v.key, v.cell)
		return v.coder.AppendKey(line, v.key), nil
	}
	point := make([]*big.Int, len(row))
	for j, w := range row {
		point[j] = w.Big()
	}
	key, err := v.curve.EncodeBig(point)
	if err != nil {
		return nil, err
	}
	return key.Append(line, 10), nil
}

func (v *converter) decode(line []byte, row []rows.Whole) ([]byte, error) {
	if len(row) != 1 {
		return nil, fmt.Errorf("the row has %d values; write one key a line, with no thousands separator", len(row))
	}
	if len(v.key) == 1 {
		if key, onCurve := fromCorner(row[0], v.coder.KeyZero.Uint64(), v.coder.LastKey.Uint64()); onCurve {
			v.coder.Decode(v.cell, key)
			for _, x := range v.cell {
				line = append(v.coder.AppendCoord(line, x), ',')
			}
			return line[:len(line)-1], nil
		}
	}
	point, err := v.curve.DecodeBig(row[0].Big())
	if err != nil {
		return nil, err
	}
	for _, x := range point {
		line = append(x.Append(line, 10), ',')
	}
	return line[:len(line)-1], nil
}
