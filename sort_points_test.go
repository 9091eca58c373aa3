// This file tests how SortPoints chooses its grid.

package sfcgen_test

import (
	"cmp"
	"fmt"
	"go/version"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/generated/hilbert2"
	"github.com/sfcgen/sfcgen/generated/hilbert3"
	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
	"github.com/sfcgen/sfcgen/sfc"
)

type xyz = [3]float64

func cloud(n int, coordinate func(axis int) float64) []xyz {
	points := make([]xyz, n)
	for i := range points {
		points[i] = xyz{coordinate(0), coordinate(1), coordinate(2)}
	}
	return points
}

// gridAround returns the cubic, clamped grid around all the finite coordinates.
func gridAround(points []xyz) hilbert3.Grid {
	var lo, hi xyz
	for j := range 3 {
		var finite []float64
		for _, p := range points {
			if math.Abs(p[j]) <= math.MaxFloat64 {
				finite = append(finite, p[j])
			}
		}
		if finite != nil {
			lo[j], hi[j] = slices.Min(finite), slices.Max(finite)
		}
	}
	grid, _ := hilbert3.NewGrid(lo, hi)
	return grid.Cubic().Clamped()
}

// checkSortsOn checks that SortPoints picks a grid, and does a stable sort by its keys.
func checkSortsOn(t *testing.T, name string, want hilbert3.Grid, points []xyz) {
	t.Helper()
	type row struct {
		key     uint64
		nan, id int
	}
	ids, rows := make([]int, len(points)), make([]row, len(points))
	for id, p := range points {
		ids[id], rows[id].id = id, id
		rows[id].key, _ = want.Key(p)
		if slices.ContainsFunc(p[:], math.IsNaN) {
			rows[id].nan = 1
		}
	}
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.key, b.key), a.nan-b.nan, a.id-b.id) })
	grid, keys := hilbert3.SortPoints(ids, func(id *int) xyz { return points[*id] })
	if grid != want {
		t.Errorf("%s: the grid is %v, want %v", name, grid, want)
		return
	}
	for i, r := range rows {
		if ids[i] != r.id || keys[i] != r.key {
			t.Errorf("%s: place %d has point %d and key %d, want %+v", name, i, ids[i], keys[i], r)
			return
		}
	}
}

func TestCleanDataKeepsItsFullGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for name, coordinate := range map[string]func(axis int) float64{
		"uniform":    func(int) float64 { return random.Float64() },
		"flat":       func(axis int) float64 { return float64(axis%2) * random.Float64() },
		"clustered":  func(int) float64 { return float64(random.IntN(3)) + 1e-4*random.NormFloat64() },
		"lognormal":  func(int) float64 { return math.Exp(2 * random.NormFloat64()) },
		"Pareto":     func(int) float64 { return math.Pow(random.Float64(), -1/1.5) },
		"duplicates": func(int) float64 { return float64(random.IntN(2)) },
		"not finite": func(int) float64 {
			return []float64{math.NaN(), math.Inf(1), math.Inf(-1), random.Float64()}[min(random.IntN(12), 3)]
		},
	} {
		random = rand.New(rand.NewPCG(5, 5)) // whatever the map's order
		for _, n := range []int{0, 1, 2, 3, 4, 5, 9, 30, 200, 10_000} {
			points := cloud(n, coordinate)
			checkSortsOn(t, fmt.Sprint(n, " ", name), gridAround(points), points)
		}
	}

	// These have far values or crowded cells, but the one does not cause the other.
	random = rand.New(rand.NewPCG(5, 5))
	cluster := func(at ...float64) []xyz {
		return cloud(2000, func(axis int) float64 { return at[axis] + random.Float64() })
	}
	for name, points := range map[string][]xyz{
		"a harmless far row":       append(cloud(5000, func(int) float64 { return random.Float64() }), xyz{1000, 0, 0}),
		"duplicates and a far row": append(make([]xyz, 5000), xyz{1e20, 0, 0}),
		"crowded clusters":         slices.Concat(cluster(1e9, 0, 3e8), cluster(0, 2e9, 0), cluster(5e8, 7e8, 1e9)),
		"a tail with no gap":       cloud(5000, func(int) float64 { return math.Exp(50 * random.Float64()) }),
	} {
		checkSortsOn(t, name, gridAround(points), points)
	}
}

