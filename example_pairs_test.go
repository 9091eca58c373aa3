package sfcgen_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generated/hilbert3"
)

// docs/regions.md quotes this recipe, and bench times a copy of it.

// eachPair calls visit once for each two points that are at most radius apart.
func eachPair(points [][3]float64, radius float64, visit func(i, j uint32)) error {
	if !(radius > 0) {
		return fmt.Errorf("radius %v is not positive", radius)
	}
	// Cells are a little wider than the radius, to allow for rounding. Their
	// coordinates wrap around, so the points need no bounds.
	const wrap = hilbert3.MaxCoord
	cells := make([][3]uint32, len(points))
	for i, p := range points {
		for axis, x := range p {
			cells[i][axis] = uint32(int64(math.Floor(x/(1.001*radius)))) & wrap
		}
	}
	keys, order := make([]uint64, len(points)), make([]uint32, len(points))
	if err := cmp.Or(hilbert3.EncodeBatch(keys, cells), hilbert3.SortKeys(keys, order)); err != nil {
		return err
	}
	inCell := make(map[uint64][]uint32)
	for at, key := range keys {
		inCell[key] = order[at-len(inCell[key]) : at+1]
	}

	var near []uint32
	for _, key := range slices.Compact(keys) {
		own := inCell[key]
		c := cells[own[0]]
		// Take half of the 26 cells around this one. The other half will take this one.
		near = append(near[:0], own...)
		for n := range uint32(13) {
			next := hilbert3.Encode((c[0]+n%3-1)&wrap, (c[1]+n/3%3-1)&wrap, (c[2]+n/9-1)&wrap)
			near = append(near, inCell[next]...)
		}
		for at, i := range own {
			for _, j := range near[at+1:] {
				x, y, z := points[i][0]-points[j][0], points[i][1]-points[j][1], points[i][2]-points[j][2]
				if x*x+y*y+z*z <= radius*radius {
					visit(i, j)
				}
			}
		}
	}
	return nil
}

func Example_everyPointsNeighbors() {
	points := [][3]float64{{0, 0, 0}, {0.3, -0.4, 0}, {5, 5, 5}, {0, 0.9, 0}, {5, 5, 5}, {-1e9, 0, 0}}
	neighbors := make([][]uint32, len(points))
	err := eachPair(points, 1, func(i, j uint32) {
		neighbors[i], neighbors[j] = append(neighbors[i], j), append(neighbors[j], i)
	})
	for _, list := range neighbors {
		slices.Sort(list)
	}
	fmt.Println(neighbors, err)
	fmt.Println(eachPair(points, 0, nil))

	// Output:
	// [[1 3] [0] [4] [0] [2] []] <nil>
	// radius 0 is not positive
}

func TestThePairsRecipeAgainstBruteForce(t *testing.T) {
	const radius = 0.25
	random := rand.New(rand.NewPCG(1, 1))
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	for _, c := range []struct {
		name       string
		coordinate func() float64
	}{
		{"around the origin", random.NormFloat64},
		{"far from the origin", func() float64 { return 5e9 + random.NormFloat64() }},
		{"duplicates, a radius apart", func() float64 { return radius * float64(random.IntN(8)-4) }},
		{"a radius apart after rounding", func() float64 { return pick(-1e-20, radius, -radius, 1e-20) }},
		{"on the cells' bounds", func() float64 { return 1.001*radius*float64(random.IntN(6)-3) + pick(0, radius) }},
		{"far apart in one cell", func() float64 { return random.Float64() + pick(-1, 0, 1)*1.001*radius*(hilbert3.MaxCoord+1) }},
		{"outliers", func() float64 { return random.Float64() + pick(0, 0, 0, -9999, 1e30, math.Inf(-1), math.NaN()) }},
	} {
		for _, count := range []int{0, 1, 1000} {
			points := make([][3]float64, count)
			var got, want [][2]uint32
			for i := range points {
				points[i] = [3]float64{c.coordinate(), c.coordinate(), c.coordinate()}
				for j, q := range points[:i] {
					x, y, z := points[i][0]-q[0], points[i][1]-q[1], points[i][2]-q[2]
					if x*x+y*y+z*z <= radius*radius {
						want = append(want, [2]uint32{uint32(i), uint32(j)})
					}
				}
			}
			err := eachPair(points, radius, func(i, j uint32) { got = append(got, [2]uint32{max(i, j), min(i, j)}) })
			slices.SortFunc(got, func(a, b [2]uint32) int { return slices.Compare(a[:], b[:]) })
			if err != nil || !slices.Equal(got, want) || count > 1 && len(want) == 0 {
				t.Errorf("%s: %d points have %d pairs (%v), and %d by brute force", c.name, count, len(got), err, len(want))
			}
		}
	}
}

// Bench is a module of its own, and cannot import a test's code.
func TestBenchTimesThePairsRecipe(t *testing.T) {
	recipe := func(file string) string {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		return string(regexp.MustCompile(`(?ms)^func eachPair\(.*?^}`).Find(text))
	}
	if want := recipe("example_pairs_test.go"); want == "" || recipe("bench/neighbors.go") != want {
		t.Error("eachPair in bench/neighbors.go is not the one in this file")
	}
}
