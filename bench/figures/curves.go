package main

import (
	"fmt"
	"image/color"
	"math"
	"math/big"
	"os"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/sfcgen/sfcgen/sfc"
)

const panelSize = 5.5 * vg.Centimeter

func drawCurves() {
	cell := func(variant sfc.Variant, rank int, side uint64) *plot.Plot {
		return whole(fmt.Sprintf("%s, rank %d, side %d", variant, rank, side), sfc.Spec{Variant: variant, Rank: rank, Side: side, Order: 1})
	}
	save("cells", 3, panelSize,
		cell(sfc.Peano, 2, 3), cell(sfc.Peano, 2, 5), cell(sfc.Peano, 3, 3),
		cell(sfc.Hilbert, 2, 2), cell(sfc.Hilbert, 2, 4), cell(sfc.Hilbert, 3, 2),
		cell(sfc.Meander, 2, 3), cell(sfc.Meander, 2, 5), cell(sfc.Meander, 3, 3))

	var own, isotropy, centered []*plot.Plot
	for _, name := range []string{"stacked", "balanced", "reflected", "needs-search"} {
		own = append(own, whole(name, sfc.Spec{Path: readCell(name), Order: 1}))
	}
	for _, variant := range []sfc.Variant{sfc.Peano, sfc.NearIsotropic, sfc.Isotropic} {
		isotropy = append(isotropy, whole(string(variant), sfc.Spec{Variant: variant, Order: 2}))
		centered = append(centered, keys(string(variant), sfc.Spec{Variant: variant, Anchor: sfc.Centered, Order: sfc.Unbounded}, -3280, 0))
	}
	save("own-cells", 4, panelSize, own...)
	save("isotropy", 3, panelSize, isotropy...)
	save("centered", 3, 8*vg.Centimeter, centered...)
	save("variants", 4, panelSize,
		whole("hilbert", sfc.Spec{Order: 4}), whole("peano", sfc.Spec{Variant: sfc.Peano, Order: 3}),
		whole("meander", sfc.Spec{Variant: sfc.Meander, Order: 3}), whole("morton", sfc.Spec{Variant: sfc.Morton, Order: 4}))
	save("fill", 3, panelSize, functions(sfc.Fill)...)
	save("midpoint", 3, panelSize, functions(sfc.Midpoint)...)
}

// functions samples a real function as the paper does, to a depth of n groups of digits.
func functions(f func(*sfc.Curve, *big.Rat, int) ([]*big.Rat, error)) (panels []*plot.Plot) {
	for _, sample := range []struct {
		variant sfc.Variant
		points  int64
	}{{sfc.Peano, 729}, {sfc.Hilbert, 1024}} {
		c := curve(sfc.Spec{Variant: sample.variant})
		for n := 1; n <= 3; n++ {
			var points [][]float64
			for i := range sample.points {
				p := must(f(c, big.NewRat(i, sample.points), 2*n))
				x, _ := p[0].Float64()
				y, _ := p[1].Float64()
				points = append(points, []float64{x, y})
			}
			panel := line(fmt.Sprintf("%s, n = %d", sample.variant, n), points)
			panel.X.Min, panel.X.Max, panel.Y.Min, panel.Y.Max = -0.04, 1.04, -0.04, 1.04
			panels = append(panels, panel)
		}
	}
	return panels
}

func whole(title string, spec sfc.Spec) *plot.Plot {
	spec = curve(spec).Spec()
	return keys(title, spec, 0, int64(math.Pow(float64(spec.Side), float64(spec.Rank*spec.Order)))-1)
}

func keys(title string, spec sfc.Spec, first, last int64) *plot.Plot {
	c := curve(spec)
	var points [][]float64
	for key := first; key <= last; key++ {
		points = append(points, must(sfc.Trace(c, float64(key))))
	}
	return line(title, points)
}

// line draws a path from a dot, to scale. A third axis runs back at a slant.
func line(title string, points [][]float64) *plot.Plot {
	xys := make(plotter.XYs, len(points))
	for i, p := range points {
		p = append(p, 0)
		xys[i] = plotter.XY{X: p[0] + 0.37*p[2], Y: p[1] + 0.27*p[2]}
	}
	path, start := must(plotter.NewLine(xys)), must(plotter.NewScatter(xys[:1]))
	path.Color, path.Width = color.RGBA{0x1f, 0x4e, 0x8c, 0xff}, vg.Length(min(1.5, 30/math.Sqrt(float64(len(xys)))))
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font.Size = title, 10
	p.Add(path, start)
	p.HideAxes()
	half := 0.54 * max(p.X.Max-p.X.Min, p.Y.Max-p.Y.Min)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		middle := (axis.Min + axis.Max) / 2
		axis.Min, axis.Max = middle-half, middle+half
	}
	return p
}

// readCell reads a cell of the test data: comments, and lines of numbers separated by spaces.
func readCell(name string) (path [][]uint64) {
	text := string(must(os.ReadFile("../testdata/cells/" + name + ".txt")))
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		var node []uint64
		for _, field := range strings.Fields(line) {
			node = append(node, must(strconv.ParseUint(field, 10, 64)))
		}
		if node != nil {
			path = append(path, node)
		}
	}
	return path
}
