package table

import (
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// FuzzSort checks that a table which is sorted keeps each of its lines.
func FuzzSort(f *testing.F) {
	for i, text := range []string{
		"Title\nx,y\n9,9\n,\n1,1\n1e20,-1e308\n", "#f00\t9\t\\N\n#0f0\t1\t2\\\n3\n", "x y z\n1.0  7.0\n2 3 4\n", "\"x\" \"y\"\n\"1\" 9 1\n",
		"x;y\nPOINT (1 2);1\n(3, 4);2\n", "x,y\n12/31/1999 1:00 PM,1\n1/2/2000,2\n", "ply\nelement vertex 1\nproperty float x\nproperty float y\nend_header\n1 2\n",
	} {
		for columns := range 4 {
			f.Add(text, uint16(4*i+columns))
		}
	}
	lines := func(text string) []string {
		text = strings.TrimPrefix(text, "\uFEFF")
		return slices.Sorted(strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }))
	}
	var job *Job
	f.Fuzz(func(t *testing.T, text string, choices uint16) {
		if job == nil {
			job = &newTrial(t, "", Cubic).Job
			job.Warn = func(error) {}
		}
		choose := func(n uint16) int {
			choice := choices % n
			choices /= n
			return int(choice)
		}
		job.Hints = rows.Hints{Columns: [][]string{{"x", "y"}, {"1", "2"}, {"2", "3"}, {"1"}}[choose(4)], Rank: 2}
		job.Scale = []Scale{Cubic, Stretch, Quantile}[choose(3)]
		for _, choice := range []*rows.Choice{&job.Header, &job.Quotes, &job.Escapes, &job.RowNames} {
			*choice = rows.Choice(choose(3))
		}
		if skip := choose(4) - 1; skip >= 0 {
			job.Skip = &skip
		}
		var out strings.Builder
		isPlain := !strings.Contains(text, "\x00") && !strings.HasPrefix(text, "\x1f") && strings.IndexByte(text, 0xff) < 0
		if err := job.Sort(&out, strings.NewReader(text)); err == nil && isPlain && !slices.Equal(lines(out.String()), lines(text)) {
			t.Errorf("got %q", &out)
		}
	})
}
