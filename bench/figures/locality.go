package main

import (
	"fmt"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/sfcgen/sfcgen/sfc"
)

var ranks = []int{2, 3, 4, 6, 9}

// drawLocality makes the log-log plots of the paper's section 11.
func drawLocality() {
	fmt.Println("| Curve | Rank 2 | Rank 3 | Rank 4 | Rank 6 | Rank 9 |\n|---|---|---|---|---|---|")
	var panels []*plot.Plot
	for _, variant := range []sfc.Variant{sfc.Hilbert, sfc.Skilling, sfc.Morton, sfc.Peano, sfc.NearIsotropic, sfc.Isotropic} {
		p := plot.New()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = string(variant), "key distance", "mean distance"
		p.Legend.Top, p.Legend.Left = true, true
		p.Add(plotter.NewGrid())
		fmt.Printf("| `%s` |", variant)
		for i, rank := range ranks {
			c := curve(sfc.Spec{Variant: variant, Rank: rank, Order: sfc.Unbounded})
			mean := must(c.Locality(map[uint64]int{2: 1 << 18, 3: 531441}[c.Spec().Side], 100))
			var xys plotter.XYs
			var sum float64
			for gap := 1; gap < len(mean); gap++ {
				xys = append(xys, plotter.XY{X: float64(gap), Y: mean[gap]})
				sum += mean[gap]
			}
			fmt.Printf(" %.2f, %.2f |", mean[1], sum/float64(len(xys)))
			trace := must(plotter.NewLine(xys))
			trace.Color = plotutil.DarkColors[i]
			p.Add(trace)
			p.Legend.Add(fmt.Sprint("rank ", rank), trace)
		}
		fmt.Println()
		logAxis(&p.X, 100, 1, 2, 5, 10, 20, 50, 100)
		logAxis(&p.Y, 16, 1, 2, 5, 10)
		panels = append(panels, p)
	}
	save("locality", 3, 8*vg.Centimeter, panels...)
}

func logAxis(axis *plot.Axis, end float64, marks ...float64) {
	var ticks plot.ConstantTicks
	for _, x := range marks {
		ticks = append(ticks, plot.Tick{Value: x, Label: fmt.Sprint(x)})
	}
	axis.Scale, axis.Tick.Marker, axis.Min, axis.Max = plot.LogScale{}, ticks, 1, end
}
