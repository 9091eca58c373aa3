package rows

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
)

// readPoint sets point from a field that holds a whole one: a list of numbers, or a shape
// in well-known text (WKT). An empty shape gives NaN.
func readPoint(point []float64, field []byte) error {
	if body, ok := cutShapeName(field); ok {
		return centerOf(point, body)
	}
	numbers, ok := appendNumbers(point[:0:len(point)], field)
	switch {
	case ok && len(numbers) == len(point):
		return nil
	case ok:
		return fmt.Errorf("has %d numbers, and the rank is %d", len(numbers), len(point))
	case hexWKB.Match(field):
		return errors.New("seems to be WKB; export the column as WKT, as ST_AsText does")
	}
	return errors.New("is not a whole point, such as POINT (2.35 48.86) or (48.86, 2.35); for plain numbers, give -columns a column for each axis")
}

var hexWKB = regexp.MustCompile(`^(\\x|0x)?0[01][[:xdigit:]]{40}`)

// appendNumbers reads two or more numbers, with or without brackets, as in (1.5, 2) or 1,5;2. Where a
// semicolon or a space separates them, a comma is a decimal mark.
func appendNumbers(numbers []float64, field []byte) ([]float64, bool) {
	if n := len(field); n >= 2 && slices.Contains([]string{"()", "[]", "{}"}, string([]byte{field[0], field[n-1]})) {
		field = bytes.TrimSpace(field[1 : n-1])
	}
	separator := []byte(",")
	switch {
	case bytes.Contains(field, []byte(";")):
		separator = []byte(";")
	case bytes.Contains(field, []byte(" ")) && !bytes.Contains(field, separator):
		separator = []byte(" ")
	case bytes.Contains(field, []byte(".")), bytes.Contains(field, []byte(" ,")):
	case bytes.Contains(field, []byte(", ")):
		separator = []byte(", ")
	case bytes.Contains(field, []byte(" ")):
		separator = []byte(" ")
	}
	for text := range bytes.SplitSeq(field, separator) {
		text = bytes.TrimSpace(text)
		if len(text) == 0 && separator[0] == ' ' {
			continue
		}
		x, isTime, err := NumberOrTime(text)
		if err != nil || isTime {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, len(numbers) >= 2
}

// shapeNames leave out the curved shapes, whose bounds are not those of their points.
var shapeNames = []string{
	"POINT", "LINESTRING", "LINEARRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON",
	"GEOMETRYCOLLECTION", "TRIANGLE", "TIN", "POLYHEDRALSURFACE", "BOX", "BOX3D",
}

// wordAt returns the length of the word that text starts with.
func wordAt(text []byte) (n int) {
	for n < len(text) && (text[n]|0x20-'a' < 26 || n > 0 && text[n] == '3' && n+1 < len(text) && text[n+1]|0x20 == 'd') {
		n++
	}
	return n
}

func isOneOf(word []byte, list ...string) bool {
	return slices.ContainsFunc(list, func(name string) bool { return len(name) == len(word) && bytes.EqualFold(word, []byte(name)) })
}

// isShapeName also takes a name with a suffix, such as POINTZ.
func isShapeName(word []byte) bool { return isOneOf(bytes.TrimRight(word, "ZMzm"), shapeNames...) }

// cutShapeName returns what follows the name of a shape, and any "SRID=4326;" before that.
func cutShapeName(field []byte) (body []byte, ok bool) {
	if isOneOf(field[:wordAt(field)], "SRID") {
		_, field, _ = bytes.Cut(field, []byte(";"))
		field = bytes.TrimSpace(field)
	}
	n := wordAt(field)
	return field[n:], isShapeName(field[:n])
}

var errBadWKT = errors.New("is not well-known text with straight edges, or is cut short")

// centerOf sets point to the center of the bounds of a shape's vertices.
func centerOf(point []float64, body []byte) error {
	var bounds [4][2]float64 // of x, y, z and m
	depth, axis, vertices, isEmpty := 0, 0, 0, false
	for len(body) > 0 {
		size := 1
		switch c := body[0]; {
		case c <= ' ':
		case c == '(' && axis == 0:
			depth++
		case c == ')' && depth > 0, c == ',' && depth > 0:
			if axis > 0 && axis < len(point) {
				return fmt.Errorf("has %d coordinates, and the rank is %d", axis, len(point))
			}
			vertices, axis = vertices+min(axis, 1), 0
			if c == ')' {
				depth--
			}
		default:
			size = bytes.IndexAny(body, " \t\r\n(),")
			if size < 0 {
				size = len(body)
			}
			token := body[:size]
			x, isTime, err := NumberOrTime(token)
			switch {
			case size > 0 && err == nil && !isTime && depth > 0 && axis < len(bounds):
				if vertices == 0 {
					bounds[axis] = [2]float64{x, x}
				}
				bounds[axis] = [2]float64{min(bounds[axis][0], x), max(bounds[axis][1], x)}
				axis++
			case isOneOf(token, "EMPTY"):
				isEmpty = true
			case !isShapeName(token) && !isOneOf(token, "Z", "M", "ZM"):
				return errBadWKT
			}
		}
		body = body[size:]
	}
	if depth > 0 || vertices == 0 && !isEmpty {
		return errBadWKT
	}
	for j := range point {
		point[j] = math.NaN()
		if vertices > 0 {
			point[j] = middle(bounds[j][0], bounds[j][1])
		}
	}
	return nil
}

func middle(lo, hi float64) float64 {
	if math.IsInf(lo+hi, 0) {
		return lo/2 + hi/2
	}
	return (lo + hi) / 2
}

// isPoint reports whether a field is a whole point of any rank.
func isPoint(field []byte) bool {
	if body, ok := cutShapeName(field); ok {
		return centerOf(make([]float64, 2), body) == nil
	}
	_, ok := appendNumbers(nil, field)
	return ok
}
