package main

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
