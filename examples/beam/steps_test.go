package main

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func TestTheDiagramsCuts(t *testing.T) {
	starts, err := equalShares([]float64{3, 4, 1, 5, 2, 3, 4, 1, 4}, 3)
	if !slices.Equal(starts, []int{3, 6}) || err != nil {
		t.Errorf("got %v, %v", starts, err)
	}
	_, err = equalShares([]float64{0, 0}, 2)
	checkError(t, err, "above 0")
}

// Beam encodes a nil slice as a null, in a field that its schema says has none.
func TestNoStepEmitsANilSlice(t *testing.T) {
	fn := &sampleFn{Size: 10}
	none := fn.MergeAccumulators(fn.CreateAccumulator(), fn.CreateAccumulator())
	if none.Draws == nil || fn.ExtractOutput(none).At == nil {
		t.Error("a sample of no rows is nil")
	}
	for _, sampled := range []marks{fn.ExtractOutput(none), {At: []position{{Key: 5}}}} {
		done := false
		cuts, err := (&cutFn{Shards: 1}).ProcessElement(nil, each([]marks{sampled}), func(span *int64, weight *float64) bool {
			*span, *weight, done = 1, 1, !done
			return done
		})
		if cuts.At == nil || len(cuts.At) > 0 || err != nil {
			t.Errorf("one shard from the marks %v has the cuts %#v, and %v", sampled, cuts.At, err)
		}
	}
}

// A runner is free to deal the rows to its workers in any way, and to do so again.
func TestTheSampleIsSmallAndIgnoresHowRowsAreDealt(t *testing.T) {
	fn, random := &sampleFn{Size: 100}, rand.New(rand.NewPCG(1, 1))
	sampleOn := func(workers int) marks {
		samples := make([]sample, workers)
		for _, i := range random.Perm(5000) {
			s := &samples[random.IntN(workers)]
			*s = fn.AddInput(*s, row{At: position{Key: uint64(i % 77), File: int64(i % 3), Line: int64(i / 3)}, Weight: float64(i % 4)})
			if len(s.Draws) > 2*fn.Size {
				t.Fatalf("a worker holds %d draws", len(s.Draws))
			}
		}
		merged := fn.CreateAccumulator()
		for _, s := range samples {
			merged = fn.MergeAccumulators(merged, s)
		}
		return fn.ExtractOutput(merged)
	}
	want := sampleOn(1)
	for _, workers := range []int{2, 7, 300} {
		if got := sampleOn(workers); len(got.At) != fn.Size || !reflect.DeepEqual(got, want) {
			t.Errorf("%d workers draw another sample, of %d", workers, len(got.At))
		}
	}
}

func TestBadRowsNameTheirLine(t *testing.T) {
	const start = "lon,lat,cost,note\n1,2,3,\"two\nlines\"\n\n"
	whole := zipped(start)
	fn := readFn{Layout: layout{Grid: "-180:180,-90:90", Header: "lon,lat,cost,note", Columns: []string{"lon", "lat"}, Weight: "cost"}}
	for text, want := range map[string]string{
		start + "1,2\n":            "in/a: line 5: wrong number of fields",
		start + "1,2,3,\"open\n\n": "in/a: line 5: extraneous or missing",
		start + "1 2,2,3,\n":       `in/a: line 5: lon is "1 2"`,
		start + "-999999,2,3,\n":   "in/a: line 5: the point is outside -grid",
		start + "Inf,2,3,\n":       "in/a: line 5: the point is outside -grid",
		start + "1,2,-3,\n":        `in/a: line 5: cost is "-3"`,
		start + "1,2,,\n":          `in/a: line 5: cost is ""`,
		whole[:len(whole)-4]:       "in/a: unexpected EOF",
		whole[:11]:                 "in/a: unexpected EOF",
	} {
		inFolder(t, map[string]string{"a": text})
		checkError(t, fn.ProcessElement(t.Context(), inputFile{Name: "in/a"}, func(row) {}, func(int64) { t.Error("the file is counted") }), want)
	}
}

func TestNoManifestIfRowsAreLost(t *testing.T) {
	for _, c := range []struct {
		counts  []int64 // of two files
		written bool
	}{{[]int64{4, 6}, true}, {[]int64{10}, false}, {[]int64{4, 7}, false}} {
		fn := manifestFn{Folder: t.TempDir(), Files: 2}
		check(t, fn.ProcessElement(t.Context(), nil, each([]shard{{Rows: 5}, {Rows: 5}}), each(c.counts)))
		if _, err := readManifest(t.Context(), fn.Folder); (err == nil) != c.written {
			t.Errorf("with %v rows read and 10 written: %v", c.counts, err)
		}
	}
}

// each returns a list as Beam passes a side input.
func each[T any](list []T) func(*T) bool {
	return func(next *T) bool {
		if len(list) == 0 {
			return false
		}
		*next, list = list[0], list[1:]
		return true
	}
}
