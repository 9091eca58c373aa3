package catalog

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/sfcgen/sfcgen/sfc"
)

// A Curve is a Spec with a name that spells it out.
type Curve struct {
	Name     string // also that of its generated package
	Spec     sfc.Spec
	Featured bool // it has rows of its own, and is not only a part of a comparison
}

var namePattern = regexp.MustCompile(`^([a-z]+)(\d+)(?:side(\d+))?(?:order(\d+(?:x\d+)*))?(centered)?$`)

// Parse returns the curve that a name spells out.
func Parse(name string) (Curve, error) {
	parts := namePattern.FindStringSubmatch(name)
	if parts == nil {
		return Curve{}, fmt.Errorf("%q names no curve; give a variant and a rank, then any of sideN, orderN or orderNxN, and centered", name)
	}
	variant, rank, side, order, centered := parts[1], parts[2], parts[3], parts[4], parts[5]
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // 0, the default, if the part is absent
		return n
	}
	spec := sfc.Spec{
		Variant: sfc.Variant(strings.Replace(variant, "near", "near-", 1)),
		Rank:    number(rank),
		Side:    uint64(number(side)),
	}
	if strings.Contains(order, "x") {
		for digits := range strings.SplitSeq(order, "x") {
			spec.Orders = append(spec.Orders, number(digits))
		}
	} else {
		spec.Order = number(order)
	}
	if centered != "" {
		spec.Anchor = sfc.Centered
	}
	if _, err := sfc.New(spec); err != nil {
		return Curve{}, fmt.Errorf("%s: %w", name, err)
	}
	return Curve{Name: name, Spec: spec}, nil
}

// settings returns each flag that is not at its default, as "side 4".
func (c Curve) settings() []string {
	list := []string{fmt.Sprint("rank ", c.Spec.Rank)}
	if c.Spec.Side != 0 {
		list = append(list, fmt.Sprint("side ", c.Spec.Side))
	}
	if c.Spec.Order != 0 {
		list = append(list, fmt.Sprint("order ", c.Spec.Order))
	}
	if c.Spec.Orders != nil {
		var orders []string
		for _, order := range c.Spec.Orders {
			orders = append(orders, strconv.Itoa(order))
		}
		list = append(list, "order "+strings.Join(orders, ","))
	}
	if c.Spec.Anchor == sfc.Centered {
		list = append(list, "centered")
	}
	return list
}

// Flags returns the command's arguments for the curve.
func (c Curve) Flags() []string {
	flags := []string{"-variant", string(c.Spec.Variant)}
	for _, setting := range c.settings() {
		flags = append(flags, strings.Fields("-"+setting)...)
	}
	return flags
}

// String returns a label for a table's row.
func (c Curve) String() string {
	return string(c.Spec.Variant) + ", " + strings.Join(c.settings(), ", ")
}
