package sfcgen_test

import (
	"fmt"
	"iter"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generated/hilbert2"
)

// These are the recipes of docs/regions.md.

type town struct {
	name    string
	at      [2]float64 // longitude and latitude
	airport bool
}

// An atlas is towns in curve order, with their grid and their keys.
type atlas struct {
	towns []town
	grid  hilbert2.Grid
	keys  []uint64
}

func newAtlas(towns []town) *atlas {
	grid, keys := hilbert2.SortPoints(towns, func(t *town) [2]float64 { return t.at })
	return &atlas{towns, grid, keys}
}

// scan yields the towns with keys from lo to hi, each with its point.
func (a *atlas) scan(lo, hi uint64) iter.Seq2[[2]float64, town] {
	return func(yield func([2]float64, town) bool) {
		for i, _ := slices.BinarySearch(a.keys, lo); i < len(a.keys) && a.keys[i] <= hi; i++ {
			if !yield(a.towns[i].at, a.towns[i]) {
				return
			}
		}
	}
}

// pacific has places on both sides of the antimeridian, to about a tenth of a degree.
func pacific() *atlas {
	return newAtlas([]town{
		{"Suva", [2]float64{178.4, -18.1}, true},
		{"Levuka", [2]float64{178.8, -17.7}, false},
		{"Somosomo", [2]float64{-179.97, -16.8}, false},
		{"Labasa", [2]float64{179.4, -16.4}, true},
		{"Neiafu", [2]float64{-174.0, -18.7}, true},
		{"Apia", [2]float64{-171.8, -13.8}, true},
		{"Auckland", [2]float64{174.8, -36.8}, true},
	})
}

func Example_nearestFirst() {
	a := pacific()
	here := hilbert2.Place{Lon: 179.9, Lat: -17}
	for t, meters := range hilbert2.Nearby(a.grid, here, a.scan) {
		if meters > 150e3 {
			break
		}
		fmt.Printf("%s is %.0f km away\n", t.name, meters/1000)
	}
	// Output:
	// Somosomo is 26 km away
	// Labasa is 85 km away
	// Levuka is 140 km away
}

func Example_filteredSearch() {
	a := pacific()
	here := hilbert2.Place{Lon: 179.9, Lat: -17}
	var airports []string
	for t, meters := range hilbert2.Nearby(a.grid, here, a.scan) {
		if meters > 1000e3 { // or a rare kind of row would make the search read them all
			break
		}
		if !t.airport {
			continue
		}
		airports = append(airports, t.name)
		if len(airports) == 3 {
			break
		}
	}
	fmt.Println(airports)
	// Output: [Labasa Suva Neiafu]
}

func Example_withinACircle() {
	a := pacific()
	circle := hilbert2.Cap{Center: [2]float64{179.9, -17}, Meters: 100e3}
	var names []string
	for _, r := range a.grid.Cover(nil, circle, 16) {
		for p, t := range a.scan(r.Lo, r.Hi) {
			if r.Inside || circle.Contains(p) {
				names = append(names, t.name)
			}
		}
	}
	slices.Sort(names)
	fmt.Println(names)
	// Output: [Labasa Somosomo]
}

// along returns caps that hold every place within reach meters of the leg from a to b,
// and none that is more than a quarter farther.
func along(a, b [2]float64, reach float64) hilbert2.Union {
	east := math.Remainder(b[0]-a[0], 360) // the short way round
	middle := [2]float64{math.Remainder(a[0]+east/2, 360), (a[1] + b[1]) / 2}
	from := hilbert2.Place{Lon: middle[0], Lat: middle[1]}
	toEnds := max(from.To(a), from.To(b))
	if toEnds > reach/4 {
		return append(along(a, middle, reach), along(middle, b, reach)...)
	}
	return hilbert2.Union{hilbert2.Cap{Center: middle, Meters: reach + toEnds}}
}

func Example_alongARoute() {
	a := pacific()
	stops := [][2]float64{{178.4, -18.1}, {179.9, -17}, {-171.8, -13.8}}
	var route hilbert2.Union
	for i := range len(stops) - 1 {
		route = append(route, along(stops[i], stops[i+1], 30e3)...)
	}
	ranges := a.grid.Cover(nil, route, 64)

	var names []string
	for _, r := range ranges {
		for p, t := range a.scan(r.Lo, r.Hi) {
			if r.Inside || route.Contains(p) {
				names = append(names, t.name)
			}
		}
	}
	slices.Sort(names)
	fmt.Println(names)
	// Output: [Apia Levuka Somosomo Suva]
}

