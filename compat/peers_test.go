package compat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/s2"
	"github.com/protomaps/go-pmtiles/pmtiles"
	"gonum.org/v1/gonum/spatial/curve"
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
