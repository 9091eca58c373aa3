package main

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

func TestPlotCovers(t *testing.T) {
	for args, want := range map[string][]int{
		// The ranges of this box are from the tests of davidmoten/hilbert-curve.
		"-order 5 -box 3:8,3:10 -limit 99":         {1, 3, 18, 3, 1, 3, 2, 2, 12, 3},
		"-order 5 -box 3:8,3:10 -limit 3":          {60, 11, 20},
		"-order 5 -box 3:8,3:10 -limit 1":          {220},
		"-order 5 -box 3.2:3.8,0:5":                nil,
		"-box 128:191,64:127":                      {4096},
		"-variant peano -centered -circle -20,0,0": {1},
		"-order 3,1 -box 0:99,-9:99":               {16},

		"-variant peano -order 3 -centered -circle 0,0,1.5": {9},
		"-order 1 -circle 0,0,1":                            {2, 1},
	} {
		var picture struct {
			Ranges []struct {
				Cells string `xml:"d,attr"`
			} `xml:"path"`
		}
		err := xml.Unmarshal([]byte(succeed(t, "", "plot -o - "+args)), &picture)
		var got []int
		for _, r := range picture.Ranges {
			got = append(got, strings.Count(r.Cells, "z"))
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: ranges of %v cells, want %v (%v)", args, got, want, err)
		}
	}
}

func TestPlotUnequalOrders(t *testing.T) {
	// Cells stay square, and the page is cut down to the grid.
	text := succeed(t, "", "plot -variant morton -order 2,1 -o -")
	for _, want := range []string{`viewBox="0 395 640 245"`, `"24.00,616.00 24.00,418.67 221.33,616.00 221.33,418.67 418.67,616.00 `} {
		if !strings.Contains(text, want) {
			t.Errorf("want %s in %s", want, text)
		}
	}
	if text := succeed(t, "", "plot -order 11,1,1 -o -"); !strings.Contains(text, "orders [11 1 1]") {
		t.Errorf("got %.300s", text)
	}
}

func TestPlotRefusals(t *testing.T) {
	for args, says := range map[string]string{
		"-o x.png":                        "only SVG",
		"-o - -order 20,1":                "2^20 points",
		"-o - -box 8:3,3:10":              "3:8,3:10",
		"-o - -box 3:8":                   "3:8,3:10",
		"-o - -circle 1,2,-1":             "not negative",
		"-o - -circle 1,NaN,1":            "center",
		"-o - -circle 1,2,3 -box 0:1,0:1": "one of them",
		"-o - -circle 1,2,3 -rank 3":      "rank 2",
		"-o - -circle 1,2,3 -limit 0":     "from 1",
		"-o - -order 5 -box 40:50,0:5":    "off the picture, which is 0:31,0:31",
		"-o - -circle -9,-9,10":           "off the picture",
		"-o - -box 5000:6000,0:1":         "off the picture, which is 0:1023,0:1023",
		"-o - -limit 4":                   "-box or -circle",
	} {
		if got := sfcgen("", "plot "+args); got.status != 2 || !strings.Contains(got.err, says) {
			t.Errorf("%s: got %+v, want %q", args, got, says)
		}
	}
}
