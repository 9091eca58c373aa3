package conformance

import (
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// A bounds is one axis of a grid.
type bounds struct{ min, max float64 }

var (
	ordinaryBounds = []bounds{{-180, 180}, {-90, 90}, {0, 1}, {0.1, 0.7}, {-1e15, -1e15 + 64}, {0, 0}, {math.Copysign(0, -1), 3}}
	extremeBounds  = []bounds{{-math.MaxFloat64, math.MaxFloat64}, {0, 5e-324}, {-1e-310, 1e-310}, {1, math.Nextafter(1, 2)}, {1e300, 1e308}, {7, 7}}
)

type grid struct {
	*suite
	value reflect.Value
	axes  []bounds
}

func (s *suite) floats(p []float64) reflect.Value {
	array := reflect.New(reflect.ArrayOf(len(p), reflect.TypeFor[float64]())).Elem()
	reflect.Copy(array, reflect.ValueOf(p))
	return array
}

func (s *suite) newGrid(axes []bounds) (grid, error) {
	var lo, hi []float64
	for _, a := range axes {
		lo, hi = append(lo, a.min), append(hi, a.max)
	}
	results := s.call("NewGrid", s.floats(lo), s.floats(hi))
	return grid{s, results[0], axes}, failure(results)
}

func (s *suite) testGrids() {
	for i := range 8 {
		axes := make([]bounds, s.spec.Rank)
		for j := range axes {
			choices := [][]bounds{ordinaryBounds, extremeBounds}[i%2]
			axes[j] = choices[(i/2*2+j)%len(choices)]
		}
		g, err := s.newGrid(axes)
		if err != nil {
			s.Fatalf("NewGrid%v: %v", axes, err)
		}
		points := g.testKey()
		g.testKeys(points)
		if s.has("Ranges") && !testing.Short() {
			g.testRanges(points)
		}
	}
	for _, bad := range []bounds{{1, 0}, {math.NaN(), 1}, {0, math.NaN()}, {0, math.Inf(1)}, {math.Inf(-1), 0}, {math.Inf(1), math.Inf(1)}} {
		_, err := s.newGrid(append(slices.Repeat([]bounds{{0, 1}}, s.spec.Rank-1), bad))
		s.wantErrRange(err, "NewGrid with bounds %v", bad)
	}
}

func (g grid) method(name string, args ...reflect.Value) []reflect.Value {
	return g.value.MethodByName(name).Call(args)
}

func (g grid) keyAt(p []float64) *big.Int {
	results := g.method("Key", g.floats(p))
	if err := failure(results); err != nil {
		g.Fatalf("in %v, Key(%v): %v", g.axes, p, err)
	}
	return number(results[0])
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// pickFloat returns a float at, or next to, an end or a boundary between cells.
func (g grid) pickFloat(j int) float64 {
	a, coords := g.axes[j], g.coords[j]
	cell := new(big.Int).Sub(g.pick(coords, g.random.IntN(2) == 0), coords.lo)
	part := new(big.Rat).SetFrac(cell, coords.size())
	x, _ := part.Add(rat(a.min), part.Mul(part, new(big.Rat).Sub(rat(a.max), rat(a.min)))).Float64()
	x = []float64{x, x, x, x, a.min, a.max, math.Copysign(0, -1), a.min/2 + a.max/2*g.random.Float64()}[g.random.IntN(8)]
	x = math.Nextafter(x, []float64{x, a.min, a.max}[g.random.IntN(3)])
	if x < a.min || x > a.max {
		return a.max
	}
	return x
}

// checkCell holds a cell against exact arithmetic. Rounding can move x by a few
// parts in 2^53 of its distance from the start.
func (g grid) checkCell(j int, x float64, coordinate *big.Int) bool {
	a, coords := g.axes[j], g.coords[j]
	cell := new(big.Int).Sub(coordinate, coords.lo)
	switch {
	case x == a.min:
		return cell.Sign() == 0
	case x == a.max:
		return coordinate.Cmp(coords.hi) == 0
	}
	exact := new(big.Rat).Quo(new(big.Rat).Sub(rat(x), rat(a.min)), new(big.Rat).Sub(rat(a.max), rat(a.min)))
	exact.Mul(exact, new(big.Rat).SetInt(coords.size()))
	moved := func(by int64) *big.Int {
		r := new(big.Rat).Mul(exact, big.NewRat(1<<50+by, 1<<50))
		return new(big.Int).Quo(r.Num(), r.Denom())
	}
	return interval{moved(-1), moved(1)}.holds(cell)
}

func (g grid) testKey() (points [][]float64) {
	for range 70 {
		p := make([]float64, len(g.axes))
		for j := range p {
			p[j] = g.pickFloat(j)
		}
		points = append(points, p)
		key := g.keyAt(p)
		cell, box := g.pointOf(key), g.method("Bounds", g.key(key))
		for j, a := range g.axes {
			lo, hi := box[0].Index(j).Float(), box[1].Index(j).Float()
			if !g.checkCell(j, p[j], cell[j]) || p[j] < lo || p[j] > hi || p[j] == hi && hi != a.max {
				g.Fatalf("in %v, %v is in cell %v, from %v to %v", a, p[j], cell[j], lo, hi)
			}
		}
		// The cell starts exactly where Bounds says, so the mapping never decreases there.
		j, q := g.random.IntN(len(p)), slices.Clone(p)
		q[j] = box[0].Index(j).Float()
		same := g.keyAt(q).Cmp(key) == 0
		if q[j] > g.axes[j].min {
			q[j] = math.Nextafter(q[j], math.Inf(-1))
			same = same && g.pointOf(g.keyAt(q))[j].Cmp(cell[j]) < 0
		}
		if !same {
			g.Fatalf("in %v, the cell of %v does not start at %v", g.axes, p, box[0])
		}
	}
	return points
}

func (g grid) testKeys(points [][]float64) {
	const n = 200
	keys := reflect.MakeSlice(reflect.SliceOf(g.keyType), n, n)
	floats := reflect.MakeSlice(reflect.SliceOf(g.floats(points[0]).Type()), n, n)
	for _, bad := range []int{n, 0, 63, 64, 130, n - 1} {
		keys.Clear()
		for i := range n {
			p := slices.Clone(points[i%len(points)])
			for j := 0; j < len(p) && i < 128; j++ {
				p[j] += 0 // a kernel may leave a block with -0 to the portable code
			}
			floats.Index(i).Set(g.floats(p))
		}
		if j := g.random.IntN(len(g.axes)); bad < n {
			a := g.axes[j]
			values := []float64{math.NaN(), -math.NaN(), math.Inf(1), math.Inf(-1), math.Nextafter(a.min, math.Inf(-1)), math.Nextafter(a.max, math.Inf(1))}
			floats.Index(bad).Index(j).SetFloat(values[g.random.IntN(len(values))])
			g.wantErrRange(failure(g.method("Key", floats.Index(bad))), "in %v, Key(%v)", g.axes, floats.Index(bad))
		}
		err := failure(g.method("Keys", keys, floats))
		if bad < n {
			g.wantErrRange(err, "in %v, Keys with %v", g.axes, floats.Index(bad))
		}
		if (err == nil) != (bad == n) || err != nil && !strings.HasPrefix(err.Error(), fmt.Sprintf("index %d:", bad)) {
			g.Fatalf("Keys with a bad point at %d of %d: %v", bad, n, err)
		}
		for i := range bad {
			if want := g.method("Key", floats.Index(i))[0]; !keys.Index(i).Equal(want) {
				g.Fatalf("in %v, Keys maps %v to %v, and Key to %v", g.axes, floats.Index(i), keys.Index(i), want)
			}
		}
	}
	if failure(g.method("Keys", keys.Slice(0, n-1), floats)) == nil {
		g.Fatal("Keys accepts slices of unequal length")
	}
}

func (g grid) testRanges(points [][]float64) {
	for i, p := range points[:4] {
		lo, hi := slices.Clone(p), slices.Clone(p)
		for j, x := range points[i+1] {
			if lo[j], hi[j] = min(p[j], x), max(p[j], x); i%2 == 1 && j > 0 {
				lo[j], hi[j] = math.Inf(-1), math.Inf(1)
			}
		}
		cover := g.cover(g.value.MethodByName("Ranges"), g.floats(lo), g.floats(hi), 1+g.random.IntN(16))
		for _, q := range points {
			q, in := slices.Clone(q), true
			for j, a := range g.axes {
				// Mostly move to the faces of the box, and sometimes one float past.
				switch face := g.random.IntN(8 + 4*len(q)); {
				case face == 0:
					q[j] = max(a.min, math.Nextafter(lo[j], math.Inf(-1)))
				case face == 1:
					q[j] = min(a.max, math.Nextafter(hi[j], math.Inf(1)))
				case face > 2:
					q[j] = min(max(q[j], lo[j]), hi[j])
				}
				in = in && lo[j] <= q[j] && q[j] <= hi[j]
			}
			if r, holds, _ := find(cover, g.keyAt(q)); in && !holds || !in && holds && r.Inside {
				g.Fatalf("in %v, the cover of %v to %v is wrong about %v", g.axes, lo, hi, q)
			}
		}
		hi[0] = math.NaN()
		if cover := g.cover(g.value.MethodByName("Ranges"), g.floats(lo), g.floats(hi), 4); cover != nil {
			g.Fatalf("a box with a NaN has the cover %v", cover)
		}
	}
}
