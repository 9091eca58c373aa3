package main

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgainstAFullScan(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	x := newIndex(randomExtents(random, 5000, 30))
	windows := randomExtents(random, 100, 200)
	for _, e := range x.extents[:50] { // these touch an extent at one corner
		windows = append(windows, extent{e.min, e.min}, extent{e.max, e.max})
	}
	for _, w := range windows {
		want := slices.DeleteFunc(slices.Clone(x.extents), func(e extent) bool { return !e.meets(w) })
		if got, read := x.meeting(w, 64); !slices.Equal(got, want) || read > len(x.extents)/4 {
			t.Fatalf("%v meets %d extents, want %d; it read %d", w, len(got), len(want), read)
		}
	}
}
