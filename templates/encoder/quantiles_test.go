package encoder

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

func TestQuantilesRefuse(t *testing.T) {
	if err := NewQuantiles([]string{"a"}, 0).Coords(make([]sfcCoord, 1), nil); err == nil {
		t.Error("unequal lengths give no error")
	}
	for _, axis := range []int{-1, Rank} {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, ErrRange) {
					t.Errorf("axis %d panics with %v", axis, err)
				}
			}()
			NewQuantiles([]int{1}, axis)
		}()
	}
}

func TestZeroQuantiles(t *testing.T) {
	var q Quantiles[string]
	if q.Coord("a") != 0 || len(q.Cuts()) != 0 {
		t.Errorf("got coordinate %d and cuts %q", q.Coord("a"), q.Cuts())
	}
}

func TestQuantilesAreNotLostInJSON(t *testing.T) {
	if text, err := json.Marshal(NewQuantiles([]int{1, 2, 3}, 0)); err == nil || !strings.Contains(err.Error(), "Cuts") {
		t.Errorf("got %s, %v; want an error that points to Cuts", text, err)
	}
}
