package main

// A curveRow is one direction of one encoder.
type curveRow struct {
	name, direction string
	generic, scalar *timing
	batch, columns  []*timing // by path; nil where there is none
}

func curvesTable() {
	var r race
	var list []curveRow
	peers := addPeers(&r)
	for _, e := range encoders() {
		for d, direction := range []string{"encode", "decode"} {
			row := curveRow{name: e.name, direction: direction, generic: r.add(genericPoints, e.generic[d]), scalar: r.add(points, e.scalar[d])}
			for path := range max(1, len(pathNames)) {
				var batch, columns *timing
				if run := onPath(e.path, path, e.batch[d]); run != nil {
					batch = r.add(points, run)
				}
				if run := onPath(e.path, path, e.columns[d]); run != nil && path > 0 {
					columns = r.add(points, run)
				}
				row.batch, row.columns = append(row.batch, batch), append(row.columns, columns)
			}
			list = append(list, row)
		}
	}
	r.run()

	rows := [][]string{{"Curve", "", "Generic", "Scalar", "Go batch"}}
	for path := 1; path < len(pathNames); path++ {
		rows[0] = append(rows[0], pathNames[path]+" batch", pathNames[path]+" columns")
	}
	rows = append(rows,
		[]string{"s2, rank 2, order 30", "encode", "", peers.s2.against(peers.s2)},
		[]string{"gonum, rank 2, order 30", "encode", "", peers.gonum2.against(peers.s2)},
		[]string{"gonum, rank 3, order 21", "encode", "", peers.gonum3.against(peers.s2)},
		[]string{"copy of 8 bytes", "", "", "", peers.copy.against(peers.s2)},
	)
	for _, row := range list {
		rows = append(rows, row.cells(row.name, peers.s2))
	}
	for _, row := range list {
		if row.name == "Hilbert, rank 3" {
			rows = append(rows, row.cells(row.name+", against gonum", peers.gonum3))
		}
	}
	printTable("Nanoseconds a point, and speed against s2's encoder", rows)
	if *chart != "" {
		check(drawChart(*chart, list, peers.s2))
	}
}

func (row curveRow) cells(name string, peer *timing) []string {
	cells := []string{name, row.direction, number(row.generic.ns), row.scalar.against(peer), row.batch[0].against(peer)}
	for path := 1; path < len(row.batch); path++ {
		cells = append(cells, row.batch[path].against(peer), row.columns[path].against(peer))
	}
	return cells
}
