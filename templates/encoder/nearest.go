//sfcgen:with regions

package encoder

import "math"

// Nearest appends the indexes of the k points closest to p, closest first, and by
// index where distances tie. The keys are the points' own on this grid, sorted, and
// point(i) returns the point of keys[i]. Distance is Euclidean.
//
// A point with a NaN is never among them, so there can be fewer than k. There are
// none if p has a NaN; it can be anywhere else, also far outside the grid. Nothing
// is allocated if k is at most 64 and dst has room.
func (g Grid) Nearest(dst []int, keys []sfcKey, point func(i int) [Rank]float64, p [Rank]float64, k int) []int {
	for _, x := range &p {
		if math.IsNaN(x) {
			return dst
		}
	}
	if k = min(k, len(keys)); k <= 0 {
		return dst
	}
	var room [64]sfcNeighbor
	s := sfcNearest{keys: keys, point: point, p: p, best: room[:min(k, len(room))]}
	if k > len(room) {
		s.best = make(sfcNeighbors, k)
	}
	s.best.empty()
	s.rulers.set(&g)
	key, _ := g.Clamped().Key(p)
	s.homeKey = sfcOffset(key)
	s.home = s.keys.find(0, len(keys), s.homeKey)

	whole := sfcWholeCurve()
	s.searchHome(&whole)
	return s.best.drain(dst)
}

// A sfcNearest searches the tree of pieces, nearer halves first. It passes over a
// piece that is farther away than the k best points so far.
type sfcNearest struct {
	keys   sfcSortedKeys
	point  func(i int) [Rank]float64
	p      [Rank]float64
	rulers sfcRulers
	best   sfcNeighbors
	batch  [96/Rank + 1][Rank]float64

	homeKey sfcNumber // p's own key
	home    int       // where that would be among the keys
}

// sfcFewPoints are quicker to read than to tell apart by key.
const sfcFewPoints = 32

// searchHome searches a piece that holds p's own key. Finding where a large piece's
// points are is slow, so it goes down to a small one first, and looks at the other
// halves on the way back up. By then, most of them are too far away.
func (s *sfcNearest) searchHome(piece *sfcPiece) {
	before, after := s.home-sfcFewPoints*3/4, s.home+sfcFewPoints*3/4
	crowded := before >= 0 && !sfcOffset(s.keys[before]).less(piece.first) ||
		after < len(s.keys) && !piece.last.less(sfcOffset(s.keys[after]))
	if !crowded || piece.first == piece.last {
		s.locate(piece)
		return
	}
	var second sfcPiece
	piece.halve(&second)
	near, far := piece, &second
	if !s.homeKey.less(second.first) {
		near, far = far, near
	}
	s.searchHome(near)
	if s.promises(s.distanceTo(far), 0) {
		s.approach(far)
	}
}

// approach searches any piece. It narrows that down while one half is too far away.
func (s *sfcNearest) approach(piece *sfcPiece) {
	var first, second sfcPiece
	for piece.first != piece.last {
		first = *piece
		first.halve(&second)
		wantFirst, wantSecond := s.promises(s.distanceTo(&first), 0), s.promises(s.distanceTo(&second), 0)
		if wantFirst && wantSecond {
			break
		} else if wantFirst {
			*piece = first
		} else if wantSecond {
			*piece = second
		} else {
			return
		}
	}
	s.locate(piece)
}

// locate finds where a piece's points are, and searches them.
func (s *sfcNearest) locate(piece *sfcPiece) {
	first, end := s.keys.findNear(s.home, piece.first), len(s.keys)
	if piece.last != sfcLast {
		end = s.keys.findNear(first, piece.last.add(sfcNumberOf(1)))
	}
	s.search(piece, 0, first, end)
}

// search takes a piece, no more than its distance, and the indexes of its points.
func (s *sfcNearest) search(piece *sfcPiece, distance float64, first, end int) {
	if !s.promises(distance, first) {
		return
	}
	if end-first <= sfcFewPoints || s.keys[first] == s.keys[end-1] || piece.first == piece.last {
		s.read(first, end)
		return
	}
	var second sfcPiece
	piece.halve(&second)
	middle := s.keys.find(first, end, second.first)
	if toFirst, toSecond := s.distanceTo(piece), s.distanceTo(&second); toFirst <= toSecond {
		s.search(piece, toFirst, first, middle)
		s.search(&second, toSecond, middle, end)
	} else {
		s.search(&second, toSecond, middle, end)
		s.search(piece, toFirst, first, middle)
	}
}

