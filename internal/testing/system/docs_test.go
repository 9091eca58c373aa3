package system_test

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	link        = regexp.MustCompile(`\]\(([^):#]*)(#[^)]*)?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	// slowTarget is a line that is only checked to exist: .ci/run does its work,
	// and this test is a part of that.
	slowTarget = regexp.MustCompile(`(?m)^make (test|lint|compat|large-examples|sweep|avx512|system|thorough)\b`)
)

// pages returns the manual under a folder, by the pages' paths.
func pages(t *testing.T, root string) map[string]string {
	names, _ := fs.Glob(os.DirFS(root), "docs/*.md")
	maintainers, _ := fs.Glob(os.DirFS(root), "docs/maintainers/*.md")
	all := map[string]string{}
	for _, name := range slices.Concat(names, maintainers, []string{"README.md"}) {
		text, err := fs.ReadFile(os.DirFS(root), name)
		if err != nil {
			t.Fatal(err)
		}
		all[name] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return all
}

func TestLinksLeadSomewhere(t *testing.T) { checkLinks(t, scratch.Root()) }

// checkLinks follows the manual's links in a checkout, or in an unpacked archive.
func checkLinks(t *testing.T, root string) {
	all := pages(t, root)
	for name, text := range all {
		const architecture = "docs/maintainers/architecture.md" // which lists the other maintainers' pages
		listed := strings.Contains(all["README.md"], "("+name+")") ||
			path.Dir(name) == path.Dir(architecture) && strings.Contains(all[architecture], "("+path.Base(name)+")")
		if name != "README.md" && !listed {
			t.Errorf("the README does not lead to %s", name)
		}
		for _, m := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
			target, anchor := name, m[2]
			if m[1] != "" {
				target = path.Join(path.Dir(name), m[1])
			}
			if _, err := os.Stat(filepath.Join(root, target)); err != nil {
				t.Errorf("%s: %v", name, err)
			} else if page, ok := all[target]; ok && anchor != "" && !slices.Contains(anchors(page), anchor) {
				t.Errorf("%s: %s has no heading for %s", name, target, anchor)
			}
		}
	}
}

// anchors returns what links to a page's headings end in.
func anchors(page string) (list []string) {
	for _, m := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(page, ""), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(m[1]), "")
		list = append(list, "#"+strings.ReplaceAll(words, " ", "-"))
	}
	return list
}

// Each paragraph of a Go snippet must be quoted from code that is compiled and tested.
func TestSnippetsAreRealCode(t *testing.T) {
	slow(t)
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var sources []string
	for _, name := range sourceFiles(t) {
		if path.Ext(name) == ".go" {
			sources = append(sources, squeeze(scratch.At(t, ".").Read(name)))
		}
	}
	for name, text := range pages(t, scratch.Root()) {
		for _, m := range codeBlock.FindAllStringSubmatch(text, -1) {
			if !slices.Contains([]string{"go", "sh", "console", "text"}, m[1]) {
				t.Errorf("%s has a block of unknown kind %q", name, m[1])
			}
			for paragraph := range strings.SplitSeq(m[2], "\n\n") {
				if m[1] == "go" && !slices.ContainsFunc(sources, func(source string) bool { return strings.Contains(source, squeeze(paragraph)) }) {
					t.Errorf("%s: this is in no Go file:\n%s", name, paragraph)
				}
			}
		}
	}
}

// Each sh block must succeed, from the top of a clone. Each console block must
// print what it shows.
func TestCommandsRun(t *testing.T) {
	slow(t)
	repo, bin := clone(t), t.TempDir()
	env := append(onPath(bin), "GOBIN="+bin, "FUZZTIME=2s", "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH,
		"BENCHFLAGS=-quick", "CURVES=hilbert2,hilbert3,skilling8")
	repo.Go(env, "install", "./cmd/sfcgen")
	for name, text := range pages(t, scratch.Root()) {
		// Each page must generate the encoders of the examples that it runs.
		repo.Run(nil, "git", "clean", "-qfdX", "examples")
		for _, m := range codeBlock.FindAllStringSubmatch(text, -1) {
			switch m[1] {
			case "sh":
				repo.Run(env, "bash", "-euo", "pipefail", "-c", slowTarget.ReplaceAllString(m[2], "make --dry-run $1"))
			case "console":
				for _, exchange := range strings.Split("\n"+m[2], "\n$ ")[1:] {
					command, want, _ := strings.Cut(exchange, "\n")
					if got, _ := repo.Try(env, "bash", "-c", command); strings.TrimSpace(got) != strings.TrimSpace(want) {
						t.Errorf("%s: %s prints\n%swant\n%s", name, command, got, want)
					}
				}
			}
		}
	}
}
