package rows

import (
	"fmt"
	"testing"
)

func TestPoints(t *testing.T) {
	for want, fields := range map[string][]string{
		"[1.5 -2]": {
			"POINT (1.5 -2)", "point(1.5 -2)", "SRID=4326;POINT(15e-1 -2)", "POINT Z (1.5 -2 9)", "POINTM(1.5 -2 9)",
			"LINESTRING (0 0, 0.1 -4, 3 -1)", "POLYGON ((0 0,3 0,3 -4,0 0),(1 -1,2 -1,2 -2,1 -1))", "BOX(0 -4,3 0)", "BOX3D(0 -4 1,3 0 1)",
			"MULTIPOINT ((0 0), EMPTY, (3 -4))", "GEOMETRYCOLLECTION (POINT (0 0),\n LINESTRING (1 -1, 3 -4))",
			"1.5,-2", "(1.5, -2)", "[ 1.5  -2 ]", "{1.5 , -2}", "1,5; -2", "1,5 -2", "1,5, -2",
		},
		"[NaN NaN]": {"POINT EMPTY", "MULTIPOLYGON Z EMPTY", "(NaN, NaN)"},
		"an error": {
			"POINT", "POINT ()", "POINT (1)", "POINT (1 2", "POINT (1 2))", "POINT (1,2)", "POINT (1 2 3 4 5)", "POINT (1 x)", "POINT (1 2) 3",
			"CIRCULARSTRING (0 0, 1 1, 2 0)", "LINESTRING (1 2, 3)", "7", "1,2,3", "(1, 2]", "2020-01-01, 5", "48°N 2°E",
		},
	} {
		for _, field := range fields {
			point := make([]float64, 2)
			err := readPoint(point, []byte(field))
			if got := fmt.Sprint(point); (err != nil) != (want == "an error") || err == nil && got != want {
				t.Errorf("%s: got %s (%v), want %s", field, got, err, want)
			}
		}
	}
}
