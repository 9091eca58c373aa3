package main

import (
	"math/big"
	"math/rand"
	"reflect"
	"runtime"

	"github.com/sfcgen/sfcgen/sfc"
)

// points is the size of a batch.
const points = 4096

// pathNames are in the order of a generated sfcPath.
var pathNames = map[string][]string{"amd64": {"go", "AVX2", "AVX-512"}, "arm64": {"go", "NEON"}}[runtime.GOARCH]

// An encoder is a generated package with random data. Its functions are indexed
// by direction: encoding, then decoding.
type encoder struct {
	name                            string
	path                            *int
	generic, scalar, batch, columns [2]func()
}

// genericPoints is how many points a generic function takes, since it is so slow.
const genericPoints = 256

func newEncoder[Key, Point, Columns any](name string, spec sfc.Spec, path *int,
	encodeBatch func([]Key, []Point) error, decodeBatch func([]Point, []Key) error,
	encodeColumns func([]Key, Columns) error, decodeColumns func(Columns, []Key) error,
	scalar func([]Key, []Point, bool)) *encoder {
	curve, err := sfc.New(spec)
	check(err)
	keys, batch, wide := make([]Key, points), make([]Point, points), randomPoints(curve.Spec())
	var columns Columns
	for j, column := range reflect.ValueOf(&columns).Elem().Seq2() {
		column.Set(reflect.MakeSlice(column.Type(), points, points))
		for i := range batch {
			x := reflect.ValueOf(&batch[i]).Elem().Index(int(j.Int()))
			if x.CanInt() {
				x.SetInt(wide[i][j.Int()].Int64())
			} else {
				x.SetUint(wide[i][j.Int()].Uint64())
			}
		}
	}
	check(encodeBatch(keys, batch))
	check(decodeColumns(columns, keys))
	return &encoder{
		name: name, path: path, generic: generic(curve, wide[:genericPoints]),
		scalar:  [2]func(){func() { scalar(keys, batch, false) }, func() { scalar(keys, batch, true) }},
		batch:   [2]func(){func() { check(encodeBatch(keys, batch)) }, func() { check(decodeBatch(batch, keys)) }},
		columns: [2]func(){func() { check(encodeColumns(keys, columns)) }, func() { check(decodeColumns(columns, keys)) }},
	}
}

func randomPoints(spec sfc.Spec) [][]*big.Int {
	random := rand.New(rand.NewSource(1))
	width := new(big.Int).Exp(new(big.Int).SetUint64(spec.Side), big.NewInt(int64(spec.Order)), nil)
	list := make([][]*big.Int, points)
	for i := range list {
		for range spec.Rank {
			x := new(big.Int).Rand(random, width)
			if spec.Anchor == sfc.Centered {
				x.Sub(x, new(big.Int).Rsh(width, 1))
			}
			list[i] = append(list[i], x)
		}
	}
	return list
}

// generic returns loops over the fastest form of the recurrence that a curve has.
func generic(curve *sfc.Curve, list [][]*big.Int) [2]func() {
	if curve.Spec().Anchor == sfc.Centered {
		return loops(list, (*big.Int).Int64, curve.EncodeSigned, curve.DecodeSigned)
	}
	if _, err := curve.Encode(make([]uint64, len(list[0]))); err == nil {
		return loops(list, (*big.Int).Uint64, curve.Encode, curve.Decode)
	}
	return loops(list, func(x *big.Int) *big.Int { return x }, curve.EncodeBig, func(_ []*big.Int, key *big.Int) error {
		_, err := curve.DecodeBig(key)
		return err
	})
}

func loops[T int64 | uint64 | *big.Int](list [][]*big.Int, convert func(*big.Int) T, encode func([]T) (T, error), decode func([]T, T) error) [2]func() {
	keys, batch := make([]T, len(list)), make([][]T, len(list))
	for i, point := range list {
		for _, x := range point {
			batch[i] = append(batch[i], convert(x))
		}
	}
	return [2]func(){
		func() {
			for i, point := range batch {
				var err error
				keys[i], err = encode(point)
				check(err)
			}
		},
		func() {
			for i, key := range keys {
				check(decode(batch[i], key))
			}
		},
	}
}

// onPath returns f, run with an encoder's batches on the given path, or nil if
// the encoder or the CPU lacks it.
func onPath(variable *int, path int, f func()) func() {
	best := *variable
	if path > best {
		return nil
	}
	return func() {
		*variable = path
		f()
		*variable = best
	}
}
