package offsets

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
)

func TestTheTextIsThatOfTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, flags := range []string{
		"-order 32", "-order 64,3,40", "-variant peano -centered", "-variant isotropic -rank 3 -order 40 -centered -axes 2,0,1",
	} {
		curve := expected.Curve(t, flags)
		c, err := New(expected.Spec(t, flags))
		if err != nil {
			t.Fatal(err)
		}
		for trial := range 50 {
			offsets, point, key := slices.Clone(c.LastCells), make([]*big.Int, len(c.LastCells)), make([]uint64, c.Words)
			for j, last := range c.LastCells {
				offsets[j] = []uint64{last, 0, random.Uint64N(last)}[min(trial, 2)]
				point[j], _ = new(big.Int).SetString(string(c.AppendCoord(nil, offsets[j])), 10)
			}
			c.Encode(key, offsets)
			want, err := curve.EncodeBig(point)
			if got := string(c.AppendKey(nil, key)); err != nil || got != want.String() {
				t.Fatalf("%s: %v has key %s; want %v, %v", flags, point, got, want, err)
			}
			if c.Words > 1 {
				continue
			}
			back := make([]uint64, len(offsets))
			c.Decode(back, key)
			if !slices.Equal(back, offsets) {
				t.Fatalf("%s: the key of %v decodes to %v", flags, offsets, back)
			}
		}
	}
}
