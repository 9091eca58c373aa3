package kernel

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/vector"
	"github.com/sfcgen/sfcgen/internal/vectors"
	"github.com/sfcgen/sfcgen/sfc"
)

var targets = []vector.Target{vector.AVX512, vector.AVX2, vector.NEON}

// words appends x in two's complement, as 8-byte words from the highest, or as 4 bytes.
func words(dst []byte, x *big.Int, size int) []byte {
	wrapped := new(big.Int).Mod(x, new(big.Int).Lsh(big.NewInt(1), uint(8*size)))
	for word := range slices.Chunk(wrapped.FillBytes(make([]byte, size)), 8) {
		slices.Reverse(word)
		dst = append(dst, word...)
	}
	return dst
}

// block returns a job's streams, filled by the recurrence. Half of the keys are
// next to a multiple of a power of the side, where division goes wrong first.
func block(t *testing.T, curve *sfc.Curve, c *machine.Curve, job Job, n int, random *rand.Rand) [][]byte {
	count, side := new(big.Int).Add(c.LastKey(), big.NewInt(1)), new(big.Int).SetUint64(c.Side)
	streams := make([][]byte, 2+c.Rank)
	for i := range n {
		key := new(big.Int)
		for range c.KeyWords() + 1 {
			key.Lsh(key, 64).Add(key, new(big.Int).SetUint64(random.Uint64()))
		}
		if i%2 == 0 {
			key.Mul(key, new(big.Int).Exp(side, big.NewInt(random.Int64N(int64(c.Rank*c.Order+1))), nil))
			key.Sub(key, big.NewInt(random.Int64N(2)))
		}
		if key.Mod(key, count); c.Centered {
			key.Sub(key, new(big.Int).Rsh(count, 1))
		}
		point, err := curve.DecodeBig(key)
		if err != nil {
			t.Fatal(err)
		}
		streams[0] = words(streams[0], key, 8*c.KeyWords())
		for j, x := range point {
			switch size := 4 * ((c.CoordBits(c.Order) + 31) / 32); {
			case job == GridKeys:
				f := float64(x.Int64()) + 0.75
				streams[1] = binary.LittleEndian.AppendUint64(streams[1], math.Float64bits(f*float64(int(1)<<j)))
			case job.Columns():
				streams[1+j] = words(streams[1+j], x, size)
			default:
				streams[1] = words(streams[1], x, size)
			}
		}
	}
	for i := 0; job == GridKeys && i < 3*GridRow; i++ {
		width, unit, lo := float64(c.Width(c.Order)), float64(int(1)<<(i%GridRow%c.Rank)), 0.0
		if c.Centered {
			lo = -(width - 1) / 2
		}
		param := [3]float64{lo * unit, (lo + width) * unit, 1 / unit}[i/GridRow]
		streams[2] = binary.LittleEndian.AppendUint64(streams[2], math.Float64bits(param))
	}
	return streams
}

// checkProgram reruns p with its output wiped, and then with one bad input.
func checkProgram(p *vector.Program, c *machine.Curve, job Job, want [][]byte, random *rand.Rand) error {
	got := make([][]byte, len(want))
	for i, stream := range want {
		if got[i] = slices.Clone(stream); (i == 0) != job.Decodes() {
			got[i] = bytes.Repeat([]byte{0xa5}, len(stream))
		}
	}
	if !interpret(p, got) || !slices.EqualFunc(got, want, bytes.Equal) {
		return fmt.Errorf("wrong result")
	}

	input, last, size := got[1], new(big.Int).SetUint64(c.Width(c.Order)-1), 4*((c.CoordBits(c.Order)+31)/32)
	if job.Decodes() {
		input, last, size = got[0], c.LastKey(), 8*c.KeyWords()
	}
	if c.Centered {
		last.Rsh(last, 1)
	}
	bad := words(nil, last.Add(last, big.NewInt(1)), size)
	if job == GridKeys {
		bad = binary.LittleEndian.AppendUint64(nil, math.Float64bits(math.NaN()))
	} else if last.BitLen() > 8*size {
		return nil
	}
	copy(input[random.IntN(len(input)/len(bad))*len(bad):], bad)
	if interpret(p, got) {
		return fmt.Errorf("a value out of range passed the check")
	}
	return nil
}

// Every design is tested, since a small change to a cost can make it the one in use.
func TestEveryDesignMatchesTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, flags := range []string{
		"-order 32", "-order 1", "-order 7 -anchor origin", "-order 17 -axes 1,0", "-order 33", "-order 64",
		"-rank 3", "-rank 3 -order 3 -axes 1,2,0", "-rank 3 -order 43", "-rank 4", "-rank 5", "-rank 6 -order 9", "-rank 7", "-rank 8", "-rank 8 -order 20",
		"-side 4", "-side 4 -order 5", "-side 4 -rank 3", "-side 6", "-side 8", "-side 10 -order 4",
		"-variant morton", "-variant morton -rank 3", "-variant morton -side 16", "-variant morton -side 3", "-variant morton -rank 8",
		"-variant skilling -rank 3", "-variant peano", "-variant peano -order 2", "-variant peano -order 11", "-variant peano -rank 3",
		"-variant peano -rank 4", "-variant peano -side 5", "-variant peano -side 7", "-variant peano -side 15", "-variant peano -centered -order 19",
		"-variant isotropic", "-variant isotropic -rank 3", "-variant isotropic -rank 3 -centered", "-variant meander", "-cell stacked.txt",
	} {
		curve := vectors.Curve(t, flags)
		c := machine.NewCurve(curve)
		for i, target := range targets {
			for j, job := range []Job{EncodeBatch, DecodeBatch, EncodeColumns, DecodeColumns, GridKeys} {
				if job == GridKeys && c.CoordBits(c.Order) > 32 || testing.Short() && j >= 2 && j-2 != i {
					continue
				}
				var programs []*vector.Program
				for _, d := range designs(c) {
					if p := d.build(c, target, job); p != nil {
						programs = append(programs, p)
					}
				}
				if len(programs) == 0 {
					t.Errorf("%s: no %s kernel for %s", flags, target.Name, job)
				}
				want := block(t, curve, c, job, target.Width, random)
				for n, p := range programs {
					if err := checkProgram(p, c, job, want, random); err != nil {
						t.Errorf("%s: %s, %s, design %d: %v", flags, target.Name, job, n, err)
					}
				}
			}
		}
	}
}

// A step takes at most two levels, so each two fewer must shorten a kernel.
func TestNoWorkForMissingLevels(t *testing.T) {
	for _, target := range targets {
		var shorter [2]int
		for order := 2; order < 32; order += 2 {
			c := machine.NewCurve(vectors.Curve(t, fmt.Sprint("-order ", order)))
			for i, p := range Build(c, target, []Job{EncodeBatch, DecodeBatch}) {
				if p.Cost() <= shorter[i] {
					t.Errorf("%s: %d instructions at order %d, and %d at order %d", target.Name, shorter[i], order-2, p.Cost(), order)
				}
				shorter[i] = p.Cost()
			}
		}
	}
}
