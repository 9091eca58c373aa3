package scale

import "math"

// Cubic raises the axes' Max until their cells are all as wide as the widest, or
// as near to that as floats allow. lasts has each axis's last cell.
func Cubic(axes []Axis, lasts []uint64) {
	// Huge extents are measured in a larger unit, in which they stay finite.
	unit := 1.0
	for _, a := range axes {
		if a.Max-a.Min > 0x1p900 {
			unit = 4
		}
	}
	extent := func(lo, hi float64) float64 { return float64(hi/unit) - float64(lo/unit) }
	// matching returns the extent at which axis j has cells like those of axis k.
	matching := func(j, k int) float64 {
		return float64(extent(axes[k].Min, axes[k].Max) * (cellCount(lasts[j]) / cellCount(lasts[k])))
	}

	widest := 0
	for j, a := range axes {
		if extent(a.Min, a.Max) > matching(j, widest) {
			widest = j
		}
	}
	for j, a := range axes {
		want := matching(j, widest)
		if extent(a.Min, a.Max) >= want {
			continue
		}
		// Rounding down keeps the widest cell the widest, so a second call changes nothing.
		hi := min((float64(a.Min/unit)+want)*unit, math.MaxFloat64)
		if extent(a.Min, hi) > want {
			hi = math.Nextafter(hi, a.Min)
		}
		axes[j], _ = NewAxis(a.Min, max(hi, a.Max), lasts[j])
	}
}