// A periodic measures from a point in a box from 0 to size, whose opposite sides are joined.
type periodic struct{ from, size [2]float64 }

func (d periodic) To(p [2]float64) float64 { return d.ToBox(p, p) }

func (d periodic) ToBox(lo, hi [2]float64) float64 {
	var sum float64
	for j, x := range d.from {
		direct := max(lo[j]-x, x-hi[j], 0)
		around := d.size[j] - max(hi[j]-x, x-lo[j])
		gap := max(min(direct, around), 0)
		sum += gap * gap
	}
	return math.Sqrt(sum)
}

func Example_periodicBox() {
	a := newAtlas([]town{{name: "a", at: [2]float64{9, 5}}, {name: "b", at: [2]float64{4, 5}}, {name: "c", at: [2]float64{8, 9}}})
	d := periodic{from: [2]float64{1, 5}, size: [2]float64{10, 10}}
	for t, distance := range hilbert2.Nearby(a.grid, d, a.scan) {
		fmt.Println(t.name, distance)
	}
	// Output:
	// a 2
	// b 3
	// c 5
}

func Example_anAreaAcrossTheAntimeridian() {
	fiji, err := hilbert2.NewArea([][2]float64{{176, -20}, {-178, -20}, {-178, -15}, {176, -15}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fiji.Contains([2]float64{-179.97, -16.8}), fiji.Contains([2]float64{0, -16.8}))
	// Output: true false
}

func TestThePeriodicRecipeAgainstAFullScan(t *testing.T) {
	random, size := rand.New(rand.NewPCG(1, 1)), [2]float64{10, 3}
	draw := func() [2]float64 { return [2]float64{size[0] * random.Float64(), size[1] * random.Float64()} }
	towns := make([]town, 500)
	for i := range towns {
		towns[i].at = draw()
	}
	a := newAtlas(towns)
	for range 50 {
		from := draw()
		var got, want []float64
		for _, t := range towns {
			want = append(want, math.Hypot(math.Remainder(t.at[0]-from[0], size[0]), math.Remainder(t.at[1]-from[1], size[1])))
		}
		slices.Sort(want)
		for _, distance := range hilbert2.Nearby(a.grid, periodic{from, size}, a.scan) {
			got = append(got, distance)
		}
		if !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-12 }) {
			t.Fatalf("from %v, the distances are %v, want %v", from, got, want)
		}
	}
}

// The leg runs along the equator, so a place's distance from it is its latitude.
func TestTheRouteRecipeKeepsItsReach(t *testing.T) {
	const reach, metersADegree = 30e3, 6371008.8 * math.Pi / 180
	route := along([2]float64{175, 0}, [2]float64{-177, 0}, reach)
	for lon := 175.0; lon <= 183; lon += 0.01 {
		if !route.Contains([2]float64{lon, 0.999 * reach / metersADegree}) || route.Contains([2]float64{lon, -1.251 * reach / metersADegree}) {
			t.Fatalf("the route has the wrong width at longitude %v", lon)
		}
	}
}

// The docs send GeoJSON to NewPolygon, since its edges never go the short way round.
func TestNewPolygonReadsRingsAsGeoJSONDoes(t *testing.T) {
	rectangle := func(west, south, east, north float64) [][2]float64 {
		return [][2]float64{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
	}
	for _, c := range []struct {
		name  string
		rings [][][2]float64
		holds func(lon, lat float64) bool
	}{
		{"over half the way round", [][][2]float64{rectangle(-20, 0, 180, 40)},
			func(lon, lat float64) bool { return lon >= -20 && 0 <= lat && lat <= 40 }},
		{"cut at the antimeridian", [][][2]float64{rectangle(170, 40, 180, 50), rectangle(-180, 40, -170, 50)},
			func(lon, lat float64) bool { return math.Abs(lon) >= 170 && 40 <= lat && lat <= 50 }},
		{"a pole, and a hole", [][][2]float64{rectangle(-180, -90, 180, -60), rectangle(-100, -80, 100, -70)},
			func(lon, lat float64) bool { return lat <= -60 && !(math.Abs(lon) < 100 && -80 < lat && lat < -70) }},
	} {
		polygon, err := hilbert2.NewPolygon(c.rings...)
		if err != nil {
			t.Fatal(err)
		}
		for lon := -180.0; lon <= 180; lon += 5 {
			for lat := -90.0; lat <= 90; lat += 5 {
				if got := polygon.Contains([2]float64{lon, lat}); got != c.holds(lon, lat) {
					t.Fatalf("%s: Contains(%v, %v) is %v", c.name, lon, lat, got)
				}
			}
		}
	}
}
