package coder_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/conformance"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// These boxes are large enough for the search to take a listed pattern's nodes in runs.
func TestCoversOfLargePatterns(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 5))
	for _, flags := range []string{"-rank 5 -order 2", "-rank 4 -order 3 -axes 2,0,3,1", "-order 3,2,3,1,2", "-side 27 -order 2"} {
		curve := expected.Curve(t, "-variant meander "+flags)
		c := must(coder.New(curve.Spec()))
		for trial := range 8 {
			var lo, hi []uint64
			var bigLo, bigHi []*big.Int
			for j := range c.Rank() {
				margin := (c.MaxCoord(j) + 1) / 3
				from, to := random.Uint64N(margin), c.MaxCoord(j)-random.Uint64N(margin)
				if trial%2 == 1 && j != trial/2 { // a box with few faces has few exact ranges
					from, to = 0, c.MaxCoord(j)
				}
				lo, hi = append(lo, from), append(hi, to)
				bigLo, bigHi = append(bigLo, big.NewInt(int64(from))), append(bigHi, big.NewInt(int64(to)))
			}
			exact := slices.Collect(must(curve.ExactRanges(bigLo, bigHi)))
			for _, limit := range []int{1, 12, 40, len(exact)} {
				var cover []sfc.Range
				for _, r := range must(c.Ranges(nil, lo, hi, limit)) {
					cover = append(cover, sfc.Range{Lo: big.NewInt(int64(r.Lo)), Hi: big.NewInt(int64(r.Hi)), Inside: r.Inside})
				}
				if err := conformance.CheckCover(cover, exact, limit); err != nil {
					t.Fatalf("%s: Ranges(%v, %v, %d): %v", flags, lo, hi, limit, err)
				}
			}
		}
	}
}