func TestAClumpOfMostRowsIsNotTheData(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	points := slices.Concat(
		cloud(8000, func(int) float64 { return random.Float64() }),
		cloud(12_000, func(int) float64 { return []float64{0.3, math.Nextafter(0.3, 1)}[random.IntN(2)] }),
	)
	checkSortsOn(t, "a clump", gridAround(points), points)
	checkSortsOn(t, "a clump and a far row", gridAround(points), append(slices.Clone(points), xyz{1e20, 1e20, 1e20}))
}

func TestFarRowsLeaveTheGridAsItWas(t *testing.T) {
	// Each spoils the ith of some copies of good points.
	for name, spoil := range map[string]func(p *xyz, i int){
		"-999999":       func(p *xyz, _ int) { *p = xyz{-999999, -999999, -999999} },
		"the origin":    func(p *xyz, _ int) { *p = xyz{} },
		"both signs":    func(p *xyz, i int) { x := 1e20 * float64(1-i%2*2); *p = xyz{x, x, x} },
		"one axis":      func(p *xyz, _ int) { p[2] = -math.MaxFloat32 },
		"any one axis":  func(p *xyz, i int) { p[i%3] = 1e20 },
		"several fills": func(p *xyz, i int) { p[0] = []float64{-1e9, 1e20, -1e300}[i%3] },
		"the extremes":  func(p *xyz, i int) { p[1] = math.MaxFloat64 * float64(1-i%2*2) },
		"with NaN":      func(p *xyz, i int) { p[0], p[1] = 1e20, []float64{p[1], math.NaN(), math.Inf(1)}[i%3] },
	} {
		random := rand.New(rand.NewPCG(6, 6))
		for _, n := range []int{8, 300, 10_000} {
			// A scan half a meter wide, in Earth-centered coordinates
			clean := cloud(n, func(axis int) float64 { return xyz{4.2e6, 5e5, 4.8e6}[axis] + random.Float64()/2 })
			for _, far := range []int{1, 3, n / 2} {
				points := slices.Concat(clean[:far], clean)
				for i := range far {
					spoil(&points[i], i)
				}
				random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
				checkSortsOn(t, fmt.Sprintf("%d rows, and %d of %s", n, far, name), gridAround(clean), points)
			}
		}
	}
}

func TestRowsThatAreMostlyFill(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	clean := cloud(2000, func(int) float64 { return random.Float64() })
	checkSortsOn(t, "four rows in five", gridAround(clean), slices.Concat(slices.Repeat([]xyz{{1e20, 1e20, 1e20}}, 8000), clean))
}

func TestFiveRowsAndOneIsFar(t *testing.T) {
	points := [][2]float64{{9, 9}, {1, 1}, {8, 8}, {2, 2}, {1e20, 1e20}}
	hilbert2.SortPoints(points, func(p *[2]float64) [2]float64 { return *p })
	if got := fmt.Sprint(points); got != "[[1 1] [2 2] [8 8] [9 9] [1e+20 1e+20]]" {
		t.Error(got)
	}
}

// nearestReads returns the mean number of points that Nearest reads to find ten, and
// checks its first answers against a full scan.
func nearestReads(t *testing.T, grid hilbert3.Grid, keys []uint64, sorted, queries []xyz) int {
	t.Helper()
	reads := 0
	for q, query := range queries {
		found := grid.Nearest(nil, keys, func(i int) xyz { reads++; return sorted[i] }, query, 10)
		if q >= 3 {
			continue
		}
		squares := make([]float64, len(sorted))
		for i, p := range sorted {
			for j := range p {
				squares[i] += float64((p[j] - query[j]) * (p[j] - query[j]))
			}
		}
		for _, i := range found {
			if want := slices.Index(squares, slices.Min(squares)); i != want || len(found) != 10 {
				t.Fatalf("from %v, Nearest gives %v; a scan has %d in place of %d", query, found, want, i)
			}
			squares[i] = math.Inf(1)
		}
	}
	return reads / len(queries)
}

