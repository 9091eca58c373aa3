package encoder

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

func TestStandInsMatchTheBuiltIns(t *testing.T) {
	values := []float64{math.NaN(), math.Inf(-1), -1, 0, 2, math.Inf(1)}
	for _, a := range values {
		for _, b := range values {
			if cmp.Compare(sfcMin(a, b), min(a, b)) != 0 || cmp.Compare(sfcMax(a, b), max(a, b)) != 0 {
				t.Errorf("of %v and %v, the lesser is %v and the greater %v", a, b, sfcMin(a, b), sfcMax(a, b))
			}
		}
	}
	if sfcClear(values[1:]); !math.IsNaN(values[0]) || !slices.Equal(values[1:], make([]float64, 5)) {
		t.Errorf("clearing all but the first leaves %v", values)
	}
}
