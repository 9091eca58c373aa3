package sfcgen_test

import (
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generated/hilbert2"
)

// docs/regions.md quotes these recipes.

// tilesAround returns the tiles that share an edge or a corner with a tile.
// The map wraps around from east to west, but not over the poles.
func tilesAround(level int, tile uint64) (tiles []uint64) {
	x, y := hilbert2.DecodeLevel(level, tile)
	width := int64(1) << level
	for row := max(int64(y)-1, 0); row <= min(int64(y)+1, width-1); row++ {
		for step := range int64(3) {
			column := (int64(x) + step - 1 + width) % width
			key := hilbert2.EncodeLevel(level, uint32(column), uint32(row))
			if key != tile && !slices.Contains(tiles, key) { // levels 0 and 1 repeat columns
				tiles = append(tiles, key)
			}
		}
	}
	return tiles
}

// tilesTouching returns, in order, the tiles of a level that a region touches.
func tilesTouching(grid hilbert2.Grid, region hilbert2.Region, level int) (tiles []uint64) {
	var search func(depth int, tile uint64)
	search = func(depth int, tile uint64) {
		x, y := hilbert2.DecodeLevel(depth, tile)
		shift := hilbert2.Order - depth
		lo, _ := grid.Bounds(hilbert2.Encode(x<<shift, y<<shift))
		_, hi := grid.Bounds(hilbert2.Encode((x+1)<<shift-1, (y+1)<<shift-1))
		if touches, _ := region.Overlap(lo, hi); !touches {
			return
		}
		if depth == level {
			tiles = append(tiles, tile)
			return
		}
		first, _ := hilbert2.Children(depth, tile)
		for n := range uint64(4) {
			search(depth+1, first+n)
		}
	}
	search(0, 0)
	return tiles
}

func worldGrid() hilbert2.Grid {
	grid, err := hilbert2.NewGrid([2]float64{-180, -90}, [2]float64{180, 90})
	if err != nil {
		log.Fatal(err)
	}
	return grid
}

func Example_tiles() {
	show := func(level int, tiles []uint64) {
		var list [][2]uint32
		for _, tile := range tiles {
			x, y := hilbert2.DecodeLevel(level, tile)
			list = append(list, [2]uint32{x, y})
		}
		fmt.Println(list)
	}
	show(3, tilesAround(3, hilbert2.EncodeLevel(3, 7, 0)))
	show(3, tilesTouching(worldGrid(), hilbert2.Cap{Center: [2]float64{179.9, -17}, Meters: 100e3}, 3))

	// Output:
	// [[6 0] [0 0] [6 1] [7 1] [0 1]]
	// [[0 3] [7 3]]
}

func TestTilesAroundAgainstBruteForce(t *testing.T) {
	for _, level := range []int{0, 1, 2, 3, 31, hilbert2.Order} {
		// These are all the rows and columns up to level 3, and then those near the edges.
		width := int64(1) << level
		var lines []int64
		for n := range min(width, 4) {
			lines = append(lines, n, width-1-n)
		}
		var all [][2]int64
		for _, x := range lines {
			for _, y := range lines {
				all = append(all, [2]int64{x, y})
			}
		}
		key := func(p [2]int64) uint64 { return hilbert2.EncodeLevel(level, uint32(p[0]), uint32(p[1])) }
		for _, p := range all {
			if width > 8 && (min(p[0], width-1-p[0]) == 3 || min(p[1], width-1-p[1]) == 3) {
				continue // some of its neighbors are not listed
			}
			var want []uint64
			for _, q := range all {
				dx, dy := max(p[0]-q[0], q[0]-p[0]), max(p[1]-q[1], q[1]-p[1])
				if p != q && min(dx, width-dx) <= 1 && dy <= 1 {
					want = append(want, key(q))
				}
			}
			got := tilesAround(level, key(p))
			slices.Sort(got)
			slices.Sort(want)
			if want = slices.Compact(want); !slices.Equal(got, want) {
				t.Fatalf("level %d, tile %v: got %v, want %v", level, p, got, want)
			}
		}
	}
}

// Brute force tries a lattice of places in every tile, its edges included. A tile must come
// if it has the key of a place in the region, and may come if such a place is on its edge.
func TestTilesTouchingAgainstBruteForce(t *testing.T) {
	type shape interface {
		hilbert2.Region
		Contains(p [2]float64) bool
	}
	grid := worldGrid()
	triangle, err := hilbert2.NewArea([][2]float64{{150, -50}, {-120, -50}, {-120, 10}})
	if err != nil {
		t.Fatal(err)
	}
	for _, region := range []shape{
		hilbert2.Cap{Center: [2]float64{179.9, -17}, Meters: 3000e3},
		hilbert2.Cap{Center: [2]float64{30, 85}, Meters: 1500e3},
		hilbert2.Cap{Center: [2]float64{0, -90}},
		hilbert2.Cap{Meters: 30000e3},
		hilbert2.Cap{Meters: math.NaN()},
		hilbert2.Box{West: 0, South: 0, East: 45, North: 22.5}, // just one tile of level 3
		hilbert2.Box{West: 180, South: 90, East: 180, North: 90},
		hilbert2.Box{West: 170, South: -10, East: -100, North: 50},
		hilbert2.Ball{Center: [2]float64{1e9, 0}, Radius: 1},
		triangle,
	} {
		for level := range 5 {
			const steps = 32
			got := tilesTouching(grid, region, level)
			if !slices.IsSorted(got) || len(slices.Compact(slices.Clone(got))) != len(got) {
				t.Errorf("%+v at level %d: %v is not in order", region, level, got)
			}
			for tile := range uint64(1) << (2 * level) {
				x, y := hilbert2.DecodeLevel(level, tile)
				width, touched := float64(int(steps)<<level), false
				for n := range uint32((steps + 1) * (steps + 1)) {
					p := [2]float64{360*float64(x*steps+n%(steps+1))/width - 180, 180*float64(y*steps+n/(steps+1))/width - 90}
					if !region.Contains(p) {
						continue
					}
					touched = true
					if key, err := grid.Key(p); err != nil || !slices.Contains(got, key>>(2*(hilbert2.Order-level))) {
						t.Fatalf("%+v at level %d: %v lacks the tile of %v (%v)", region, level, got, p, err)
					}
				}
				if !touched && slices.Contains(got, tile) {
					t.Errorf("%+v at level %d does not touch tile %d", region, level, tile)
				}
			}
		}
	}
}

func TestAPointTouchesItsOwnTileAtEveryLevel(t *testing.T) {
	for _, p := range [][2]float64{{2.35, 48.86}, {180, -90}, {-180, 90}} {
		key, err := worldGrid().Key(p)
		if err != nil {
			t.Fatal(err)
		}
		for level := range hilbert2.Order + 1 {
			want := []uint64{key >> (2 * (hilbert2.Order - level))}
			if got := tilesTouching(worldGrid(), hilbert2.Ball{Center: p}, level); !slices.Equal(got, want) {
				t.Errorf("%v at level %d: got %v, want %v", p, level, got, want)
			}
		}
	}
}
