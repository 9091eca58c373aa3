package main

import "slices"

// Rows are read in groups of this many, like the pages of a store.
const groupRows = 100

// A box holds the rows from lo to hi.
type box struct{ lo, hi [3]float64 }

func boxAround(rows [][3]float64) box {
	b := box{rows[0], rows[0]}
	for _, row := range rows {
		for j, x := range row {
			b.lo[j], b.hi[j] = min(b.lo[j], x), max(b.hi[j], x)
		}
	}
	return b
}

func (b *box) meets(lo, hi *[3]float64) bool {
	for j := range lo {
		if hi[j] < b.lo[j] || b.hi[j] < lo[j] {
			return false
		}
	}
	return true
}

// measure returns, for each kind of query, the rows read for each row found. A
// query reads each group whose least and greatest values do not rule it out.
func (t *table) measure(l layout) (costs []float64, err error) {
	keys, order := make([]uint64, len(t.rows)), make([]uint32, len(t.rows))
	if err := l.fill(keys, t); err != nil {
		return nil, err
	}
	if err := spaceSortKeys(keys, order); err != nil {
		return nil, err
	}
	sorted := make([][3]float64, len(t.rows))
	for i, from := range order {
		sorted[i] = t.rows[from]
	}

	groups := slices.Collect(slices.Chunk(sorted, groupRows))
	bounds := make([]box, len(groups))
	for i, group := range groups {
		bounds[i] = boxAround(group)
	}
	for _, q := range t.queries {
		read, found := 0, 0
		for _, b := range q.boxes {
			for i, group := range groups {
				if b.meets(&bounds[i].lo, &bounds[i].hi) {
					read, found = read+len(group), found+b.count(group)
				}
			}
		}
		costs = append(costs, float64(read)/float64(found))
	}
	return costs, nil
}

func (b *box) count(rows [][3]float64) (n int) {
	for i := range rows {
		if b.meets(&rows[i], &rows[i]) {
			n++
		}
	}
	return n
}
