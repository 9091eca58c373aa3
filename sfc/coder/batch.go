package coder

// A batch is cut into blocks of this many points. Each block is checked, and then converted
// while it is still in the cache. A bit slice has one bit for each point of a block.
const blockSize = 64

// EncodeBatch sets keys to the keys of some points. The keys can overwrite the points, as in
// EncodeBatch(list[:n], list). Lists that overlap in any other way give an error.
//
// It stops at a point that is off the curve, with the keys before it set and the rest
// untouched. The error wraps [sfc.ErrRange], and has the method Index() int, which
// gives the number of points before that one.
func (c *Coder) EncodeBatch(keys, points []uint64) error {
	n, err := c.batchLength(len(keys), len(points))
	if err == nil {
		err = checkOverlap(keys, points)
	}
	if err != nil {
		return err
	}
	rank, words := c.Rank(), c.KeyWords()
	for first := 0; first < n; first += blockSize {
		end := min(first+blockSize, n)
		good := first + c.countGoodPoints(points[first*rank:end*rank])
		c.encodeBlock(keys[first*words:good*words], points[first*rank:good*rank])
		if good < end {
			return &indexError{good, c.pointError(points[good*rank:])}
		}
	}
	return nil
}

// DecodeBatch sets points to the points of some keys, and stops at a bad key as
// [Coder.EncodeBatch] does at a bad point. If KeyWords equals Rank, the two lists can be the
// same one. Lists that overlap in any other way give an error.
func (c *Coder) DecodeBatch(points, keys []uint64) error {
	n, err := c.batchLength(len(keys), len(points))
	if err == nil {
		err = checkOverlap(points, keys)
	}
	if err != nil {
		return err
	}
	rank, words := c.Rank(), c.KeyWords()
	for first := 0; first < n; first += blockSize {
		end := min(first+blockSize, n)
		good := first + c.countGoodKeys(keys[first*words:end*words])
		c.decodeBlock(points[first*rank:good*rank], keys[first*words:good*words])
		if good < end {
			return &indexError{good, c.keyError(keys[good*words:][:words])}
		}
	}
	return nil
}

// countGoodPoints returns the number of points before the first that is off the curve.
func (c *Coder) countGoodPoints(points []uint64) (good int) {
	if c.method.sideBits > 0 && c.method.leastOrder == c.method.order && allBits(points) <= c.lastOffsets[0] {
		return len(points) / c.Rank()
	}
	for rank := c.Rank(); len(points) > 0 && c.hasPoint(points[:rank]); points = points[rank:] {
		good++
	}
	return good
}

// allBits returns the OR of all the words.
func allBits(words []uint64) (bits uint64) {
	for ; len(words) >= 8; words = words[8:] {
		bits |= words[0] | words[1] | words[2] | words[3] | words[4] | words[5] | words[6] | words[7]
	}
	for _, word := range words {
		bits |= word
	}
	return bits
}

// countGoodKeys is countGoodPoints for keys.
func (c *Coder) countGoodKeys(keys []uint64) (good int) {
	words := c.KeyWords()
	if words == 1 {
		origin, last := c.originKey[0], c.lastKey[0]
		for good < len(keys) && keys[good]+origin <= last {
			good++
		}
		return good
	}
	var offset [maxRank]uint64
	for ; len(keys) > 0; keys = keys[words:] {
		addWords(offset[:words], keys[:words], c.originKey)
		if !c.hasKey(offset[:words]) {
			break
		}
		good++
	}
	return good
}

// encodeBlock encodes up to blockSize points, which must be on the curve.
func (c *Coder) encodeBlock(keys, points []uint64) {
	if c.origin == 0 {
		c.method.encodeBlock(keys, points)
		return
	}
	for rank, words := c.Rank(), c.KeyWords(); len(keys) > 0; keys, points = keys[words:], points[rank:] {
		c.encodeCentered(keys[:words], points[:rank])
	}
}

// decodeBlock is the inverse of encodeBlock.
func (c *Coder) decodeBlock(points, keys []uint64) {
	if c.origin == 0 {
		c.method.decodeBlock(points, keys)
		return
	}
	var offset [maxRank]uint64
	for rank, words := c.Rank(), c.KeyWords(); len(keys) > 0; keys, points = keys[words:], points[rank:] {
		addWords(offset[:words], keys[:words], c.originKey)
		c.method.decode(points[:rank], offset[:words])
		c.fromOffsets(points[:rank])
	}
}