// read offers the points from first up to end. It fetches a batch before it looks at
// any, so that they can come from memory side by side.
func (s *sfcNearest) read(first, end int) {
	for first < end {
		batch := s.batch[:min(end-first, len(s.batch))]
		for i := range batch {
			batch[i] = s.point(first + i)
		}
		for i := range batch {
			// Most are too far away to need more than the plain sum.
			if square := sfcSumOfSquares(&s.p, &batch[i]); square <= s.best[0].distance || sfcIsExtreme(square) {
				s.offer(sfcNeighbor{distance: sfcSquaredDistance(&s.p, &batch[i]), index: first + i})
			}
		}
		first += len(batch)
	}
}

func (s *sfcNearest) offer(n sfcNeighbor) {
	if n.closer(s.best[0]) {
		s.best.replaceFarthest(n)
	}
}

// promises reports whether a point of this distance and index would be among the best.
func (s *sfcNearest) promises(distance float64, index int) bool {
	return sfcNeighbor{distance: distance, index: index}.closer(s.best[0])
}

// distanceTo returns no more than the distance to any point of a piece. Rounding
// never reverses an order, so the nearest point of its box gives that.
func (s *sfcNearest) distanceTo(piece *sfcPiece) float64 {
	var lo, hi [Rank]float64
	if !s.rulers.bound(&lo, &hi, piece) {
		return math.Inf(1)
	}
	for j := range Rank { // unrolled
		lo[j] = sfcClamp(s.p[j], lo[j], hi[j])
	}
	if distance := sfcSquaredDistance(&s.p, &lo); !math.IsNaN(distance) {
		return distance
	}
	return math.Inf(1) // both p and the piece reach to infinity
}

type sfcSortedKeys []sfcKey

// find returns the first index from first up to end whose key is at least n, or end.
// It cuts in five with no branch, so that four keys are fetched at a time. Cutting
// in four would send them all to one set of the cache, if len(keys) is a power of two.
func (keys sfcSortedKeys) find(first, end int, n sfcNumber) int {
	count := end - first
	for count >= 5 {
		fifth, at := int(uint(count)/5), first-1
		first += fifth * (keys.below(at+fifth, n) + keys.below(at+2*fifth, n) + keys.below(at+3*fifth, n) + keys.below(at+4*fifth, n))
		count -= 4 * fifth
	}
	for _, key := range keys[first : first+count] {
		if sfcOffset(key).less(n) {
			first++
		}
	}
	return first
}

// below returns 1 if keys[i] is less than n, and else 0.
func (keys sfcSortedKeys) below(i int, n sfcNumber) (one int) {
	if sfcOffset(keys[i]).less(n) {
		one = 1
	}
	return one
}

// findNear is find among all the keys, for an index that is likely to be near at.
func (keys sfcSortedKeys) findNear(at int, n sfcNumber) int {
	for _, reach := range [...]int{32, 1024} {
		first, end := max(at-reach, 0), at+min(reach, len(keys)-at)
		if (first == 0 || keys.below(first-1, n) == 1) && (end == len(keys) || keys.below(end, n) == 0) {
			return keys.find(first, end, n)
		}
	}
	return keys.find(0, len(keys), n)
}

type sfcNeighbor struct {
	distance float64 // squared
	index    int
}

func (a sfcNeighbor) closer(b sfcNeighbor) bool {
	return a.distance < b.distance || a.distance == b.distance && a.index < b.index
}

// sfcNeighbors are a heap, farthest first.
type sfcNeighbors []sfcNeighbor

// sfcNobody is the index of a place in the heap that no point has taken.
const sfcNobody = math.MaxInt

func (heap sfcNeighbors) empty() {
	for i := range heap {
		heap[i] = sfcNeighbor{distance: math.Inf(1), index: sfcNobody}
	}
}

func (heap sfcNeighbors) replaceFarthest(n sfcNeighbor) {
	at := 0
	for child := 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child].closer(heap[child+1]) {
			child++
		}
		if !n.closer(heap[child]) {
			break
		}
		heap[at] = heap[child]
	}
	heap[at] = n
}

// drain sorts the heap, and appends its indexes.
func (heap sfcNeighbors) drain(dst []int) []int {
	for last := len(heap) - 1; last > 0; last-- {
		farthest := heap[0]
		heap[:last].replaceFarthest(heap[last])
		heap[last] = farthest
	}
	for _, n := range heap {
		if n.index != sfcNobody {
			dst = append(dst, n.index)
		}
	}
	return dst
}
