package encoder

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var globe = must(NewGrid([Rank]float64{-180, -90}, [Rank]float64{180, 90}))

func TestCoverAgainstAFullScan(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	grids := []Grid{globe, must(NewGrid([Rank]float64{-20, 30}, [Rank]float64{40, 70})).Clamped()}
	for _, g := range grids {
		points, keys := make([][Rank]float64, 2000), make([]sfcKey, 2000)
		for i := range points {
			if points[i] = randomPlace(random); i%2 == 0 {
				points[i] = [Rank]float64{360*random.Float64() - 180, 180*random.Float64() - 90}
			}
			if points[i][0] > 180 && !g.clamped {
				points[i][0] -= 360
			}
			keys[i] = must(g.Key(points[i]))
		}
		for trial := range 300 {
			p, q, r := points[trial], points[trial+1], points[trial+2]
			var s shape = []Cap{randomCap(random), {p, metersBetween(p, q)}}[trial%2]
			if triangle, err := NewPolygon([][2]float64{p, q, r}); trial%3 == 0 && err == nil {
				s = triangle
			} else if trial%5 == 0 {
				s = Ball{p, math.Hypot(p[0]-q[0], p[1]-q[1])}
			}
			limit := 1 + random.IntN(64)
			cover := g.Cover(nil, s, limit)
			for i, p := range points {
				at, _ := slices.BinarySearchFunc(cover, keys[i], func(r Range, key sfcKey) int { return CompareKeys(r.Hi, key) })
				holds, in := at < len(cover) && cover[at].Lo <= keys[i], s.Contains(p)
				if len(cover) > limit || in && !holds || !in && holds && cover[at].Inside {
					t.Fatalf("the cover of %v with limit %d is wrong about %v: %v", s, limit, p, cover)
				}
			}
		}
	}
}

func TestCoverTightensWithTheLimit(t *testing.T) {
	g := must(NewGrid([Rank]float64{}, [Rank]float64{1, 1}))
	for limit, most := range map[int]float64{16: 1.3, 64: 1.08, 256: 1.02} {
		ball, keys := Ball{[Rank]float64{0.43, 0.61}, 0.1}, 0.0
		for _, r := range g.Cover(nil, ball, limit) {
			keys += float64(r.Hi - r.Lo + 1)
		}
		if ratio := keys / (MaxKey + 1) / (math.Pi * ball.Radius * ball.Radius); ratio < 1 || ratio > most {
			t.Errorf("with limit %d, the cover is %.3f times the disc", limit, ratio)
		}
	}
}

func TestLastKeyOfAClampedGridIsNotInside(t *testing.T) {
	everywhere := Ball{Radius: math.Inf(1)}
	for g, inside := range map[Grid]bool{globe: true, globe.Clamped(): false} {
		if cover := g.Cover(nil, everywhere, 4); !slices.Equal(cover, []Range{{0, MaxKey, inside}}) {
			t.Errorf("clamped %v: the cover of everything is %v", g.clamped, cover)
		}
	}
}

// A halfCap gains the methods of a Cap, but Cover must ask its own.
type halfCap struct{ Cap }

func (halfCap) Overlap(_, _ [Rank]float64) (touches, fills bool) { return false, false }

func TestCoverAsksTheRegionItIsGiven(t *testing.T) {
	if cover := globe.Cover(nil, halfCap{Cap{Meters: 1e6}}, 4); cover != nil {
		t.Errorf("got %v", cover)
	}
}

func TestCoverPanicsWithNoRanges(t *testing.T) {
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, ErrRange) {
			t.Errorf("limit 0 panics with %v", err)
		}
	}()
	globe.Cover(nil, Ball{}, 0)
}
