package conformance

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/sfc/coder"
)

// RunCoder holds package coder against the recurrence and the published and pinned
// keys, on a curve that needs no generated encoder.
func RunCoder(t *testing.T, curve *sfc.Curve) {
	s := &suite{T: t, Encoder: Encoder{Curve: curve}, spec: curve.Spec(), random: rand.New(rand.NewPCG(6, 6))}
	s.measure()
	s.samples = s.publishedRows()
	for _, key := range []*big.Int{s.keys.lo, s.keys.hi} {
		s.samples = append(s.samples, expected.Row{Number: key, List: s.pointOf(key)})
	}
	// These make a whole block of a batch, and part of another.
	for i := range 45 {
		key, p := s.pick(s.keys, i%4 == 0), s.pickPoint(i%4 == 0)
		s.samples = append(s.samples, expected.Row{Number: key, List: s.pointOf(key)}, expected.Row{Number: s.keyOf(p), List: p})
	}
	s.testCoder()
}

// A coderSuite has the samples as the flat lists that a coder takes.
type coderSuite struct {
	*suite
	coder               *coder.Coder
	rank, words         int
	allPoints, allWords []uint64
}

func (s *suite) newCoderSuite() coderSuite {
	c, err := coder.New(s.spec)
	if err != nil {
		s.Fatal(err)
	}
	return coderSuite{suite: s, coder: c, rank: s.spec.Rank, words: (add(s.keys.size(), -1).BitLen() + 63) / 64}
}

func (s *suite) testCoder() {
	c := s.newCoderSuite()
	for _, row := range s.samples {
		c.allPoints, c.allWords = append(c.allPoints, flatten(row.List)...), append(c.allWords, Words(row.Number, c.words)...)
	}
	if c.coder.Rank() != c.rank || c.coder.KeyWords() != c.words {
		s.Fatalf("the coder has rank %d and keys of %d words; want %d and %d", c.coder.Rank(), c.coder.KeyWords(), c.rank, c.words)
	}
	for j, coords := range s.coords {
		if c.coder.MaxCoord(j) != coords.hi.Uint64() {
			s.Fatalf("the coder's MaxCoord(%d) = %d, want %v", j, c.coder.MaxCoord(j), coords.hi)
		}
	}
	for _, length := range []int{1, 7, 41, len(s.samples)} {
		c.testBatchesOf(length)
	}
	c.testBadPoints()
	c.testBadKeys()
	c.testInPlace()
	c.testOverlaps()
	c.testSortKeys()
	if c.words == 1 {
		c.testPoints()
		c.testSmallBoxes()
		c.testLargeBox()
	}
}

// Words returns a number in two's complement, the most significant word first.
func Words(x *big.Int, length int) []uint64 {
	words := make([]uint64, length)
	mask := new(big.Int).SetUint64(1<<64 - 1)
	for i := range words {
		word := new(big.Int).Rsh(x, uint(64*(length-1-i)))
		words[i] = word.And(word, mask).Uint64()
	}
	return words
}

func flatten(p point) (list []uint64) {
	for _, x := range p {
		list = append(list, Words(x, 1)...)
	}
	return list
}

// junk fills the lists that a coder writes, to show what it leaves alone.
func junk(length int) []uint64 { return slices.Repeat([]uint64{0xa5a5a5a5a5a5a5a5}, length) }

func (c coderSuite) testPoints() {
	for i, key := range c.allWords {
		p, back := c.allPoints[i*c.rank:][:c.rank], junk(c.rank)
		got, err := c.coder.Encode(p)
		if got != key || err != nil {
			c.Fatalf("the coder's Encode(%v) = %d, %v; want %d", p, got, err, key)
		}
		err = c.coder.Decode(back, key)
		if !slices.Equal(back, p) || err != nil {
			c.Fatalf("the coder's Decode(%d) gives %v, %v; want %v", key, back, err, p)
		}
	}
}

func (c coderSuite) testBatchesOf(length int) {
	for first := 0; first < len(c.samples); first += length {
		end := min(first+length, len(c.samples))
		points, keys := c.allPoints[first*c.rank:end*c.rank], c.allWords[first*c.words:end*c.words]
		gotKeys, gotPoints := junk(len(keys)), junk(len(points))
		err := errors.Join(c.coder.EncodeBatch(gotKeys, points), c.coder.DecodeBatch(gotPoints, keys))
		for i, row := range c.samples[first:end] {
			key, p := gotKeys[i*c.words:][:c.words], gotPoints[i*c.rank:][:c.rank]
			if err != nil || !slices.Equal(key, keys[i*c.words:][:c.words]) || !slices.Equal(p, points[i*c.rank:][:c.rank]) {
				c.Fatalf("in batches of %d, the coder gives key %v and point %v, %v; want %v and %v", length, key, p, err, row.Number, row.List)
			}
		}
	}
}

// outside returns the values next to an interval, and far from it, that some words can hold.
func outside(i interval, words int) (lists [][]uint64) {
	top := new(big.Int).Lsh(big.NewInt(1), uint(64*words-1))
	held := interval{new(big.Int), add(new(big.Int).Lsh(top, 1), -1)}
	if i.lo.Sign() < 0 {
		held = interval{new(big.Int).Neg(top), add(top, -1)}
	}
	for _, x := range []*big.Int{add(i.lo, -1), add(i.hi, 1), held.lo, held.hi, top} {
		if held.holds(x) && !i.holds(x) {
			lists = append(lists, Words(x, words))
		}
	}
	return lists
}

