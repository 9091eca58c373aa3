package main

import (
	"math/big"

	"github.com/sfcgen/sfcgen/sfc"
)

// addGeneric enters package sfc's recurrence, on few points since it is so slow.
func addGeneric(r *race, spec sfc.Spec) pair {
	const n = 128
	curve, err := sfc.New(spec)
	check(err)
	run := generic(curve, randomPoints(spec, n))
	return pair{r.add(n, run[0]), r.add(n, run[1])}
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
