package radix

// split sorts a long list, most of whose keys are within b. It groups the keys into buckets,
// in place and stably, and then sorts each bucket.
//
// To write each key straight to its bucket would miss the cache. So this moves whole blocks,
// as in-place samplesort (IPS4o) does. With buckets a, b and c, and blocks of two keys:
//
//	a b a c b a b c b    the list
//	aa bb cc bb .        1. Each key goes to its bucket's buffer. A full buffer is written
//	                        back as a block, over keys that have been read. One a is left.
//	aa bb bb cc .        2. The blocks are sorted by bucket.
//	aaa bbbb cc          3. Each bucket moves up, and takes the rest of its buffer.
//
// indexes is usually nil. If the items are to be the keys' indexes, pass the buffers' items:
// step 1 then writes the indexes itself, which saves a pass through memory.
func (s *sorter[T]) split(l list[T], b bounds, indexes []uint32) {
	n := len(l.keys)
	buckets, block := layout[T](n)
	for (buckets+1)*block > len(s.buffers.keys) {
		block /= 2 // the buffers were made for the whole list, and l can be a part of it
	}
	p := splitter{within: b, blockMask: uint32(block - 1)}
	p.chooseBuckets(l.keys, buckets)
	for bucket := range buckets {
		p.next[bucket] = uint32(bucket * block)
	}

	// Step 1
	owners := borrow(s.tagger.tags, n/block)[:0] // the bucket of each block that is written back
	for i := 0; i < n; {
		var full int
		if indexes != nil {
			i, full = distributeIndexes(&p, list[uint32]{s.buffers.keys, indexes}, l.keys, i)
		} else {
			i, full = distribute(&p, s.buffers, l, i)
		}
		if full >= 0 {
			p.next[full] -= uint32(block)
			l.blockAt(len(owners), block).copyFrom(s.buffers.blockAt(full, block))
			owners = append(owners, uint32(full))
		}
	}

	// Step 2
	firstBlock := s.sortBlocks(l, owners, s.buffers.blockAt(buckets, block))

	// Step 3 goes from the last bucket down, so that each has room to move. A short bucket is
	// sorted at once, while it is in the cache.
	var starts [maxBuckets + 1]int
	starts[buckets] = n
	for bucket := buckets - 1; bucket >= 0; bucket-- {
		from, to := firstBlock[bucket]*block, firstBlock[bucket+1]*block
		end := starts[bucket+1]
		rest := s.buffers.slice(bucket*block, int(p.next[bucket]))
		l.slice(to, end).copyFrom(rest)
		to += len(rest.keys)
		size := to - from
		starts[bucket] = end - size

		dst, src := l.slice(end-size, end), l.slice(from, to)
		short := size <= len(s.spare.keys)
		within, known := p.boundsOf(bucket)
		if known && short && size > maxInserted {
			overlap := starts[bucket] < to
			s.sortByTags(dst, src, overlap, within) // the sort does the move too
			continue
		}
		dst.copyFrom(src)
		if short {
			s.sort(dst)
		}
	}
	// A long bucket needs a split of its own, and so had to wait for the buffers to be free.
	for bucket := range buckets {
		from, to := starts[bucket], starts[bucket+1]
		if to-from > len(s.spare.keys) {
			s.sort(l.slice(from, to))
		}
	}
}

// distribute copies keys and items to their buckets' buffers, from index i on, until a buffer is
// full. It returns the next index and the full bucket, which is -1 at the end of the list.
//
//go:noinline
func distribute[T any](p *splitter, buffers, l list[T], i int) (next, full int) {
	bufferKeys, bufferItems := buffers.keys, buffers.items[:len(buffers.keys)]
	keys, items := l.keys, l.items[:len(l.keys)]
	for ; uint(i) < uint(len(keys)); i++ {
		bucket := p.bucketOf[p.bin(keys[i])]
		at := p.next[bucket]
		bufferKeys[at], bufferItems[at] = keys[i], items[i]
		p.next[bucket] = at + 1
		if (at+1)&p.blockMask == 0 {
			return i + 1, int(bucket)
		}
	}
	return i, -1
}

// distributeIndexes distributes keys likewise, with each key's index as its item.
//
//go:noinline
func distributeIndexes(p *splitter, buffers list[uint32], keys []uint64, i int) (next, full int) {
	bufferKeys, indexes := buffers.keys, buffers.items[:len(buffers.keys)]
	for ; uint(i) < uint(len(keys)); i++ {
		bucket := p.bucketOf[p.bin(keys[i])]
		at := p.next[bucket]
		bufferKeys[at], indexes[at] = keys[i], uint32(i)
		p.next[bucket] = at + 1
		if (at+1)&p.blockMask == 0 {
			return i + 1, int(bucket)
		}
	}
	return i, -1
}

func (l list[T]) blockAt(i, block int) list[T] { return l.slice(i*block, (i+1)*block) }

// sortBlocks sorts the blocks at the start of l by the buckets that own them, stably.
// It returns the index of each bucket's first block. held is room for one block.
func (s *sorter[T]) sortBlocks(l list[T], owners []uint32, held list[T]) (first [maxBuckets + 1]int) {
	// A counting sort gives source[i], which is the block that belongs at i.
	for _, owner := range owners {
		first[owner+1]++
	}
	for owner := range maxBuckets {
		first[owner+1] += first[owner]
	}
	source, next := borrow(s.tagger.otherTags, len(owners)), first
	for i, owner := range owners {
		source[next[owner]] = uint32(i)
		next[owner]++
	}

	// Follow each cycle of that permutation: hold its first block aside, and fill each hole
	// from its source. So most blocks move only once.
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

// borrow returns room for n numbers. It reuses idle if that is long enough.
func borrow(idle []uint32, n int) []uint32 {
	if n > len(idle) {
		return make([]uint32, n)
	}
	return idle[:n]
}