// checkStop tests a batch that had a bad value at an index. A result has so many numbers.
func (c coderSuite) checkStop(err error, index int, got, want []uint64, size int) {
	c.Helper()
	var indexed interface{ Index() int }
	if !errors.Is(err, sfc.ErrRange) || !errors.As(err, &indexed) || indexed.Index() != index {
		c.Fatalf("the coder's error for a bad value at index %d is %v", index, err)
	}
	if !slices.Equal(got, slices.Concat(want[:index*size], junk(len(got)-index*size))) {
		c.Fatalf("with a bad value at index %d, the coder does not set just the results before it", index)
	}
}

func (c coderSuite) testBadPoints() {
	for _, axis := range []int{0, c.random.IntN(c.rank), c.rank - 1} {
		for _, bad := range outside(c.coords[axis], 1) {
			index := c.random.IntN(min(90, len(c.samples)))
			points, keys := slices.Clone(c.allPoints), junk(len(c.allWords))
			points[index*c.rank+axis] = bad[0]
			c.checkStop(c.coder.EncodeBatch(keys, points), index, keys, c.allWords, c.words)
			_, err := c.coder.Encode(points[index*c.rank:][:c.rank])
			if c.words == 1 && !errors.Is(err, sfc.ErrRange) {
				c.Fatalf("the coder's error for %d on axis %d is %v", bad[0], axis, err)
			}
		}
	}
}

func (c coderSuite) testBadKeys() {
	for _, bad := range outside(c.keys, c.words) {
		index := c.random.IntN(min(90, len(c.samples)))
		keys, points := slices.Clone(c.allWords), junk(len(c.allPoints))
		copy(keys[index*c.words:], bad)
		c.checkStop(c.coder.DecodeBatch(points, keys), index, points, c.allPoints, c.rank)
		err := c.coder.Decode(points[:c.rank], bad[0])
		if c.words == 1 && !errors.Is(err, sfc.ErrRange) {
			c.Fatalf("the coder's error for key %d is %v", bad[0], err)
		}
	}
}

// testInPlace lets the keys overwrite the points, and where they are as long, the reverse too.
func (c coderSuite) testInPlace() {
	for _, n := range []int{1, len(c.samples)} {
		points, keys := c.allPoints[:n*c.rank], c.allWords[:n*c.words]
		list := slices.Clone(points)
		err := c.coder.EncodeBatch(list[:len(keys)], list)
		if err != nil || !slices.Equal(list[:len(keys)], keys) {
			c.Fatalf("the coder's EncodeBatch of %d points in place gives wrong keys, or the error %v", n, err)
		}
		err = c.coder.DecodeBatch(list, list[:len(keys)])
		if c.words == c.rank && (err != nil || !slices.Equal(list, points)) {
			c.Fatalf("the coder's DecodeBatch of %d keys in place gives wrong points, or the error %v", n, err)
		}
		if c.words < c.rank && (err == nil || !slices.Equal(list[:len(keys)], keys)) {
			c.Fatalf("the coder's DecodeBatch of %d keys writes longer points over them, or gives no error", n)
		}
	}
}

// testOverlaps shifts the keys against the points. Lists that only touch are fine. Any that
// share a word give an error, and do not change.
func (c coderSuite) testOverlaps() {
	const n = 3
	words, coordinates := n*c.words, n*c.rank
	for _, shift := range []int{-words, 1 - words, -1, 1, coordinates - 1, coordinates} {
		all := junk(2*words + coordinates)
		points, keys := all[words:][:coordinates], all[words+shift:][:words]
		copy(points, c.allPoints)
		before, apart := slices.Clone(all), shift == -words || shift == coordinates
		for _, err := range []error{c.coder.EncodeBatch(keys, points), c.coder.DecodeBatch(points, keys)} {
			if (err == nil) != apart || errors.Is(err, sfc.ErrRange) || !apart && !slices.Equal(all, before) {
				c.Fatalf("with the keys %d words after the points, the coder changes them or gives the error %v", shift, err)
			}
		}
	}
}

// testSortKeys sorts the samples' keys, each of them twice, against a sort of whole numbers.
func (c coderSuite) testSortKeys() {
	for _, n := range []int{0, 1, 9, len(c.samples)} {
		keys, order := slices.Repeat(c.allWords[:n*c.words], 2), make([]uint32, 2*n)
		want := make([]int, 2*n)
		for i := range want {
			want[i] = i
		}
		slices.SortStableFunc(want, func(a, b int) int { return c.samples[a%n].Number.Cmp(c.samples[b%n].Number) })
		err := c.coder.SortKeys(keys, order)
		for i, from := range want {
			if err != nil || int(order[i]) != from || !slices.Equal(keys[i*c.words:][:c.words], c.allWords[from%n*c.words:][:c.words]) {
				c.Fatalf("the coder's SortKeys of %d keys puts key %d at %d, %v; want key %d", 2*n, order[i], i, err, from)
			}
		}
	}
}
