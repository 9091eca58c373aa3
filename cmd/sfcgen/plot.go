package main

import (
	"fmt"
	"math/big"
	"path/filepath"
	"strings"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/sfc"
)

const maxPlotted = 1 << 20

// legible is the most points, by rank, that a picture has unless -order is given.
var legible = map[int]int64{2: 1024, 3: 64}

func plot(c console, args []string) error {
	f := newCurveFlags("plot")
	var output string
	f.text("o", &output)
	query := f.queryFlags()
	curve, err := f.parseCurve(c, args)
	if err != nil {
		return err
	}
	spec := curve.Spec()
	highest := func(points int64) int {
		trial := spec
		for trial.Order, trial.Orders = 1, nil; pointCount(trial).Cmp(big.NewInt(points)) <= 0; {
			trial.Order++
		}
		return trial.Order - 1
	}
	if !f.given["order"] {
		spec.Order = max(1, highest(legible[spec.Rank]))
		for most := highest(maxPlotted); spec.Rank == 2 && spec.Order < most && query.outgrows(spec); {
			spec.Order++
		}
	}
	switch {
	case output == "":
		return usagef("-o: name the picture, as in -o curve.svg, or use -o - for standard output")
	case output != "-" && !strings.EqualFold(filepath.Ext(output), ".svg"):
		return usagef("-o %.40q: plot writes only SVG, so it needs a name that ends in .svg, as in -o curve.svg", output)
	case spec.Rank > 3:
		return usagef("-rank: a picture has rank 2 or 3, not %d", spec.Rank)
	case spec.Orders != nil && pointCount(spec).Cmp(big.NewInt(maxPlotted)) > 0:
		return usagef("-order: a picture has at most 2^20 points; use lower orders")
	case spec.Orders != nil: // it fits, whatever its greatest order
	case highest(maxPlotted) == 0:
		return usagef("-side: a picture has at most 2^20 points, and one cell of side %d has more; use a smaller side", spec.Side)
	case spec.Order > highest(maxPlotted):
		return usagef("-order: a picture has at most 2^20 points; use an order up to %d", highest(maxPlotted))
	}
	if err := query.check(f.flags, spec); err != nil {
		return err
	}
	if !f.given["order"] && query.outgrows(spec) {
		fmt.Fprintf(c.err, "sfcgen: warning: part of the shape is off the largest picture, which is %v\n", gridBox(spec))
	}
	if curve, err = sfc.New(spec); err != nil {
		return err
	}
	picture, err := draw(curve, query)
	if err != nil {
		return err
	}
	if output == "-" {
		_, err := c.out.Write(picture)
		return err
	}
	dir, name := filepath.Split(output)
	return fileSet{filepath.Clean(dir), []generator.File{{Name: name, Content: picture}}, []string{name}, isPicture}.write()
}
