//sfcgen:with walk,tests

package encoder

import "testing"

func TestWalking(t *testing.T) {
	for _, known := range sfcKnown {
		steps := 0
		for key, point := range Points(known.key, MaxKey) {
			if want := sfcPointOf(key); point != want {
				t.Fatalf("the walk has %v at %v, want %v", point, key, want)
			}
			if steps++; steps == 200 {
				break
			}
		}
		if steps == 0 {
			t.Errorf("the walk from %v is empty", known.key)
		}
	}
}

func sfcBenchmarkWalk(b *testing.B) {
	b.Run("Points", func(b *testing.B) {
		for left := b.N; left > 0; {
			for range Points(sfcKnown[0].key, MaxKey) {
				if left--; left == 0 {
					break
				}
			}
		}
	})
}
