// Beam sorts many CSV files along a Hilbert curve on Apache Beam, into shards of equal
// weight and a manifest. With -query it prints the rows in a box, and reads only the
// shards that can hold them. Beam's own flags choose the runner.
//
//	go run . -input 'GLOB' -folder FOLDER [-shards N] [-columns X,Y] [-weight COLUMN] [-grid BOUNDS]
//	go run . -folder FOLDER -query WEST,SOUTH,EAST,NORTH
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/flink"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/runners/spark"
)

// A job is what the flags ask for.
type job struct {
	input, folder         string
	shards                int
	columns, weight, grid string
	query                 string
}

func (j *job) addFlags(flags *flag.FlagSet) {
	flags.StringVar(&j.input, "input", "", "a `glob` of CSV files with the same header; they can be gzipped")
	flags.StringVar(&j.folder, "folder", "", "the `folder` of the shards and the manifest")
	flags.IntVar(&j.shards, "shards", 16, "the `number` of shards; several at once must fit in a worker's memory")
	flags.StringVar(&j.columns, "columns", "lon,lat", "the `names` of the two coordinates' columns")
	flags.StringVar(&j.weight, "weight", "", "the `name` of a column of weights; without it, each row weighs 1")
	flags.StringVar(&j.grid, "grid", "-180:180,-90:90", "the `bounds`; add \" clamped\" to take points outside them")
	flags.StringVar(&j.query, "query", "", "print the rows in the box `west,south,east,north`")
}

func main() {
	var j job
	j.addFlags(flag.CommandLine)
	flag.Parse()
	beam.Init() // on a worker, this never returns

	err := errors.New("give only flags, and put the -input glob in quotes")
	if flag.NArg() == 0 {
		err = j.run(context.Background(), os.Stdout, os.Stderr)
	}
	if err != nil {
		log.New(os.Stderr, "", 0).Fatal(err) // Beam takes over the default logger
	}
}

func (j job) run(ctx context.Context, out, notes io.Writer) error {
	if j.folder == "" || (j.input == "") == (j.query == "") {
		return errors.New("give -folder, and either -input or -query")
	}
	if j.query != "" {
		return query(ctx, out, notes, j.folder, j.query)
	}
	p, err := j.pipeline(ctx)
	if err != nil {
		return err
	}
	_, err = beam.Run(ctx, cmp.Or(*runners.Runner, "prism"), p)
	if err != nil || *jobopts.Async {
		return err
	}
	// Beam reports no error for a job that was canceled. Only the manifest shows success.
	m, err := readManifest(ctx, j.folder)
	if err != nil {
		return err
	}
	for _, s := range m.Shards {
		_, err = fmt.Fprintf(out, "%s: %d rows, %d with no place, weight %.10g\n", s.File, s.Rows, s.Unplaced, s.Weight)
	}
	return err
}
