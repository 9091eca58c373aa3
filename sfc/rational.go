package sfc

import (
	"fmt"
	"math"
	"math/big"
)

// Real is a number that the real functions take and return. They compute exactly
// with either type, and round only a float64 result.
type Real interface{ float64 | *big.Rat }

func toRat[T Real](x T) (*big.Rat, error) {
	if f, ok := any(x).(float64); ok {
		if math.IsNaN(f) || math.IsInf(f, 0) {
			return nil, fmt.Errorf("sfc: %v: %w: a value must be finite", f, ErrRange)
		}
		return new(big.Rat).SetFloat64(f), nil
	}
	if r := any(x).(*big.Rat); r != nil {
		return r, nil
	}
	return nil, errNil
}

func nearest[T Real](x *big.Rat) T {
	if exact, ok := any(x).(T); ok {
		return exact
	}
	f, _ := x.Float64()
	return any(f).(T)
}

// roundUp returns the least T that is at least x, or the greatest below end.
func roundUp[T Real](x, end *big.Rat) T {
	if exact, ok := any(x).(T); ok {
		return exact
	}
	f, limit := nearest[float64](x), nearest[float64](end)
	if new(big.Rat).SetFloat64(f).Cmp(x) < 0 {
		f = math.Nextafter(f, limit)
	}
	return any(min(f, math.Nextafter(limit, 0))).(T)
}

func floor(x *big.Rat) *big.Int { return scaled(x, big.NewInt(1)) }

// scaled returns the floor of x times n.
func scaled(x *big.Rat, n *big.Int) *big.Int {
	product := new(big.Int).Mul(x.Num(), n)
	return product.Div(product, x.Denom())
}
