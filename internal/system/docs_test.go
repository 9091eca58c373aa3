package system_test

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/scratch"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	link      = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
	// slowTarget is a line that is only checked to exist: .ci/run runs these itself,
	// and this test is a part of one.
	slowTarget = regexp.MustCompile(`(?m)^make (test|lint|compat|sweep|system)\b`)
)

func pages(t *testing.T) map[string]string {
	root, all := scratch.At(t, "."), map[string]string{}
	names, _ := filepath.Glob(filepath.Join(root.Dir, "docs", "*.md"))
	for _, name := range names {
		all["docs/"+filepath.Base(name)] = root.Read("docs/" + filepath.Base(name))
	}
	all["README.md"] = root.Read("README.md")
	for name, text := range all {
		all[name] = strings.ReplaceAll(text, "\r\n", "\n")
	}
	return all
}

func TestLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for name, text := range all {
		if name != "README.md" && !strings.Contains(all["README.md"], "("+name+")") {
			t.Errorf("the README does not list %s", name)
		}
		for _, m := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(scratch.Root(), path.Dir(name), m[1])); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

// Each paragraph of a Go snippet must be quoted from code that is compiled and tested.
func TestSnippetsAreRealCode(t *testing.T) {
	scratch.Long(t)
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var sources []string
	for _, name := range sourceFiles(t) {
		if path.Ext(name) == ".go" {
			sources = append(sources, squeeze(scratch.At(t, ".").Read(name)))
		}
	}
	for name, text := range pages(t) {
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
	scratch.Long(t)
	repo, bin := clone(t), t.TempDir()
	env := append(onPath(bin), "GOBIN="+bin, "ROUNDS=1", "FUZZTIME=2s", "PLATFORMS=windows/amd64")
	repo.Go(env, "install", "./cmd/sfcgen")
	for name, text := range pages(t) {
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