func TestNearestWithAFarValue(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	points := cloud(100_000, func(int) float64 { return 100 * random.Float64() })
	reads := func(extra ...xyz) int {
		sorted := slices.Concat(extra, points)
		grid, keys := hilbert3.SortPoints(sorted, func(p *xyz) xyz { return *p })
		return nearestReads(t, grid, keys, sorted, points[:100])
	}
	clean := reads()
	// The nearer ones do too little harm to be left outside.
	for _, x := range []float64{1e4, 1e6, 3e6, 5e6, 1e7, 1e9, -1e9} {
		far := reads(xyz{x, x, x})
		t.Logf("Nearest reads %d points with one at %g, and %d without", far, x, clean)
		if far > 2*clean || clean > 200 {
			t.Fail()
		}
	}
}

func TestNearestFromBelowAFlatCloud(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	flat := func(axis int) float64 { return xyz{100, 100, 0}[axis] * random.Float64() }
	points, queries := cloud(100_000, flat), cloud(50, flat)
	for i := range queries {
		queries[i][2] = -100
	}
	grid, keys := hilbert3.SortPoints(points, func(p *xyz) xyz { return *p })
	reads := nearestReads(t, grid.Unclamped(), keys, points, queries)
	t.Logf("Nearest reads %d points, and %d on the clamped grid", reads, nearestReads(t, grid, keys, points, queries[:3]))
	if reads > 108 {
		t.Fail()
	}
}

func TestTheChoiceOfGridOnOtherCurves(t *testing.T) {
	m, tests := scratch.NewModule(t), scratch.At(t, "testdata/farvalues")
	for name, c := range map[string]struct {
		curve sfc.Spec
		with  generator.Features
		test  string // beside those for every curve
	}{
		"rank2":   {curve: sfc.Spec{Rank: 2, Order: 32}, test: "rank2_test.go"},
		"rank3":   {curve: sfc.Spec{Rank: 3, Order: 21}},
		"rank8":   {curve: sfc.Spec{Rank: 8, Order: 8}, with: generator.Regions, test: "rank8_test.go"},
		"wide":    {curve: sfc.Spec{Rank: 16, Order: 6}},
		"unequal": {curve: sfc.Spec{Rank: 2, Orders: []int{24, 8}}, test: "unequal_test.go"},
	} {
		files, err := generator.Generate(generator.Config{Curve: c.curve, Package: "curve", With: generator.Sort | c.with, NoAssembly: true})
		if err != nil {
			t.Fatal(err)
		}
		m.Write(name+"/"+files[0].Name, string(files[0].Content))
		for _, file := range []string{"families_test.go", "rule_test.go", c.test} {
			if file != "" {
				m.Write(name+"/"+file, tests.Read(file))
			}
		}
	}
	t.Log(m.Test(nil, "-v", "./..."))
}

// SortPoints owes much of its speed to this, and a small edit could undo it.
func TestThePointFunctionIsInlined(t *testing.T) {
	if version.Compare(runtime.Version(), "go1.26") < 0 {
		t.Skip("the inliner's choices were measured on Go 1.26")
	}
	m := scratch.NewModule(t)
	m.Write("sort.go", `package user

import "github.com/sfcgen/sfcgen/generated/hilbert3"

type record struct{ x, y, z float32 }

func pointOf(r *record) [3]float64 { return [3]float64{float64(r.x), float64(r.y), float64(r.z)} }

func Sort(records []record) { hilbert3.SortPoints(records, pointOf) }
`)
	if report := m.Go(nil, "build", "-gcflags=-m", "."); strings.Count(report, "inlining call to pointOf") < 2 {
		t.Errorf("the compiler does not inline pointOf into the loops for bounds and for keys:\n%s", report)
	}
}
