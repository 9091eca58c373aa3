package compat

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/golang/geo/s2"
	mmcloughlin "github.com/mmcloughlin/geohash"
	"gonum.org/v1/gonum/spatial/curve"

	"github.com/sfcgen/sfcgen/compat/pmtiles"
)

const trials = 1_000_000

func TestPMTiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range trials {
		zoom := i % 32
		x, y := random.Uint32N(1<<zoom), random.Uint32N(1<<zoom)
		if got, want := pmtilesID(zoom, x, y), pmtiles.ZxyToID(uint8(zoom), x, y); got != want {
			t.Fatalf("%d/%d/%d: got %d, want %d", zoom, x, y, got, want)
		}
		id := random.Uint64N(1 << (2 * zoom))
		wantZoom, wantX, wantY := pmtiles.IDToZxy(id)
		if zoom, x, y := pmtilesTile(id); zoom != int(wantZoom) || x != wantX || y != wantY {
			t.Fatalf("%d: got %d/%d/%d, want %d/%d/%d", id, zoom, x, y, wantZoom, wantX, wantY)
		}
	}
}

// s2 does not export a leaf's i and j. They follow from its bounds on the face,
// by undoing S2's quadratic projection.
func leafIndex(u float64) uint32 {
	return uint32((0.5 + math.Copysign(math.Sqrt(1+3*math.Abs(u))-1, u)/2) * (1 << 30))
}

func TestS2(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range trials {
		id := s2.CellFromPoint(s2.PointFromCoords(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())).ID()
		center := s2.CellFromCellID(id).BoundUV().Center()
		wantI, wantJ := leafIndex(center.X), leafIndex(center.Y)
		if got := s2LeafID(id.Face(), wantI, wantJ); got != uint64(id) {
			t.Fatalf("face %d, (%d, %d): got %#x, want %#x", id.Face(), wantI, wantJ, got, uint64(id))
		}
		if face, i, j := s2Leaf(uint64(id)); face != id.Face() || i != wantI || j != wantJ {
			t.Fatalf("%v: got face %d, (%d, %d), want (%d, %d)", id, face, i, j, wantI, wantJ)
		}
	}
}

func TestGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range trials {
		order := 1 + i%gonum2Order
		plane, err := curve.NewHilbert2D(order)
		if err != nil {
			t.Fatal(err)
		}
		x, y := random.Uint32N(1<<order), random.Uint32N(1<<order)
		if got, want := gonum2EncodeLevel(order, x, y), plane.Pos([]int{int(x), int(y)}); got != uint64(want) {
			t.Fatalf("order %d, (%d, %d): got %d, want %d", order, x, y, got, want)
		}
		key := random.IntN(plane.Len())
		if x, y = gonum2DecodeLevel(order, uint64(key)); !slices.Equal([]int{int(x), int(y)}, plane.Coord(nil, key)) {
			t.Fatalf("order %d, key %d: got (%d, %d), want %v", order, key, x, y, plane.Coord(nil, key))
		}

		order = 1 + i%gonum3Order
		space, err := curve.NewHilbert3D(order)
		if err != nil {
			t.Fatal(err)
		}
		x, y, z := random.Uint32N(1<<order), random.Uint32N(1<<order), random.Uint32N(1<<order)
		if got, want := gonum3EncodeLevel(order, x, y, z), space.Pos([]int{int(x), int(y), int(z)}); got != uint64(want) {
			t.Fatalf("order %d, (%d, %d, %d): got %d, want %d", order, x, y, z, got, want)
		}
		key = random.IntN(space.Len())
		if x, y, z = gonum3DecodeLevel(order, uint64(key)); !slices.Equal([]int{int(x), int(y), int(z)}, space.Coord(nil, key)) {
			t.Fatalf("order %d, key %d: got (%d, %d, %d), want %v", order, key, x, y, z, space.Coord(nil, key))
		}
	}
}

func TestGeohash(t *testing.T) {
	// The two round differently, so this near to a cell's edge they can disagree.
	const slack = 1e-13
	globe, err := newGeohashGrid(southWest, northEast)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(4, 4))
	for range trials {
		lon, lat := 360*random.Float64()-180, 180*random.Float64()-90
		got, err := geohash(lon, lat)
		want := mmcloughlin.EncodeInt(lat, lon)
		box := mmcloughlin.BoundingBoxInt(want)
		nearEdge := min(lon-box.MinLng, box.MaxLng-lon, lat-box.MinLat, box.MaxLat-lat) < slack
		if err != nil || got != want && !nearEdge {
			t.Fatalf("(%v, %v): got %#x, %v; want %#x", lon, lat, got, err, want)
		}
		lo, hi := globe.Bounds(want)
		if max(math.Abs(lo[0]-box.MinLng), math.Abs(lo[1]-box.MinLat), math.Abs(hi[0]-box.MaxLng), math.Abs(hi[1]-box.MaxLat)) > slack {
			t.Fatalf("%#x: got the cell from %v to %v, want %+v", want, lo, hi, box)
		}
	}
}

// The manual warns of this difference.
func TestGeohashLibraryWrapsAtTheFarCorner(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the library's result is from an overflow, which depends on the architecture")
	}
	if got := mmcloughlin.EncodeInt(90, 180); got != 0 {
		t.Errorf("got %#x, want 0", got)
	}
}
