package scale

import "math"

// Cubic raises the axes' Max until their cells are all as wide as the widest, or
// as near to that as floats allow. lasts has each axis's last cell.
func Cubic(axes []Axis, lasts []uint64) {
	// matching returns the extent at which axis j has cells like those of axis k.
	matching := func(j, k int) float64 {
		return float64((axes[k].Max - axes[k].Min) * (cellCount(lasts[j]) / cellCount(lasts[k])))
	}
	widest := 0
	for j, a := range axes {
		if a.Max-a.Min > matching(j, widest) {
			widest = j
		}
	}
	for j, a := range axes {
		extent := matching(j, widest)
		if a.Max-a.Min >= extent {
			continue
		}
		// Rounding down keeps the widest cell the widest, so a second call changes nothing.
		hi := min(a.Min+extent, math.MaxFloat64)
		if hi-a.Min > extent {
			hi = math.Nextafter(hi, a.Min)
		}
		axes[j], _ = NewAxis(a.Min, max(hi, a.Max), lasts[j])
	}
}
