package table

import (
	"fmt"
	"io"
	"math/bits"
	"os"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// limits bound the table that Sort holds in memory.
type limits struct {
	bytes, lines int64 // the most that its text can have
	memory       int64 // the bytes that the system has room for
	rowBytes     int64 // the memory for a row besides its text; 0 until the rank is known
}

func sortLimits() limits {
	const narrowing = 1 + 7*(64-bits.UintSize)/32 // with 32-bit addresses there is room for an eighth as much
	return limits{bytes: 4_000_000_000 / narrowing, lines: 100_000_000 / narrowing, memory: memoryRoom(os.DirFS("/"))}
}

// rowBytes adds up the bytes for a row's offset, point, number and key, and for sorting those.
func rowBytes(rank, keyWords int) int64 {
	sorting := 2
	if keyWords > 1 {
		sorting = 14
	}
	return int64(4 + 8*rank + 4 + 8*keyWords + sorting)
}

func (l limits) check(size, lines int64) error {
	const advice = "use sfcgen key, and order its output with GNU sort, DuckDB or Spark"
	need := size + lines*l.rowBytes
	need += need/8 + int64(slots())*(4<<20) // for gaps in the heap, and for the chunks under way
	switch {
	case size > l.bytes || lines > l.lines:
		return fmt.Errorf("the table is past the limit of sort, which holds up to %v GB and %v million lines in memory; %s",
			float64(l.bytes)/1e9, float64(l.lines)/1e6, advice)
	case need > l.memory && size > 1<<20:
		return fmt.Errorf("the table does not fit the %d MB of memory that the system leaves sort; %s", max(l.memory, 0)/1e6, advice)
	}
	return nil
}

// A gauge counts the bytes read from an input, to refuse one that is too large as early as it can.
type gauge struct {
	from  io.Reader
	read  int64
	most  limits
	whole *io.SectionReader // the input, if it is a file that has not been measured
}

func newGauge(from io.Reader, most limits) (*gauge, error) {
	g := &gauge{from: from, most: most}
	if file, ok := from.(*os.File); ok {
		info, err := file.Stat()
		if at, failed := file.Seek(0, io.SeekCurrent); err == nil && failed == nil && info.Mode().IsRegular() {
			g.whole = io.NewSectionReader(file, at, info.Size()-at)
			return g, most.check(g.whole.Size(), 0)
		}
	}
	return g, nil
}

func (g *gauge) Read(p []byte) (int, error) {
	n, err := g.from.Read(p)
	g.read += int64(n)
	return n, err
}

// check takes the size of the text so far. A gzip file does not say how large its text is, so if the
// part read suggests that it is too large, check unpacks the whole file to measure it.
func (g *gauge) check(size, lines int64) error {
	if g.whole != nil {
		times := float64(g.whole.Size()) / float64(g.read)
		if times*float64(size) > float64(g.most.bytes) || times*float64(lines) > float64(g.most.lines) {
			size, lines = rows.Measure(g.whole, g.most.bytes, g.most.lines)
			g.whole = nil
		}
	}
	return g.most.check(size, lines)
}
