package system_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

// A release is a commit whose promises still hold, and the flags that show them. A
// later one lists what it added. The test needs each commit in the clone's history.
type release struct {
	commit      string
	curves      []string // each variant, curve flag, and type of key and coordinate
	unbounded   []string // curves that only the command has
	with        string   // every feature
	transcripts []string // the files of testdata that print those features' results
	outputs     []string // the other flags that shape the generated API
	tables      []string // commands whose output for tableText never changes
	samples     []sample // the same, for tables of their own
	ranges      []string // flags of the command ranges whose cover is exact, since others can change
	program     string   // a file of testdata that prints the results of the module's packages
}

type sample struct{ command, table string }

var releases = []release{{
	commit: "c14f851",
	curves: []string{
		"-rank 2", "-order 64", "-order 13 -axes 1,0 -anchor origin", "-rank 3", "-rank 9", "-side 6 -rank 3",
		"-variant skilling -rank 4 -order 63", "-variant morton -rank 5", "-variant meander",
		"-variant peano -order 40", "-variant peano -rank 3 -precession 2", "-variant near-isotropic -rank 6",
		"-variant isotropic -centered", "-variant peano -side 4294967295 -centered", "-cell " + expected.Path("cells/needs-search.txt"),
	},
	unbounded:   []string{"-order inf -rank 3", "-order inf -variant isotropic -centered"},
	with:        "all",
	transcripts: []string{"transcript.go"},
	outputs: []string{
		"", "-asm=false", "-table-bytes 512", "-with ranges", "-with grid", "-with walk", "-with tests",
		"-with ranges,grid -name Tile", "-with all -name Tile", "-with all -name tile",
	},
}, {
	commit: "6e4403f",
	curves: []string{
		"-rank 2", "-variant isotropic -centered", "-order 20,20,12,8,4", "-order 64,37 -axes 1,0 -anchor origin",
		"-variant skilling -order 9,12,30", "-variant morton -order 21,2,40", "-variant isotropic -order 3,17,9", "-variant meander -order 4,13",
	},
	with:        "all,sort,quantiles,regions",
	transcripts: []string{"transcript.go", "stored.go"},
	outputs: []string{
		"-with sort", "-with quantiles", "-with regions", "-with sort,quantiles,regions,tests -name Tile", "-with grid,sort -name tile",
	},
	tables: []string{
		"key -columns lon,lat -bounds -180:180,-90:90",
		"key -columns 3,2 -bounds -90:90,-180:180 -scale cubic -order 16 -variant peano",
		"key -columns lon,lat -bounds -180:180,-90:90 -variant isotropic -centered",
		"key -columns lon,lat,time -bounds -180:180,-90:90,2020-01-01:2030-01-01 -order 40,40,20",
		"sort -columns lon,lat -order 5",
		"sort -columns lon,lat -bounds -180:180,-90:90",
		"sort -columns name,time -scale quantile -order 8",
	},
}, {
	commit:      "0094cee",
	curves:      []string{"-variant isotropic -centered", "-order 64"},
	with:        "sort,nearby,globe",
	transcripts: []string{"transcript.go", "nearby.go"},
	outputs:     []string{"-with nearby", "-with globe", "-with all,sort,quantiles,regions,nearby,globe -name Tile"},
	tables: []string{
		"key -columns lon,lat -bounds -180:180,-90:90 -signed",
		"key -columns lon,lat -bounds -5:5,42:46 -clamp -signed -order 12 -missing -180,90",
		"sort -columns lon,lat -bounds -5:5,42:46 -clamp",
	},
	samples: []sample{
		{"key -columns geom -bounds -180:180,-90:90", "id,geom\n1,POINT (10.7 59.9)\n2,\"LINESTRING (0 0, 4 6)\"\n3,\"(48.85, 2.40)\"\n"},
		{"key -columns 2,3 -bounds 0:9,0:9 -skip 1", "Atlantis,,\na,1,2\nb,7,3\n"},
		{"key -columns 2,3 -bounds 0:9,0:9 -escapes", "a\\\tb\t1\t2\nc\t\\N\t3\n"},
		{"key -columns x,y -bounds 0:9,0:9 -row-names", "x y\n1 5 2\n2 7 3\n"},
		{"key -columns x,day -bounds 0:9,2026-01-01:2027-01-01 -dates dmy", "x,day\n1,01/02/2026\n7,11/03/2026\n"},
	},
	ranges: []string{
		"-order 5 -box 3:8,3:10",
		"-order 64 -box 18446744073709551612:18446744073709551615,1:3",
		"-variant isotropic -centered -box -4:2,-1:5 -limit 99",
		"-order 4,3,5 -box 3:8,1:2,9:12 -box 7:11,0:1,10:17 -limit 99",
		"-order 9 -bounds -180:180,-90:90 -signed -box 170:180,-20:20 -box -180:-170,-20:20 -limit 999 -sql t.key",
		"-order 6 -bounds -180:180,-90:90 -scale cubic -clamp -box 170:200,35:60",
		"-order 6 -bounds -180:180,-90:90 -box 35:36,139:141 -sql key",
	},
	program: "coder/main.go",
}}

