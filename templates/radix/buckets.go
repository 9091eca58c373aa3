package radix

import (
	"math/bits"
	"unsafe"
)

// A split cuts the keys' bounds into equal bins. Real keys are clustered, so a
// sample decides which neighboring bins go together in a bucket.
const (
	maxBinBits    = 13
	minBuckets    = 32
	maxBuckets    = 256
	bucketKeys    = 2048 // the keys in a bucket, between those limits
	bucketSamples = 16   // keys in the sample for each bucket

	// A bucket ends at each eighth of the bins, so it is narrower than the
	// bounds, however the sample misleads. That limits the recursion.
	fixedCutBits = 3
)

// layout returns the number of buckets for n keys, and the length of a block: a
// power of two. Longer blocks move faster, but a block for each bucket should fit
// the cache, and must hold no more than a third of the keys.
func layout[T any](n int) (buckets, block int) {
	const blockBytes, leastWorthMoving = 3 << 10, 64
	var item T
	buckets = min(n/bucketKeys+minBuckets, maxBuckets)
	most := min(n/3/(buckets+1), max(blockBytes/(8+int(unsafe.Sizeof(item))), leastWorthMoving))
	return buckets, 1 << (bits.Len(uint(most)) - 1)
}

// sampled returns the ith key of a sample. Steps of the golden ratio cover a list
// evenly, and fall in with no period that it has.
func sampled(keys []uint64, i int) uint64 {
	at, _ := bits.Mul64(uint64(i)*0x9e3779b97f4a7c15, uint64(len(keys)))
	return keys[at]
}

// sampledBounds returns bounds that hold nearly all the keys, without the cost of
// reading them all.
func sampledBounds(keys []uint64) bounds {
	var sample [1024]uint64
	n := min(len(sample), len(keys)/8)
	for i := range n {
		sample[i] = sampled(keys, i)
	}
	return exactBounds(sample[:n])
}

// A splitter deals keys into buckets.
type splitter struct {
	within    bounds
	shift     int // turns an offset into a bin
	bucketOf  [1 << maxBinBits]uint8
	firstBin  [maxBuckets + 1]uint16
	next      [maxBuckets]uint32 // where in the buffers a bucket's next key goes
	blockMask uint32             // the length of a block, less one
}

// bin puts a key that is out of bounds in the nearest bin.
func (p *splitter) bin(key uint64) uint64 {
	offset := key - p.within.least
	if offset > p.within.span {
		offset = p.within.span
		if key < p.within.least {
			offset = 0
		}
	}
	return (offset >> (p.shift & 63)) % (1 << maxBinBits) // the masks spare the compiler its checks
}

// chooseBuckets gives each bucket about the same number of sampled keys.
func (p *splitter) chooseBuckets(keys []uint64, buckets int) {
	offsetBits := 64 - p.within.unusedBits()
	binBits := min(bits.Len(uint(len(keys)))-3, maxBinBits, offsetBits)
	p.shift = offsetBits - binBits

	var hits [1 << maxBinBits]uint16
	for i := range (buckets - 1<<fixedCutBits) * bucketSamples {
		hits[p.bin(sampled(keys, i))]++
	}
	var before, bucket uint
	bins := p.within.span>>p.shift + 1
	for bin, n := range hits[:bins] {
		// Going by a bin's middle key gives a crowded bin a bucket of its own.
		last := (before+uint(n)/2)/bucketSamples + uint(bin)<<fixedCutBits>>binBits
		for ; bucket < last; bucket++ {
			p.firstBin[bucket+1] = uint16(bin)
		}
		p.bucketOf[bin], before = uint8(bucket), before+uint(n)
	}
	for ; bucket < uint(buckets); bucket++ {
		p.firstBin[bucket+1] = uint16(bins)
	}
}

// boundsOf returns a bucket's bounds, if its bins give them. The bins at the ends
// can have keys from beyond, and those of a lone, crowded bin are often equal.
func (p *splitter) boundsOf(bucket int) (b bounds, ok bool) {
	from, to := uint64(p.firstBin[bucket]), uint64(p.firstBin[bucket+1])
	if lastBin := p.within.span >> p.shift; from == 0 || to > lastBin || to-from < 2 {
		return b, false
	}
	return bounds{p.within.least + from<<p.shift, (to-from)<<p.shift - 1}, true
}
