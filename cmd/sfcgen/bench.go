package main

import (
	"fmt"
	"math/big"
	"math/rand"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/sfc"
)

const benchTime = 200 * time.Millisecond

// benchLine matches a benchmark's name, its time a call, and any time a point.
var benchLine = regexp.MustCompile(`(?m)^BenchmarkSFCCurve/(\S+?)(?:-\d+)?\s+\d+\s+(\S+) ns/op(?:\s+(\S+) ns/point)?`)

// bench runs an encoder's own benchmarks in a scratch module, and times the
// recurrence beside them.
func bench(c console, args []string) error {
	f := newCurveFlags("bench")
	config := f.codeFlags()
	curve, err := f.parseCurve(c, args)
	if err != nil {
		return err
	}
	config.Curve, config.Package, config.With = f.spec, "bench", config.With|generator.Tests
	files, err := generator.Generate(*config)
	if err != nil {
		return f.explain(err)
	}
	output, err := runBenchmarks(files)
	if err != nil {
		return err
	}
	encode, decode, err := timeGeneric(curve)
	if err != nil {
		return err
	}

	out := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "function\tns each\tspeed\ngeneric encode\t%.2f\t1x\ngeneric decode\t%.2f\t1x\n", encode, decode)
	for _, match := range benchLine.FindAllStringSubmatch(output, -1) {
		generic := encode
		if strings.HasPrefix(match[1], "Decode") {
			generic = decode
		}
		if ns, err := strconv.ParseFloat(match[3], 64); err == nil {
			fmt.Fprintf(out, "%s\t%.2f\t%.0fx\n", match[1], ns, generic/ns)
		} else { // a query or a step, which has no generic twin
			fmt.Fprintf(out, "%s\t%s\t\n", match[1], match[2])
		}
	}
	return out.Flush()
}

func runBenchmarks(files []generator.File) (string, error) {
	dir, err := os.MkdirTemp("", "sfcgen-bench-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	for _, file := range append(files, generator.File{Name: "go.mod", Content: []byte("module bench\n\ngo 1.23\n")}) {
		if err := os.WriteFile(filepath.Join(dir, file.Name), file.Content, 0o666); err != nil {
			return "", err
		}
	}
	test := exec.Command("go", "test", "-mod=mod", "-run=^$", "-bench=.", "-benchtime="+benchTime.String())
	test.Dir, test.Env = dir, append(os.Environ(), "GOWORK=off")
	output, err := test.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("bench needs a working go command: %w\n%s", err, output)
	}
	return string(output), nil
}

// timeGeneric returns nanoseconds a point, in the fastest form that the curve has.
func timeGeneric(curve *sfc.Curve) (encode, decode float64, err error) {
	spec := curve.Spec()
	count, random := pointCount(spec), rand.New(rand.NewSource(1))
	keys := make([]*big.Int, 1024)
	for i := range keys {
		if keys[i] = new(big.Int).Rand(random, count); spec.Anchor == sfc.Centered {
			keys[i].Sub(keys[i], new(big.Int).Rsh(count, 1))
		}
	}
	switch {
	case count.Sub(count, big.NewInt(1)).BitLen() > 64:
		return timeBoth(keys, spec.Rank, func(key *big.Int) *big.Int { return key }, curve.EncodeBig, func(point []*big.Int, key *big.Int) error {
			decoded, err := curve.DecodeBig(key)
			copy(point, decoded)
			return err
		})
	case spec.Anchor == sfc.Centered:
		return timeBoth(keys, spec.Rank, (*big.Int).Int64, curve.EncodeSigned, curve.DecodeSigned)
	}
	return timeBoth(keys, spec.Rank, (*big.Int).Uint64, curve.Encode, curve.Decode)
}

func timeBoth[T int64 | uint64 | *big.Int](keys []*big.Int, rank int, convert func(*big.Int) T,
	encode func([]T) (T, error), decode func([]T, T) error) (encodeTime, decodeTime float64, err error) {
	points := slices.Collect(slices.Chunk(make([]T, rank*len(keys)), rank))
	perPoint := func(f func(i int)) float64 {
		calls, start := 0, time.Now()
		for ; err == nil && time.Since(start) < benchTime; calls += len(keys) {
			for i := 0; i < len(keys) && err == nil; i++ {
				f(i)
			}
		}
		return float64(time.Since(start).Nanoseconds()) / float64(calls)
	}
	decodeTime = perPoint(func(i int) { err = decode(points[i], convert(keys[i])) })
	encodeTime = perPoint(func(i int) { _, err = encode(points[i]) })
	return encodeTime, decodeTime, err
}
