package bundle

import (
	"strings"
	"testing"
)

func root(text string) Source { return Source{Name: "a.go", Text: "package p\n" + text, Root: true} }

// texts returns a job's files by their kind, with all white space made single.
func texts(t *testing.T, job Job) map[string]string {
	t.Helper()
	files, err := Run(job)
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]string{}
	for _, f := range files {
		kind := f.Architecture
		if f.Assembly {
			kind += ".s"
		} else if f.Test {
			kind = "test"
		}
		all[kind] = strings.Join(strings.Fields(f.Text), " ")
	}
	return all
}

func TestEdits(t *testing.T) {
	const helpers = "package p\nfunc sfcMin() {}\nfunc sfcOn() {}\nfunc sfcOff() {}\ntype sfcT int\nfunc (sfcT) called() {}\nfunc (sfcT) idle() {}\n" +
		"const sfcFour = 2 + 2\nconst sfcHalf = 0.5\n"
	for _, c := range []struct{ name, source, want string }{
		{"a live branch", "func F() {\nif sfcYes {\nsfcOn()\n} else {\nsfcOff()\n}\n}", "func XF() { sfcX_On() } func sfcX_On() {}"},
		{"a dead branch", "func F() {\nif !sfcYes && a {\nsfcOff()\n}\nb()\n}", "func XF() { b() }"},
		{"a chain", "func F() {\nif sfcNo {\na()\n} else if b {\nc()\n} else if sfcNo {\nd()\n}\n}", "func XF() { if b { c() } }"},
		{"a live last branch", "func F() {\nif b {\nc()\n} else if sfcYes {\nd()\n}\n}", "func XF() { if b { c() } else { d() } }"},
		{"a guard", "func F() {\nif sfcYes && a && b {\nreturn\n}\nc()\n}", "func XF() { if a && b { return } c() }"},
		{"what follows a return", "func F() int {\nif sfcYes {\nreturn 1\n}\nsfcOff()\nreturn 2\n}", "func XF() int { return 1 }"},
		{"a loop", "func F() {\nfor j := range Rank - 1 { // unrolled\na[j+1] = s.j\n}\n}", "func XF() { a[1] = s.j a[2] = s.j }"},
		{"zeros and ones in a loop", "func F() {\nfor j := range Rank { // unrolled\na[j*row+x] = (r+uint8(j))%n | e>>j&1 | (j - x)\n}\n}",
			"func XF() { a[x] = r%n | e&1 | (0 - x) a[row+x] = (r+1)%n | e>>1&1 | (1 - x) a[2*row+x] = (r+2)%n | e>>2&1 | (2 - x) }"},
		{"constants in a loop", "func F() {\nfor j := range Rank - 1 { // unrolled\nf(sfcFour-1-j, sfcFour, (j+1)*sfcHalf)\n}\n}",
			"func XF() { f(3, sfcX_Four, sfcX_Half) f(2, sfcX_Four, 2*sfcX_Half) } const sfcX_Four = 2 + 2 const sfcX_Half = 0.5"},
		{"comparisons of constants", "func F() {\nif sfcFour > 1<<70 {\na()\n} else if sfcFour <= 4 && b {\nc()\n}\n}", "func XF() { if b { c() } }"},
		{"guarded comments", "// F is one.\n// sfcNo: Not this.\n// !sfcNo: But this.\n// Note: so.\nfunc F() {}", "// XF is one. // But this. // Note: so. func XF() {}"},
		{"a built-in", "func F(min int) { a = min; f(); _ = b.min(c) }\nvar V = min(a, b, c)",
			"func XF(min int) { a = min; f(); _ = b.min(c) } var XV = sfcX_Min(c, sfcX_Min(a, b)) func sfcX_Min() {}"},
		{"a binding and a method", "var V sfcBound\nvar _ = V[0].called", "var XV [3]sfcX_T var _ = XV[0].called type sfcX_T int func (sfcX_T) called() {}"},
		{"members, strings and comments",
			"// NewF makes an F. See f.F.\nfunc NewF() F { return F{F: \"F // F\"} }\ntype F struct{ F string }\n// NewF is like NewF.\nfunc (F) NewF() {}",
			`// NewXF makes an XF. See f.F. func NewXF() XF { return XF{F: "F // F"} } type XF struct{ F string } // NewF is like NewXF. func (XF) NewF() {}`},
	} {
		got := texts(t, Job{
			Sources: []Source{root(c.source), {Name: "b.go", Text: helpers}}, Name: "X", Rank: 3,
			Flags: map[string]bool{"sfcYes": true, "sfcNo": false}, Bindings: map[string]string{"sfcBound": "[3]sfcT"},
		})
		if got[""] != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got[""], c.want)
		}
	}
}

func TestEachDeclarationGoesWhereItIsNeeded(t *testing.T) {
	job := Job{Architectures: []string{"amd64", "arm64"}, Sources: []Source{
		root(`import "example.com/lib"` + "\nfunc F() { lib.Run() }"),
		{Name: "a_test.go", Text: "package p\nimport \"testing\"\nfunc TestF(*testing.T) { F() }", Root: true},
		{Library: "lib", Name: "lib.go", Text: "package lib\n// Run can run.\nfunc Run() { T{}.do() }\nfunc Idle() {}\ntype T struct{}"},
		{Library: "lib", Name: "lib_amd64.go", Text: "//go:build !purego\n\npackage lib\nimport \"os\"\nfunc (T) do() { runAll(os.Args) }\nfunc runAll()\nfunc other()"},
		{Library: "lib", Name: "lib_amd64.s", Text: "//go:build !purego\n\n" + include + "// func runAll()\nTEXT ·runAll(SB)\nTEXT ·other(SB)\n"},
	}}
	const portable = "func F() { sfcLibRun() } // sfcLibRun can run. func sfcLibRun() { sfcLibT{}.do() } type sfcLibT struct{}"
	got := texts(t, job)
	for kind, want := range map[string]string{
		"":        portable,
		"amd64":   `import ( "os" ) func (sfcLibT) do() { sfcLibRunAll(os.Args) } func sfcLibRunAll() func sfcLibOther()`,
		"amd64.s": `#include "textflag.h" // func sfcLibRunAll() TEXT ·sfcLibRunAll(SB) TEXT ·sfcLibOther(SB)`,
		"arm64":   "",
		"test":    `import ( "testing" ) func TestSFCF(*testing.T) { F() }`,
	} {
		if got[kind] != want {
			t.Errorf("file %q:\ngot  %s\nwant %s", kind, got[kind], want)
		}
	}
	job.Architectures = nil
	if got := texts(t, job); len(got) != 2 || got[""] != portable {
		t.Errorf("with no assembly: %q", got)
	}
}

func TestFaultsInTheSources(t *testing.T) {
	for source, want := range map[string]string{
		"var V = sfcMissing":                          "sfcMissing is not declared",
		"var V = a || sfcYes":                         "must start the condition",
		"import \"example.com/x\"\nvar V = x.Y":       "cannot import example.com/x",
		"func F() {\nfor range 3 { // unrolled\n}\n}": "counts up to Rank",
	} {
		if _, err := Run(Job{Sources: []Source{root(source)}, Flags: map[string]bool{"sfcYes": true}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
}
