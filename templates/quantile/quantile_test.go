package quantile

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var lasts = []uint64{1, 2, 3, 26, 1<<16 - 1, 1<<32 - 1, 12157665459056928800, math.MaxUint64}

// distributions returns seeded sources of values.
func distributions() map[string]func() float64 {
	random := rand.New(rand.NewPCG(1, 2))
	odd := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), math.MaxFloat64, 5e-324}
	return map[string]func() float64{
		"lognormal":   func() float64 { return math.Exp(3 * random.NormFloat64()) },
		"rounded":     func() float64 { return math.Round(200 * math.Exp(random.NormFloat64())) },
		"mostly zero": func() float64 { return max(0, random.Float64()-0.9) },
		"geometric":   func() float64 { return math.Floor(4 * random.ExpFloat64()) },
		"one value":   func() float64 { return 7 },
		"odd":         func() float64 { return odd[random.IntN(len(odd))] },
		"missing":     math.NaN,
	}
}

func draw(n int, next func() float64) []float64 {
	sample := make([]float64, n)
	for i := range sample {
		sample[i] = next()
	}
	return sample
}

// defined follows the comment on Map.
func defined(cuts []float64, last uint64, v float64) uint64 {
	rank := func(v float64) (r int64) {
		for _, cut := range cuts {
			if cut < v {
				r += 2
			} else if cut == v {
				r++
			}
		}
		return r
	}
	if math.IsNaN(v) {
		return last
	}
	if len(cuts) == 0 {
		return 0
	}
	a, b, r := rank(cuts[0]), rank(cuts[len(cuts)-1]), rank(v)
	if r <= a {
		return 0
	}
	if r >= b {
		return last - 1
	}
	x := new(big.Int).SetUint64(last)
	return x.Mul(x, big.NewInt(r-a)).Div(x, big.NewInt(b-a)).Uint64()
}

func TestLaws(t *testing.T) {
	for name, next := range distributions() {
		for i, n := range []int{0, 1, 2, 17, 33, 500, maxCuts, maxCuts + 1, 50000} {
			sample, last := draw(n, next), lasts[(i+len(name))%len(lasts)]
			before := slices.Clone(sample)
			m := New(sample, last)
			if slices.Compare(sample, before) != 0 {
				t.Fatalf("%d %s values: the sample changed", n, name)
			}
			clear(sample)
			clear(m.Cuts())
			cuts := m.Cuts()
			if again := New(cuts, last).Cuts(); !slices.Equal(again, cuts) || !slices.IsSorted(cuts) || len(cuts) > maxCuts {
				t.Fatalf("%d %s values: %d cuts give %d others", n, name, len(cuts), len(again))
			}

			values := []float64{math.NaN(), math.Inf(-1), math.Inf(1), 0, math.Copysign(0, -1)}
			for _, v := range before[:min(n, 30)] {
				values = append(values, v, math.Nextafter(v, math.Inf(1)), math.Nextafter(v, math.Inf(-1)))
			}
			slices.Sort(values)
			coords := make([]uint64, len(values))
			m.Coords(coords, values)
			var previous uint64
			for i, v := range values {
				if want := defined(cuts, last, v); m.Coord(v) != want || coords[i] != want {
					t.Fatalf("%d %s values: %v gives %d, and %d in a batch; want %d", n, name, v, m.Coord(v), coords[i], want)
				}
				if !math.IsNaN(v) {
					if coords[i] < previous || coords[i] >= last {
						t.Fatalf("%d %s values: %v gives %d of %d, after %d", n, name, v, coords[i], last, previous)
					}
					previous = coords[i]
				}
			}
		}
	}
}

func TestSampleIsSpreadEvenly(t *testing.T) {
	const parts = 8
	for _, name := range []string{"lognormal", "rounded", "mostly zero"} {
		sample := draw(100000, distributions()[name])
		m := New(sample, math.MaxUint64)
		sample = slices.DeleteFunc(sample, func(v float64) bool { return v == 0 })
		var counts [parts]int
		for _, v := range sample {
			counts[m.Coord(v)>>61]++
		}
		// The first part also has the room around zero.
		if even := counts[1:]; slices.Max(even) > slices.Min(even)*11/10 || counts[0] < even[0]*2/3 {
			t.Errorf("%s: the eighths of the axis hold %v", name, counts)
		}
	}
}

func TestFewValuesAreEquallyFarApart(t *testing.T) {
	for distinct := 2; distinct <= shares; distinct++ {
		var sample []int
		for v := range distinct {
			sample = append(sample, slices.Repeat([]int{v * v}, 1<<v)...)
		}
		last := uint64(1000 * (distinct - 1))
		m, tight := New(sample, last), New(sample, uint64(distinct))
		for v := range distinct {
			if got, want := m.Coord(v*v), min(uint64(1000*v), last-1); got != want || tight.Coord(v*v) != uint64(v) {
				t.Errorf("value %d of %d is at %d, want %d; with no room to spare it is at %d", v, distinct, got, want, tight.Coord(v*v))
			}
		}
	}
}

func TestNoRoom(t *testing.T) {
	for _, m := range []Map[float64]{{}, New([]float64{1, 2}, 0)} {
		coords := []uint64{9, 9, 9}
		if m.Coords(coords, []float64{math.NaN(), 0, 3}); slices.Max(coords) != 0 || m.Coord(3) != 0 {
			t.Errorf("%+v gives %v", m, coords)
		}
	}
}

func TestPinnedCoordinates(t *testing.T) {
	text, err := os.ReadFile("../../testdata/keys/quantiles.tsv")
	if err != nil {
		t.Fatal(err)
	}
	rows := 0
	for line := range strings.Lines(string(text)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		switch row := strings.Split(strings.TrimSpace(line), "\t"); row[0] {
		case "float64":
			checkPinned[float64](t, row)
		case "int64":
			checkPinned[int64](t, row)
		case "string":
			checkPinned[string](t, row)
		default:
			t.Fatalf("unknown type in %q", line)
		}
		rows++
	}
	if rows == 0 {
		t.Error("nothing is pinned")
	}
}

func checkPinned[T cmp.Ordered](t *testing.T, row []string) {
	last, err := strconv.ParseUint(row[1], 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	cuts, values := parseList[T](t, row[2]), parseList[T](t, row[3])
	m, coords := New(cuts, last), make([]uint64, len(values))
	if m.Coords(coords, values); !slices.Equal(coords, parseList[uint64](t, row[4])) || !slices.Equal(m.Cuts(), cuts) {
		t.Errorf("%q: got %v, from %d cuts", row, coords, len(m.Cuts()))
	}
}

// parseList reads values between spaces. 1..3 stands for 1 2 3.
func parseList[T cmp.Ordered](t *testing.T, text string) (list []T) {
	add := func(field string) {
		var v T
		if _, err := fmt.Sscan(field, &v); err != nil {
			t.Fatalf("%q: %v", field, err)
		}
		list = append(list, v)
	}
	for _, field := range strings.Fields(text) {
		var from, to int
		if _, err := fmt.Sscanf(field, "%d..%d", &from, &to); err != nil {
			add(field)
			continue
		}
		for i := from; i <= to; i++ {
			add(strconv.Itoa(i))
		}
	}
	return list
}
