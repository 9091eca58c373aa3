package bitmatrix

import (
	"math/rand/v2"
	"testing"
)

func TestSlicesHoldEachWordsBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for width := 1; width <= 64; width++ {
		var words Matrix
		for i := range words {
			words[i] = random.Uint64() >> (64 - width)
		}
		m := words
		m.ToSlices(width)
		for i, word := range words {
			for b := range width {
				if m[b]>>i&1 != word>>b&1 {
					t.Fatalf("width %d: slice %d has the wrong bit for word %d", width, b, i)
				}
			}
		}
		for b := width; b < len(m); b++ {
			m[b] = random.Uint64()
		}
		if m.ToWords(width); m != words {
			t.Fatalf("width %d: the words did not come back", width)
		}
	}
}
