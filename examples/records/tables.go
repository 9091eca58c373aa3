package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// A table is rows of three columns, with the queries and layouts to try on them.
type table struct {
	name    string
	rows    [][3]float64 // for a column of text, numbers that sort as it does
	text    [3][]string  // the columns that are text
	points  [][3]float64 // the rows as a grid takes them
	extent  box          // of the points
	queries []query
	layouts []layout
}

// A query is some boxes of one kind.
type query struct {
	name  string
	boxes []box
}

const boxesInQuery = 50

func newTable(name string, n int, row func(*rand.Rand) [3]float64, layouts ...layout) *table {
	random, rows := rand.New(rand.NewPCG(1, 1)), make([][3]float64, n)
	for i := range rows {
		rows[i] = row(random)
	}
	return &table{name: name, rows: rows, points: rows, extent: boxAround(rows), layouts: layouts}
}

// cloud is points from a survey, in meters.
func cloud(n int) *table {
	t := newTable("2000 x 2000 x 50 m", n, func(r *rand.Rand) [3]float64 {
		return [3]float64{2000 * r.Float64(), 2000 * r.Float64(), 50 * r.Float64()}
	}, cubic, stretched, flat, quantiles)
	t.queries = []query{t.around("20 m cube", 20, 20, 20), t.around("400 x 400 x 2 m", 400, 400, 2)}
	return t
}

// events is longitudes, latitudes and seconds.
func events(n int) *table {
	const hour, day = 3600, 24 * 3600
	t := newTable("Lon, lat and a year", n, func(r *rand.Rand) [3]float64 {
		return [3]float64{360*r.Float64() - 180, 180*r.Float64() - 90, 1.7e9 + 365*day*r.Float64()}
	}, cubic, stretched, timed, quantiles)
	t.queries = []query{
		t.around("90 degrees, 3 hours", 90, 90, 3*hour),
		t.around("10 degrees, 10 days", 10, 10, 10*day),
		t.around("2 degrees, any time", 2, 2, math.Inf(1)),
	}
	return t
}

// orders is customers' numbers, lognormal prices, and URLs that start alike.
func orders(n int) *table {
	t := newTable("Customer, price, URL", n, func(r *rand.Rand) [3]float64 {
		return [3]float64{float64(r.Uint32()), math.Exp(3 * r.NormFloat64()), float64(r.IntN(1e6))}
	}, cubic, stretched, quantiles)
	t.points = slices.Clone(t.rows)
	for i, row := range t.rows {
		url := fmt.Sprintf("https://example.com/items/%06d", int(row[2]))
		t.text[2] = append(t.text[2], url)
		// A grid needs a number, and the usual one is the first eight bytes.
		t.points[i][2] = float64(binary.BigEndian.Uint64([]byte(url)))
	}
	t.extent = boxAround(t.points)
	t.queries = []query{t.percent("1% by customer", 0), t.percent("1% by price", 1), t.percent("1% by URL", 2)}
	return t
}

func (t *table) column(axis int) []float64 {
	values := make([]float64, len(t.rows))
	for i, row := range t.rows {
		values[i] = row[axis]
	}
	return values
}

// around returns boxes of one size, each centered on a row.
func (t *table) around(name string, size ...float64) query {
	boxes := make([]box, boxesInQuery)
	for i := range boxes {
		for j, x := range t.rows[i] {
			boxes[i].lo[j], boxes[i].hi[j] = x-size[j]/2, x+size[j]/2
		}
	}
	return query{name, boxes}
}

// percent returns boxes that each select a hundredth of the rows, by one column.
func (t *table) percent(name string, axis int) query {
	values := t.column(axis)
	slices.Sort(values)
	random, width := rand.New(rand.NewPCG(2, 2)), len(values)/100
	boxes := slices.Repeat([]box{boxAround(t.rows)}, boxesInQuery)
	for i := range boxes {
		first := random.IntN(len(values) - width)
		boxes[i].lo[axis], boxes[i].hi[axis] = values[first], values[first+width]
	}
	return query{name, boxes}
}