// A version is the project at one commit, and what it makes of a release's flags.
type version struct {
	source *scratch.Module
	tool   string
	user   *scratch.Module // has an encoder for each of the release's curves and outputs
}

func (r release) newVersion(t *testing.T, source *scratch.Module) version {
	v := version{source: source, tool: filepath.Join(t.TempDir(), "sfcgen.exe"), user: scratch.Empty(t)}
	source.Go(nil, "build", "-o", v.tool, "./cmd/sfcgen")
	generate := func(dir, flags string) {
		v.user.Run(nil, append([]string{v.tool, "-package", "curve", "-o", dir + "/curve_gen.go"}, strings.Fields(flags)...)...)
	}
	var imports, calls string
	for i, flags := range r.curves {
		dir := fmt.Sprint("curve", i)
		generate(dir, flags+" -with "+r.with)
		for _, name := range r.transcripts {
			v.user.Write(dir+"/"+name, scratch.At(t, "internal/testing/system/testdata").Read(name))
		}
		imports += fmt.Sprintf("import %[1]s \"user/%[1]s\"\n", dir)
		calls += fmt.Sprintf("fmt.Println(\"sfcgen\", %q)\n%s.Transcript()\n", flags, dir)
	}
	for i, flags := range r.outputs {
		generate(fmt.Sprint("output", i), "-order 8 "+flags)
	}
	v.user.Write("go.mod", "module user\n\ngo 1.23\n")
	v.user.Write("main.go", "package main\nimport \"fmt\"\n"+imports+"func main() {\n"+calls+"}\n")
	return v
}

func TestTheReleasesStillHold(t *testing.T) {
	slow(t)
	for _, r := range releases {
		t.Run(r.commit, r.test)
	}
}

func (r release) test(t *testing.T) {
	checkout, unpacked := scratch.At(t, "."), scratch.Empty(t)
	checkout.Run(nil, "git", "archive", "-o", filepath.Join(unpacked.Dir, "release.tar"), r.commit)
	unpacked.Run(nil, "tar", "-xf", "release.tar")
	released, today := r.newVersion(t, unpacked), r.newVersion(t, checkout)

	same := func(what string, output func(version) string) {
		if difference := firstDifference(output(released), output(today)); difference != "" {
			t.Errorf("%s: %s", what, difference)
		}
	}
	same("generated code", func(v version) string { return v.user.Go(nil, "run", ".") })
	for _, flags := range slices.Concat(r.curves, r.unbounded) {
		same("decode and encode "+flags, func(v version) string { return v.roundTrip(flags) })
	}
	for _, command := range r.tables {
		same(command, func(v version) string { return v.table(command, tableText()) })
	}
	for _, s := range r.samples {
		same(s.command, func(v version) string { return v.table(s.command, s.table) })
	}
	for _, flags := range r.ranges {
		same("ranges "+flags, func(v version) string { return v.ranges(flags) })
	}
	if r.program != "" {
		path := filepath.Join(checkout.Dir, "internal/testing/system/testdata", r.program)
		same(r.program, func(v version) string { return v.source.Go(nil, "run", path) })
	}

	kept := func(what string, promises func(version) []string) {
		now := promises(today)
		for _, promise := range promises(released) {
			if !slices.Contains(now, promise) {
				t.Errorf("%s: this is gone or changed: %s", what, promise)
			}
		}
	}
	kept("packages", func(v version) []string {
		return exportedAPI(t, v.source, "./sfc/...", "./generator", "./generated/...")
	})
	kept("generated API", func(v version) []string { return exportedAPI(t, v.user, "./...") })
	kept("curves under generated", version.checkedInCurves)
	kept("names in stats -json", func(v version) []string { return v.statsNames(t) })

	// A new name could clash with one in the user's package.
	old := exportedNames(t, released.user.Dir)
	for _, name := range exportedNames(t, today.user.Dir) {
		if !slices.Contains(old, name) {
			t.Errorf("released flags gain the top-level name %s", name)
		}
	}
}

