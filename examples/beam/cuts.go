package main

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
)

// The shards are cut in three steps. A sample of the rows marks the curve into spans,
// many to a shard. All the rows are then added to their spans' weights. Last, the
// marks nearest to equal shares of the total weight become the cuts:
//
//	marks      |   | |    |  |   |   | |
//	spans    3   4  1  5   2   3   4  1  4     27 in all
//	cuts             |           |             8, 10 and 9
//
// A cut misses its share by at most half a span. Cuts from the sample alone would need
// a sample some fifty times as large to be as even.

const samplePerShard = 256

func init() {
	register.Combiner3[sample, row, marks](&sampleFn{})
	register.Function2x2(weighSpan)
	register.Function2x1(add)
	register.DoFn3x2[[]byte, func(*marks) bool, func(*int64, *float64) bool, marks, error](&cutFn{})
	register.Iter1[marks]()
	register.Iter2[int64, float64]()
	register.Function2x2(assignShard)
}

// Marks divide the curve into parts. They are in order, and each starts a part.
//
// A slice that goes from step to step must never be nil. Beam would encode it as a null,
// which its schema does not allow, and a Java runner would then misread the value.
type marks struct{ At []position }

// part returns the number of the part that holds a position.
func (m marks) part(p position) int64 {
	i, found := slices.BinarySearchFunc(m.At, p, position.compare)
	if found {
		i++
	}
	return int64(i)
}

// A sample holds the rows of highest priority so far.
type sample struct {
	Draws []draw
	Floor float64 // a lower priority than this can no longer get in
}

type draw struct {
	At       position
	Priority float64
}

// sampleFn draws rows with chances in proportion to their weights (priority sampling).
type sampleFn struct{ Size int }

func (fn *sampleFn) CreateAccumulator() sample { return sample{Draws: []draw{}} }

func (fn *sampleFn) AddInput(s sample, r row) sample {
	// The row itself is the seed, so a step that is run again draws the same rows.
	random := rand.New(rand.NewPCG(uint64(r.At.File), uint64(r.At.Line)))
	priority := r.Weight / (1 - random.Float64())
	if priority >= s.Floor {
		s.Draws = append(s.Draws, draw{At: r.At, Priority: priority})
	}
	if len(s.Draws) >= 2*fn.Size {
		return fn.trim(s)
	}
	return s
}

func (fn *sampleFn) MergeAccumulators(a, b sample) sample {
	return fn.trim(sample{Draws: append(a.Draws, b.Draws...), Floor: max(a.Floor, b.Floor)})
}

func (fn *sampleFn) ExtractOutput(s sample) marks {
	m := marks{At: []position{}}
	for _, d := range fn.trim(s).Draws {
		m.At = append(m.At, d.At)
	}
	slices.SortFunc(m.At, position.compare)
	return m
}

func (fn *sampleFn) trim(s sample) sample {
	if len(s.Draws) <= fn.Size {
		return s
	}
	slices.SortFunc(s.Draws, func(a, b draw) int { return cmp.Or(cmp.Compare(b.Priority, a.Priority), a.At.compare(b.At)) })
	return sample{Draws: s.Draws[:fn.Size], Floor: s.Draws[fn.Size-1].Priority}
}

func weighSpan(r row, sampled marks) (span int64, weight float64) {
	return sampled.part(r.At), r.Weight
}

func add(a, b float64) float64 { return a + b }

// cutFn picks the marks that start the shards.
type cutFn struct{ Shards int }

func (fn *cutFn) ProcessElement(_ []byte, samples func(*marks) bool, spans func(*int64, *float64) bool) (marks, error) {
	var sampled marks
	cuts := marks{At: []position{}}
	if !samples(&sampled) || len(sampled.At) == 0 {
		return cuts, nil // reading has failed, with an error of its own
	}
	weights := make([]float64, len(sampled.At)+1)
	var span int64
	var weight float64
	for spans(&span, &weight) {
		weights[span] = weight
	}
	starts, err := equalShares(weights, fn.Shards)
	for _, span := range starts {
		cuts.At = append(cuts.At, sampled.At[span-1])
	}
	return cuts, err
}

// equalShares cuts a list into n runs of about equal weight. It returns the index at
// which each run but the first starts.
func equalShares(weights []float64, n int) (starts []int, err error) {
	var total float64
	for _, weight := range weights {
		total += weight
	}
	if total == 0 || math.IsInf(total, 0) {
		return nil, errors.New("the weights must add up to a finite number above 0")
	}
	i, before := 1, weights[0]
	for run := 1; run < n; run++ {
		share := total / float64(n) * float64(run)
		for i < len(weights)-1 && before+weights[i]/2 < share {
			before += weights[i]
			i++
		}
		starts = append(starts, i)
	}
	return starts, nil
}

func assignShard(r row, cuts marks) (shard int64, same row) {
	return cuts.part(r.At), r
}
