// Package catalog lists the curves that the benchmarks time.
package catalog

import (
	"fmt"
	"slices"
	"strings"
)

// featured are the curves that get a row of their own in each table of curves.
var featured = []string{
	"hilbert2", "hilbert2order16", "hilbert2order64", "hilbert3", "hilbert3order16x16x31", "hilbert4", "hilbert8", "hilbert16",
	"skilling8", "morton2", "morton3", "peano2", "isotropic3", "meander2",
}

// A Series is a variant at its default side and order, over a range of ranks.
type Series struct {
	Variant string
	Ranks   []int
}

// The ranks are on both sides of each width at which the code could change form.
var (
	side2Ranks = []int{2, 3, 4, 5, 6, 8, 9, 12, 16, 17, 32, 33, 64}
	side3Ranks = []int{2, 3, 4, 5, 6, 8, 9, 12, 16, 20}
)

// ByRank has a series for each variant.
var ByRank = []Series{
	{"hilbert", side2Ranks},
	{"skilling", side2Ranks},
	{"morton", side2Ranks},
	{"peano", side3Ranks},
	{"near-isotropic", side3Ranks},
	{"isotropic", side3Ranks},
	{"meander", []int{2, 3, 4, 5, 6}},
}

// Name returns the name of the series' curve of some rank.
func (s Series) Name(rank int) string {
	return fmt.Sprint(strings.ReplaceAll(s.Variant, "-", ""), rank)
}

// Usage describes the argument of Pick.
const Usage = "a `list` of curves, such as skilling8,peano2order40,morton3order8x8x4,isotropic2centered, " +
	"and of the groups featured and ranks; empty for all"

// Pick returns the curves of a list: see Usage. They need not be in the catalog.
func Pick(list string) ([]Curve, error) {
	if list == "" {
		list = "featured,ranks"
	}
	var names, withRows []string
	for item := range strings.SplitSeq(list, ",") {
		switch item {
		case "featured":
			withRows = append(withRows, featured...)
		case "ranks":
			for _, series := range ByRank {
				for _, rank := range series.Ranks {
					names = append(names, series.Name(rank))
				}
			}
		default:
			withRows = append(withRows, item)
		}
	}

	var curves []Curve
	for _, name := range slices.Concat(withRows, names) {
		if slices.ContainsFunc(curves, func(c Curve) bool { return c.Name == name }) {
			continue
		}
		curve, err := Parse(name)
		if err != nil {
			return nil, err
		}
		curve.Featured = slices.Contains(withRows, name)
		curves = append(curves, curve)
	}
	return curves, nil
}
