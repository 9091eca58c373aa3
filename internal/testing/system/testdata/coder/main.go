// The release test runs this program in each version's module. It prints the results of
// package coder that must never change, on curves that it reads from stored JSON.
package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// These have every field of a Spec, every form of anchor, and each of the coder's methods.
var specs = []string{
	`{}`,
	`{"Order": 64, "Anchor": "origin", "Axes": [1, 0]}`,
	`{"Rank": 9, "Anchor": "top"}`,
	`{"Orders": [5, 1, 7, 2, 7, 4, 3, 3, 6], "Anchor": 1}`,
	`{"Rank": 3, "Side": 6}`,
	`{"Variant": "skilling", "Rank": 9, "Order": 63}`,
	`{"Variant": "morton", "Orders": [21, 2, 40]}`,
	`{"Variant": "peano", "Rank": 5, "Precession": 2}`,
	`{"Variant": "isotropic", "Anchor": "centered"}`,
	`{"Variant": "near-isotropic", "Rank": 6, "Order": 30, "Anchor": 2}`,
	`{"Variant": "meander", "Rank": 6}`,
	`{"Path": [[0,0], [0,1], [0,2], [1,2], [2,2], [2,1], [1,1], [1,0], [2,0]]}`,
	`{"Rank": 3, "Permutations": [[1,2,0], [1,0,2], [2,0,1], [0,1,2], [0,2,1], [2,0,1], [2,0,1], [2,1,0]]}`,
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(text []byte) (spec sfc.Spec) {
	if err := json.Unmarshal(text, &spec); err != nil {
		panic(err)
	}
	return spec
}

func main() {
	for _, text := range specs {
		// A later Spec can have more fields, so its JSON is read back and not printed.
		spec := read(must(json.Marshal(read([]byte(text)))))
		fmt.Printf("sfcgen coder %s, anchor %s\n", text, must(json.Marshal(spec.Anchor)))
		c, random := must(coder.New(spec)), rand.New(rand.NewPCG(5, 5))
		printKeys(c, spec.Anchor == sfc.Centered, random)
		printGrids(c, random)
	}
}

func printKeys(c *coder.Coder, signed bool, random *rand.Rand) {
	const n = 100 // a block and a tail
	rank, words := c.Rank(), c.KeyWords()
	points, back, keys := make([]uint64, n*rank), make([]uint64, n*rank), make([]uint64, n*words)
	for i := range points {
		points[i] = random.Uint64N(c.MaxCoord(i % rank))
		if signed && random.IntN(2) == 0 {
			points[i] = -points[i]
		}
	}
	fmt.Println("batches", c.EncodeBatch(keys, points), c.DecodeBatch(back, keys))
	for i := range n {
		key, err := c.Encode(points[i*rank:][:rank])
		fmt.Println("point", points[i*rank:][:rank], keys[i*words:][:words], back[i*rank:][:rank], key, err != nil)
	}
	fmt.Println("in place", c.EncodeBatch(back[:n*words], back), slices.Equal(back[:n*words], keys))
	if words > 1 {
		return
	}
	lo, hi := points[:rank], slices.Clone(points[:rank])
	hi[0], hi[1] = hi[0]+9, hi[1]+5
	fmt.Println("exact ranges", must(c.Ranges(nil, lo, hi, 1000)))
}

// printGrids prints each kind of grid as text, and the keys of the grid that the text
// gives. Some points are off the grid.
func printGrids(c *coder.Coder, random *rand.Rand) {
	lo, hi := make([]float64, c.Rank()), make([]float64, c.Rank())
	for j := range lo {
		lo[j], hi[j] = -float64(4*j+1), float64(5*j+1)/3
	}
	plain := must(c.NewGrid(lo, hi))
	for _, grid := range []*coder.Grid{plain, plain.Cubic(), plain.Clamped()} {
		text := string(must(grid.MarshalText()))
		stored := must(c.ParseGrid(text))
		for _, first := range []float64{-1, -0.7, 0, 0.3, 9, math.Inf(-1), math.NaN()} {
			point, key := []float64{first}, make([]uint64, c.KeyWords())
			for _, least := range lo[1:] {
				point = append(point, least*random.Float64())
			}
			err := stored.Keys(key, point)
			fmt.Println("grid", text, point, key, err != nil)
		}
	}
}
