package system_test

import (
	"strings"
	"testing"
)

// TestTheTestsBite breaks the generator and regenerates, so that it is not the
// check for stale files that fails.
func TestTheTestsBite(t *testing.T) {
	slow(t)
	repo := clone(t)
	for _, fault := range []struct{ name, encoder, file, old, new string }{
		{"a table entry", "hilbert3", "generator/internal/plan/table.go", "next := uint64(step.Next%t.Lanes",
			"if state == 11 && in == 300 { out ^= 1 }\nnext := uint64(step.Next%t.Lanes"},
		{"a kernel's table entry", "peano2", "generator/internal/kernel/steps.go", "t.out[i], t.next[i]", "if i == 5 { out = 0 }\nt.out[i], t.next[i]"},
		{"a shift", "hilbert2wide", "generator/internal/emit/key.go", "word(at/64+1).shift(room)", "word(at/64+1).shift(room+1)"},
		{"a start state", "centered2", "generator/internal/machine/curve.go", "m.Node(m.LastNode/2).Turn, m.Order)", "m.Node(m.LastNode/2).Turn, m.Order+1)"},
		{"the padding's start state", "hilbert3", "generator/internal/machine/curve.go", "c.Steps(levels)*levels-c.Order)", "c.Steps(levels)*levels-c.Order+1)"},
		{"the scalar tail loop", "hilbert4", "templates/batch.tmpl", "for ; i < len(keys); i++ {\n{{- if .Array}}", "for ; i < len(keys)-1; i++ {\n{{- if .Array}}"},
		{"the vector tail", "morton2", "templates/vector.tmpl", "at := min(done, n-block)\n\t\tcount := min(n-at, most) &^ (block - 1)",
			"at := done\n\t\tcount := (min(n-at, most) + block - 1) &^ (block - 1)"},
		{"a kernel's range check", "peano2", "generator/internal/kernel/check.go", "k.Splat(size, last), v)", "k.Splat(size, last+1), v)"},
		{"a cover's accuracy", "hilbert2", "templates/ranges.tmpl", "42 * min(uint64(max(limit, 12))", "2 * min(uint64(limit)"},
		{"a float query's edge", "centered2", "templates/grid.tmpl", "dst[i].Inside && anyWhole && whole.holds(dst[i])", "true"},
	} {
		source := repo.Read(fault.file)
		if strings.Count(source, fault.old) != 1 {
			t.Fatalf("%s: %s no longer has %q once", fault.name, fault.file, fault.old)
		}
		repo.Write(fault.file, strings.Replace(source, fault.old, fault.new, 1))
		repo.Go(nil, "generate", "-run", " "+fault.encoder+"/", "./generated")
		output, err := repo.Try(nil, "go", "test", "-vet=off", "-run", "FollowTheRecurrence/^"+fault.encoder+"$", ".")
		if caught := strings.Contains(output, "--- FAIL") || strings.Contains(output, "unexpected fault address"); err == nil || !caught {
			t.Errorf("no test fails when %s is wrong:\n%s", fault.name, output)
		}
		repo.Run(nil, "git", "checkout", "-q", ".")
	}
}
