package sfc

import "slices"

// resolvePath takes the rank and the side from s.Path, and checks that it visits
// every node once by unit steps from the origin.
func (s *Spec) resolvePath() error {
	switch {
	case s.Variant != "":
		return specError("Variant", "a cell of your own takes the place of a variant; give one of them")
	case len(s.Path) == 0:
		return specError("Path", "there are no nodes; the smallest cell has 4")
	case len(s.Path) > maxListedNodes:
		return specError("Path", "%d nodes are too many; a listed cell has at most 2^20", len(s.Path))
	}
	rank := len(s.Path[0])
	if rank < 2 || rank > maxRank {
		return nodeError("Path", 0, "it has %d coordinates; a node has 2 to %d", rank, maxRank)
	}
	if slices.Max(s.Path[0]) != 0 {
		return nodeError("Path", 0, "the path starts at %v; it must start at the origin", s.Path[0])
	}
	side := uint64(2)
	for t := 1; t < len(s.Path); t++ {
		pos, before := s.Path[t], s.Path[t-1]
		if len(pos) != rank {
			return nodeError("Path", t, "it has %d coordinates, and the first node has %d", len(pos), rank)
		}
		if !unitStep(before, pos) {
			return nodeError("Path", t, "%v is not one step along one axis from %v", pos, before)
		}
		side = max(side, slices.Max(pos)+1)
	}
	if rank > digitsWithin(side, maxListedNodes-1) {
		return specError("Path", "the path spans %d^%d nodes and visits %d; it must visit them all, and at most 2^20",
			side, rank, len(s.Path))
	}
	if err := checkVisits(s.Path, side); err != nil {
		return err
	}
	switch {
	case s.Rank != 0 && s.Rank != rank:
		return specError("Rank", "the cell has rank %d, not %d; leave the rank out", rank, s.Rank)
	case s.Side != 0 && s.Side != side:
		return specError("Side", "the cell has side %d, not %d; leave the side out", side, s.Side)
	}
	s.Rank, s.Side = rank, side
	return nil
}

func unitStep(a, b []uint64) bool {
	var distance uint64
	for j := range a {
		distance += min(max(a[j], b[j])-min(a[j], b[j]), 2)
	}
	return distance == 1
}

func checkVisits(path [][]uint64, side uint64) error {
	rank := len(path[0])
	visit := make([]int, lastOf(side, rank)+1) // a node's number plus one
	for t, pos := range path {
		place := fromDigits(pos, side)
		if visit[place] != 0 {
			return nodeError("Path", t, "%v was already visited, as node %d", pos, visit[place]-1)
		}
		visit[place] = t + 1
	}
	if place := slices.Index(visit, 0); place >= 0 {
		pos := make([]uint64, rank)
		toDigits(pos, uint64(place), side)
		return nodeError("Path", len(path)-1, "the path ends after %d of %d nodes, and never visits %v",
			len(path), len(visit), pos)
	}
	return nil
}
