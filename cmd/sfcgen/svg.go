package main

import (
	"bytes"
	"fmt"
	"math"
	"math/big"

	"github.com/sfcgen/sfcgen/sfc"
)

// pictureStart marks a picture as one that sfcgen may replace.
const pictureStart = `<svg xmlns="http://www.w3.org/2000/svg" class="sfcgen"`

func isPicture(content []byte) bool { return bytes.HasPrefix(content, []byte(pictureStart)) }

const (
	pictureSize = 640.0
	margin      = 24.0
)

// project maps the unit square or cube onto the page. Axis 0 runs right and axis
// 1 up. A cube's axis 2 runs back, at a slant that keeps lattice points apart.
func project(p []float64) (x, y float64) {
	x, y = p[0], p[1]
	if len(p) == 3 {
		const right, up = 0.43, 0.29
		x, y = (x+right*p[2])/(1+right), (y+up*p[2]+(right-up)/2)/(1+right)
	}
	return margin + x*(pictureSize-2*margin), pictureSize - margin - y*(pictureSize-2*margin)
}

// draw returns the curve as one line, from a green dot to a red one. No text of
// the user's goes into it.
func draw(curve *sfc.Curve) ([]byte, error) {
	spec := curve.Spec()
	count, width := pointCount(spec).Int64(), math.Round(math.Pow(float64(spec.Side), float64(spec.Order)))
	firstKey, firstCoord := int64(0), 0.0
	if spec.Anchor == sfc.Centered {
		firstKey, firstCoord = -count/2, -(width-1)/2
	}
	points := make([][2]float64, count)
	for i := range points {
		point, err := curve.DecodeBig(big.NewInt(firstKey + int64(i)))
		if err != nil {
			return nil, err
		}
		unit := make([]float64, spec.Rank)
		for j, x := range point {
			unit[j] = (float64(x.Int64()) - firstCoord) / (width - 1)
		}
		points[i][0], points[i][1] = project(unit)
	}

	var svg bytes.Buffer
	fmt.Fprintf(&svg, "%s width=\"%g\" height=\"%[2]g\" viewBox=\"0 0 %[2]g %[2]g\">\n", pictureStart, pictureSize)
	fmt.Fprintf(&svg, "<title>A space-filling curve of rank %d, side %d and order %d</title>\n", spec.Rank, spec.Side, spec.Order)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	stroke := min(4, pictureSize/width/4)
	if spec.Rank == 3 {
		stroke = min(4, pictureSize/width/width/8)
		drawCube(&svg)
	}
	fmt.Fprintf(&svg, `<polyline fill="none" stroke="#1f4e8c" stroke-width="%.3g" stroke-linejoin="round" points="`, max(stroke, 0.1))
	for _, p := range points {
		fmt.Fprintf(&svg, "%.2f,%.2f ", p[0], p[1])
	}
	svg.Truncate(svg.Len() - 1)
	svg.WriteString("\"/>\n")

	dot := func(i int64, color string) {
		fmt.Fprintf(&svg, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"6\" fill=\"%s\"/>\n", points[i][0], points[i][1], color)
	}
	dot(0, "#2a9d4b")
	dot(count-1, "#d1342f")
	if spec.Anchor == sfc.Centered {
		dot(count/2, "black")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes(), nil
}

func drawCube(svg *bytes.Buffer) {
	for corner := range 8 {
		from := []float64{float64(corner & 1), float64(corner >> 1 & 1), float64(corner >> 2)}
		x1, y1 := project(from)
		for j := range from {
			if from[j] == 0 {
				from[j] = 1
				x2, y2 := project(from)
				from[j] = 0
				fmt.Fprintf(svg, "<line x1=\"%.2f\" y1=\"%.2f\" x2=\"%.2f\" y2=\"%.2f\" stroke=\"#ccc\"/>\n", x1, y1, x2, y2)
			}
		}
	}
}
