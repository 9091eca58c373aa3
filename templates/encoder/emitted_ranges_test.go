//sfcgen:with ranges,tests

package encoder

import (
	"slices"
	"testing"
)

func sfcBoxBetween(a, b *sfcPoint) (lo, hi sfcPoint) {
	for j := range Rank {
		lo[j], hi[j] = min(a[j], b[j]), max(a[j], b[j])
	}
	return lo, hi
}

func TestBoxQueries(t *testing.T) {
	points := sfcRandomPoints(20)
	for i := 0; i < len(points); i += 2 {
		lo, hi := sfcBoxBetween(&points[i], &points[i+1])
		cover := Ranges(nil, lo, hi, 4)
		for _, key := range sfcKeysOf(points[i : i+2]) {
			if !slices.ContainsFunc(cover, func(r Range) bool { return CompareKeys(r.Lo, key) <= 0 && CompareKeys(key, r.Hi) <= 0 }) {
				t.Errorf("the cover of %v to %v misses its corner %v", lo, hi, key)
			}
			if next, ok := NextInBox(key, lo, hi); !ok || next != key {
				t.Errorf("the key after %v, a corner of %v to %v, is %v", key, lo, hi, next)
			}
		}
	}
}

func sfcBenchmarkBoxes(b *testing.B, points []sfcPoint, keys []sfcKey) {
	lo, hi, room := slices.Clone(points), slices.Clone(points), make([]Range, 0, 16)
	for i := range points {
		lo[i], hi[i] = sfcBoxBetween(&points[i], &points[(i+1)%len(points)])
	}
	b.Run("Ranges", func(b *testing.B) {
		for i := range b.N {
			Ranges(room, lo[i%len(lo)], hi[i%len(lo)], cap(room))
		}
	})
	b.Run("NextInBox", func(b *testing.B) {
		for i := range b.N {
			NextInBox(keys[(i+2)%len(lo)], lo[i%len(lo)], hi[i%len(lo)])
		}
	})
}
