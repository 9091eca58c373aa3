// Generate writes an encoder for each of the catalog's curves, under encoders, and
// the list by which the benchmarks find them. Run it from the bench folder.
package main

import (
	"bytes"
	_ "embed"
	"flag"
	"fmt"
	"go/format"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"github.com/sfcgen/sfcgen/bench/catalog"
)

var (
	curves   = flag.String("curves", "", catalog.Usage)
	baseline = flag.String("baseline", "", "also generate the featured curves with the sfcgen of this git `commit`")
)

//go:embed sources.tmpl
var sourcesText string

var sources = template.Must(template.New("").Parse(sourcesText))

// A pkg is a generated package.
type pkg struct {
	catalog.Curve
	Group         string // its parent folder: "current" or "baseline"
	Params        string // those of its EncodeBatch
	AssemblyBytes int64
}

func (p pkg) Dir() string { return path.Join("encoders", p.Group, p.Name) }

// Point returns points[i], as Encode takes it and Decode returns it.
func (p pkg) Point() string {
	if p.Spec.Rank > 4 {
		return "points[i]"
	}
	var coords []string
	for j := range p.Spec.Rank {
		coords = append(coords, fmt.Sprintf("points[i][%d]", j))
	}
	return strings.Join(coords, ", ")
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	list, err := catalog.Pick(*curves)
	check(err)
	check(os.RemoveAll("encoders/current"))
	check(os.RemoveAll("encoders/baseline"))

	var packages []pkg
	tool := run("go", "tool", "-n", "sfcgen")
	for _, curve := range list {
		packages = append(packages, generate(tool, "current", curve))
	}
	if *baseline != "" {
		dir, err := os.MkdirTemp("", "sfcgen")
		check(err)
		defer os.RemoveAll(dir)
		tool := buildCommit(*baseline, dir)
		for _, curve := range list {
			if curve.Featured {
				packages = append(packages, generate(tool, "baseline", curve))
			}
		}
	}
	write("encoders_gen.go", "list", packages)
}

// buildCommit builds a commit's command in an empty folder, and returns its path.
func buildCommit(commit, dir string) string {
	archive, tool := filepath.Join(dir, "commit.tar"), filepath.Join(dir, "sfcgen.exe")
	run("git", "-C", "..", "archive", "-o", archive, commit)
	run("tar", "-xf", archive, "-C", dir)
	run("go", "-C", dir, "build", "-o", tool, "./cmd/sfcgen")
	return tool
}

var batchParams = regexp.MustCompile(`(?m)^func EncodeBatch\((keys \S+, points \S+)\)`)

// generate writes an encoder, and the loops that time it.
func generate(tool, group string, curve catalog.Curve) pkg {
	p := pkg{Curve: curve, Group: group}
	file := filepath.Join(p.Dir(), "sfc_gen.go")
	cmd := exec.Command(tool, append(curve.Flags(), "-package", p.Name, "-o", file)...)
	if output, err := cmd.CombinedOutput(); err != nil {
		log.Fatalf("%s: %v\n%s", p.Name, err, output)
	}

	assembly, err := filepath.Glob(filepath.Join(p.Dir(), "*.s"))
	check(err)
	for _, name := range assembly {
		info, err := os.Stat(name)
		check(err)
		p.AssemblyBytes += info.Size()
	}

	source, err := os.ReadFile(file)
	check(err)
	match := batchParams.FindSubmatch(source)
	if match == nil {
		log.Fatalf("%s has no line that matches %s", file, batchParams)
	}
	p.Params = string(match[1])
	write(filepath.Join(p.Dir(), "loops_gen.go"), "loops", p)
	return p
}

func write[Data pkg | []pkg](file, templateName string, data Data) {
	var text bytes.Buffer
	check(sources.ExecuteTemplate(&text, templateName, data))
	formatted, err := format.Source(text.Bytes())
	check(err)
	check(os.WriteFile(file, formatted, 0o666))
}

// run returns what a command prints.
func run(command ...string) string {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v", strings.Join(command, " "), err)
	}
	return strings.TrimSpace(string(output))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
