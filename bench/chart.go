package main

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// An SVG's text is set by its viewer, in a font that may be wider than the one that
// the chart was laid out with. So labels here get room to spare.

// mark returns the symbol for one of wayNames.
func mark(way int) draw.GlyphStyle {
	shapes := []draw.GlyphDrawer{draw.RingGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.CircleGlyph{}}
	return draw.GlyphStyle{Shape: shapes[way], Color: plotutil.DarkColors[way], Radius: 3}
}

// drawRanks plots a panel for each variant, all on one scale. It shows the slower of
// encoding and decoding.
func drawRanks(file string, list []rankSeries) error {
	var panels []*plot.Plot
	least, most := math.Inf(1), 0.0
	for _, series := range list {
		p := plot.New()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = series.variant, "rank", "ns a point"
		p.Add(grid())
		for way := range wayNames {
			var points plotter.XYs
			for i, rank := range series.ranks {
				if timed := series.ways[i][way]; !timed.missing() {
					points = append(points, plotter.XY{X: float64(rank), Y: timed.slower()})
				}
			}
			style := mark(way)
			p.Add(&plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: style.Color, Width: 1}})
			p.Add(&plotter.Scatter{XYs: points, GlyphStyle: style})
		}
		least, most = min(least, p.Y.Min), max(most, p.Y.Max)
		panels = append(panels, p)
	}

	const columns = 3
	tiles := draw.Tiles{Cols: columns, Rows: (len(panels) + columns - 1) / columns, PadX: 15, PadY: 15, PadLeft: 10, PadRight: 10, PadBottom: 5}
	picture, body := newPicture(columns*8*vg.Centimeter, vg.Length(tiles.Rows)*6*vg.Centimeter+legendHeight)
	for i, p := range panels {
		p.Y.Label.Padding = 6
		logAxis(&p.X, "%g", 2, 4, 8, 16, 32, 64)
		powersOfTen(&p.Y, least, most, "%g ")
		p.Draw(tiles.At(body, i%columns, i/columns))
	}
	return save(picture, file)
}

func grid() *plotter.Grid {
	g := plotter.NewGrid()
	g.Vertical.Color, g.Horizontal.Color = color.Gray{Y: 215}, color.Gray{Y: 215}
	return g
}

// powersOfTen gives an axis a log scale that holds least and most.
func powersOfTen(axis *plot.Axis, least, most float64, format string) {
	var marks []float64
	for n := math.Floor(math.Log10(least)); n <= math.Ceil(math.Log10(most)); n++ {
		marks = append(marks, math.Pow10(int(n)))
	}
	logAxis(axis, format, marks...)
}

func logAxis(axis *plot.Axis, format string, marks ...float64) {
	var ticks plot.ConstantTicks
	for _, x := range marks {
		ticks = append(ticks, plot.Tick{Value: x, Label: fmt.Sprintf(format, x)})
	}
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, ticks
	axis.Min, axis.Max = marks[0], marks[len(marks)-1]
}

const legendHeight = 32

// newPicture returns a white picture with a legend along its top, and the part of it
// that is below the legend.
func newPicture(width, height vg.Length) (*vgsvg.Canvas, draw.Canvas) {
	picture := vgsvg.New(width, height)
	canvas := draw.New(picture)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Rectangle.Path())

	const spacing = 95
	style := plot.NewLegend().TextStyle
	style.YAlign = draw.YCenter
	at := vg.Point{X: (width - spacing*vg.Length(len(wayNames))) / 2, Y: height - legendHeight/2}
	for way, name := range wayNames {
		canvas.DrawGlyph(mark(way), at.Add(vg.Point{X: 15}))
		canvas.FillText(style, at.Add(vg.Point{X: 24, Y: 1}), name)
		at.X += spacing
	}
	return picture, draw.Crop(canvas, 0, 0, 0, -legendHeight)
}

func save(picture *vgsvg.Canvas, name string) error {
	var svg bytes.Buffer
	if _, err := picture.WriteTo(&svg); err != nil {
		return err
	}
	// Most systems have one of these fonts, and their letters are equally wide.
	text := strings.ReplaceAll(svg.String(), "font-family:Liberation Serif", "font-family:Liberation Serif,Times New Roman,Times,serif")
	return os.WriteFile(name, []byte(text), 0o666)
}
