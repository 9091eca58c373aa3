package compat

import (
	"fmt"
	"slices"
	"testing"
)

// The values are from each system's own tests or documentation.
func TestPublishedValues(t *testing.T) {
	text := fmt.Sprint
	unit := [2]float64{65535, 65535}
	for _, test := range []struct{ system, got, want string }{
		{"PMTiles", text(pmtilesID(0, 0, 0), pmtilesID(1, 0, 1), pmtilesID(1, 1, 0), pmtilesID(12, 3423, 1763)), "0 2 4 19078479"},
		{"PMTiles, past 32 bits", text(pmtilesTile(1431655765)), "16 0 0"},
		{"FlatGeobuf", text(flatKey([2]float64{1, 0}, [2]float64{}, unit), flatKey([2]float64{0, 1}, [2]float64{}, unit)), "1 3"},
		{"FlatGeobuf, zero extent", text(flatKey([2]float64{0, 1}, [2]float64{}, [2]float64{0, 65535})), "3"},
		{"google/hilbert", text(planeEncodeLevel(4, 7, 11), planeEncodeLevel(4, 6, 2), planeEncode(8, 6)), "112 24 124"},
		{"orientation at each order", text(planeEncodeLevel(3, 4, 3), planeEncodeLevel(2, 2, 1), planeEncodeLevel(1, 1, 0)), "53 13 3"},
		{"ClickHouse", text(clickhouseEncode(3, 4)), "31"},
		{"gonum 2-D", text(gonum2EncodeLevel(3, 7, 0)), "21"},
		{"gonum 3-D", text(gonum3EncodeLevel(2, 1, 0, 0), gonum3EncodeLevel(2, 0, 0, 1), gonum3EncodeLevel(2, 3, 3, 3)), "7 3 43"},
		{"S2", fmt.Sprintf("%#x", s2LeafID(2, 70729972, 412074370)), "0x47a1cbd595522b39"},
		{"S2, decoded", text(s2Leaf(0x47a1cbd595522b39)), "2 70729972 412074370"},
		{"hilbertcurve", text(skillingEncode(0, 0, 1), skillingEncode(0, 1, 0), skillingEncode(1, 0, 0)), "1 3 7"},
		{"geohash", text(geohash(2.294, 48.858)), text(uint64(0xd0139d52c6b54c69), nil)},
		{"geohash, the far corner", text(geohash(180, 90)), text(^uint64(0), nil)},
		{"google/hilbert's Peano", text(peanoDecode(3)) + ", " + text(peanoDecode(5)) + ", " + text(peanoDecode(9)), "1 2, 1 0, 2 3"},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %s, want %s", test.system, test.got, test.want)
		}
	}
}

// The ranges are from davidmoten/hilbert-curve.
func TestPublishedRanges(t *testing.T) {
	lo, hi := [2]uint32{3, 3}, [2]uint32{8, 10}
	for want, ranges := range map[string][]planeRange{
		"10-10 26-28 31-48 51-53 69-69 122-124 127-128 131-132 210-221 227-229 ": slices.Collect(planeExactRanges(lo, hi)),
		"10-69 122-132 210-229 ": planeRanges(nil, lo, hi, 3),
		"10-229 ":                planeRanges(nil, lo, hi, 1),
	} {
		got := ""
		for _, r := range ranges {
			got += fmt.Sprintf("%d-%d ", r.Lo, r.Hi)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
