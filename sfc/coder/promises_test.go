package coder_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// eachMethod has rank 6, so that the tests can have a point in an array.
var eachMethod = []string{
	"-rank 6 -variant morton", "-rank 6 -variant morton -order 40", "-rank 6", "-rank 6 -order 64", "-rank 6 -variant skilling",
	"-rank 6 -variant skilling -order 64", "-rank 6 -variant morton -side 3", "-rank 6 -variant isotropic", "-rank 6 -variant isotropic -centered",
	"-rank 6 -variant peano -order 40 -centered", "-rank 6 -variant meander", "-rank 6 -side 4", "-order 9,3,9,1,9,2", "-variant skilling -order 9,3,9,1,9,2",
	"-variant peano -order 9,3,9,1,9,2",
}

func randomPoints(c *coder.Coder, n int) []uint64 {
	random, points := rand.New(rand.NewPCG(1, 2)), make([]uint64, n*c.Rank())
	for i := range points {
		points[i] = random.Uint64N(c.MaxCoord(i % c.Rank()))
	}
	return points
}

// The lists are on the stack, so this also shows that no method moves its arguments to the heap.
func TestEncodingDoesNotAllocate(t *testing.T) {
	for _, flags := range eachMethod {
		c := must(coder.New(expected.Spec(t, flags)))
		grid := must(c.NewGrid(make([]float64, 6), slices.Repeat([]float64{1}, 6)))
		var err error
		allocations := testing.AllocsPerRun(2, func() {
			var points, words [70 * 6]uint64
			var floats [70 * 6]float64
			var signed [6]int64
			keys := words[:70*c.KeyWords()]
			err = errors.Join(c.EncodeBatch(keys, points[:]), c.DecodeBatch(points[:], keys), grid.Keys(keys, floats[:]))
			if c.KeyWords() > 1 {
				return
			}
			must(grid.Key(floats[:6]))
			err = errors.Join(err, c.Decode(points[:6], must(c.Encode(points[:6]))))
			if strings.Contains(flags, "-centered") {
				err = errors.Join(err, c.DecodeSigned(signed[:], must(c.EncodeSigned(signed[:]))))
			}
		})
		if allocations != 0 || err != nil {
			t.Errorf("%s: %v allocations, and the error %v", flags, allocations, err)
		}
	}
}

func TestRangesUseTheirMemoryAgain(t *testing.T) {
	for _, flags := range []string{"-rank 2", "-variant meander", "-variant peano -centered"} {
		c := must(coder.New(expected.Spec(t, flags)))
		grid := must(c.ParseGrid("-180:180,-90:90"))
		least := math.Inf(1)
		for range 30 { // under -race, a pool drops what it is given at random
			least = min(least, testing.AllocsPerRun(1, func() {
				var room [16]coder.Range
				must(grid.Ranges(room[:0], []float64{5.9, 45.8, 170, 0}, []float64{10.5, 47.8, 180, 9}, len(room)))
				must(c.Ranges(room[:0], []uint64{3, 70}, []uint64{5000, 900}, len(room)))
			}))
		}
		if least != 0 {
			t.Errorf("%s: %v allocations", flags, least)
		}
	}
}

// The system tests run this under -race.
func TestConcurrentUse(t *testing.T) {
	t.Parallel()
	for _, flags := range eachMethod {
		c := must(coder.New(expected.Spec(t, flags)))
		grid := must(c.NewGrid(make([]float64, 6), slices.Repeat([]float64{1}, 6)))
		points := randomPoints(c, 100)
		type result struct {
			keys, points, ofFloats []uint64
			cover                  []coder.Range
			err                    error
		}
		results := make([]result, 4)
		var group sync.WaitGroup
		for i := range results {
			group.Add(1)
			go func() {
				defer group.Done()
				r := result{keys: make([]uint64, 100*c.KeyWords()), points: make([]uint64, len(points)), ofFloats: make([]uint64, c.KeyWords())}
				r.err = errors.Join(c.EncodeBatch(r.keys, points), c.DecodeBatch(r.points, r.keys), grid.Cubic().Keys(r.ofFloats, []float64{.1, .2, .3, .4, .5, .6}))
				r.cover, _ = c.Ranges(nil, make([]uint64, 6), points[:6], 4) // a wide key has none
				results[i] = r
			}()
		}
		group.Wait()
		first := results[0]
		for _, r := range results {
			same := slices.Equal(r.keys, first.keys) && slices.Equal(r.ofFloats, first.ofFloats) && slices.Equal(r.cover, first.cover)
			if r.err != nil || !same || !slices.Equal(r.points, points) {
				t.Errorf("%s: goroutines get different results, or the error %v", flags, r.err)
			}
		}
	}
}

func TestACoderHoldsAFewMegabytes(t *testing.T) {
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	// These have the largest tables, the most limbs and the most nodes.
	for _, flags := range []string{
		"-order 1,2,4,8,16,32,64", "-variant meander -order 3,5,9,20,40", "-side 64", "-rank 64 -order 64", "-side 1024",
		"-variant morton -order 1,2,3,4,5,6,7,8,9,10,20,30,40,50,60,64,64,64,64,64,64,64,64,64,64,64,64,64,64,64,64,64,64",
		"-variant meander -rank 10",
	} {
		before := live()
		c := must(coder.New(expected.Spec(t, flags)))
		held := live() - before
		runtime.KeepAlive(c)
		if held > 4<<20 {
			t.Errorf("%s: the coder holds %d bytes", flags, held)
		}
	}
}

func TestTheGeneratorIsNotImported(t *testing.T) {
	t.Parallel()
	output, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}").Output()
	if err != nil {
		t.Skip("no go command here:", err)
	}
	got := strings.Fields(strings.ReplaceAll(string(output), "github.com/sfcgen/sfcgen/", ""))
	slices.Sort(got)
	want := []string{"internal/machine", "internal/variant", "sfc", "sfc/coder", "templates/bitmatrix", "templates/cpu", "templates/quantile", "templates/radix", "templates/scale"}
	if !slices.Equal(got, want) {
		t.Errorf("the package is built from %v, want %v", got, want)
	}
}
