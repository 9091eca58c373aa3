package table

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/offsets"
	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/sfc"
)

type trial struct {
	Job
	t        *testing.T
	curve    *sfc.Curve
	warnings string
}

func newTrial(t *testing.T, flags string, scale Scale, columns ...string) *trial {
	curve, err := sfc.New(expected.Spec(t, flags))
	if err != nil {
		t.Fatal(err)
	}
	r := &trial{Job: Job{Mapping: Mapping{Curve: curve, Scale: scale}, Hints: rows.Hints{Columns: columns}, Progress: func(string, int) {}}, t: t, curve: curve}
	r.OneGrid = strings.Contains(flags, "-order")
	r.Warn = func(err error) { r.warnings += err.Error() }
	r.Coder, err = offsets.New(curve.Spec())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *trial) run(do func(*Job, io.Writer, io.Reader) error, text string) string {
	r.t.Helper()
	var out strings.Builder
	if err := do(&r.Job, &out, strings.NewReader(text)); err != nil {
		r.t.Fatal(err)
	}
	return out.String()
}

// sorted returns the rows of a table of numbers and words, without its header.
func (r *trial) sorted(text string) (table [][]string) {
	r.t.Helper()
	for _, line := range strings.Fields(r.run((*Job).Sort, text))[1:] {
		table = append(table, strings.Split(line, ","))
	}
	return table
}

// With bounds from 0 to the number of cells, an integer is its own cell.
func TestAgainstTheRecurrence(t *testing.T) {
	for flags, n := range map[string]int{
		"-order 5": 30000, "-order 40": 500, "-order 3,9": 500, "-variant peano -order 4 -centered": 500, "-side 70 -order 2": 500,
	} {
		r, random := newTrial(t, flags, Stretch, "x", "y"), rand.New(rand.NewPCG(1, 2))
		lasts, zero := r.Coder.LastCells, int64(r.Coder.CellZero)
		r.Bounds = []Bound{{Interval: Interval{0, float64(lasts[0] + 1)}}, {Interval: Interval{0, float64(lasts[1] + 1)}}}
		type row struct {
			text string
			key  *big.Int
		}
		var table []row
		const header = "y,id,x"
		text, keyed, keyless := header+"\n", []string{header + ",key\n"}, ""
		var input strings.Builder
		for id := range n {
			x, y := random.Int64N(int64(lasts[0]+1)), random.Int64N(int64(lasts[1]+1))
			line, digits := fmt.Sprintf("%d,\"row\n%d\",%d", y, id, x), ""
			if id%100 == 7 {
				line = fmt.Sprintf("%d,%d,", y, id)
				keyless += line + "\n"
			} else {
				key, _ := r.curve.EncodeBig([]*big.Int{big.NewInt(x - zero), big.NewInt(y - zero)})
				table, digits = append(table, row{line + "\n", key}), key.String()
			}
			input.WriteString(line + "\n")
			keyed = append(keyed, line+","+digits+"\n")
		}
		slices.SortStableFunc(table, func(a, b row) int { return a.key.Cmp(b.key) })
		sorted := []string{text}
		for _, row := range table {
			sorted = append(sorted, row.text)
		}
		text += strings.TrimSuffix(input.String(), "\n")
		if r.run((*Job).Key, text) != strings.Join(keyed, "") {
			t.Errorf("%s: key gives other text", flags)
		}
		if r.run((*Job).Sort, text) != strings.Join(sorted, "")+keyless {
			t.Errorf("%s: sort gives other text", flags)
		}
	}
}

