package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/table"
)

// tableFlags are the flags of sort and key.
type tableFlags struct {
	*mappingFlags
	job    table.Job
	output string
}

func sortTable(c console, args []string) error {
	f := newTableFlags("sort", table.Cubic, table.Stretch, table.Quantile)
	return f.run(c, args, f.job.Sort)
}

func keyTable(c console, args []string) error {
	f := newTableFlags("key", table.Stretch, table.Cubic)
	f.addSigned()
	return f.run(c, args, f.job.Key)
}

// newTableFlags takes the command's scales, its default first.
func newTableFlags(command string, scales ...table.Scale) *tableFlags {
	f := &tableFlags{mappingFlags: newMappingFlags(command, scales...), output: "-"}
	f.value("o", func(text string) error {
		f.output = text
		return checkTableName(text)
	})
	f.addHints(&f.job.Hints)
	return f
}

// addHints adds the flags that say how to read a table.
func (f *flags) addHints(hints *rows.Hints) {
	f.value("columns", func(text string) error {
		hints.Columns = splitList(text)
		if len(hints.Columns) > 64 || slices.Contains(hints.Columns, "") || slices.Contains(hints.Columns, "0") {
			return errors.New("list 2 to 64 columns, or one of whole points, by name or by number from 1, as in lon,lat or 3,4")
		}
		return nil
	})
	f.value("missing", func(text string) error {
		hints.Missing = splitList(text)
		return nil
	})
	f.value("skip", func(text string) error {
		lines, err := integer(text, 0, math.MaxInt32)
		hints.Skip = &lines
		return err
	})
	f.value("separator", func(text string) (err error) {
		hints.Separator, err = parseSeparator(text)
		return err
	})
	f.value("dates", func(text string) error {
		hints.Dates = map[string]rows.DateOrder{"dmy": rows.DayFirst, "mdy": rows.MonthFirst}[text]
		if hints.Dates == 0 {
			return errors.New("use dmy for such as 31/12/1999, or mdy for 12/31/1999")
		}
		return nil
	})
	for name, choice := range map[string]*rows.Choice{
		"header": &hints.Header, "quotes": &hints.Quotes, "escapes": &hints.Escapes, "row-names": &hints.RowNames,
	} {
		f.boolean(name, func(on bool) {
			*choice = rows.No
			if on {
				*choice = rows.Yes
			}
		})
	}
}

func splitList(text string) (list []string) {
	for item := range strings.SplitSeq(text, ",") {
		list = append(list, strings.TrimSpace(item))
	}
	return list
}

// otherFormats are the extensions that promise what sort and key do not write.
var otherFormats = strings.Fields(`.parquet .pq .arrow .feather .orc .avro .xlsx .xls .ods .json .jsonl .ndjson .geojson
.db .sqlite .duckdb .gpkg .shp .zst .zstd .xz .bz2 .lz4 .br .snappy .zip .7z .tar .tgz`)

func checkTableName(name string) error {
	if name == "" {
		return errors.New("give a value, or leave the flag out")
	}
	name = strings.ToLower(name)
	if packers[filepath.Ext(name)] != nil {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	if ext := filepath.Ext(name); slices.Contains(otherFormats, ext) {
		return fmt.Errorf("the output is text like the input, not %s; use a name such as out.csv or out.csv.gz, or pipe it to a converter", ext)
	}
	return nil
}

func parseSeparator(text string) (byte, error) {
	switch {
	case text == "tab", text == `\t`:
		return '\t', nil
	case text == "space":
		return ' ', nil
	case len(text) == 1 && strings.Contains(",;|\t :^~", text):
		return text[0], nil
	}
	return 0, errors.New("use tab, space, or one of , ; | : ^ ~")
}

// resolveJob completes the job, once the flags are parsed.
func (f *tableFlags) resolveJob(c console) error {
	switch {
	case len(f.job.Columns) == 0:
		return usagef("give the columns that make a point, as in -columns lon,lat")
	case f.mapping.Bounds == nil && f.set.Name() == "key":
		return usagef("key needs -bounds, so that every file gets the same grid; give MIN:MAX for each column, as in -bounds -180:180,-90:90")
	}
	f.job.OneGrid, f.job.ScaleGiven = f.given["order"], f.given["scale"]

	rank, source := len(f.job.Columns), "-columns lists"
	if rank == 1 {
		rank, source = cmp.Or(f.spec.Rank, len(f.mapping.Bounds), len(f.spec.Orders)), "the points have rank"
		f.job.Rank = rank
	}
	mappingFor := func(rank int) (table.Mapping, error) {
		_, err := f.resolveMapping(c, rank, source)
		return f.mapping, err
	}
	var err error
	switch rank {
	case 0:
		f.job.MappingFor = mappingFor
	case 1:
		err = usagef("-bounds lists 1; give MIN:MAX for each coordinate of the points")
	default:
		f.job.Mapping, err = mappingFor(rank)
	}
	return err
}

// advice returns a warning about the flags, or nil.
func (f *tableFlags) advice(c console) error {
	switch {
	case f.set.Name() == "key" && isTerminal(c.err):
		return f.int64Advice()
	case f.set.Name() == "sort" && f.given["bounds"] && !f.given["scale"] && f.mapping.ScaleMatters():
		return errors.New("on these -bounds, sort does not follow the order of key, whose default scale is another; " +
			"give -scale stretch for the order of key, or -scale cubic to keep this one")
	}
	return nil
}

func (f *tableFlags) run(c console, args []string, do func(io.Writer, io.Reader) error) error {
	files, err := f.parse(args, len(args))
	if err != nil {
		return err
	}
	if len(files) > 1 {
		return usagef("%s reads one file, and got %.40q and %.40q; to write a file, give -o, and to read several, join them first; "+
			"a list has no spaces, and a switch is written as -header=false", f.set.Name(), files[0], files[1])
	}
	if err := f.resolveJob(c); err != nil {
		return err
	}
	name, from, closeInput, err := openInput(c, files)
	if err != nil {
		return err
	}
	defer closeInput()
	if advice := f.advice(c); advice != nil {
		fmt.Fprintln(c.err, "sfcgen: warning:", advice)
	}

	// Rows that go to the terminal would run into the status line.
	status := newStatusLine(c.err, isTerminal(c.err) && (f.output != "-" || !isTerminal(c.out)))
	defer status.clear()
	f.job.Progress = status.show
	f.job.Warn = func(warning error) {
		status.clear()
		fmt.Fprintf(c.err, "sfcgen: warning: %s: %v\n", name, warning)
	}
	return writeOutput(c, f.output, func(to io.Writer) error {
		defer closeInput() // Windows cannot replace a file that is open
		err := do(to, from)
		if err != nil && !errors.As(err, new(*table.WriteError)) {
			return fmt.Errorf("%s: %w", name, err)
		}
		return err
	})
}
