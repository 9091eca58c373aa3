package draft

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// Known returns rows for the emitted test: a point, and its key by the recurrence.
func (e *Encoder) Known() ([]string, error) {
	random := rand.NewPCG(1, 1) // its raw output is specified, so the rows never change
	var rows []string
	for i := range 16 {
		point, text := make([]*big.Int, e.Rank), make([]string, e.Rank)
		for j := range point {
			x, last := random.Uint64(), e.Width(e.Order)-1
			switch {
			case i < 4: // corners
				x = last * uint64(i>>(j%2)&1)
			case x > last:
				x %= last + 1
			}
			if point[j] = new(big.Int).SetUint64(x); e.Centered {
				point[j].Sub(point[j], new(big.Int).SetUint64(last/2))
			}
			text[j] = point[j].String()
		}
		key, err := e.Reference.EncodeBig(point)
		if err != nil {
			return nil, err
		}
		literal := e.words(key)
		if e.Wide() {
			literal = e.Key() + "{" + literal + "}"
		}
		rows = append(rows, fmt.Sprintf("%s{%s}, %s", e.Point(), strings.Join(text, ", "), literal))
	}
	return rows, nil
}
