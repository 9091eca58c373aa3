package coder_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

func Example() {
	columns := []string{"x", "y", "z"} // known only at run time

	c, err := coder.New(sfc.Spec{Variant: sfc.Hilbert, Rank: len(columns), Order: 10})
	if err != nil {
		log.Fatal(err)
	}
	key, err := c.Encode([]uint64{7, 11, 2})
	fmt.Println(key, err)

	point := make([]uint64, c.Rank())
	err = c.Decode(point, key)
	fmt.Println(point, err)
	// Output:
	// 1918 <nil>
	// [7 11 2] <nil>
}

// This puts a table's rows in curve order. Its columns have numbers, text and nulls.
func ExampleCoder_SortKeys() {
	const rows = 6
	null := math.NaN()
	prices := []float64{950, 4.5, null, 899, 3, 12}
	cities := []string{"Oslo", "Bern", "Oslo", "Paris", "Bern", ""} // here "" is a null

	c, err := coder.New(sfc.Spec{Rank: 2}) // an axis for each column
	if err != nil {
		log.Fatal(err)
	}
	points := make([]uint64, rows*c.Rank())
	keys, order := make([]uint64, rows*c.KeyWords()), make([]uint32, rows)
	err = errors.Join(
		setAxis(c, points, 0, prices, math.IsNaN),
		setAxis(c, points, 1, cities, func(city string) bool { return city == "" }),
		c.EncodeBatch(keys, points),
		c.SortKeys(keys, order),
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range order {
		fmt.Printf("%v %q\n", prices[row], cities[row])
	}
	// Output:
	// 3 "Bern"
	// 4.5 "Bern"
	// 12 ""
	// 899 "Paris"
	// NaN "Oslo"
	// 950 "Oslo"
}

// setAxis sets one coordinate of each point from a column.
func setAxis[T cmp.Ordered](c *coder.Coder, points []uint64, axis int, column []T, isNull func(T) bool) error {
	sample := slices.DeleteFunc(slices.Clone(column), isNull)
	q, err := coder.NewQuantiles(c, sample, axis)
	if err != nil {
		return err
	}
	for row, value := range column {
		coord := q.Missing()
		if !isNull(value) {
			coord = q.Coord(value)
		}
		points[row*c.Rank()+axis] = coord
	}
	return nil
}

func ExampleCoder_EncodeBatch() {
	c, err := coder.New(sfc.Spec{Order: 4})
	if err != nil {
		log.Fatal(err)
	}

	points := []uint64{7, 11, 0, 1, 16, 3} // three points at rank 2
	keys := make([]uint64, len(points)/c.Rank()*c.KeyWords())
	err = c.EncodeBatch(keys, points)

	var bad interface{ Index() int }
	if errors.As(err, &bad) {
		fmt.Println(keys[:bad.Index()], err)
	}
	// Output: [112 3] index 2: coordinate 0 is 16: out of range [0, 15]
}

func ExampleCoder_EncodeBatchSigned() {
	c, err := coder.New(sfc.Spec{Variant: sfc.Peano, Order: 1, Anchor: sfc.Centered})
	if err != nil {
		log.Fatal(err)
	}
	keys := make([]int64, 3)
	err = c.EncodeBatchSigned(keys, []int64{-1, -1, 0, 0, 0, -1})
	fmt.Println(keys, err)
	// Output: [4 0 -1] <nil>
}

func ExampleGrid() {
	c, err := coder.New(sfc.Spec{Order: 16})
	if err != nil {
		log.Fatal(err)
	}

	grid, err := c.NewGrid([]float64{-180, -90}, []float64{180, 90})
	if err != nil {
		log.Fatal(err)
	}
	key, err := grid.Key([]float64{7.45, 46.95})
	if err != nil {
		log.Fatal(err)
	}

	ranges, err := grid.Ranges(nil, []float64{5.9, 45.8}, []float64{10.5, 47.8}, 16)
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range ranges { // scan each in your store, and filter its rows unless r.Inside
		if r.Lo <= key && key <= r.Hi {
			fmt.Println("found")
		}
	}

	fmt.Println(grid.Clamped().Key([]float64{math.NaN(), 0}))
	// Output:
	// found
	// 4294967295 <nil>
}

func ExampleCoder_ParseGrid() {
	const stored = `{"Curve": {"Variant": "hilbert", "Order": 16, "Anchor": "origin"}, "Grid": "-180:180,-90:90 clamped"}`
	var index struct {
		Curve sfc.Spec
		Grid  string
	}
	err := json.Unmarshal([]byte(stored), &index)
	if err != nil {
		log.Fatal(err)
	}
	c, err := coder.New(index.Curve)
	if err != nil {
		log.Fatal(err)
	}
	grid, err := c.ParseGrid(index.Grid)
	if err != nil {
		log.Fatal(err)
	}

	fmt.Println(grid.Key([]float64{-200, -90}))
	// Output: 0 <nil>
}
