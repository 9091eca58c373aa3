package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// The covers of this box are published with davidmoten/hilbert-curve.
func TestRangesOfAPublishedBox(t *testing.T) {
	const box = "ranges -order 5 -box 3:8,3:10 "
	for args, want := range map[string]string{
		"":                       "10,10\n26,28\n31,48\n51,53\n69,69\n122,124\n127,128\n131,132\n210,221\n227,229\n",
		"-limit 3":               "10,69\n122,132\n210,229\n",
		"-limit 1":               "10,229\n",
		"-limit 3 -box 3:8,3:10": "10,69\n122,132\n210,229\n",
		"-limit 1 -signed":       "-9223372036854775798,-9223372036854775579\n",
		"-limit 2 -sql t.key":    "(t.key BETWEEN 10 AND 132 OR t.key BETWEEN 210 AND 229)\n",
	} {
		wantResult(t, "", box+args, result{0, want, ""})
	}
}

func TestRangesAtTheEdges(t *testing.T) {
	const lastWide = "340282366920938463463374607431768211455" // 2^128 - 1
	const globe = "-order 1 -bounds -180:180,-90:90 "
	for args, want := range map[string]result{
		// The order-1 curve visits (0,0), (0,1), (1,1) and (1,0).
		"-order 1 -box 0:0,0:0 -box 0:0,1:1":           {0, "0,1\n", ""},
		"-order 1 -box 0:0,0:0 -box 1:1,0:0":           {0, "0,0\n3,3\n", ""},
		"-order 1 -box 1:9,-4:0":                       {0, "3,3\n", ""},
		"-order 1 -box 2:9,0:1":                        {0, "", "2:9 is outside the curve's coordinates, 0:1"},
		globe + "-box 180:200,90:90":                   {0, "2,2\n", "180:200 is cut off at the bounds -180:180"},
		globe + "-box -999:999,-90:99":                 {0, "0,3\n", ""},
		globe + "-box 35:36,139:141":                   {0, "", "are the axes swapped"},
		globe + "-box 35:36,139:141 -sql key":          {0, "(key BETWEEN 1 AND 0)\n", "holds no key"},
		globe + "-box 35:36,139:141 -box -9:-8,-9:-8":  {0, "0,0\n", "holds no key"},
		globe + "-box 35:36,139:141 -clamp":            {0, "2,2\n", ""},
		"-order 64 -box 18446744073709551615:1e99,0:0": {2, "", "in whole numbers"},
		// The curve ends at the last x, which no float holds.
		"-order 64 -box 18446744073709551615:18446744073709551615,0:0": {0, lastWide + "," + lastWide + "\n", ""},
	} {
		wantResult(t, "", "ranges "+args, want)
	}
}

func TestRangesWarnsOfUnsignedSQLInAScript(t *testing.T) {
	const all = "ranges -limit 1 -bounds 0:1,0:1 -box 0:1,0:1"
	wantResult(t, "", all+" -sql k", result{0, "(k BETWEEN 0 AND 18446744073709551615)\n", "give -signed"})
	wantResult(t, "", all+" -sql k -signed", result{0, "(k BETWEEN -9223372036854775808 AND 9223372036854775807)\n", ""})
	wantResult(t, "", all, result{0, "0,18446744073709551615\n", ""})
}

func TestRangesRefuses(t *testing.T) {
	for args, want := range map[string]string{
		"":                             "give a box",
		"-box 1:2":                     "2 to 64 axes",
		"-box 1:2,3:4 -box 1:2,3:4,5:": "the first box lists 2",
		"-box 5.9,45.8,10.5,47.8":      "WEST:EAST,SOUTH:NORTH",
		"-box 5.9:10.5,45.8:47.8":      "give the -bounds that key was given",
		"-box 9:2,3:4":                 "give two boxes",
		"-box 167:-66.9,18.8:74.1 -bounds -180:180,-90:90":      "give two boxes",
		"-box 0:NaN,0:1 -bounds 0:1,0:1":                        "finite numbers",
		"-box 0:1,0:1 -bounds 0:1,2020-01-01:2021-01-01":        "both be times",
		"-box 0:1,0:1 -bounds 0:1,0:1,0:1":                      "-bounds lists 3",
		"-box 0:1,0:1 -rank 3":                                  "leave -rank out",
		"-box 0:1,0:1 -limit 0":                                 "from 1",
		"-box 0:1,0:1 -sql key;drop":                            "plain or dotted name",
		"-box 0:1,0:1 -sql a..b":                                "plain or dotted name",
		"-box 0:1,0:1 -scale cubic":                             "give those too",
		"-box 0:1,0:1 -clamp":                                   "give those too",
		"-box 0:1,0:1 -signed -order 33":                        "up to 64 bits",
		"-box 0:1,0:1 -bounds 0:1,0:1 -scale quantile -limit 3": "stretch cubic",
	} {
		wantResult(t, "", "ranges "+args, result{2, "", want})
	}
}

