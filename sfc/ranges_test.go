package sfc_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/internal/vectors"
	"github.com/sfcgen/sfcgen/sfc"
)

type span struct {
	lo, hi int64
	inside bool
}

func spans(ranges []sfc.Range) (list []span) {
	for _, r := range ranges {
		list = append(list, span{r.Lo.Int64(), r.Hi.Int64(), r.Inside})
	}
	return list
}

func TestRangesMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, flags := range append([]string{"-variant isotropic -centered", "-rank 3 -axes 1,2,0 -anchor origin"}, smallCells...) {
		order, keys := smallOrder(vectors.Curve(t, flags), 20000)
		curve := vectors.Curve(t, fmt.Sprintf("%s -order %d", flags, order))
		spec := curve.Spec()
		width := int64(math.Pow(float64(spec.Side), float64(order)))
		var firstKey, firstCoord int64
		if spec.Anchor == sfc.Centered {
			firstKey, firstCoord = -int64(keys/2), -width/2
		}
		points := make([][]*big.Int, keys)
		for i := range points {
			points[i] = must(curve.DecodeBig(big.NewInt(firstKey + int64(i))))(t)
		}

		for range 8 {
			lo, hi := make([]int64, spec.Rank), make([]int64, spec.Rank)
			for j := range lo {
				a, b := firstCoord-1+random.Int64N(width+2), firstCoord-1+random.Int64N(width+2)
				lo[j], hi[j] = min(a, b), max(a, b)
			}
			var want []span
			for i, p := range points {
				key, in := firstKey+int64(i), true
				for j, x := range p {
					in = in && lo[j] <= x.Int64() && x.Int64() <= hi[j]
				}
				if n := len(want); in && n > 0 && want[n-1].hi == key-1 {
					want[n-1].hi = key
				} else if in {
					want = append(want, span{key, key, true})
				}
			}
			if got := spans(slices.Collect(must(curve.ExactRanges(bigs(lo...), bigs(hi...)))(t))); !slices.Equal(got, want) {
				t.Fatalf("%s, %v to %v: got %v, want %v", flags, lo, hi, got, want)
			}
			for _, limit := range []int{1, 1 + random.IntN(16), max(1, len(want)), math.MaxInt} {
				if err := checkCover(spans(must(curve.Ranges(bigs(lo...), bigs(hi...), limit))(t)), want, limit); err != nil {
					t.Fatalf("%s, %v to %v, limit %d: %v", flags, lo, hi, limit, err)
				}
			}
		}
	}
}

func checkCover(cover, exact []span, limit int) error {
	if len(exact) <= limit {
		if !slices.Equal(cover, exact) {
			return fmt.Errorf("got %v, want the exact %v", cover, exact)
		}
		return nil
	}
	var size int64
	var gaps []int64
	for i, r := range cover {
		size += r.hi - r.lo + 1
		if i > 0 && r.lo <= cover[i-1].hi+1 || r.inside != slices.Contains(exact, span{r.lo, r.hi, true}) {
			return fmt.Errorf("range %d of %v is out of order or wrongly marked", i, cover)
		}
	}
	for i, e := range exact {
		if !slices.ContainsFunc(cover, func(r span) bool { return r.lo <= e.lo && e.hi <= r.hi }) {
			return fmt.Errorf("%v misses %v", cover, e)
		}
		if i > 0 {
			gaps = append(gaps, e.lo-exact[i-1].hi-1)
		}
	}
	best := exact[len(exact)-1].hi - exact[0].lo + 1
	slices.Sort(gaps)
	for _, gap := range gaps[len(gaps)-(limit-1):] {
		best -= gap
	}
	if len(cover) > limit || size*100 > best*105 {
		return fmt.Errorf("%d ranges hold %d keys; the best cover holds %d", len(cover), size, best)
	}
	return nil
}

// These boxes have more exact ranges than could ever be listed.
func TestRangesOfHugeBoxes(t *testing.T) {
	for _, flags := range []string{"-order 64", "-rank 64 -order 4", "-variant peano -rank 40 -order 2", "-variant morton -side 4294967296 -order 2"} {
		curve := vectors.Curve(t, flags)
		spec := curve.Spec()
		last := power(spec.Side, spec.Order).Num()
		lo := slices.Repeat(bigs(1), spec.Rank)
		hi := slices.Repeat([]*big.Int{last.Sub(last, big.NewInt(2))}, spec.Rank)
		cover := must(curve.Ranges(lo, hi, 8))(t)
		for _, corner := range [][]*big.Int{lo, hi} {
			key := must(curve.EncodeBig(corner))(t)
			if len(cover) > 8 || !slices.ContainsFunc(cover, func(r sfc.Range) bool { return r.Lo.Cmp(key) <= 0 && key.Cmp(r.Hi) <= 0 }) {
				t.Errorf("%s: %v misses %v", flags, cover, key)
			}
		}
		for first := range must(curve.ExactRanges(lo, hi))(t) {
			if p := must(curve.DecodeBig(first.Lo))(t); slices.MinFunc(p, (*big.Int).Cmp).Sign() == 0 {
				t.Errorf("%s: the first range starts outside the box, at %v", flags, p)
			}
			break
		}
	}
}

func TestRangesRefusals(t *testing.T) {
	for flags, limit := range map[string]int{"-order inf": 1, "-order 65": 1, "-order 5": 0, "-rank 3": 1} {
		if _, err := vectors.Curve(t, flags).Ranges(bigs(0, 0), bigs(1, 1), limit); err == nil {
			t.Errorf("%s, limit %d: no error", flags, limit)
		}
	}
}
