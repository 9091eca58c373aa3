package encoder

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"
)

func unitCells() Grid {
	return must(NewGrid([Rank]float64{}, [Rank]float64{MaxCoord + 1, MaxCoord + 1}))
}

func TestQueriesOnAClampedGrid(t *testing.T) {
	plain, clamped, inf := unitCells(), unitCells().Clamped(), math.Inf(1)
	justUnder := math.Nextafter(2, 0)
	for _, c := range []struct {
		name           string
		lo, hi         [Rank]float64
		plain, clamped []Range
	}{
		{"off the grid", [Rank]float64{-9, -9}, [Rank]float64{-8, -8}, nil, []Range{{}}},
		{"whole cells at the edge", [Rank]float64{}, [Rank]float64{justUnder, justUnder}, []Range{{Hi: 3, Inside: true}}, []Range{{Hi: 3}}},
		{"all that is clamped to them", [Rank]float64{-inf, -inf}, [Rank]float64{justUnder, justUnder},
			[]Range{{Hi: 3, Inside: true}}, []Range{{Hi: 3, Inside: true}}},
		{"all but NaN", [Rank]float64{-inf, -inf}, [Rank]float64{inf, inf}, []Range{{Hi: MaxKey, Inside: true}}, []Range{{Hi: MaxKey}}},
	} {
		if got := plain.Ranges(nil, c.lo, c.hi, 4); !slices.Equal(got, c.plain) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.plain)
		}
		if got := clamped.Ranges(nil, c.lo, c.hi, 4); !slices.Equal(got, c.clamped) {
			t.Errorf("%s, clamped: got %v, want %v", c.name, got, c.clamped)
		}
	}
}

func TestAGridInJSON(t *testing.T) {
	type index struct{ Grid Grid }
	stored := index{must(NewGrid([Rank]float64{-180, 0.1}, [Rank]float64{180, 1e21})).Clamped()}
	var back index
	text := must(json.Marshal(stored))
	if err := json.Unmarshal(text, &back); err != nil || back != stored || string(text) != `{"Grid":"-180:180,0.1:1e+21 clamped"}` {
		t.Errorf("%s reads back as %v, %v", text, back, err)
	}
}

func TestBadGridText(t *testing.T) {
	for text, want := range map[string]string{
		"":              "each of 2 axes",
		"0:1,0:1,0:1":   "each of 2 axes",
		"0:1,7":         "axis 1 is not two numbers",
		"0:1,0:1 cubic": "axis 1 is not two numbers",
		"1:0,0:1":       "finite and in order",
		"0:1,0:NaN":     "finite and in order",
	} {
		grid := unitCells()
		if err := grid.UnmarshalText([]byte(text)); err == nil || !strings.Contains(err.Error(), want) || grid != unitCells() {
			t.Errorf("%q gives %v, and leaves %v; want an error with %q", text, err, grid, want)
		}
	}
}
