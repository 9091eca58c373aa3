//go:build gc && !purego && !noasm

package radix

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func needNetwork(t *testing.T) {
	if !hasNetwork {
		t.Skip("this CPU lacks AVX-512")
	}
}

func TestWithoutNetwork(t *testing.T) {
	needNetwork(t)
	hasNetwork = false
	defer func() { hasNetwork = true }()
	TestSort(t)
	TestLongBuckets(t)
}

// TestEachPath has lists that one call of the network sorts, and one that is grouped first.
func TestEachPath(t *testing.T) {
	sortEachShape := func(t *testing.T) {
		for name, shape := range shapes(rand.New(rand.NewPCG(8, 8))) {
			for _, n := range []int{65, 513, 2000, maxStretch + 1} {
				checkSort(t, name, fill(n, shape))
			}
		}
	}
	t.Run("avx512", func(t *testing.T) {
		needNetwork(t)
		sortEachShape(t)
	})
	t.Run("go", func(t *testing.T) {
		defer func(had bool) { hasNetwork = had }(hasNetwork)
		hasNetwork = false
		sortEachShape(t)
	})
}

// The sort mends some keys that are out of order, which could hide a fault here.
func TestNetwork(t *testing.T) {
	needNetwork(t)
	random := rand.New(rand.NewPCG(6, 6))
	const canary = 0xdeadbeef
	for n := 1; n <= maxStretch; n += 1 + n/300*61 {
		keys := fill(n, func(int, int) uint64 { return 77 + random.Uint64()>>9 })
		want := make([]uint32, n)
		for i, key := range keys {
			want[i] = uint32((key-77)>>36)<<13 | uint32(i)
		}
		slices.Sort(want)
		padded := (n + tile - 1) / tile * tile
		room := slices.Repeat([]uint32{canary}, padded+2)
		tags := room[1 : 1+padded]
		makeTags(tags, keys, 77, 9, 1<<13-1)
		if sortTags(tags, n); !slices.Equal(tags[:n], want) || room[0] != canary || room[1+padded] != canary {
			t.Fatalf("%d tags are wrong, or overran", n)
		}
	}
}
