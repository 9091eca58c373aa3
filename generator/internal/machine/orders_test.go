package machine_test

import (
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/internal/vectors"
)

func TestSlabsDecodeAsTheRecurrenceDoes(t *testing.T) {
	for _, flags := range []string{
		"-order 5,2", "-order 1,4,3 -axes 2,0,1 -anchor origin", "-variant skilling -order 2,3,4", "-variant meander -order 1,3",
	} {
		reference := vectors.Curve(t, flags)
		c := machine.NewCurve(reference)
		m := c.Machine(false, 1<<16)
		for levels := 1; levels <= 3; levels++ {
			frame := c.Frame(levels)
			var steps [][][]machine.Transition
			for i := range c.Steps(levels) {
				steps = append(steps, m.SlabTransitions(c.Slab(frame, i*levels, levels)))
			}
			for key := range c.LastKey().Uint64() + 1 {
				got, want, state := make([]uint64, c.Rank), make([]uint64, c.Rank), 0
				for i, step := range slices.Backward(steps) {
					taken := step[state][key/c.KeysIn(i*levels).Uint64()%uint64(len(step[state]))]
					for j := range got {
						got[j] = got[j]*c.Width(levels) + taken.Position[frame.Axes[j]]
					}
					state = taken.Next
				}
				if err := reference.Decode(want, key); err != nil || !slices.Equal(got, want) {
					t.Fatalf("%s, %d levels a step: key %d gives %v; want %v, %v", flags, levels, key, got, want, err)
				}
			}
		}
	}
}
