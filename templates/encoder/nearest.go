//sfcgen:with regions

package encoder

import "math"

// Nearest appends the indexes of the k points closest to p, closest first, and by
// index where distances tie. The keys are the points' own on this grid, sorted, and
// point(i) returns the point of keys[i].
//
// It measures in a straight line, in the coordinates as they are. Degrees of longitude
// and latitude are not distances: -with globe adds a search in meters. Distances are
// compared as float64 sums of squares, so two that differ by less than rounding tie.
//
// It can find fewer than k: it skips a point that has a NaN, or the same infinity as p.
// It finds none if k is less than 1, or if p has a NaN. Otherwise p can be anywhere, also
// far outside the grid. Nothing is allocated if k is at most 64 and dst has room.
func (g Grid) Nearest(dst []int, keys []sfcKey, point func(i int) [Rank]float64, p [Rank]float64, k int) []int {
	k = min(k, len(keys))
	if k <= 0 || sfcHasNaN(&p) {
		return dst
	}
	var onStack [64]sfcNeighbor
	s := sfcNearest{keys: keys, point: point, query: p, best: onStack[:min(k, len(onStack))]}
	if k > len(onStack) {
		s.best = make(sfcNeighbors, k)
	}
	s.rulers.set(&g)
	key, _ := g.Clamped().Key(p)
	s.homeKey = sfcOffset(key)
	s.home = s.keys.find(0, len(keys), s.homeKey)

	if sfcFewCubes && s.searchCubes(&g) {
		return s.best.drain(dst)
	}
	s.best.reset()
	whole := sfcWholeCurve()
	s.searchFromHome(&whole)
	return s.best.drain(dst)
}

// A sfcNearest is a depth-first, branch-and-bound search of the tree of pieces. It takes
// nearer halves first, and passes over a piece that is farther away than the k best
// points so far. All of its distances are squared.
type sfcNearest struct {
	keys    sfcSortedKeys
	point   func(i int) [Rank]float64
	query   [Rank]float64
	rulers  sfcRulers
	best    sfcNeighbors
	squares [sfcLeafPoints]float64 // room for read's batch

	homeKey sfcNumber // the query's own key
	home    int       // the index at which that would be among the keys
}

// A piece with up to sfcLeafPoints is quicker to read whole than to halve.
const sfcLeafPoints = 32

// searchFromHome searches a piece that holds the query's own key. Finding a large piece's
// points among the keys is slow, so it first goes down to a small piece around the query.
// It looks at the other halves on the way back up, when most of them are too far away.
func (s *sfcNearest) searchFromHome(piece *sfcPiece) {
	// The piece is crowded if it holds a key that is many indexes away from home.
	before, after := s.home-sfcLeafPoints*3/4, s.home+sfcLeafPoints*3/4
	crowded := before >= 0 && !sfcOffset(s.keys[before]).less(piece.first) ||
		after < len(s.keys) && !piece.last.less(sfcOffset(s.keys[after]))
	if !crowded || piece.first == piece.last {
		s.findAndSearch(piece)
		return
	}
	var second sfcPiece
	piece.halve(&second)
	near, far := piece, &second
	if !s.homeKey.less(second.first) {
		near, far = far, near
	}
	s.searchFromHome(near)
	if s.isWithinReach(far) {
		s.narrowAndSearch(far)
	}
}

// narrowAndSearch searches any piece. While only one half of the piece is within reach,
// it goes on with that half, which costs no look at the keys.
func (s *sfcNearest) narrowAndSearch(piece *sfcPiece) {
	var first, second sfcPiece
	for piece.first != piece.last {
		first = *piece
		first.halve(&second)
		wantFirst, wantSecond := s.isWithinReach(&first), s.isWithinReach(&second)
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
	s.findAndSearch(piece)
}

// findAndSearch finds the indexes of a piece's points, and searches them.
func (s *sfcNearest) findAndSearch(piece *sfcPiece) {
	first, end := s.keys.findNear(s.home, piece.first), len(s.keys)
	if piece.last != sfcLast {
		end = s.keys.findNear(first, piece.last.add(sfcNumberOf(1)))
	}
	s.search(piece, 0, first, end)
}

// search searches a piece whose points have the indexes from first up to end. None of
// them is nearer than bound.
func (s *sfcNearest) search(piece *sfcPiece, bound float64, first, end int) {
	if !s.wouldKeep(bound, first) {
		return
	}
	if end-first <= sfcLeafPoints || s.keys[first] == s.keys[end-1] || piece.first == piece.last {
		s.read(first, end)
		return
	}
	var second sfcPiece
	piece.halve(&second)
	middle := s.keys.find(first, end, second.first)
	toFirst, toSecond := s.boundOf(piece), s.boundOf(&second)
	if toFirst <= toSecond {
		s.search(piece, toFirst, first, middle)
		s.search(&second, toSecond, middle, end)
	} else {
		s.search(&second, toSecond, middle, end)
		s.search(piece, toFirst, first, middle)
	}
}

// read offers the points from first up to end to the best. It measures a batch of them
// before it compares any, so that their cache misses overlap.
func (s *sfcNearest) read(first, end int) {
	for first < end {
		squares, point := s.squares[:min(end-first, len(s.squares))], s.point
		for i := range squares {
			// This is sfcSquaredDistance, which is too long to be inlined.
			q := point(first + i)
			squares[i] = sfcSumOfSquares(&s.query, &q)
			if sfcIsExtreme(squares[i]) {
				squares[i] = sfcCompressedSquare(&s.query, &q, squares[i])
			}
		}
		reach := s.best.reach()
		for i, square := range squares {
			if square <= reach {
				s.best.offer(sfcNeighborAt(square, first+i))
				reach = s.best.reach()
			}
		}
		first += len(squares)
	}
}

// wouldKeep reports whether a point of this distance and index would be among the best.
func (s *sfcNearest) wouldKeep(distance float64, index int) bool {
	return sfcNeighborAt(distance, index).closer(s.best[0]) == 1
}

// isWithinReach reports whether a piece could hold a point that would be among the best.
func (s *sfcNearest) isWithinReach(piece *sfcPiece) bool { return s.wouldKeep(s.boundOf(piece), 0) }

// boundOf returns no more than the distance to any point of a piece. Rounding never
// reverses an order, so the distance to the nearest point of the piece's box will do.
func (s *sfcNearest) boundOf(piece *sfcPiece) float64 {
	var lo, hi [Rank]float64
	if !s.rulers.boxOf(&lo, &hi, piece) {
		return math.Inf(1)
	}
	var nearest [Rank]float64
	for j := range Rank { // unrolled
		nearest[j] = sfcClamp(s.query[j], lo[j], hi[j])
	}
	if distance := sfcSquaredDistance(&s.query, &nearest); !math.IsNaN(distance) {
		return distance
	}
	return math.Inf(1) // both the query and the piece reach to infinity
}
