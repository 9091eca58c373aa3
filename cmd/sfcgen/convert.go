package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strconv"
	"strings"

	"github.com/sfcgen/sfcgen/sfc"
)

// A conversion appends the output for one row of input.
type conversion func(line []byte, curve *sfc.Curve, rank int, row []*big.Int) ([]byte, error)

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
	name, from := "standard input", c.in
	if len(files) == 1 && files[0] != "-" {
		file, err := os.Open(files[0])
		if err != nil {
			return err
		}
		defer file.Close()
		name, from = files[0], file
	}

	out, rank := bufio.NewWriter(c.out), curve.Spec().Rank
	err = newInput(c, name, flushFirst{from, out}).each(func(row []*big.Int) error {
		line, err := each(out.AvailableBuffer(), curve, rank, row)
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

// Both conversions try 64 bits first, which is several times faster. What fails
// there is either wide or wrong, and the big form tells which.

func encodeRow(line []byte, curve *sfc.Curve, rank int, row []*big.Int) ([]byte, error) {
	if len(row) != rank {
		return nil, fmt.Errorf("a point of -rank %d has %[1]d values, and the row has %d", rank, len(row))
	}
	point, narrow := make([]uint64, rank), true
	for j, x := range row {
		point[j], narrow = x.Uint64(), narrow && x.IsUint64()
	}
	if key, err := curve.Encode(point); narrow && err == nil {
		return strconv.AppendUint(line, key, 10), nil
	}
	key, err := curve.EncodeBig(row)
	if err != nil {
		return nil, err
	}
	return key.Append(line, 10), nil
}

func decodeRow(line []byte, curve *sfc.Curve, rank int, row []*big.Int) ([]byte, error) {
	if len(row) != 1 {
		return nil, fmt.Errorf("the row has %d values; write one key a line, with no thousands separator", len(row))
	}
	if point := make([]uint64, rank); row[0].IsUint64() && curve.Decode(point, row[0].Uint64()) == nil {
		for _, x := range point {
			line = append(strconv.AppendUint(line, x, 10), ',')
		}
		return line[:len(line)-1], nil
	}
	point, err := curve.DecodeBig(row[0])
	if err != nil {
		return nil, err
	}
	for _, x := range point {
		line = append(x.Append(line, 10), ',')
	}
	return line[:len(line)-1], nil
}
