package main

import (
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawChart plots each encoder's paths on a log scale.
func drawChart(file string, list []curveRow, peer *timing) error {
	list = slices.DeleteFunc(slices.Clone(list), func(row curveRow) bool { return row.direction != "encode" })
	slices.Reverse(list)
	labels := append([]string{"generic", "scalar"}, pathNames[min(1, len(pathNames)):]...)
	series := make([]plotter.XYs, len(labels))
	var names []string
	for y, row := range list {
		names = append(names, row.name)
		for i, t := range append([]*timing{row.generic, row.scalar}, row.batch[1:]...) {
			if t != nil {
				series[i] = append(series[i], plotter.XY{X: peer.ns / t.ns, Y: float64(y)})
			}
		}
	}

	p := plot.New()
	p.X.Label.Text = "encoding speed, as a multiple of s2's 2-D encoder"
	p.NominalY(names...)
	p.Add(plotter.NewGrid())
	for i, points := range series {
		dots, err := plotter.NewScatter(points)
		if err != nil {
			return err
		}
		dots.Color, dots.Radius, dots.Shape = plotutil.DarkColors[i], 4, []draw.GlyphDrawer{draw.RingGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CircleGlyph{}}[i]
		p.Add(dots)
		p.Legend.Add(labels[i], dots)
	}
	var ticks plot.ConstantTicks
	for _, x := range []float64{0.01, 0.1, 1, 10, 100} {
		ticks = append(ticks, plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'f', -1, 64) + "x"})
	}
	p.X.Scale, p.X.Tick.Marker, p.X.Min, p.X.Max = plot.LogScale{}, ticks, 0.001, 200
	p.Y.Tick.Label.XAlign, p.Y.Padding = draw.XRight, 24 // room for a viewer whose font is wider
	p.Y.Min, p.Y.Max = -0.5, float64(len(list))-0.5
	return p.Save(20*vg.Centimeter, 12*vg.Centimeter, file)
}
