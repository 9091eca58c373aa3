// The release test copies this file beside an encoder with all features.

package curve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
)

// Transcript prints what the encoder makes of some fixed inputs. It keeps to the
// results that must never change.
func Transcript() {
	transcript(EncodeBatch, DecodeBatch, AppendKey, KeyFromBytes)
	laterFeatures()
}

// For a release that has more, stored.go or nearby.go replaces these.
var (
	greatest      = func(axis int) uint64 { return MaxCoord }
	laterFeatures = func() {}
)

func transcript[Key any, Coord uint32 | uint64 | int32 | int64](
	encodeBatch func([]Key, [][Rank]Coord) error, decodeBatch func([][Rank]Coord, []Key) error,
	appendKey func([]byte, Key) []byte, keyFromBytes func([]byte) (Key, error),
) {
	random := rand.New(rand.NewPCG(1, 1))
	const n = 200 // several blocks of any kernel, and a tail
	points, back, keys := make([][Rank]Coord, n), make([][Rank]Coord, n), make([]Key, n)
	for i := range points {
		for j := range Rank {
			x := Coord(min(random.Uint64N(greatest(j))>>(i%3*random.IntN(40))+uint64(i%2), greatest(j)))
			if signed := ^Coord(0) < 0; signed && random.IntN(2) == 0 {
				x = -x
			}
			points[i][j] = x
		}
	}
	fmt.Println("batches", encodeBatch(keys, points), decodeBatch(back, keys))
	for i, key := range keys {
		bytes := appendKey(nil, key)
		read, err := keyFromBytes(bytes)
		fmt.Printf("point %v: key %v, by Encode %v, back %v, bytes %x, read %v %v\n", points[i], key, encode(points[i]), back[i], bytes, read, err)
	}

	bounds := [][2]float64{
		{-180, 180}, {-90, 90}, {0.1, 0.7}, {0, 13}, {-1e15, -1e15 + 64}, {7, 7},
		{-math.MaxFloat64, math.MaxFloat64}, {-1e-310, 1e-310}, {1e300, 1e308},
	}
	for first := range bounds {
		var lo, hi [Rank]float64
		for j := range Rank {
			b := bounds[(first+j)%len(bounds)]
			lo[j], hi[j] = b[0], b[1]
		}
		gridTranscript(lo, hi, random)
	}
}

// encode calls Encode, whose parameters depend on the rank.
func encode[Point any](p Point) reflect.Value {
	f, args := reflect.ValueOf(Encode), []reflect.Value{reflect.ValueOf(p)}
	if f.Type().NumIn() > 1 {
		args = nil
		for _, x := range reflect.ValueOf(p).Seq2() {
			args = append(args, x)
		}
	}
	return f.Call(args)[0]
}

// gridTranscript tries random points, and those on both sides of their cells' edges.
func gridTranscript(lo, hi [Rank]float64, random *rand.Rand) {
	grid, err := NewGrid(lo, hi)
	fmt.Println("grid", lo, hi, err)
	points := [][Rank]float64{lo, hi}
	for range 40 {
		var p, before [Rank]float64
		for j := range Rank {
			part := random.Float64()
			p[j] = min(max(lo[j]*(1-part)+hi[j]*part, lo[j]), hi[j])
		}
		key, _ := grid.Key(p)
		start, end := grid.Bounds(key)
		for j := range Rank {
			before[j] = math.Nextafter(start[j], lo[j])
		}
		points = append(points, p, before, start, end)
	}
	keys, err := batchOf(grid.Keys, points)
	fmt.Println("Keys", err)
	for i, p := range points {
		key, err := grid.Key(p)
		fmt.Printf("floats %v: key %v %v, by Keys %v\n", p, key, err, keys[i])
	}
}

func batchOf[Key any](f func([]Key, [][Rank]float64) error, points [][Rank]float64) ([]Key, error) {
	keys := make([]Key, len(points))
	return keys, f(keys, points)
}
