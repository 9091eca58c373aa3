// Figures redraws the figures of Jaffer's paper from package sfc, into docs/figures.
// It prints the locality table. Run it from the bench folder.
package main

import (
	"log"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/sfcgen/sfcgen/sfc"
)

func main() {
	log.SetFlags(0)
	drawCurves()
	drawLocality()
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func curve(spec sfc.Spec) *sfc.Curve { return must(sfc.New(spec)) }

// save writes square panels, so many to a row.
func save(name string, columns int, size vg.Length, panels ...*plot.Plot) {
	tiles := draw.Tiles{Cols: columns, Rows: (len(panels) + columns - 1) / columns, PadX: 10, PadY: 10, PadTop: 5, PadBottom: 5, PadLeft: 5, PadRight: 5}
	picture := vgsvg.New(vg.Length(tiles.Cols)*size, vg.Length(tiles.Rows)*size)
	canvas := draw.New(picture)
	canvas.SetColor(panels[0].BackgroundColor)
	canvas.Fill(canvas.Rectangle.Path())
	for i, panel := range panels {
		panel.Draw(tiles.At(canvas, i%columns, i/columns))
	}
	file := must(os.Create(filepath.Join("..", "docs", "figures", name+".svg")))
	must(picture.WriteTo(file))
	must(0, file.Close())
}
