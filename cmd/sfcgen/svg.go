package main

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"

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

// A picture is a curve on its way to SVG. No text of the user's goes into it.
type picture struct {
	bytes.Buffer
	points  [][]float64 // in key order
	lo, hi  []float64   // the grid's corners
	padding float64     // room for cells around the outermost points, in coordinates
	extent  float64     // the coordinates across the page, the same on every axis
}

func newPicture(curve *sfc.Curve, padding float64) (*picture, error) {
	spec := curve.Spec()
	count, firstKey := pointCount(spec).Int64(), int64(0)
	if spec.Anchor == sfc.Centered {
		firstKey = -count / 2
	}
	p := &picture{points: make([][]float64, count), lo: make([]float64, spec.Rank), hi: make([]float64, spec.Rank), padding: padding}
	for i := range p.points {
		point, err := curve.DecodeBig(big.NewInt(firstKey + int64(i)))
		if err != nil {
			return nil, err
		}
		p.points[i] = make([]float64, spec.Rank)
		for j, coordinate := range point {
			x := float64(coordinate.Int64())
			p.points[i][j], p.lo[j], p.hi[j] = x, min(p.lo[j], x), max(p.hi[j], x)
		}
	}
	p.extent = slices.Max(p.hi) - slices.Min(p.lo) + 2*padding
	return p, nil
}

// at returns where a point is on the page.
func (p *picture) at(point ...float64) (x, y float64) {
	unit := make([]float64, len(point))
	for j := range unit {
		unit[j] = (point[j] - p.lo[j] + p.padding) / p.extent
	}
	return project(unit)
}

// step returns the distance on the page between neighboring points.
func (p *picture) step() float64 { return (pictureSize - 2*margin) / p.extent }

// draw returns the curve as one line from a green dot to a red one, over the cover
// of the query, if that has a shape.
func draw(curve *sfc.Curve, query *plotQuery) ([]byte, error) {
	spec, padding := curve.Spec(), 0.0
	if query.shape != nil {
		padding = 0.5
	}
	p, err := newPicture(curve, padding)
	if err != nil {
		return nil, err
	}
	p.begin(spec)
	width := slices.Max(p.hi) - slices.Min(p.lo) + 1
	stroke := min(4, pictureSize/width/4)
	if spec.Rank == 3 {
		stroke = min(4, pictureSize/width/width/8)
		p.drawEdges()
	}
	if query.shape != nil {
		stroke /= 3
		p.drawCover(query)
	}
	p.drawLine(max(stroke, 0.1))
	if query.shape != nil {
		query.shape.outline(p)
	}
	p.drawDot(p.points[0], "#2a9d4b")
	p.drawDot(p.points[len(p.points)-1], "#d1342f")
	if spec.Anchor == sfc.Centered {
		p.drawDot(p.points[len(p.points)/2], "black")
	}
	p.WriteString("</svg>\n")
	return p.Bytes(), nil
}

// begin opens a page, which is cut down to a flat grid whose orders are unequal.
func (p *picture) begin(spec sfc.Spec) {
	top, width := 0.0, pictureSize
	if spec.Rank == 2 {
		x, y := p.at(p.hi[0]+p.padding, p.hi[1]+p.padding)
		top, width = math.Round(math.Abs(y-margin)), math.Round(x+margin)
	}
	fmt.Fprintf(p, `%s width="%g" height="%g" viewBox="0 %g %[2]g %[3]g">`+"\n", pictureStart, width, pictureSize-top, top)
	order := fmt.Sprint("order ", spec.Order)
	if spec.Orders != nil {
		order = fmt.Sprint("orders ", spec.Orders)
	}
	fmt.Fprintf(p, "<title>A space-filling curve of rank %d, side %d and %s</title>\n", spec.Rank, spec.Side, order)
	fmt.Fprintf(p, `<rect width="%g" height="%[1]g" fill="white"/>`+"\n", pictureSize)
}

func (p *picture) drawLine(stroke float64) {
	fmt.Fprintf(p, `<polyline fill="none" stroke="#1f4e8c" stroke-width="%.3g" stroke-linejoin="round" points="`, stroke)
	for _, point := range p.points {
		x, y := p.at(point...)
		fmt.Fprintf(p, "%.2f,%.2f ", x, y)
	}
	p.Truncate(p.Len() - 1)
	p.WriteString("\"/>\n")
}

func (p *picture) drawDot(point []float64, color string) {
	x, y := p.at(point...)
	fmt.Fprintf(p, `<circle cx="%.2f" cy="%.2f" r="6" fill="%s"/>`+"\n", x, y, color)
}

// drawEdges draws the twelve edges of a grid of rank 3.
func (p *picture) drawEdges() {
	for corner := range 8 {
		from := slices.Clone(p.lo)
		for j := range from {
			if corner>>j&1 == 1 {
				from[j] = p.hi[j]
			}
		}
		x1, y1 := p.at(from...)
		for j := range from {
			if to := slices.Clone(from); to[j] == p.lo[j] {
				to[j] = p.hi[j]
				x2, y2 := p.at(to...)
				fmt.Fprintf(p, `<line x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f" stroke="#ccc"/>`+"\n", x1, y1, x2, y2)
			}
		}
	}
}
