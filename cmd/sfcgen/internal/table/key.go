package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// Key writes each row with its key in a last column, in constant memory. It needs
// Bounds. If a row is at fault, those before it have been written.
func (job *Job) Key(to io.Writer, from io.Reader) error {
	job.KeepsOrder = true
	t, err := job.open(from)
	if err != nil {
		return err
	}
	if t.Format == "PLY" || t.Format == "PCD" {
		job.Warn(fmt.Errorf("the header does not declare the key, so the output is a table, and no longer %s", t.Format))
	} else if t.Names != nil && !t.Header {
		job.Warn(errors.New("-skip keeps the header as it is, so it gains no name for the key; add one before you load the table"))
	}
	if err := write(to, t, topOf(t, string(t.Separator)+job.keyName(t))); err != nil {
		return err
	}
	g, keyers := job.Grid(), make([]keyer, slots())
	var done, keyed int
	err = runInOrder(func(slot int) (task, error) {
		chunk, err := t.NextChunk()
		return func() func() error {
			k := &keyers[slot]
			fault := k.read(job, t, chunk)
			k.widen(job, g, t)
			return func() error {
				if err := job.join(t, chunk); err != nil {
					return err
				}
				done, keyed = done+len(k.rows), keyed+len(k.points)/t.Rank
				job.Progress("keying", done)
				return cmp.Or(write(to, t, k.text), fault)
			}
		}, err
	})
	if err == nil {
		job.finish(t, keyed, done-keyed)
	}
	return err
}

// keyName returns a name for the new column that the header does not have.
func (job *Job) keyName(t *rows.Table) string {
	name := "key"
	for n := 2; t.Header && t.HasColumn(name); n++ {
		name = fmt.Sprint("key", n)
	}
	if name != "key" {
		job.Warn(fmt.Errorf("the table has a column named key, so the new one is %s", name))
	}
	return name
}

// A keyer gives the rows of a chunk their keys.
type keyer struct {
	rows        []keyedRow
	points      []float64
	cells, keys []uint64
	text        []byte
}

type keyedRow struct {
	rows.Row
	hasKey bool
	noKey  string // the text to write if there is no key
}

// read collects the chunk's rows and points. After an error, k has the rows before it.
func (k *keyer) read(job *Job, t *rows.Table, chunk *rows.Chunk) error {
	k.rows, k.points = k.rows[:0], k.points[:0]
	point := make([]float64, t.Rank)
	for chunk.Next() {
		complete, err := job.readPoint(point, t, chunk)
		if err != nil {
			return err
		}
		row := keyedRow{Row: chunk.Row(), hasKey: complete}
		if complete {
			k.points = append(k.points, point...)
		} else {
			row.noKey = chunk.NoValue()
		}
		k.rows = append(k.rows, row)
	}
	return chunk.Err()
}

func (k *keyer) widen(job *Job, g *Grid, t *rows.Table) {
	words := job.Coder.Words
	k.cells, k.keys = resize(k.cells, len(k.points)), resize(k.keys, len(k.points)/t.Rank*words)
	g.locate(k.cells, k.points)
	job.Coder.Encode(k.keys, k.cells)

	text, keys, digits := k.text[:0], k.keys, []byte{}
	for _, row := range k.rows {
		digits = append(digits[:0], row.noKey...)
		if row.hasKey {
			digits, keys = job.AppendKey(digits, keys[:words]), keys[words:]
		}
		text = t.AppendWidened(text, row.Row, digits)
	}
	k.text = text
}

func resize(buffer []uint64, n int) []uint64 { return slices.Grow(buffer[:0], n)[:n] }
