package main

import (
	"os"
	"strings"
	"testing"
)

// refusals maps a command line to what its error must say.
var refusals = map[string]string{
	"encdoe":                            "encode, decode, stats, plot",
	"-rnak 3":                           "-rank",
	"encode -o x.go":                    "not defined: -o",
	"-rank":                             "needs an argument",
	"-rank 2 -rank 3":                   "twice",
	"-asm false":                        "-asm=false",
	"-asm=maybe":                        "true or false",
	"-rank 3 encode":                    "a command comes first",
	"encode a b":                        `unexpected argument "b"`,
	"-version -rank 3":                  "no other flags",
	"-variant hilbret":                  "-variant: unknown variant \"hilbret\"; use one of hilbert, peano",
	"-variant z-order":                  "Z-order curve, use morton",
	"sort -columns a,b -variant Zorder": "use morton",
	"-constraint linux,amd64":           "-constraint: \"linux,amd64\"",
	"-copyright=":                       "give a value",
	"-with range":                       "ranges,grid,walk,tests",
	"-anchor left":                      "top or origin",
	"-rank 0":                           "2 to 64",
	"-rank 99999999999999999999":        "2 to 64",
	"-side 0":                           "from 2",
	"-side 18446744073709551615":        "up to 4294967295",
	"-side 4 -rank 11":                  "-rank: a hilbert cell of side 4 has at most 2^20 nodes; use a rank up to 10",
	"-variant peano -side 4":            "odd side",
	"-variant meander -rank 13":         "up to 12",
	"-variant meander -rank 9":          "-table-bytes: this cell's nodes must be listed, which takes 78736 bytes",
	"-variant meander -rank 12":         "-table-bytes",
	"-variant meander -rank 11 -with ranges -table-bytes 9999999": "-with: ranges would try all 177147 nodes",
	"-order 0":                       "from 1",
	"-order 4,,4":                    "as in 16,16,32",
	"-order 4,5 -rank 3":             "-order: there are 2 orders",
	"-order 65":                      "up to 64",
	"-order 524288":                  "up to 64",
	"-order inf":                     "encode and decode only",
	"encode -order inf -anchor top":  "-anchor origin",
	"-centered":                      "-centered: only a serpentine cell of odd side",
	"-side 3 -centered -anchor top":  "leave -anchor out",
	"-side 3 -centered -order 21":    "up to 20",
	"-precession 1":                  "use peano",
	"-axes 0,0":                      "-axes",
	"-axes 1,x":                      "as in 1,0",
	"-cell a.txt -variant peano":     "one of them",
	"-table-bytes -1":                "from 0",
	"-name func":                     "keyword",
	"-name 2D":                       "starting with a letter",
	"-name A();func":                 "-name",
	"-name=":                         "give a value",
	"-package type":                  "keyword",
	"-package a/b":                   "-package",
	"-package a_test":                "test files only",
	"-o new/a.txt":                   "end in .go",
	"-o type/a.go":                   "give -package",
	"-package documentation":         "ignores",
	"-variant meander -side 1025":    "up to 1023",
	"-o new/":                        "is a folder",
	"-o _a.go":                       "start with a letter",
	"-o a_test.go":                   "a_gen.go",
	"-o a_windows.go":                "_windows",
	"-o a_arm64.pb.go":               "_arm64",
	"-o a_noasm.go":                  "_noasm",
	"-o - -check":                    "give -o a file",
	"-o - -asm":                      "give -o a file",
	"-o - -with all":                 "-with tests",
	"plot":                           "-o curve.svg",
	"plot -o a.png":                  "-o curve.svg",
	"plot -o a.svg -rank 4":          "rank 2 or 3",
	"plot -o a.svg -order 11":        "up to 10",
	"plot -o a.svg -side 1025":       "smaller side",
	"stats -rank 64 -order 16384":    "use an order up to 5374",
	"sort":                           "as in -columns lon,lat",
	"sort -columns a,":               "2 to 64 columns",
	"sort -columns a,b c.csv d.csv":  "sort reads one file",
	"sort -columns a,b -dates ymd":   "use dmy",
	"key -columns a -bounds 0:1":     "each coordinate",
	"sort -columns 0,1":              "by number from 1",
	"sort -columns a,b -rank 3":      "leave -rank out",
	"sort -columns a,b -order 1,2,3": "one for each axis",
	"sort -columns a,b -order 65":    "more than 64 bits",
	"sort -columns a,b -scale log":   "cubic stretch quantile",
	"sort -columns a,b -scale quantile -bounds 0:1,0:1": "leave -bounds out",
	"key -columns a,b":                   "key needs -bounds",
	"key -columns a,b -bounds 0:1":       "MIN:MAX for each axis",
	"key -columns a,b -bounds 0:1,0:inf": "finite numbers",
	"key -columns a,b -bounds 0:1,1:0":   "1:0 is backwards",
	"stats -order inf":                   "encode and decode only",
}

func TestRefusals(t *testing.T) {
	inEmptyFolder(t, "p")
	for args, want := range refusals {
		if got := sfcgen("", args); got.status != 2 || got.out != "" || !strings.Contains(got.err, want) {
			t.Errorf("sfcgen %s: got %+v, want exit 2 and %q", args, got, want)
		}
		if entries, _ := os.ReadDir("."); len(entries) > 0 {
			t.Fatalf("sfcgen %s left %v", args, entries)
		}
	}
}

// FuzzFlags checks that a command line either is refused or gives valid Go, which
// the command in its header gives again.
func FuzzFlags(f *testing.F) {
	for args := range refusals {
		if !strings.Contains(args, "meander") {
			f.Add(args)
		}
	}
	f.Add("-variant peano -rank 3 -precession -4 -order 2 -axes 2,0,1 -anchor origin -name tile -table-bytes 0")
	f.Add("-side 5 -centered -with walk,grid,ranges -order 3")
	f.Add("-order 1 -constraint linux&&!(386||arm)")
	f.Fuzz(func(t *testing.T, args string) {
		if strings.Contains(args, "cell") || strings.Contains(args, "copyright") { // it would read any file
			return
		}
		const fixed = "-o - "
		got := sfcgen("", fixed+args)
		if got.status != 0 {
			if got.status != 2 || got.out != "" || !strings.HasPrefix(got.err, "sfcgen: ") {
				t.Errorf("got %+v", got)
			}
			return
		}
		if command, ok := strings.CutPrefix(got.out, `// Code generated by "sfcgen `); ok {
			command, _, _ = strings.Cut(command, `"`)
			command, quoted, _ := strings.Cut(command, "'") // a constraint comes last
			if succeed(t, "", fixed+command+strings.NewReplacer(" ", "", "'", "").Replace(quoted)) != got.out {
				t.Errorf("%s gives other code", command)
			}
		} else if got.out != overview() {
			t.Errorf("got %.200s", got.out)
		}
	})
}
