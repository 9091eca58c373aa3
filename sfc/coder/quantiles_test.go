package coder_test

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// The system tests hold quantiles against those of generated encoders.

func TestPinnedQuantiles(t *testing.T) {
	for line := range strings.Lines(string(must(os.ReadFile(expected.Path("keys/quantiles.tsv"))))) {
		switch row := strings.Split(strings.TrimSpace(line), "\t"); row[0] {
		case "float64":
			checkPinned[float64](t, row)
		case "int64":
			checkPinned[int64](t, row)
		case "string":
			checkPinned[string](t, row)
		default:
			if line[0] != '#' {
				t.Fatalf("unknown type in %q", line)
			}
		}
	}
}

// checkPinned tries a row on axis 1 of curves whose last offset there is the row's.
func checkPinned[T cmp.Ordered](t *testing.T, row []string) {
	last := parseList[uint64](row[1])[0]
	specs := []sfc.Spec{{Orders: []int{5, bits.Len64(last)}}}
	if last%2 == 0 {
		order := int(math.Round(math.Log(float64(last)) / math.Log(3)))
		specs = []sfc.Spec{{Side: 3, Orders: []int{5, order}}, {Side: 3, Order: order, Anchor: sfc.Centered}}
	}
	for _, spec := range specs {
		c, cuts := must(coder.New(spec)), parseList[T](row[2])
		q, origin := must(coder.NewQuantiles(c, cuts, 1)), last-c.MaxCoord(1)
		var offsets []uint64
		for _, v := range parseList[T](row[3]) {
			offsets = append(offsets, q.Coord(v)+origin)
		}
		if !slices.Equal(offsets, parseList[uint64](row[4])) || q.Missing() != c.MaxCoord(1) || !slices.Equal(q.Cuts(), cuts) {
			t.Errorf("%q on %+v: got %v, with %d for a missing value, from %d cuts", row, spec, offsets, q.Missing(), len(q.Cuts()))
		}
	}
}

// parseList reads values between spaces. 1..3 stands for 1 2 3.
func parseList[T cmp.Ordered](text string) (list []T) {
	for _, field := range strings.Fields(text) {
		var from, to int
		if _, err := fmt.Sscanf(field, "%d..%d", &from, &to); err == nil {
			for i := from; i <= to; i++ {
				list = append(list, parseList[T](fmt.Sprint(i))...)
			}
			continue
		}
		var v T
		must(fmt.Sscan(field, &v))
		list = append(list, v)
	}
	return list
}

func TestTheZeroQuantilesGiveZero(t *testing.T) {
	var q coder.Quantiles[float64]
	if q.Coord(7) != 0 || q.Coord(math.NaN()) != 0 || q.Missing() != 0 || len(q.Cuts()) != 0 {
		t.Errorf("got %d, %d, %d and %v", q.Coord(7), q.Coord(math.NaN()), q.Missing(), q.Cuts())
	}
}
