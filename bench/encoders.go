package main

import (
	_ "unsafe" // for go:linkname

	"github.com/sfcgen/sfcgen/generated/centered2"
	"github.com/sfcgen/sfcgen/generated/hilbert16"
	"github.com/sfcgen/sfcgen/generated/hilbert2"
	"github.com/sfcgen/sfcgen/generated/hilbert2order16"
	"github.com/sfcgen/sfcgen/generated/hilbert2order30"
	"github.com/sfcgen/sfcgen/generated/hilbert2side4"
	"github.com/sfcgen/sfcgen/generated/hilbert2wide"
	"github.com/sfcgen/sfcgen/generated/hilbert3"
	"github.com/sfcgen/sfcgen/generated/hilbert4"
	"github.com/sfcgen/sfcgen/generated/hilbert8"
	"github.com/sfcgen/sfcgen/generated/isotropic3"
	"github.com/sfcgen/sfcgen/generated/meander2"
	"github.com/sfcgen/sfcgen/generated/morton2"
	"github.com/sfcgen/sfcgen/generated/peano2"
	"github.com/sfcgen/sfcgen/generated/peano3"
	"github.com/sfcgen/sfcgen/generated/skilling3"
	"github.com/sfcgen/sfcgen/sfc"
)

// One run times every CPU path, so it reaches into each encoder to switch them.
var (
	//go:linkname hilbert2Path github.com/sfcgen/sfcgen/generated/hilbert2.sfcPath
	hilbert2Path int
	//go:linkname hilbert2order30Path github.com/sfcgen/sfcgen/generated/hilbert2order30.sfcPath
	hilbert2order30Path int
	//go:linkname hilbert2order16Path github.com/sfcgen/sfcgen/generated/hilbert2order16.sfcPath
	hilbert2order16Path int
	//go:linkname hilbert2widePath github.com/sfcgen/sfcgen/generated/hilbert2wide.sfcPath
	hilbert2widePath int
	//go:linkname hilbert2side4Path github.com/sfcgen/sfcgen/generated/hilbert2side4.sfcPath
	hilbert2side4Path int
	//go:linkname hilbert3Path github.com/sfcgen/sfcgen/generated/hilbert3.sfcPath
	hilbert3Path int
	//go:linkname hilbert4Path github.com/sfcgen/sfcgen/generated/hilbert4.sfcPath
	hilbert4Path int
	//go:linkname hilbert8Path github.com/sfcgen/sfcgen/generated/hilbert8.sfcPath
	hilbert8Path int
	//go:linkname skilling3Path github.com/sfcgen/sfcgen/generated/skilling3.sfcPath
	skilling3Path int
	//go:linkname morton2Path github.com/sfcgen/sfcgen/generated/morton2.sfcPath
	morton2Path int
	//go:linkname peano2Path github.com/sfcgen/sfcgen/generated/peano2.sfcPath
	peano2Path int
	//go:linkname peano3Path github.com/sfcgen/sfcgen/generated/peano3.sfcPath
	peano3Path int
	//go:linkname isotropic3Path github.com/sfcgen/sfcgen/generated/isotropic3.sfcPath
	isotropic3Path int
	//go:linkname centered2Path github.com/sfcgen/sfcgen/generated/centered2.sfcPath
	centered2Path int
	//go:linkname meander2Path github.com/sfcgen/sfcgen/generated/meander2.sfcPath
	meander2Path int
)

