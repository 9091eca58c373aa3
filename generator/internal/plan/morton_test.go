package plan_test

import (
	"testing"

	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/internal/machine"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
)

func TestMortonKeepsToTheBudget(t *testing.T) {
	for _, c := range []struct {
		flags                  string
		budget, encode, decode int
	}{
		{"-rank 2", 1 << 20, 16384, 0},
		{"-rank 2", 16383, 2048, 0},
		{"-rank 2", 2047, 0, 0}, // five lookups are no faster than the shifts
		{"-order 16", 32768, 2048, 2048},
		{"-rank 3", 32768, 16384, 4096},
		{"-rank 3", 4095, 1024, 0},
		{"-rank 3", 0, 0, 0},
		{"-order 40,24", 32768, 2048, 0},
		{"-rank 64", 32768, 0, 0},
	} {
		p, err := plan.New(machine.NewCurve(expected.Curve(t, "-variant morton "+c.flags)), c.budget, false)
		if err != nil {
			t.Fatal(err)
		}
		for d, want := range map[*plan.Direction]int{&p.Encode: c.encode, &p.Decode: c.decode} {
			got := 0
			if d.Bits != nil {
				got = 8 * len(d.Bits.Words)
			}
			if got != want || d.TableBytes != want {
				t.Errorf("%s, in %d bytes: a table of %d bytes is given as %d, want %d", c.flags, c.budget, got, d.TableBytes, want)
			}
		}
	}
}
