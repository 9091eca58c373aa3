package main

import (
	"path/filepath"
	"slices"

	"github.com/sfcgen/sfcgen/bench/catalog"
)

func init() { register("curves", curvesTables) }

// A curveRow is the timings of one encoder.
type curveRow struct {
	catalog.Curve
	generic pair
	ways    []pair // by wayNames
	columns []pair // by pathNames
}

// curvesTables times the featured curves once, and shows that in several ways.
func curvesTables() {
	var r race
	s2 := addS2(&r)
	gonum2, gonum3 := addGonum(&r)
	var list []curveRow
	for _, c := range featured() {
		e := current[c.Name]
		w := e.load(c.Spec, points)
		list = append(list, curveRow{
			Curve:   c,
			generic: addGeneric(&r, c.Spec),
			ways:    e.addWays(&r, w),
			columns: e.addPaths(&r, w.columns),
		})
	}
	r.run()

	speeds := [][]string{slices.Concat([]string{"Curve"}, wayNames, []string{"Scalar, against generic"})}
	times := [][]string{slices.Concat([]string{"Curve", "Generic"}, wayNames)}
	columns := [][]string{slices.Concat([]string{"Curve"}, pathNames)}
	for _, row := range list {
		speeds = append(speeds, row.speeds(s2))
		times = append(times, labeled(row.String(), append([]pair{row.generic}, row.ways...)))
		columns = append(columns, labeled(row.String(), row.columns))
	}
	peers := [][]string{slices.Concat([]string{"Hilbert curve", "Library", "Its time"}, wayNames)}
	for _, row := range list {
		switch row.Name {
		case "hilbert2":
			peers = append(peers, row.against("s2, order 30", s2), row.against("gonum, order 30", gonum2))
		case "hilbert3":
			peers = append(peers, row.against("gonum", gonum3))
		}
	}
	printTable("Nanoseconds a point in other libraries, and our encoding speed as a multiple of theirs", peers)
	printTable("Speed of the slower direction, as a multiple of s2's encoder at "+number(s2.ns)+" ns a point", speeds)
	printTable("Nanoseconds a point, to encode and to decode", times)
	printTable("Nanoseconds a point in columns, to encode and to decode", columns)
	if *charts != "" && len(list) > 0 {
		check(drawSpeeds(filepath.Join(*charts, "speed.svg"), list, s2))
	}
}

// speeds returns the row's cells in the table of speeds.
func (row curveRow) speeds(peer *timing) []string {
	cells := []string{row.String()}
	for _, way := range row.ways {
		if way.missing() {
			cells = append(cells, "")
		} else {
			cells = append(cells, number(peer.ns/way.slower()))
		}
	}
	scalar := row.ways[0]
	gain := min(row.generic.encode.ns/scalar.encode.ns, row.generic.decode.ns/scalar.decode.ns)
	return append(cells, number(gain))
}

// against returns the row's cells in the table of other libraries.
func (row curveRow) against(library string, peer *timing) []string {
	cells := []string{row.String(), library, number(peer.ns)}
	for _, way := range row.ways {
		if !way.missing() {
			cells = append(cells, number(peer.ns/way.encode.ns)+"x")
		}
	}
	return cells
}

// labeled returns a table's row of times.
func labeled(label string, pairs []pair) []string {
	cells := []string{label}
	for _, p := range pairs {
		cells = append(cells, p.String())
	}
	return cells
}
