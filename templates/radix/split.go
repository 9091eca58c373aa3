package radix

import "math/bits"

// A split cuts the keys' bounds into equal bins. Real keys are clustered, so a
// sample decides which neighboring bins go together in a bucket.
const (
	maxBinBits    = 13
	minBuckets    = 32
	maxBuckets    = 256
	bucketKeys    = 1024 // the keys in a bucket, between those limits
	maxBlock      = 256
	bucketSamples = 16 // keys in the sample for each bucket

	// A bucket ends at each eighth of the bins, so it is narrower than the
	// bounds, however the sample misleads. That limits the recursion.
	fixedCutBits = 3
)

// layout returns the number of buckets for n keys, and the length of a block: a
// power of two, for which the buffers hold at most a third of the keys.
func layout(n int) (buckets, block int) {
	buckets = min(n/bucketKeys+minBuckets, maxBuckets)
	return buckets, min(1<<(bits.Len(uint(n/3/(buckets+1)))-1), maxBlock)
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
	toTop     uint64 // multiplies an offset so that it has no unused bits
	bins      uint64 // a power of two
	shift     int    // turns a bin into its least offset
	bucketOf  [1 << maxBinBits]uint8
	firstBin  [maxBuckets + 1]uint16
	next      [maxBuckets]uint32 // where in the buffers a bucket's next key goes
	blockMask uint32             // the length of a block, less one
}

// bin puts a key that is out of bounds in the nearest bin.
func (p *splitter) bin(key uint64) uint64 {
	offset := key - p.within.least
	if offset > p.within.span {
		if key < p.within.least {
			return 0
		}
		offset = p.within.span
	}
	fraction := offset * p.toTop >> 32
	return (fraction * p.bins >> 32) % (1 << maxBinBits)
}

// chooseBuckets gives each bucket about the same number of sampled keys.
func (p *splitter) chooseBuckets(keys []uint64, buckets int) {
	offsetBits := 64 - p.within.unusedBits()
	binBits := min(bits.Len(uint(len(keys)))-3, maxBinBits, offsetBits)
	p.toTop, p.bins, p.shift = 1<<p.within.unusedBits(), 1<<binBits, offsetBits-binBits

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

// split sorts a long list. origins is l.order, or nil if each key is still where
// it came from.
//
// Writing keys all over main memory is slow. So each bucket has a buffer, in the
// cache. A full one is written back as a block, over keys that have been read.
// Then whole blocks move, which brings each bucket's together.
func (s *sorter) split(l list, origins []uint32, b bounds) {
	n := len(l.keys)
	buckets, block := layout(n)
	for (buckets+1)*block > len(s.buffers.keys) {
		block /= 2 // a part of a list can have fewer buckets, with longer blocks
	}
	p := splitter{within: b, blockMask: uint32(block - 1)}
	p.chooseBuckets(l.keys, buckets)
	for bucket := range buckets {
		p.next[bucket] = uint32(bucket * block)
	}

	owners := borrow(s.tags, n/block)[:0] // the bucket of each block
	for i := 0; i < n; {
		var full int
		if i, full = p.deal(s.buffers, l.keys, origins, i); full >= 0 {
			p.next[full] -= uint32(block)
			l.blockAt(len(owners), block).copyFrom(s.buffers.blockAt(full, block))
			owners = append(owners, uint32(full))
		}
	}
	firstBlock := s.sortBlocks(l, owners, s.buffers.blockAt(buckets, block))

	// Each bucket moves up, to make room for what is left in the buffers.
	var starts [maxBuckets + 1]int
	starts[buckets] = n
	for bucket := buckets - 1; bucket >= 0; bucket-- {
		from, to, end := firstBlock[bucket]*block, firstBlock[bucket+1]*block, starts[bucket+1]
		rest := s.buffers.slice(bucket*block, int(p.next[bucket]))
		l.slice(to, end).copyFrom(rest)
		src := l.slice(from, to+len(rest.keys))
		starts[bucket] = end - len(src.keys)
		s.sortIfShort(l.slice(starts[bucket], end), src, &p, bucket)
	}
	// The long ones have waited for the buffers to be free.
	for bucket := range buckets {
		if from, to := starts[bucket], starts[bucket+1]; to-from > len(s.spare.keys) {
			s.sort(l.slice(from, to))
		}
	}
}

// sortIfShort moves a bucket from src to dst, and sorts it if that needs no split.
func (s *sorter) sortIfShort(dst, src list, p *splitter, bucket int) {
	short := len(src.keys) <= len(s.spare.keys)
	if b, ok := p.boundsOf(bucket); ok && short && len(src.keys) > maxInserted {
		s.sortByTags(dst, src, b)
		return
	}
	if dst.copyFrom(src); short {
		s.sort(dst)
	}
}

// deal copies the keys from index i on to their buckets' buffers, until one is
// full. It returns the next index, and that bucket or -1.
//
//go:noinline
func (p *splitter) deal(buffers list, keys []uint64, origins []uint32, i int) (next, full int) {
	bufferKeys, bufferOrder := buffers.keys, buffers.order[:len(buffers.keys)]
	for ; uint(i) < uint(len(keys)); i++ {
		key := keys[i]
		bucket := p.bucketOf[p.bin(key)]
		at := p.next[bucket]
		bufferKeys[at], bufferOrder[at] = key, uint32(i)
		if uint(i) < uint(len(origins)) {
			bufferOrder[at] = origins[i]
		}
		if p.next[bucket] = at + 1; (at+1)&p.blockMask == 0 {
			return i + 1, int(bucket)
		}
	}
	return i, -1
}

func (l list) blockAt(i, block int) list { return l.slice(i*block, (i+1)*block) }

// sortBlocks sorts the blocks at the start of l by their owners, stably, and
// returns the index of each owner's first. held is room for one block.
func (s *sorter) sortBlocks(l list, owners []uint32, held list) (first [maxBuckets + 1]int) {
	for _, owner := range owners {
		first[owner+1]++
	}
	for owner := range maxBuckets {
		first[owner+1] += first[owner]
	}
	source, next := borrow(s.otherTags, len(owners)), first
	for i, owner := range owners {
		source[next[owner]] = uint32(i)
		next[owner]++
	}

	block := len(held.keys)
	for start := range source {
		if int(source[start]) == start {
			continue
		}
		held.copyFrom(l.blockAt(start, block))
		hole := start
		for from := int(source[hole]); from != start; from = int(source[hole]) {
			l.blockAt(hole, block).copyFrom(l.blockAt(from, block))
			source[hole], hole = uint32(hole), from
		}
		l.blockAt(hole, block).copyFrom(held)
		source[hole] = uint32(hole)
	}
	return first
}

// borrow returns n elements, which are those of idle if it has enough.
func borrow(idle []uint32, n int) []uint32 {
	if n > len(idle) {
		return make([]uint32, n)
	}
	return idle[:n]
}
