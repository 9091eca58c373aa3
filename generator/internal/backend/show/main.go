// Show prints one of a curve's kernels as a vector program, for those who work on the
// generator. docs/maintainers/kernels.md explains the listing.
//
//	go run ./generator/internal/backend/show -curve '-rank 3 -order 8' -target avx2 -decode
package main

import (
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generator/internal/backend/kernel"
	"github.com/sfcgen/sfcgen/generator/internal/backend/loadstore"
	"github.com/sfcgen/sfcgen/generator/internal/backend/vector"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
)

type options struct {
	curve, target       string
	decode, grid, trace bool
	columns             bool
}

func main() {
	var o options
	flag.StringVar(&o.curve, "curve", "", "sfcgen's curve `flags`, as one argument; -cell names a file of testdata/cells")
	flag.StringVar(&o.target, "target", "neon", "avx512, avx2 or neon")
	flag.BoolVar(&o.decode, "decode", false, "show the decoder")
	flag.BoolVar(&o.columns, "columns", false, "show the stages for points in columns, not in records")
	flag.BoolVar(&o.grid, "grid", false, "show the stages for a grid's float64s")
	flag.BoolVar(&o.trace, "trace", false, "run the kernel on the curve's first points, and draw each register")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		log.Fatalf("%s is no flag; give the curve as in -curve '-rank 3 -order 8'", flag.Arg(0))
	}
	text, err := o.listing()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}

// listing returns the stages that one form of call runs.
func (o options) listing() (string, error) {
	i := slices.IndexFunc(vector.Targets, func(t vector.Target) bool { return t.Name == o.target })
	if i < 0 {
		return "", fmt.Errorf("there is no target %q", o.target)
	}
	if o.grid && (o.decode || o.trace) {
		return "", errors.New("-grid goes with neither -decode nor -trace")
	}
	reference := expected.Curve(exitOnFailure{}, o.curve)
	if reference.Spec().Order == sfc.Unbounded {
		return "", errors.New("an unbounded curve has no kernel")
	}
	curve, job := machine.NewCurve(reference), kernel.Job{Target: vector.Targets[i], Decodes: o.decode}
	records, columns := loadstore.Records, loadstore.Columns
	if o.grid {
		job.Missing = make([]uint64, curve.Rank)
		records, columns = loadstore.Float64Records, loadstore.Float64Columns
	}
	form := records
	if o.columns {
		form = columns
	}
	k := kernel.Build(curve, job)
	if k == nil {
		return "", errors.New("no core suits this curve")
	}
	var trace vector.Trace
	if o.trace {
		trace = k.Trace(firstPoints(curve, reference, k.Target.Width), form)
	}

	var text strings.Builder
	fmt.Fprintf(&text, "%s; %d groups of %d points in a pass\n", k.Core, k.Groups, k.Target.Width)
	for i, stage := range k.Stages {
		if stage.RunsIn(form) {
			fmt.Fprintf(&text, "\nstage %d\n%s", i+1, stage.Listing(trace))
		}
	}
	return text.String(), nil
}

// firstPoints returns keys 0 to n-1 and their points. A shorter curve starts again from 0.
func firstPoints(curve *machine.Curve, reference *sfc.Curve, n int) vector.Memory {
	memory := vector.Memory{Columns: make([][]byte, curve.Rank)}
	coordBytes := 4 * ((curve.CoordBits(curve.Order) + 31) / 32)
	var key int64
	for range n {
		point, err := reference.DecodeBig(big.NewInt(key))
		if err != nil {
			key = 0
			point, _ = reference.DecodeBig(new(big.Int)) // every curve has key 0
		}
		memory.Keys = append(memory.Keys, make([]byte, 8*(curve.KeyWords()-1))...) // the high words come first
		memory.Keys = binary.LittleEndian.AppendUint64(memory.Keys, uint64(key))
		for axis, x := range point {
			word := x.Uint64()
			if x.Sign() < 0 {
				word = uint64(x.Int64())
			}
			coord := binary.LittleEndian.AppendUint64(nil, word)[:coordBytes]
			memory.Points = append(memory.Points, coord...)
			memory.Columns[axis] = append(memory.Columns[axis], coord...)
		}
		key++
	}
	return memory
}

// exitOnFailure lets this command use the tests' parser of curve flags.
type exitOnFailure struct{ testing.TB }

func (exitOnFailure) Helper()                           {}
func (exitOnFailure) Fatal(args ...any)                 { log.Fatal(args...) }
func (exitOnFailure) Fatalf(format string, args ...any) { log.Fatalf(format, args...) }
