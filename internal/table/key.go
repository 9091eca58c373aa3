package table

import (
	"cmp"
	"io"

	"github.com/sfcgen/sfcgen/internal/rows"
)

// Key writes each row with its key in a last column, in constant memory. It needs
// Bounds. If it fails, the rows before the fault have been written.
func (job *Job) Key(to io.Writer, from io.Reader) error {
	t, err := rows.OpenTable(from, job.Columns, job.Header, job.Warn)
	if err != nil {
		return err
	}
	out := newOutput(to, t, append([]byte{t.Separator()}, "key"...)...)
	g, point, key := job.newGrid(job.Bounds), make([]float64, len(job.Columns)), make([]uint64, job.Coder.Words)
	var digits []byte
	for n := 0; ; n++ {
		var complete bool
		if err = t.Next(); err == nil {
			complete, err = job.readPoint(point, t, "key needs numbers, but sort -scale quantile can order text")
		}
		if err == io.EOF {
			return out.flush()
		} else if err != nil {
			return cmp.Or(out.flush(), err)
		}
		if digits = digits[:0]; complete {
			g.encode(key, point)
			digits = job.Coder.AppendKey(digits, key)
		}
		out.text = t.AppendWidened(out.text, digits)
		if err := out.flushIfFull(); err != nil {
			return err
		}
		if n%progressRows == 0 {
			job.Progress("keying", n)
		}
	}
}
