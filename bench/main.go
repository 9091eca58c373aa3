// Bench times the generated encoders against the generic recurrence and against
// other libraries. The cases of a table take turns, round after round, and each
// reports its best round: on a noisy machine only their ratios mean much.
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"
)

var (
	rounds = flag.Int("rounds", 25, "rounds of each table")
	chart  = flag.String("chart", "", "also draw the curves table to this SVG `file`")
)

var tables = map[string]func(){
	"curves":  curvesTable,
	"cache":   cacheTable,
	"lengths": lengthsTable,
	"queries": queriesTable,
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = []string{"curves"}
	}
	for i, name := range names {
		if tables[name] == nil {
			log.Fatalf("unknown table %q; use %s", name, strings.Join(slices.Sorted(maps.Keys(tables)), ", "))
		}
		if i > 0 {
			fmt.Println()
		}
		tables[name]()
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
