package main

import (
	"slices"

	"github.com/sfcgen/sfcgen/bench/catalog"
)

func init() { register("orders", ordersTable) }

// ordersTable shows what it costs to give each axis its own order.
func ordersTable() {
	var r race
	var list []comparison
	for _, match := range catalog.Matches {
		unequal, hasUnequal := findPicked(match.Unequal)
		equal, hasEqual := findPicked(match.Equal)
		if !hasUnequal || !hasEqual {
			continue
		}
		add := func(c catalog.Curve) []pair {
			e := current[c.Name]
			return e.addWays(&r, e.load(c.Spec, points))
		}
		list = append(list, comparison{unequal.String(), add(unequal), add(equal)})
	}
	r.run()
	printTable("Time to encode and to decode, as a multiple of that for equal orders with as many key bits", ratioRows(wayNames, list))
}

// A comparison has the same ways to call two encoders.
type comparison struct {
	label       string
	ways, peers []pair
}

// ratioRows returns a table with a cell for each way that both encoders have.
func ratioRows(header []string, list []comparison) [][]string {
	rows := [][]string{slices.Concat([]string{"Curve"}, header)}
	for _, c := range list {
		cells := make([]string, len(c.ways))
		for i, way := range c.ways {
			if peer := c.peers[i]; !way.missing() && !peer.missing() {
				cells[i] = number(way.encode.ns/peer.encode.ns) + ", " + number(way.decode.ns/peer.decode.ns)
			}
		}
		rows = append(rows, append([]string{c.label}, cells...))
	}
	return rows
}
