package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sfcgen/sfcgen/sfc"
)

// A plotQuery is a shape to draw with its cover of at most limit ranges.
type plotQuery struct {
	shape shape // nil for none
	limit int
}

// A shape is in the coordinates of the curve, and includes its edge.
type shape interface {
	contains(x, y float64) bool
	bounds() box
	outline(p *picture)
}

type (
	box    struct{ left, right, bottom, top float64 }
	circle struct{ x, y, radius float64 }
)

func (f *curveFlags) queryFlags() *plotQuery {
	q := &plotQuery{limit: 8}
	f.value("box", func(text string) error {
		x, y, _ := strings.Cut(text, ",")
		xs, ys := shapeNumbers(x, ":"), shapeNumbers(y, ":")
		if len(xs) != 2 || len(ys) != 2 || xs[0] > xs[1] || ys[0] > ys[1] {
			return errors.New("give the least and greatest coordinate of each axis, as in 3:8,3:10")
		}
		q.shape = box{left: xs[0], right: xs[1], bottom: ys[0], top: ys[1]}
		return nil
	})
	f.value("circle", func(text string) error {
		n := shapeNumbers(text, ",")
		if len(n) != 3 || n[2] < 0 {
			return errors.New("give the center and a radius that is not negative, as in 14,17,9.5")
		}
		q.shape = circle{x: n[0], y: n[1], radius: n[2]}
		return nil
	})
	f.value("limit", func(text string) (err error) {
		q.limit, err = integer(text, 1, math.MaxInt32)
		return err
	})
	return q
}

// shapeNumbers returns nil unless each field is a number that can be drawn.
func shapeNumbers(text, separator string) (numbers []float64) {
	for field := range strings.SplitSeq(text, separator) {
		x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || !(math.Abs(x) < 1e15) {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func (q *plotQuery) check(f *flags, spec sfc.Spec) error {
	switch {
	case f.given["box"] && f.given["circle"]:
		return usagef("-box and -circle: a picture has one shape; give one of them")
	case q.shape == nil && f.given["limit"]:
		return usagef("-limit counts the ranges that cover a shape; give -box or -circle too")
	case q.shape != nil && spec.Rank != 2:
		return usagef("-rank: a picture with -box or -circle has rank 2, not %d", spec.Rank)
	case q.shape != nil && !q.touches(gridBox(spec)):
		return usagef("the shape is off the picture, which is %v; move it, or change -order", gridBox(spec))
	}
	return nil
}

// gridBox returns the coordinates of a curve of rank 2.
func gridBox(spec sfc.Spec) box {
	axis := func(j int) (lo, hi float64) {
		order := spec.Order
		if spec.Orders != nil {
			order = spec.Orders[j]
		}
		last := math.Pow(float64(spec.Side), float64(order)) - 1
		if spec.Anchor == sfc.Centered {
			return -last / 2, last / 2
		}
		return 0, last
	}
	var b box
	b.left, b.right = axis(0)
	b.bottom, b.top = axis(1)
	return b
}

// touches tries the grid's nearest point to the middle of the shape.
func (q *plotQuery) touches(grid box) bool {
	b := q.shape.bounds()
	x, y := (b.left+b.right)/2, (b.bottom+b.top)/2
	return q.shape.contains(min(max(x, grid.left), grid.right), min(max(y, grid.bottom), grid.top))
}

// outgrows reports whether a higher order would show more of the shape.
func (q *plotQuery) outgrows(spec sfc.Spec) bool {
	if q.shape == nil {
		return false
	}
	b, grid := q.shape.bounds(), gridBox(spec)
	if spec.Anchor == sfc.Centered && (b.left < grid.left || b.bottom < grid.bottom) {
		return true
	}
	return b.right > grid.right || b.top > grid.top
}

// A keySpan is the points from first up to end, which it excludes.
type keySpan struct{ first, end int }

// cover returns the ranges with the fewest keys that hold the points in the shape.
// A picture has few enough points to try them all.
func (q *plotQuery) cover(points [][]float64) (ranges []keySpan) {
	var gaps []keySpan
	all := keySpan{first: -1}
	for i, point := range points {
		if !q.shape.contains(point[0], point[1]) {
			continue
		}
		if all.first < 0 {
			all.first = i
		} else if all.end < i {
			gaps = append(gaps, keySpan{all.end, i})
		}
		all.end = i + 1
	}
	if all.first < 0 {
		return nil
	}
	slices.SortStableFunc(gaps, func(a, b keySpan) int { return cmp.Compare(b.end-b.first, a.end-a.first) })
	gaps = gaps[:min(len(gaps), q.limit-1)]
	slices.SortFunc(gaps, func(a, b keySpan) int { return cmp.Compare(a.first, b.first) })
	for _, gap := range gaps {
		ranges, all.first = append(ranges, keySpan{all.first, gap.first}), gap.end
	}
	return append(ranges, all)
}

var rangeColors = [...]string{"#f6c667", "#9fd3f0", "#a9dba0", "#f3aeb5", "#c9b6ee", "#8fdcd0", "#e3cdb0", "#dfe57c"}

// drawCover fills the cells of each range with one color.
func (p *picture) drawCover(q *plotQuery) {
	for i, r := range q.cover(p.points) {
		fmt.Fprintf(p, `<path fill="%s" d="`, rangeColors[i%len(rangeColors)])
		for _, point := range p.points[r.first:r.end] {
			left, top := p.at(point[0]-0.5, point[1]+0.5)
			right, bottom := p.at(point[0]+0.5, point[1]-0.5)
			fmt.Fprintf(p, "M%.2f %.2fH%.2fV%.2fH%.2[1]fz", left, top, right, bottom)
		}
		fmt.Fprintf(p, "\"><title>range %d: %d keys</title></path>\n", i+1, r.end-r.first)
	}
}

const outlineStyle = `fill="none" stroke="black" stroke-width="3"`

func (b box) String() string { return fmt.Sprintf("%g:%g,%g:%g", b.left, b.right, b.bottom, b.top) }

func (b box) bounds() box { return b }

func (b box) contains(x, y float64) bool {
	return b.left <= x && x <= b.right && b.bottom <= y && y <= b.top
}

// outline goes around the cells of the box's points.
func (b box) outline(p *picture) {
	left, top := p.at(math.Ceil(b.left)-0.5, math.Floor(b.top)+0.5)
	right, bottom := p.at(math.Floor(b.right)+0.5, math.Ceil(b.bottom)-0.5)
	fmt.Fprintf(p, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" %s/>`+"\n", left, top, right-left, bottom-top, outlineStyle)
}

func (c circle) bounds() box {
	return box{left: c.x - c.radius, right: c.x + c.radius, bottom: c.y - c.radius, top: c.y + c.radius}
}

func (c circle) contains(x, y float64) bool {
	x, y = x-c.x, y-c.y
	return float64(x*x)+float64(y*y) <= c.radius*c.radius
}

func (c circle) outline(p *picture) {
	x, y := p.at(c.x, c.y)
	fmt.Fprintf(p, `<circle cx="%.2f" cy="%.2f" r="%.2f" %s/>`+"\n", x, y, c.radius*p.step(), outlineStyle)
}
