package sfc_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/sfcgen/sfcgen/sfc"
)

func newCurve(spec sfc.Spec) *sfc.Curve {
	curve, err := sfc.New(spec)
	if err != nil {
		log.Fatal(err)
	}
	return curve
}

func Example() {
	curve, err := sfc.New(sfc.Spec{Variant: sfc.Hilbert, Rank: 2, Order: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(curve.Encode([]uint64{7, 11}))

	point := make([]uint64, 2)
	if err := curve.Decode(point, 24); err != nil {
		log.Fatal(err)
	}
	fmt.Println(point)
	// Output:
	// 112 <nil>
	// [6 2]
}

func ExampleCell_Node() {
	cell := newCurve(sfc.Spec{Variant: sfc.Hilbert}).Cell()
	for t := range cell.Last() + 1 {
		position, alignment := cell.Node(t)
		fmt.Printf("%v %v %02b\n", position, alignment.Axes, alignment.Reflect)
	}
	// Output:
	// [0 0] [1 0] 00
	// [0 1] [0 1] 00
	// [1 1] [0 1] 00
	// [1 0] [1 0] 11
}

func ExampleCell_Index() {
	cell := newCurve(sfc.Spec{Variant: sfc.Peano}).Cell()
	fmt.Println(cell.Index([]uint64{1, 0}))
	// Output: 5
}

func ExampleAlignment_Apply() {
	_, alignment := newCurve(sfc.Spec{Variant: sfc.Hilbert}).Cell().Node(3)
	turned := alignment.Apply([]uint64{1, 5}, 7)
	fmt.Println(turned, alignment.Inverse().Apply(turned, 7))
	// Output: [2 6] [1 5]
}

// A grid of 16 by 16 by 4 points has the keys from 0 to 1023.
func ExampleSpec_orders() {
	curve := newCurve(sfc.Spec{Orders: []int{4, 4, 2}})
	fmt.Println(curve.Encode([]uint64{5, 9, 1}))
	fmt.Println(curve.Encode([]uint64{5, 9, 4}))
	// Output:
	// 401 <nil>
	// 0 sfc: coordinate 2 is 4: out of range [0, 3]
}

func ExampleSpec_path() {
	_, err := sfc.New(sfc.Spec{Path: [][]uint64{{0, 0}, {0, 1}, {1, 0}, {1, 1}}})
	fmt.Println(err)
	// Output: sfc: Path: node 2: [1 0] is not one step along one axis from [0 1]
}

// A sub-cell of the rank-3 Hilbert curve can be mirrored about the line from its
// entry to its exit. Mirroring just one shares the edges more evenly among the axes.
func ExampleSpec_wobble() {
	plain := newCurve(sfc.Spec{Rank: 3})
	var wobble [][]int
	for t := range uint64(8) {
		_, alignment := plain.Cell().Node(t)
		if t == 1 {
			for j, from := range alignment.Axes {
				alignment.Axes[j] = (3 - from) % 3 // keep axis 0, exchange 1 and 2
			}
		}
		wobble = append(wobble, alignment.Axes)
	}
	for order := 2; order <= 5; order++ {
		before, _ := newCurve(sfc.Spec{Rank: 3, Order: order}).Edges()
		after, _ := newCurve(sfc.Spec{Rank: 3, Order: order, Permutations: wobble}).Edges()
		fmt.Println(before, after)
	}
	// Output:
	// [23 18 22] [21 18 24]
	// [171 174 166] [169 170 172]
	// [1355 1366 1374] [1365 1362 1368]
	// [10939 10902 10926] [10921 10922 10924]
}

func ExampleCurve_DecodeBig() {
	curve := newCurve(sfc.Spec{Order: sfc.Unbounded})
	key, _ := new(big.Int).SetString("18446744073709551616", 10) // 2^64
	fmt.Println(curve.DecodeBig(key))
	// Output: [4294967296 0] <nil>
}

func ExampleCurve_EncodeSigned() {
	curve := newCurve(sfc.Spec{Variant: sfc.Peano, Anchor: sfc.Centered})
	fmt.Println(curve.EncodeSigned([]int64{1613, -1264}))
	// Output: 8711989 <nil>
}

func ExampleCurve_Ranges() {
	curve := newCurve(sfc.Spec{Order: 5})
	lo := []*big.Int{big.NewInt(3), big.NewInt(3)}
	hi := []*big.Int{big.NewInt(8), big.NewInt(10)}
	fmt.Println(curve.Ranges(lo, hi, 3))
	// Output: [{10 69 false} {122 132 false} {210 229 false}] <nil>
}

func ExampleCurve_Edges() {
	for _, variant := range []sfc.Variant{sfc.Peano, sfc.NearIsotropic, sfc.Isotropic} {
		fmt.Println(newCurve(sfc.Spec{Variant: variant, Order: 2}).Edges())
	}
	// Output:
	// [20 60] <nil>
	// [36 44] <nil>
	// [40 40] <nil>
}

func ExampleCurve_Runs() {
	fmt.Println(newCurve(sfc.Spec{Variant: sfc.Peano, Order: 2}).Runs(81))
	// Output: [map[1:20] map[2:15 5:6]] <nil>
}

func ExampleCurve_Locality() {
	mean, err := newCurve(sfc.Spec{Variant: sfc.Morton}).Locality(1<<16, 1)
	fmt.Printf("%.3f %v\n", mean[1], err)
	// Output: 1.665 <nil>
}

func ExampleTrace() {
	fmt.Println(sfc.Trace(newCurve(sfc.Spec{Order: 1}), 1.25))
	// Output: [0.25 1] <nil>
}

func ExampleFill() {
	curve := newCurve(sfc.Spec{Variant: sfc.Hilbert})
	point, _ := sfc.Fill(curve, 0.5, 20)
	y, _ := sfc.FillInverse(curve, point, 20)
	fmt.Println(point, y)
	// Output: [0.5 0.5] 0.5
}

func ExampleSeries() {
	curve := newCurve(sfc.Spec{Variant: sfc.Peano})
	fmt.Println(sfc.Series(curve, big.NewRat(1, 3), 10))
	fmt.Println(sfc.Midpoint(curve, big.NewRat(1, 3), 1))
	// Output:
	// [1/3 1/1] <nil>
	// [1/2 5/6] <nil>
}
