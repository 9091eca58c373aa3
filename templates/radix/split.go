package radix

// split sorts a long list, most of whose keys are within b. indexes is nil, or else
// the buffers' items, which then get each key's index in place of its item.
//
// Writing keys all over main memory is slow. So each bucket has a buffer, in the
// cache. A full one is written back as a block, over keys that have been read.
// Then whole blocks move, which brings each bucket's together.
func (s *sorter[T]) split(l list[T], b bounds, indexes []uint32) {
	n := len(l.keys)
	buckets, block := layout[T](n)
	for (buckets+1)*block > len(s.buffers.keys) {
		block /= 2 // a part of a list can have fewer buckets, with longer blocks
	}
	p := splitter{within: b, blockMask: uint32(block - 1)}
	p.chooseBuckets(l.keys, buckets)
	for bucket := range buckets {
		p.next[bucket] = uint32(bucket * block)
	}

	owners := borrow(s.tagger.tags, n/block)[:0] // the bucket of each block
	for i := 0; i < n; {
		var full int
		if indexes != nil {
			i, full = dealIndexes(&p, list[uint32]{s.buffers.keys, indexes}, l.keys, i)
		} else {
			i, full = deal(&p, s.buffers, l, i)
		}
		if full >= 0 {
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
		to += len(rest.keys)
		start := end - (to - from)
		starts[bucket] = start
		dst, src, short := l.slice(start, end), l.slice(from, to), to-from <= len(s.spare.keys)
		if within, known := p.boundsOf(bucket); known && short && to-from > maxInserted {
			s.sortByTags(dst, src, start < to, within)
		} else if dst.copyFrom(src); short {
			s.sort(dst)
		}
	}
	// The long ones have waited for the buffers to be free.
	for bucket := range buckets {
		if from, to := starts[bucket], starts[bucket+1]; to-from > len(s.spare.keys) {
			s.sort(l.slice(from, to))
		}
	}
}

// deal copies the keys from index i on to their buckets' buffers, until one is
// full. It returns the next index, and that bucket or -1.
//
//go:noinline
func deal[T any](p *splitter, buffers, l list[T], i int) (next, full int) {
	bufferKeys, bufferItems := buffers.keys, buffers.items[:len(buffers.keys)]
	keys, items := l.keys, l.items[:len(l.keys)]
	for ; uint(i) < uint(len(keys)); i++ {
		bucket := p.bucketOf[p.bin(keys[i])]
		at := p.next[bucket]
		bufferKeys[at], bufferItems[at] = keys[i], items[i]
		if p.next[bucket] = at + 1; (at+1)&p.blockMask == 0 {
			return i + 1, int(bucket)
		}
	}
	return i, -1
}

// dealIndexes is deal with each key's index for its item. That saves a pass through memory.
//
//go:noinline
func dealIndexes(p *splitter, buffers list[uint32], keys []uint64, i int) (next, full int) {
	bufferKeys, indexes := buffers.keys, buffers.items[:len(buffers.keys)]
	for ; uint(i) < uint(len(keys)); i++ {
		bucket := p.bucketOf[p.bin(keys[i])]
		at := p.next[bucket]
		bufferKeys[at], indexes[at] = keys[i], uint32(i)
		if p.next[bucket] = at + 1; (at+1)&p.blockMask == 0 {
			return i + 1, int(bucket)
		}
	}
	return i, -1
}

func (l list[T]) blockAt(i, block int) list[T] { return l.slice(i*block, (i+1)*block) }

// sortBlocks sorts the blocks at the start of l by their owners, stably, and
// returns the index of each owner's first. held is room for one block.
func (s *sorter[T]) sortBlocks(l list[T], owners []uint32, held list[T]) (first [maxBuckets + 1]int) {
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
