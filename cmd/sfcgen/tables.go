package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/internal/coder"
	"github.com/sfcgen/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/internal/table"
)

// tableFlags are the flags of sort and key.
type tableFlags struct {
	*curveFlags
	job    table.Job
	output string
}

func sortTable(c console, args []string) error {
	f := newTableFlags("sort", table.Cubic, table.Stretch, table.Quantile)
	// Nearly all of the heap is the table, which has no pointers and is quick to collect.
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	return f.run(c, args, f.job.Sort)
}

func keyTable(c console, args []string) error {
	f := newTableFlags("key", table.Stretch, table.Cubic)
	return f.run(c, args, f.job.Key)
}

// newTableFlags takes the command's scales, its default first.
func newTableFlags(command string, scales ...table.Scale) *tableFlags {
	f := &tableFlags{curveFlags: newCurveFlags(command), job: table.Job{Scale: scales[0]}, output: "-"}
	job := &f.job
	f.text("o", &f.output)
	f.value("columns", func(text string) error {
		for column := range strings.SplitSeq(text, ",") {
			job.Columns = append(job.Columns, strings.TrimSpace(column))
		}
		if n := len(job.Columns); n < 2 || n > 64 || slices.Contains(job.Columns, "") || slices.Contains(job.Columns, "0") {
			return errors.New("list 2 to 64 columns, by name or by number from 1, as in lon,lat or 3,4")
		}
		return nil
	})
	f.value("scale", func(text string) error {
		if job.Scale = table.Scale(text); !slices.Contains(scales, job.Scale) {
			return fmt.Errorf("%s takes one of %s", command, strings.Trim(fmt.Sprint(scales), "[]"))
		}
		return nil
	})
	f.value("bounds", func(text string) error {
		for field := range strings.SplitSeq(text, ",") {
			bounds, err := parseInterval(field)
			if job.Bounds = append(job.Bounds, bounds); err != nil {
				return err
			}
		}
		return nil
	})
	f.boolean("header", func(on bool) {
		if job.Header = rows.NoHeader; on {
			job.Header = rows.HasHeader
		}
	})
	return f
}

// parseInterval tries each colon, since a time has its own.
func parseInterval(text string) (table.Interval, error) {
	number := func(text string) (float64, bool) {
		x, err := rows.Number([]byte(strings.TrimSpace(text)))
		return x, err == nil && math.Abs(x) <= math.MaxFloat64
	}
	for i := range len(text) {
		if text[i] != ':' {
			continue
		}
		lo, loIsGood := number(text[:i])
		hi, hiIsGood := number(text[i+1:])
		if loIsGood && hiIsGood && lo > hi {
			return table.Interval{}, fmt.Errorf("%.80s is backwards; put the least first", text)
		} else if loIsGood && hiIsGood {
			return table.Interval{Min: lo, Max: hi}, nil
		}
	}
	return table.Interval{}, errors.New("give MIN:MAX for each column, in finite numbers or ISO 8601 times, as in -180:180,-90:90")
}

// resolve completes the job, once the flags are parsed.
func (f *tableFlags) resolve(c console) error {
	job, rank := &f.job, len(f.job.Columns)
	switch {
	case rank == 0:
		return usagef("give the columns that make a point, as in -columns lon,lat")
	case f.given["rank"] && f.spec.Rank != rank:
		return usagef("-rank is %d, and -columns lists %d; leave -rank out", f.spec.Rank, rank)
	case f.spec.Orders != nil && len(f.spec.Orders) != rank:
		return usagef("-order lists %d orders, and -columns lists %d; give one order, or one for each column", len(f.spec.Orders), rank)
	case job.Bounds == nil && f.set.Name() == "key":
		return usagef("key needs -bounds, so that every file gets the same grid; give MIN:MAX for each column, as in -bounds -180:180,-90:90")
	case job.Bounds != nil && job.Scale == table.Quantile:
		return usagef("-scale quantile goes by rank, and needs no bounds; leave -bounds out")
	case job.Bounds != nil && len(job.Bounds) != rank:
		return usagef("-bounds lists %d, and -columns lists %d; give MIN:MAX for each column", len(job.Bounds), rank)
	}
	if err := f.curveFlags.resolve(c, false); err != nil {
		return err
	}
	if path := f.spec.Path; len(path) > 0 && len(path[0]) != rank {
		return usagef("-cell has rank %d, and -columns lists %d; give a column for each axis", len(path[0]), rank)
	}
	f.spec.Rank = rank
	curve, err := f.curve()
	if err != nil {
		return err
	}
	if job.Coder, err = coder.New(curve); err != nil {
		return usagef("-order: %v", err)
	}
	return nil
}

func (f *tableFlags) run(c console, args []string, do func(io.Writer, io.Reader) error) error {
	files, err := f.parse(args, 1)
	if err != nil {
		return err
	}
	if err := f.resolve(c); err != nil {
		return err
	}
	name, from, closeInput, err := openInput(c, files)
	if err != nil {
		return err
	}
	defer closeInput()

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
