// Package variant has the table of built-in curves. It is the one place that says
// what a variant is. Package sfc, the generator, the coder and the command act on a
// row's properties and never on its name, and their tests range over the table.
//
// A switch on a property names each value that it handles, and its default case
// panics with [Unhandled]. So a new value is never taken for an old one.
package variant

import "fmt"

// All has the built-in variants, in the order in which the command lists them.
var All = []Variant{
	{Name: "hilbert", Sides: Even, Path: Serpentine, Turns: Adjacent, Continuous: true, TakesPermutations: true},
	{Name: "peano", Sides: Odd, Path: Serpentine, Turns: Opposite, Continuous: true, TakesPermutations: true, TakesPrecession: true},
	{Name: "near-isotropic", Sides: Odd, Path: Serpentine, Turns: Opposite, Continuous: true, Precesses: true, Precession: 0},
	{Name: "isotropic", Sides: Odd, Path: Serpentine, Turns: Opposite, Continuous: true, Precesses: true, Precession: 1},
	{Name: "meander", Sides: Odd, Path: Meander, Turns: Adjacent, Continuous: true, TakesPermutations: true},
	{Name: "morton", Sides: Any, Path: Counting, Turns: Unturned},
	{Name: "skilling", Sides: Two, Path: Serpentine, Turns: Exchanged, Continuous: true},
}

// own describes a curve whose path the caller gives, in place of a variant's name.
var own = Variant{Sides: Any, Path: Given, Turns: ByLastCorner, Continuous: true, TakesPermutations: true, TakesPrecession: true}

// A Variant is a family of curves, with one for each rank and side.
//
// In every variant, node 0 is at the origin and its turn reflects no axis. The
// anchors rely on that, and so does the padding of an order to whole steps.
type Variant struct {
	Name  string
	Sides Sides
	Path  Path
	Turns Turns

	// Continuous is set if consecutive keys are always one step apart on one axis.
	Continuous bool
	// Precesses is set if the axes of node t are rotated by t + Precession.
	Precesses  bool
	Precession int
	// These say whether the caller can choose the precession, or each node's order
	// of the axes.
	TakesPrecession, TakesPermutations bool
}

// Named returns the variant with the given name, and whether there is one. The name
// "" stands for a path of the caller's own, as it does in a Spec from sfc.Curve.
func Named[Name ~string](name Name) (Variant, bool) {
	if name == "" {
		return own, true
	}
	for _, v := range All {
		if v.Name == string(name) {
			return v, true
		}
	}
	return Variant{}, false
}

// Of is Named for a name that sfc.New has accepted. It panics on any other.
func Of[Name ~string](name Name) Variant {
	v, ok := Named(name)
	if !ok {
		panic(Unhandled(name))
	}
	return v
}

// Unhandled returns the error to panic with when a switch has no case for a value.
func Unhandled[Property ~string](value Property) error {
	return fmt.Errorf("sfcgen: no case here handles the %T %q; see \"Adding a variant\" in docs/maintainers/architecture.md", value, string(value))
}