// Whatever the flags, the ranges must hold the key that the command key gives each point of the boxes.
func TestRangesHoldWhatKeyGives(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 3))
	// Eighths land on the edges of boxes and of cells.
	value := func() float64 { return float64(random.IntN(161)-80) / 8 }
	points, file := make([][2]float64, 3000), "x,y\n"
	for i := range points {
		points[i] = [2]float64{value(), value()}
		file += fmt.Sprintf("%v,%v\n", points[i][0], points[i][1])
	}
	for _, flags := range []string{
		"-bounds -10:10,-10:10", "-bounds -10:10,-10:10 -signed", "-bounds -10:30,-10:10 -scale cubic -order 6",
		"-bounds -4:3,0:5 -clamp", "-bounds -4:3,0:5 -clamp -scale cubic", "-bounds 2:2,-10:10 -clamp -order 9 -signed",
		"-bounds -10:10,-10:10 -order 64 -axes 1,0", "-bounds -10:10,-10:10 -order 3,7 -variant morton",
		"-bounds -10:10,-10:10 -variant isotropic -centered", "-bounds -10:10,-10:10 -variant meander -anchor origin",
	} {
		rows := strings.Fields(succeed(t, file, "key -columns x,y "+flags))[1:]
		for trial := range 6 {
			limit, args := 1+3*trial, "ranges "+flags
			inside := make([]bool, len(points))
			for range 1 + trial%3 {
				x1, x2, y1, y2 := value(), value(), value(), value()
				lo, hi := [2]float64{min(x1, x2), min(y1, y2)}, [2]float64{max(x1, x2), max(y1, y2)}
				args += fmt.Sprintf(" -box %v:%v,%v:%v", lo[0], hi[0], lo[1], hi[1])
				for i, p := range points {
					inside[i] = inside[i] || lo[0] <= p[0] && p[0] <= hi[0] && lo[1] <= p[1] && p[1] <= hi[1]
				}
			}
			ends := rangeEnds(t, succeed(t, "", fmt.Sprint(args, " -limit ", limit)))
			if len(ends) > 2*limit {
				t.Errorf("%s: %d ranges, with a limit of %d", args, len(ends)/2, limit)
			}
			for i, row := range rows {
				if inside[i] && !holds(ends, whole(t, row[strings.LastIndex(row, ",")+1:])) {
					t.Fatalf("%s misses the row %s", args, row)
				}
			}
		}
	}
}

// rangeEnds returns the numbers that ranges prints, which must be of sorted ranges with gaps between.
func rangeEnds(t *testing.T, output string) (ends []*big.Int) {
	t.Helper()
	for i, text := range strings.Fields(strings.ReplaceAll(output, ",", " ")) {
		ends = append(ends, whole(t, text))
		leastStep := big.NewInt(int64(2 - i%2*2))
		if i > 0 && new(big.Int).Sub(ends[i], ends[i-1]).Cmp(leastStep) < 0 {
			t.Fatalf("these are not sorted and apart:\n%s", output)
		}
	}
	return ends
}

func holds(ends []*big.Int, key *big.Int) bool {
	for i := 0; i < len(ends); i += 2 {
		if ends[i].Cmp(key) <= 0 && key.Cmp(ends[i+1]) <= 0 {
			return true
		}
	}
	return false
}

func whole(t *testing.T, text string) *big.Int {
	t.Helper()
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		t.Fatalf("%q is not a whole number", text)
	}
	return n
}
