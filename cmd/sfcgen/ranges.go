package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/table"
	"github.com/sfcgen/sfcgen/sfc"
)

const (
	defaultRanges = 16
	maxRanges     = 1_000_000
)

// sqlName needs no quotes, which differ between databases.
var sqlName = regexp.MustCompile(`^[\pL_][\pL\pN_]*(\.[\pL_][\pL\pN_]*)*$`)

// rangesFlags are the flags of the command ranges.
type rangesFlags struct {
	*mappingFlags
	boxes  []string // as typed, since how to read them depends on -bounds
	limit  int
	column string
}

func newRangesFlags() *rangesFlags {
	f := &rangesFlags{mappingFlags: newMappingFlags("ranges", table.Stretch, table.Cubic), limit: defaultRanges}
	f.addSigned()
	f.set.Func("box", "", func(text string) error {
		f.boxes = append(f.boxes, text)
		return nil
	})
	f.value("limit", func(text string) (err error) {
		f.limit, err = integer(text, 1, maxRanges)
		return err
	})
	f.value("sql", func(text string) error {
		f.column = text
		if !sqlName.MatchString(text) {
			return errors.New("give the key's column as a plain or dotted name, such as key or places.key")
		}
		return nil
	})
	return f
}

// printRanges is the command ranges.
func printRanges(c console, args []string) error {
	f := newRangesFlags()
	curve, err := f.parseAll(c, args)
	if err != nil {
		return err
	}
	boxes, err := f.readBoxes(c, curve)
	if err != nil {
		return err
	}
	cover, err := coverBoxes(curve, boxes, f.limit)
	if err != nil {
		return err
	}
	// A condition is for a database, where unsigned keys would silently find no rows.
	if advice := f.int64Advice(); advice != nil && (f.column != "" || isTerminal(c.err)) {
		fmt.Fprintln(c.err, "sfcgen: warning:", advice)
	}

	out := bufio.NewWriter(c.out)
	if f.column != "" {
		fmt.Fprintln(out, f.condition(cover))
		return out.Flush()
	}
	for _, r := range cover {
		fmt.Fprintf(out, "%v,%v\n", f.printed(r.Lo), f.printed(r.Hi))
	}
	return out.Flush()
}

// parseAll reads the command line. The first box gives the rank.
func (f *rangesFlags) parseAll(c console, args []string) (*sfc.Curve, error) {
	if _, err := f.parse(args, 0); err != nil {
		return nil, err
	}
	if len(f.boxes) == 0 {
		return nil, usagef("give a box, with MIN:MAX for each axis, as in -box 5.9:10.5,45.8:47.8")
	}
	if f.given["scale"] && f.mapping.Bounds == nil {
		return nil, usagef("-scale says how -bounds are divided; give those too, as in -bounds -180:180,-90:90")
	}
	rank := axesIn(f.boxes[0])
	for _, text := range f.boxes {
		if n := axesIn(text); n < 2 || n > 64 {
			return nil, usagef("-box %.80q: give MIN:MAX for each of 2 to 64 axes, as in 3:8,3:10", text)
		} else if n != rank {
			return nil, usagef("-box %.80q lists %d axes, and the first box lists %d", text, n, rank)
		}
		if !strings.Contains(text, ":") {
			return nil, usagef("-box %.80q: give MIN:MAX for each axis; the box WEST,SOUTH,EAST,NORTH is WEST:EAST,SOUTH:NORTH", text)
		}
	}
	return f.resolveMapping(c, rank, "-box lists")
}

func axesIn(box string) int { return strings.Count(box, ",") + 1 }

// printed returns the number that the command key prints for a key of the curve.
func (f *rangesFlags) printed(key *big.Int) *big.Int {
	if f.mapping.Signed {
		return big.NewInt(int64(key.Uint64() ^ 1<<63))
	}
	return key
}

// condition returns SQL, in parentheses, that holds for the keys of a cover.
func (f *rangesFlags) condition(cover []sfc.Range) string {
	if len(cover) == 0 {
		return fmt.Sprintf("(%s BETWEEN 1 AND 0)", f.column)
	}
	// SQLite parses a chain of ORs as a tree as deep as the chain is long, and refuses
	// one deeper than 1,000. Halving a long chain keeps the tree shallow.
	const longestChain = 100
	if half := len(cover) / 2; len(cover) > longestChain {
		return "(" + f.condition(cover[:half]) + " OR " + f.condition(cover[half:]) + ")"
	}
	terms := make([]string, len(cover))
	for i, r := range cover {
		terms[i] = fmt.Sprintf("%s BETWEEN %v AND %v", f.column, f.printed(r.Lo), f.printed(r.Hi))
	}
	return "(" + strings.Join(terms, " OR ") + ")"
}
