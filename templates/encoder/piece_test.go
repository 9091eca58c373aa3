package encoder

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Halving down to any key must keep that key's cell in each box on the way, and on
// this curve each box must have as many cells as its piece has keys.
func TestPiecesAreBoxes(t *testing.T) {
	g := must(NewGrid([Rank]float64{}, [Rank]float64{MaxCoord + 1, MaxCoord + 1}))
	var rulers sfcRulers
	rulers.set(&g)
	random := rand.New(rand.NewPCG(8, 8))
	for range 200 {
		key := random.Uint64N(MaxKey + 1)
		var cell sfcPoint
		sfcDecodePoint(&cell, key)
		for piece := sfcWholeCurve(); piece.first != piece.last; {
			var second sfcPiece
			if piece.halve(&second); !sfcOffset(key).less(second.first) {
				piece = second
			}
			var lo, hi [Rank]float64
			holds, cells := rulers.bound(&lo, &hi, &piece), 1.0
			for j, x := range cell {
				holds, cells = holds && lo[j] <= float64(x) && float64(x+1) <= hi[j], cells*math.Round(hi[j]-lo[j])
			}
			if !holds || cells != float64(piece.span())+1 {
				t.Fatalf("on the way to %v, keys %d to %d have the box %v to %v", cell, piece.first, piece.last, lo, hi)
			}
		}
	}
}