// encoders spells out each scalar loop, since a call through a variable would be timed too.
func encoders() []*encoder {
	return []*encoder{
		newEncoder("Hilbert, rank 2", sfc.Spec{}, &hilbert2Path,
			hilbert2.EncodeBatch, hilbert2.DecodeBatch, hilbert2.EncodeColumns, hilbert2.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = hilbert2.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert2.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Hilbert, rank 2, order 30", sfc.Spec{Order: 30}, &hilbert2order30Path,
			hilbert2order30.EncodeBatch, hilbert2order30.DecodeBatch, hilbert2order30.EncodeColumns, hilbert2order30.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = hilbert2order30.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert2order30.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Hilbert, rank 2, order 16", sfc.Spec{Order: 16}, &hilbert2order16Path,
			hilbert2order16.EncodeBatch, hilbert2order16.DecodeBatch, hilbert2order16.EncodeColumns, hilbert2order16.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = hilbert2order16.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert2order16.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Hilbert, rank 2, 128 bits", sfc.Spec{Order: 64}, &hilbert2widePath,
			hilbert2wide.EncodeBatch, hilbert2wide.DecodeBatch, hilbert2wide.EncodeColumns, hilbert2wide.DecodeColumns,
			func(k [][2]uint64, p [][2]uint64, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = hilbert2wide.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert2wide.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Hilbert, rank 2, side 4", sfc.Spec{Side: 4}, &hilbert2side4Path,
			hilbert2side4.EncodeBatch, hilbert2side4.DecodeBatch, hilbert2side4.EncodeColumns, hilbert2side4.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = hilbert2side4.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert2side4.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Hilbert, rank 3", sfc.Spec{Rank: 3}, &hilbert3Path,
			hilbert3.EncodeBatch, hilbert3.DecodeBatch, hilbert3.EncodeColumns, hilbert3.DecodeColumns,
			func(k []uint64, p [][3]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1], p[i][2] = hilbert3.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert3.Encode(p[i][0], p[i][1], p[i][2])
				}
			}),
		newEncoder("Hilbert, rank 4", sfc.Spec{Rank: 4}, &hilbert4Path,
			hilbert4.EncodeBatch, hilbert4.DecodeBatch, hilbert4.EncodeColumns, hilbert4.DecodeColumns,
			func(k []uint64, p [][4]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1], p[i][2], p[i][3] = hilbert4.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert4.Encode(p[i][0], p[i][1], p[i][2], p[i][3])
				}
			}),
		newEncoder("Hilbert, rank 8", sfc.Spec{Rank: 8}, &hilbert8Path,
			hilbert8.EncodeBatch, hilbert8.DecodeBatch, hilbert8.EncodeColumns, hilbert8.DecodeColumns,
			func(k []uint64, p [][8]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i] = hilbert8.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert8.Encode(p[i])
				}
			}),
		newEncoder("Hilbert, rank 16", sfc.Spec{Rank: 16}, new(int),
			hilbert16.EncodeBatch, hilbert16.DecodeBatch, hilbert16.EncodeColumns, hilbert16.DecodeColumns,
			func(k []uint64, p [][16]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i] = hilbert16.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = hilbert16.Encode(p[i])
				}
			}),
		newEncoder("Skilling, rank 3", sfc.Spec{Variant: sfc.Skilling, Rank: 3}, &skilling3Path,
			skilling3.EncodeBatch, skilling3.DecodeBatch, skilling3.EncodeColumns, skilling3.DecodeColumns,
			func(k []uint64, p [][3]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1], p[i][2] = skilling3.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = skilling3.Encode(p[i][0], p[i][1], p[i][2])
				}
			}),
		newEncoder("Morton, rank 2", sfc.Spec{Variant: sfc.Morton}, &morton2Path,
			morton2.EncodeBatch, morton2.DecodeBatch, morton2.EncodeColumns, morton2.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = morton2.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = morton2.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Peano, rank 2", sfc.Spec{Variant: sfc.Peano}, &peano2Path,
			peano2.EncodeBatch, peano2.DecodeBatch, peano2.EncodeColumns, peano2.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = peano2.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = peano2.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("Peano, rank 3", sfc.Spec{Variant: sfc.Peano, Rank: 3}, &peano3Path,
			peano3.EncodeBatch, peano3.DecodeBatch, peano3.EncodeColumns, peano3.DecodeColumns,
			func(k []uint64, p [][3]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1], p[i][2] = peano3.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = peano3.Encode(p[i][0], p[i][1], p[i][2])
				}
			}),
		newEncoder("isotropic, rank 3", sfc.Spec{Variant: sfc.Isotropic, Rank: 3}, &isotropic3Path,
			isotropic3.EncodeBatch, isotropic3.DecodeBatch, isotropic3.EncodeColumns, isotropic3.DecodeColumns,
			func(k []uint64, p [][3]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1], p[i][2] = isotropic3.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = isotropic3.Encode(p[i][0], p[i][1], p[i][2])
				}
			}),
		newEncoder("isotropic, rank 2, centered", sfc.Spec{Variant: sfc.Isotropic, Anchor: sfc.Centered}, &centered2Path,
			centered2.EncodeBatch, centered2.DecodeBatch, centered2.EncodeColumns, centered2.DecodeColumns,
			func(k []int64, p [][2]int32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = centered2.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = centered2.Encode(p[i][0], p[i][1])
				}
			}),
		newEncoder("meander, rank 2", sfc.Spec{Variant: sfc.Meander}, &meander2Path,
			meander2.EncodeBatch, meander2.DecodeBatch, meander2.EncodeColumns, meander2.DecodeColumns,
			func(k []uint64, p [][2]uint32, decode bool) {
				if decode {
					for i := range k {
						p[i][0], p[i][1] = meander2.Decode(k[i])
					}
					return
				}
				for i := range k {
					k[i] = meander2.Encode(p[i][0], p[i][1])
				}
			}),
	}
}
