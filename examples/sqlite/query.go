package main

import (
	"fmt"
	"strings"
)

//go:generate go tool sfcgen -name place -with ranges,grid -asm=false -table-bytes 2048
//go:generate go tool sfcgen -name wide -order 64 -with ranges,grid -asm=false -table-bytes 2048

// A query is a statement and its parameters.
type query struct {
	text string
	args []any
}

// SQL integers are signed. Flipping the top bit keeps the keys in order.
func signed(key uint64) int64 { return int64(key ^ 1<<63) }

// The cover is one parameter, a JSON array of pairs, so the statement is the same
// for no ranges as for thousands. CROSS JOIN makes SQLite loop over the ranges and
// seek each in the index.
const selectByInteger = `
	SELECT places.id FROM json_each(?) AS span CROSS JOIN places
	WHERE places.key BETWEEN span.value->>0 AND span.value->>1
	AND lon BETWEEN ? AND ? AND lat BETWEEN ? AND ?`

func (t table) byInteger(lo, hi [2]float64, limit int) query {
	var spans []string
	for _, r := range t.grid.Ranges(nil, lo, hi, limit) {
		spans = append(spans, fmt.Sprintf("[%d,%d]", signed(r.Lo), signed(r.Hi)))
	}
	cover := "[" + strings.Join(spans, ",") + "]"
	return query{selectByInteger, []any{cover, lo[0], hi[0], lo[1], hi[1]}}
}

// Blobs compare byte by byte, as AppendKey needs. JSON carries them in hexadecimal.
const selectByBlob = `
	SELECT places.id FROM json_each(?) AS span CROSS JOIN places
	WHERE places.wide BETWEEN unhex(span.value->>0) AND unhex(span.value->>1)
	AND lon BETWEEN ? AND ? AND lat BETWEEN ? AND ?`

func (t table) byBlob(lo, hi [2]float64, limit int) query {
	var spans []string
	for _, r := range t.wide.Ranges(nil, lo, hi, limit) {
		spans = append(spans, fmt.Sprintf(`["%x","%x"]`, wideAppendKey(nil, r.Lo), wideAppendKey(nil, r.Hi)))
	}
	cover := "[" + strings.Join(spans, ",") + "]"
	return query{selectByBlob, []any{cover, lo[0], hi[0], lo[1], hi[1]}}
}
