package main

import (
	"strings"
	"testing"
)

// Sorted by x, a thousand rows make ten groups. The box has 60 rows, in two of them.
func TestReportCountsWholeGroups(t *testing.T) {
	byX := layout{"by x", func(keys []uint64, t *table) error {
		for i, row := range t.rows {
			keys[i] = uint64(row[0])
		}
		return nil
	}}
	line := &table{name: "Line", layouts: []layout{byX}, queries: []query{{"middle", []box{{[3]float64{470}, [3]float64{529}}}}}}
	for i := range 1000 {
		line.rows = append(line.rows, [3]float64{float64(i * 7 % 1000)})
	}
	var out strings.Builder
	if err := report(&out, line); err != nil || out.String() != "Line     middle\n  by x   3.3\n" {
		t.Errorf("got %q, %v", &out, err)
	}
}

// Each layout wins where its cells have the shape of the query.
func TestTheManualsAdvice(t *testing.T) {
	const rows = 100_000
	survey, year, shop := cloud(rows), events(rows), orders(rows)
	for _, c := range []struct {
		table         *table
		query         int
		better, worse layout
	}{
		{survey, 0, cubic, stretched},
		{survey, 0, flat, stretched},
		{survey, 1, stretched, cubic},
		{year, 0, timed, stretched},
		{year, 1, stretched, timed},
		{year, 2, stretched, cubic},
		{shop, 1, quantiles, stretched},
		{shop, 2, quantiles, stretched},
	} {
		better, err := c.table.measure(c.better)
		if err != nil {
			t.Fatal(err)
		}
		worse, err := c.table.measure(c.worse)
		if err != nil {
			t.Fatal(err)
		}
		if a, b := better[c.query], worse[c.query]; !(1 <= a && 1.25*a < b) {
			t.Errorf("%s: %s reads %.1f, and %s %.1f", c.table.queries[c.query].name, c.better.name, a, c.worse.name, b)
		}
	}
}
