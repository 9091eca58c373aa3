package main

import "slices"

func init() { register("baseline", baselineTables) }

// baselineTables holds the encoders against those of an earlier commit, if go
// generate was given one in BASELINE.
func baselineTables() {
	var r race
	var ways, columns []comparison
	for _, c := range featured() {
		now, then := current[c.Name], baseline[c.Name]
		if then == nil {
			continue
		}
		nowWork, thenWork := now.load(c.Spec, points), then.load(c.Spec, points)
		ways = append(ways, comparison{c.String(), now.addWays(&r, nowWork), then.addWays(&r, thenWork)})
		columns = append(columns, comparison{c.String(), now.addPaths(&r, nowWork.columns), then.addPaths(&r, thenWork.columns)})
	}
	r.run()

	printTable("Time to encode and to decode, as a multiple of the baseline's", ratioRows(wayNames, ways))
	printTable("Time to encode and to decode columns, as a multiple of the baseline's", ratioRows(pathNames, columns))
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