// firstDifference returns "" if two outputs are equal.
func firstDifference(released, today string) string {
	want, got := strings.Split(released, "\n"), strings.Split(today, "\n")
	section := ""
	for i := range min(len(want), len(got)) {
		if want[i] != got[i] {
			return fmt.Sprintf("line %d %s\nwas %s\nis  %s", i+1, section, want[i], got[i])
		}
		if strings.HasPrefix(want[i], "sfcgen ") {
			section = "of " + want[i]
		}
	}
	if len(want) != len(got) {
		return fmt.Sprintf("%d lines have become %d", len(want), len(got))
	}
	return ""
}

// roundTrip returns the command's points for some keys, and then its keys for those.
func (v version) roundTrip(flags string) string {
	random := rand.New(rand.NewPCG(2, 2))
	var keys strings.Builder
	for i := range 500 {
		fmt.Fprintln(&keys, random.Uint64N(1<<(1+i%26))) // every curve has 2^26 keys
	}
	v.user.Write("keys.txt", keys.String())
	run := func(command, file string) string {
		return v.user.Run(nil, slices.Concat([]string{v.tool, command}, strings.Fields(flags), []string{file})...)
	}
	points := run("decode", "keys.txt")
	v.user.Write("points.txt", points)
	return points + run("encode", "points.txt")
}

// table returns what a command makes of a table.
func (v version) table(command, text string) string {
	v.user.Write("in.csv", text)
	v.user.Run(nil, slices.Concat([]string{v.tool}, strings.Fields(command), []string{"-o", "out.csv", "in.csv"})...)
	return v.user.Read("out.csv")
}

// ranges returns what the command ranges prints, without its warnings, which can change.
func (v version) ranges(flags string) string {
	return v.user.Run(nil, append([]string{"sh", "-c", `"$0" ranges "$@" 2>warnings.txt`, v.tool}, strings.Fields(flags)...)...)
}

// tableText returns a table with quotes, a comment, equal points, missing values and
// points on the bounds.
func tableText() string {
	random := rand.New(rand.NewPCG(3, 3))
	var text strings.Builder
	text.WriteString("name,lon,lat,time\n\"east, north\",180,90,2030-01-01\n# a comment\nwest,-180,-90,2020-01-01\nnowhere,,NA,\n")
	for i := range 300 {
		fmt.Fprintf(&text, "n%d,%.*f,%.*f,202%d-03-01 12:%02d:00\n",
			random.IntN(99), i%6, random.Float64()*20-10, i%6, random.Float64()*8+40, i%10, i%60)
	}
	return text.String()
}

var curveDirective = regexp.MustCompile(`(?m) -o (\S+ .*?)(?: -with \S+)?\r?$`)

// checkedInCurves returns the file and the curve flags of each ready-made encoder.
func (v version) checkedInCurves() (list []string) {
	for _, m := range curveDirective.FindAllStringSubmatch(v.source.Read("generated/generate.go"), -1) {
		list = append(list, m[1])
	}
	return list
}

// statsNames returns the path of each name in the output of stats -json.
func (v version) statsNames(t *testing.T) (names []string) {
	var visit func(prefix string, text json.RawMessage)
	visit = func(prefix string, text json.RawMessage) {
		var object map[string]json.RawMessage
		var array []json.RawMessage
		if json.Unmarshal(text, &object) == nil {
			for _, name := range slices.Sorted(maps.Keys(object)) {
				names = append(names, prefix+"."+name)
				visit(prefix+"."+name, object[name])
			}
		} else if json.Unmarshal(text, &array) == nil && len(array) > 0 {
			visit(prefix, array[0])
		}
	}
	visit("", json.RawMessage(v.user.Run(nil, v.tool, "stats", "-json", "-order", "4")))
	if len(names) == 0 {
		t.Errorf("%s stats -json prints no JSON object", v.tool)
	}
	return names
}
