// Bench times the generated encoders against the generic recurrence and against
// other libraries, and prints Markdown tables: those that its arguments name, or
// all. The cases of a table take turns, round after round, and each reports its
// best round: on a noisy machine only their ratios mean much.
//
// It needs go generate first. The variables CURVES and BASELINE are passed on to
// the flags of package generate.
package main

//go:generate go run ./generate -curves=$CURVES -baseline=$BASELINE

import (
	"flag"
	"log"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/bench/catalog"
)

var (
	rounds    = flag.Int("rounds", 25, "rounds of each table")
	quick     = flag.Bool("quick", false, "take one round on little data, only to see that the tables work")
	curveList = flag.String("curves", "", catalog.Usage)
	charts    = flag.String("charts", "", "also draw ranks.svg in this `folder`")
)

var (
	tableNames []string
	tables     = map[string]func(){}
)

// register adds a table. Each file calls it from init.
func register(name string, table func()) {
	tableNames = append(tableNames, name)
	tables[name] = table
}

// scaled returns a large size, or a small part of it under -quick.
func scaled(n int) int {
	if *quick {
		return max(1, n/256)
	}
	return n
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *quick {
		*rounds = 1
	}
	if *rounds < 1 {
		log.Fatal("-rounds must be at least 1")
	}
	names := flag.Args()
	if len(names) == 0 {
		names = tableNames
	}
	for _, name := range names {
		if !slices.Contains(tableNames, name) {
			log.Fatalf("unknown table %q; use %s", name, strings.Join(tableNames, ", "))
		}
	}
	for _, name := range names {
		tables[name]()
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
