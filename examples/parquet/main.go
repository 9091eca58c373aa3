// Parquet clusters a Parquet file of places along a Hilbert curve, and prints how many
// row groups a box query reads before and after. The file must fit in memory. A CSV
// file's longitudes and latitudes are first made into a Parquet file.
//
//	go run ./parquet [-group ROWS] [-box W,S,E,N] [-o OUT.parquet] [FILE.parquet | FILE.csv | FILE.csv.gz]
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/sfcgen/sfcgen/examples/places"
)

var switzerland = box{lo: [2]float64{5.9, 45.8}, hi: [2]float64{10.5, 47.8}}

func main() {
	log.SetFlags(0)
	query := switzerland
	groupRows := flag.Int64("group", 0, "`rows` in a row group (default 1000, or 4 with no file)")
	output := flag.String("o", "", "write the clustered `file`")
	flag.Func("box", "the query, as `west,south,east,north` (default: around Switzerland)", query.parse)
	flag.Parse()
	switch {
	case *groupRows < 0:
		log.Fatal("-group must be at least 1")
	case *groupRows == 0 && flag.NArg() == 0:
		*groupRows = 4 // the sample has only 40 places
	case *groupRows == 0:
		*groupRows = 1000
	}

	input, err := load(flag.Args(), *groupRows)
	if err != nil {
		log.Fatal(err)
	}
	clustered, err := run(os.Stdout, input, *groupRows, query)
	if err == nil && *output != "" {
		err = replaceFile(*output, clustered)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// run returns the clustered file.
func run(out io.Writer, input []byte, groupRows int64, query box) ([]byte, error) {
	before, err := openTable(input)
	if err != nil {
		return nil, err
	}
	clustered, err := before.cluster(groupRows)
	if err != nil {
		return nil, err
	}
	after, err := openTable(clustered)
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(out, "%d rows; longitude %v to %v, latitude %v to %v\n", before.NumRows(), query.lo[0], query.hi[0], query.lo[1], query.hi[1])
	fmt.Fprintf(out, "as given:  reads %d of %d row groups\n", len(before.groupsToRead(query)), len(before.RowGroups()))
	_, err = fmt.Fprintf(out, "clustered: reads %d of %d row groups\n", len(after.groupsToRead(query)), len(after.RowGroups()))
	return clustered, err
}

func (b *box) parse(text string) error {
	_, err := fmt.Sscanf(text+"\n", "%g,%g,%g,%g\n", &b.lo[0], &b.lo[1], &b.hi[0], &b.hi[1])
	if ordered := b.lo[0] <= b.hi[0] && b.lo[1] <= b.hi[1]; err != nil || !ordered {
		return errors.New("give four numbers, such as 139,35,141,36.5, with west before east and south before north")
	}
	return nil
}

// load returns the Parquet file in args, or makes one.
func load(args []string, groupRows int64) ([]byte, error) {
	if len(args) == 1 && strings.EqualFold(filepath.Ext(args[0]), ".parquet") {
		return os.ReadFile(args[0])
	}
	points, err := places.Load(args)
	if err != nil {
		return nil, err
	}
	return fromPoints(points, groupRows)
}

// replaceFile leaves the old file whole if it fails, since that may be the input.
func replaceFile(name string, content []byte) error {
	temporary := fmt.Sprintf("%s.%d.tmp", name, os.Getpid())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, content, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}
