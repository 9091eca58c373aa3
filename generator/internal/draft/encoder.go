package draft

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/sfcgen/sfcgen/generator/internal/emit"
	"github.com/sfcgen/sfcgen/generator/internal/machine"
	"github.com/sfcgen/sfcgen/generator/internal/plan"
	"github.com/sfcgen/sfcgen/sfc"
)

// An Encoder is what the templates read.
type Encoder struct {
	*machine.Curve
	*plan.Plan
	Reference *sfc.Curve
	Kernels   []*Kernels
	Stamp     string // differs between curves

	Ranges, Grid, Walk, Tests bool
}

// namedAxes are the parameters of a point. At a higher rank it is one array.
var namedAxes = []string{"x", "y", "z", "w"}

func (e *Encoder) Array() bool      { return e.Rank > len(namedAxes) }
func (e *Encoder) Words() int       { return e.KeyWords() }
func (e *Encoder) Wide() bool       { return e.KeyWords() > 1 }
func (e *Encoder) WideCoords() bool { return e.CoordBits(e.Order) > 32 }
func (e *Encoder) Point() string    { return "[Rank]" + e.Coord() }

// Pair reports whether a key of two words is kept out of memory inside the codec.
func (e *Encoder) Pair() bool { return e.KeyWords() == 2 && !e.Array() }

// Axes returns 0 to Rank-1.
func (e *Encoder) Axes() []int {
	axes := make([]int, e.Rank)
	for j := range axes {
		axes[j] = j
	}
	return axes
}

// Slot returns an axis's place from the low end of a word of digits.
func (e *Encoder) Slot(axis int) int { return e.Rank - 1 - axis }

// Coord returns the type of a coordinate.
func (e *Encoder) Coord() string {
	name := "int32"
	if e.WideCoords() {
		name = "int64"
	}
	if e.Centered {
		return name
	}
	return "u" + name
}

// Key returns the type of a key.
func (e *Encoder) Key() string {
	switch {
	case e.Wide():
		return fmt.Sprintf("[%d]uint64", e.Words())
	case e.Centered:
		return "int64"
	}
	return "uint64"
}

func (e *Encoder) ZeroKey() string {
	if e.Wide() {
		return e.Key() + "{}"
	}
	return "0"
}

// ChecksCoords and ChecksKeys report whether the types hold values off the curve.
func (e *Encoder) ChecksCoords() bool { return !e.Binary() || e.CoordBits(e.Order)%32 != 0 }
func (e *Encoder) ChecksKeys() bool   { return !e.Binary() || e.KeyBits(e.Order)%64 != 0 }

func (e *Encoder) MaxCoord() uint64 {
	if e.Centered {
		return e.Width(e.Order) / 2
	}
	return e.Width(e.Order) - 1
}

// MaxKey is for keys of one word.
func (e *Encoder) MaxKey() uint64 {
	if e.Centered {
		return e.Count(e.Order) / 2
	}
	return e.Count(e.Order) - 1
}

func (e *Encoder) CoordRange() string {
	if e.Centered {
		return fmt.Sprintf("-%d, %[1]d", e.MaxCoord())
	}
	return fmt.Sprint("0, ", e.MaxCoord())
}

// LastKey returns the words of the greatest key, counted from the curve's start.
func (e *Encoder) LastKey() string { return e.words(e.Curve.LastKey()) }

func (e *Encoder) words(n *big.Int) string {
	if !e.Wide() {
		return n.String()
	}
	var words []string
	for bytes := n.FillBytes(make([]byte, 8*e.Words())); len(bytes) > 0; bytes = bytes[8:] {
		words = append(words, fmt.Sprintf("%#x", new(big.Int).SetBytes(bytes[:8])))
	}
	return strings.Join(words, ", ")
}

// each formats every axis's number.
func (e *Encoder) each(format string) []string {
	list := make([]string, e.Rank)
	for j := range list {
		list[j] = fmt.Sprintf(format, j)
	}
	return list
}

// Coords returns the expression for each coordinate of the point in Params.
func (e *Encoder) Coords() []string {
	if e.Array() {
		return e.each("p[%d]")
	}
	return namedAxes[:e.Rank]
}

// Params declares a point, Args passes it on, and Packed makes it an array.
func (e *Encoder) Params() string {
	if e.Array() {
		return "p " + e.Point()
	}
	return e.Args() + " " + e.Coord()
}

func (e *Encoder) Args() string {
	if e.Array() {
		return "p"
	}
	return strings.Join(e.Coords(), ", ")
}

func (e *Encoder) Packed() string {
	if e.Array() {
		return "p"
	}
	return e.Point() + "{" + e.Args() + "}"
}

// Spread passes an array as Args does.
func (e *Encoder) Spread(array string) string {
	if e.Array() {
		return array
	}
	return e.Gather(array + "[%d]")
}

// Gather passes a point whose coordinates are given by a format, as Args does.
func (e *Encoder) Gather(format string) string {
	list := strings.Join(e.each(format), ", ")
	if e.Array() {
		return e.Point() + "{" + list + "}"
	}
	return list
}

// Outside returns the condition that some coordinate is out of range.
func (e *Encoder) Outside(coords []string) string {
	if e.Binary() {
		return strings.Join(coords, "|") + " > MaxCoord"
	}
	if !e.Centered {
		return "max(" + strings.Join(coords, ", ") + ") > MaxCoord"
	}
	shifted := make([]string, len(coords))
	for j, x := range coords {
		shifted[j] = fmt.Sprintf("u%s(%s+MaxCoord)", e.Coord(), x)
	}
	return "max(" + strings.Join(shifted, ", ") + ") > 2*MaxCoord"
}

// A Reading is an Encoder with the source of a point.
type Reading struct {
	*Encoder
	Source string
}

func (e *Encoder) Reading(source string) Reading { return Reading{e, source} }

func (e *Encoder) api() emit.API {
	return emit.API{Coord: e.Coord(), Coords: e.Coords(), Array: e.Array(), Pair: e.Pair()}
}

func (e *Encoder) EncodeBody() string { return emit.Encode(e.Curve, e.Encode, e.api()) }
func (e *Encoder) DecodeBody() string { return emit.Decode(e.Curve, e.Decode, e.api()) }
