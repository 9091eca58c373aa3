package main

import (
	"log"
	"math/big"
	"math/rand"
	"reflect"
	"runtime"
	"slices"
	"sync"

	"github.com/sfcgen/sfcgen/bench/catalog"
	"github.com/sfcgen/sfcgen/sfc"
)

// points is the size of a batch.
const points = 4096

// pathNames are in the order of a generated sfcPath.
var pathNames = func() []string {
	switch runtime.GOARCH {
	case "amd64":
		return []string{"Go batch", "AVX2", "AVX-512"}
	case "arm64":
		return []string{"Go batch", "NEON"}
	}
	return []string{"Go batch"}
}()

// These are the encoders that package generate wrote, by their curves' names.
var current, baseline = map[string]*encoder{}, map[string]*encoder{}

// picked returns the curves of the -curves flag that were generated.
var picked = sync.OnceValue(func() []catalog.Curve {
	list, err := catalog.Pick(*curveList)
	check(err)
	list = slices.DeleteFunc(list, func(c catalog.Curve) bool { return current[c.Name] == nil })
	if len(list) == 0 {
		log.Fatal("none of the -curves was generated; give go generate the same list, in CURVES")
	}
	return list
})

// findPicked returns the picked curve of some name, if there is one.
func findPicked(name string) (catalog.Curve, bool) {
	for _, c := range picked() {
		if c.Name == name {
			return c, true
		}
	}
	return catalog.Curve{}, false
}

// featured returns the picked curves that have rows of their own.
func featured() []catalog.Curve {
	return slices.DeleteFunc(slices.Clone(picked()), func(c catalog.Curve) bool { return !c.Featured })
}

// An encoder is a generated package, with its types hidden.
type encoder struct {
	assemblyBytes int64 // for all architectures
	bestPath      int
	setPath       func(int)
	// load returns loops over so many random points.
	load func(spec sfc.Spec, n int) workload
}

// A workload has each way to call an encoder: for encoding, then for decoding.
type workload struct {
	scalar, batch, columns [2]func()
}

func newEncoder[Key, Point, Columns any, Path ~int | ~uint8](
	encodeLoop, decodeLoop func([]Key, []Point),
	encodeBatch func([]Key, []Point) error, decodeBatch func([]Point, []Key) error,
	encodeColumns func([]Key, Columns) error, decodeColumns func(Columns, []Key) error,
	path *Path, assemblyBytes int64,
) *encoder {
	load := func(spec sfc.Spec, n int) workload {
		keys, batch := make([]Key, n), make([]Point, n)
		var columns Columns
		fill(reflect.ValueOf(batch), reflect.ValueOf(&columns).Elem(), randomPoints(spec, n))
		check(encodeBatch(keys, batch))
		return workload{
			scalar:  [2]func(){func() { encodeLoop(keys, batch) }, func() { decodeLoop(keys, batch) }},
			batch:   [2]func(){func() { check(encodeBatch(keys, batch)) }, func() { check(decodeBatch(batch, keys)) }},
			columns: [2]func(){func() { check(encodeColumns(keys, columns)) }, func() { check(decodeColumns(columns, keys)) }},
		}
	}
	return &encoder{assemblyBytes: assemblyBytes, bestPath: int(*path), setPath: func(p int) { *path = Path(p) }, load: load}
}

// fill stores points in a batch, and in columns that it makes.
func fill(batch, columns reflect.Value, list [][]*big.Int) {
	for j := range columns.Len() {
		column := columns.Index(j)
		column.Set(reflect.MakeSlice(column.Type(), len(list), len(list)))
		for i, point := range list {
			x := column.Index(i)
			if x.CanInt() {
				x.SetInt(point[j].Int64())
			} else {
				x.SetUint(point[j].Uint64())
			}
			batch.Index(i).Index(j).Set(x)
		}
	}
}

func randomPoints(spec sfc.Spec, n int) [][]*big.Int {
	curve, err := sfc.New(spec)
	check(err)
	spec = curve.Spec() // with its defaults filled in
	random := rand.New(rand.NewSource(1))
	list := make([][]*big.Int, n)
	for j := range spec.Rank {
		order := spec.Order
		if spec.Orders != nil {
			order = spec.Orders[j]
		}
		width := new(big.Int).Exp(new(big.Int).SetUint64(spec.Side), big.NewInt(int64(order)), nil)
		for i := range list {
			x := new(big.Int).Rand(random, width)
			if spec.Anchor == sfc.Centered {
				x.Sub(x, new(big.Int).Rsh(width, 1))
			}
			list[i] = append(list[i], x)
		}
	}
	return list
}

// A pair is the timings of one way to call an encoder. Both are nil where the
// encoder or the CPU lacks that way.
type pair struct{ encode, decode *timing }

// slower returns the nanoseconds a point of the slower direction.
func (p pair) slower() float64 { return max(p.encode.ns, p.decode.ns) }

func (p pair) missing() bool { return p.encode == nil }

// String returns the nanoseconds a point to encode and to decode.
func (p pair) String() string {
	if p.missing() {
		return ""
	}
	return number(p.encode.ns) + ", " + number(p.decode.ns)
}

// addPath enters both directions of a batch function, on one path.
func (e *encoder) addPath(r *race, path, items int, run [2]func()) pair {
	add := func(f func()) *timing {
		return r.add(items, func() {
			e.setPath(path)
			f()
		})
	}
	return pair{add(run[0]), add(run[1])}
}

// addPaths enters a full batch on each of pathNames.
func (e *encoder) addPaths(r *race, run [2]func()) []pair {
	pairs := make([]pair, len(pathNames))
	for path := 0; path <= e.bestPath; path++ {
		pairs[path] = e.addPath(r, path, points, run)
	}
	return pairs
}

// wayNames name the pairs that addWays returns.
var wayNames = slices.Concat([]string{"Scalar"}, pathNames)

// addWays enters a workload's scalar loops, and then its batches on each path.
func (e *encoder) addWays(r *race, w workload) []pair {
	scalar := pair{r.add(points, w.scalar[0]), r.add(points, w.scalar[1])}
	return append([]pair{scalar}, e.addPaths(r, w.batch)...)
}
