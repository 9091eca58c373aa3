package main

import (
	"strings"
	"testing"
)

// The equator is 40,030 km long, and the curve passes these points from west to east.
func TestTourOfTheEquator(t *testing.T) {
	var out strings.Builder
	err := tour(&out, [][2]float64{{-90, 0}, {90, 0}, {0, 0}})
	if want := "30023 km as given, 20015 km along the curve: 1.5 times shorter"; err != nil || !strings.Contains(out.String(), want) {
		t.Errorf("got %s, %v; want %s", &out, err, want)
	}
}