func TestKeysStayInTheirColumn(t *testing.T) {
	r := newTrial(t, "-order 1", Stretch, "x", "y")
	r.Bounds = []Bound{{Interval: Interval{0, 1}}, {Interval: Interval{0, 1}}}
	const text, want = "Title\r\nx;y;n\r\n0;1\r\n;;\r\n\r\n# a note\r\n1;1;a\r\n1;0;b", "Title\r\nx;y;n;key\r\n0;1;;1\r\n;;;\r\n\r\n# a note\r\n1;1;a;2\r\n1;0;b;3\r\n"
	if got := r.run((*Job).Key, text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCubicCellsKeepStepsShort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("x,y,z\n")
	for range 20000 {
		fmt.Fprintf(&text, "%.3f,%.3f,%.3f\n", 100*random.Float64(), random.Float64(), random.Float64())
	}
	meanStep := func(scale Scale) (mean float64) {
		r := newTrial(t, "-rank 3", scale, "x", "y", "z")
		table := r.sorted(text.String())
		for i := 1; i < len(table); i++ {
			var step float64
			for j := range 3 {
				a, _ := strconv.ParseFloat(table[i-1][j], 64)
				b, _ := strconv.ParseFloat(table[i][j], 64)
				step = math.Hypot(step, a-b)
			}
			mean += step / float64(len(table)-1)
		}
		if r.warnings != "" {
			t.Error(r.warnings)
		}
		return mean
	}
	// The points are 0.17 apart, on a lattice with as many.
	if cubic, stretch := meanStep(Cubic), meanStep(Stretch); cubic > 0.25 || stretch < 5*cubic {
		t.Errorf("the mean step is %v with cubic cells, and %v with stretched ones", cubic, stretch)
	}
}

func TestQuantilesClusterTextAndSkewedNumbers(t *testing.T) {
	const n, groupRows = 100000, 100
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("url,size\n")
	for range n {
		fmt.Fprintf(&text, "https://example.com/items/%09d,%.9g\n", random.IntN(1e9), math.Exp(5*random.NormFloat64()))
	}
	table := newTrial(t, "", Quantile, "url", "size").sorted(text.String())
	for name, inFilter := range map[string]func(row []string) bool{ // each takes about 1% of the rows
		"text": func(row []string) bool { return strings.HasPrefix(row[0], "https://example.com/items/37") },
		"numbers": func(row []string) bool {
			x, _ := strconv.ParseFloat(row[1], 64)
			return 1 <= x && x < 1.13
		},
	} {
		read := 0
		for group := range slices.Chunk(table, groupRows) {
			if slices.ContainsFunc(group, inFilter) {
				read += len(group)
			}
		}
		if read < n/100 || read > n*6/100 {
			t.Errorf("a filter on %s reads %d of %d rows", name, read, n)
		}
	}
}

func TestQuantilesPutMissingValuesLastOnTheirAxis(t *testing.T) {
	// Morton's curve keeps the order of one axis while the other stays the same.
	for text, want := range map[string]string{
		"a,b\nNA,k\n10,k\n,\n-inf,k\n9,k\n":  "[[-inf k] [9 k] [10 k] [NA k] [ ]]",
		"a,b\n1,NULL\n1,z\n1,10\n1,a\n1,y\n": "[[1 10] [1 a] [1 y] [1 z] [1 NULL]]",
	} {
		if got := fmt.Sprint(newTrial(t, "-variant morton", Quantile, "a", "b").sorted(text)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, test := range []struct {
		scale      Scale
		text, want string
	}{
		{Cubic, "a,b\n2,2020-01-01\n50,2021-01-01\n", "column a spans 48, and column b spans 3.162e+07"},
		{Stretch, "a,b\n2,2020-01-01\n50,2021-01-01\n", ""},
		{Cubic, "a,b\n7,1\n7,1e9\n", ""},
		{Cubic, "a,b\n,1\n", ""},
		{Cubic, "a,b\n,1\n,2\n", "no row has a whole point"},
		{Quantile, "a,b\n1,12/31/99\n2,1/1/00\n", `line 2: column b: "12/31/99" seems to be a date`},
		{Cubic, "a,b\n1,1\n2,3\n3,2\n-999999,1\n", ""},
		{Cubic, "a,b\n0,1970-01-01\n9000,1970-01-02\n", "column a spans 9000, and column b spans 8.64e+04, so with -scale cubic a has little"},
		{Quantile, "a,b\n1,1\n2,?\n3,3\n", `line 3: column b: "?" is not a number or a time; the whole column is ordered as text`},
	} {
		r := newTrial(t, "", test.scale, "a", "b")
		if r.sorted(test.text); !strings.HasPrefix(r.warnings, test.want) || (r.warnings == "") != (test.want == "") {
			t.Errorf("%s of %q: got %q, want %q", test.scale, test.text, r.warnings, test.want)
		}
	}
}

func TestLimits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := []byte("a,b\n")
	const lines = 200000
	for range lines {
		text = fmt.Appendf(text, "%d,%d\n", random.IntN(1e6), random.IntN(1e6))
	}
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	packer.Write(text)
	packer.Close()

	size := int64(len(text))
	for _, content := range [][]byte{text, packed.Bytes()} {
		path := filepath.Join(t.TempDir(), "table")
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		for most, fits := range map[limits]bool{
			{size, lines + 1, 1e9, 0}: true, {size * 3 / 4, lines + 1, 1e9, 0}: false, {size, lines * 3 / 4, 1e9, 0}: false, {size, lines + 1, size, 0}: false,
		} {
			file, err := os.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			defer file.Close()
			for _, from := range []io.Reader{file, bytes.NewReader(content)} {
				var out bytes.Buffer
				err := newTrial(t, "", Cubic, "a", "b").sortWithin(most, &out, from)
				if fits && out.Len() != len(text) || !fits && (out.Len() > 0 || !strings.Contains(fmt.Sprint(err), "use sfcgen key")) {
					t.Errorf("%T within %v: %d bytes came out (%v)", from, most, out.Len(), err)
				}
			}
			if read, err := file.Seek(0, io.SeekCurrent); !fits && read > int64(len(content)/2) {
				t.Errorf("within %v: %v", most, cmp.Or(err, fmt.Errorf("%d of %d bytes were taken in", read, len(content))))
			}
		}
	}
}
