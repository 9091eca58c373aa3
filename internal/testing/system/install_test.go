package system_test

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/scratch"
)

const command = "github.com/sfcgen/sfcgen/cmd/sfcgen"

// user returns an empty module whose one file runs the given tool.
func user(t *testing.T, tool string) *scratch.Module {
	m := scratch.Empty(t)
	m.Write("go.mod", "module user\n\ngo 1.24\n")
	m.Write("main.go", `package main

//go:`+`generate `+tool+` -order 4 -name Tile -with all

func main() {
	keys, points := make([]uint64, 200), make([][2]uint32, 200)
	points[150] = [2]uint32{7, 11}
	println("keys:", TileEncodeBatch(keys, points) == nil, keys[150], TileEncode(6, 2))
}
`)
	return m
}

func generateAndRun(t *testing.T, m *scratch.Module, env []string) {
	t.Helper()
	m.Go(env, "generate")
	wantOutput(t, m.Go(env, "run", "."), "keys: true 112 24")
	m.Test(env)
}

// manualSays returns the first block of code under a heading.
func manualSays(t *testing.T, page, heading string) string {
	_, section, _ := strings.Cut(pages(t, scratch.Root())[page], "# "+heading+"\n")
	block := codeBlock.FindStringSubmatch(section)
	if block == nil {
		t.Fatalf("%s has no code under the heading %s", page, heading)
	}
	return block[2]
}

func TestTheManualsCheckForCI(t *testing.T) {
	slow(t)
	m, env := user(t, scratch.Tool(t)), []string{"GIT_CONFIG_GLOBAL=" + os.DevNull}
	m.Run(env, "git", "init", "-q")
	commitAndCheck := func(state string, wantPass bool) {
		t.Helper()
		m.Run(env, "git", "add", ".")
		m.Run(env, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", state)
		if output, err := m.Try(env, "sh", "-ec", manualSays(t, "docs/install.md", "Checking in CI")); (err == nil) != wantPass {
			t.Errorf("%s: the check gives %v:\n%s", state, err, output)
		}
	}
	commitAndCheck("with no generated files", false)
	commitAndCheck("up to date", true)
	m.Write("main.go", strings.Replace(m.Read("main.go"), "-order 4", "-order 5", 1))
	commitAndCheck("with an edited directive", false)
}

func TestCoverageWithoutGeneratedCode(t *testing.T) {
	slow(t)
	m := user(t, scratch.Tool(t))
	m.Write("main_test.go", "package main\n\nimport \"testing\"\n\nfunc TestProgram(*testing.T) { main() }\n")
	m.Go(nil, "generate")
	output := m.Run(nil, "sh", "-ec", manualSays(t, "docs/command.md", "Coverage"))
	wantOutput(t, strings.Join(strings.Fields(output), " "), "main 100.0% total: (statements) 100.0%")
}

func TestInstallation(t *testing.T) {
	slow(t)
	repo := clone(t)
	commit := strings.TrimSpace(repo.Run(nil, "git", "rev-parse", "--short=12", "HEAD"))
	repo.Go(nil, "mod", "download")
	// The module comes from the local repository, and its dependency from the local
	// cache. A cache of its own keeps the test's commit out of the real one.
	offline := []string{
		"GOPRIVATE=github.com/sfcgen", "GOSUMDB=off", "GOFLAGS=" + os.Getenv("GOFLAGS") + " -modcacherw -buildvcs=false", "GOMODCACHE=" + t.TempDir(),
		"GOPROXY=file://" + strings.TrimSpace(repo.Go(nil, "env", "GOMODCACHE")) + "/cache/download",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + repo.Dir + ".insteadOf", "GIT_CONFIG_VALUE_0=https://github.com/sfcgen/sfcgen",
	}

	t.Run("go install", func(t *testing.T) {
		bin := t.TempDir()
		repo.Go([]string{"GOBIN=" + bin}, "install", "-buildvcs=true", "./cmd/sfcgen")
		wantOutput(t, repo.Run(nil, filepath.Join(bin, "sfcgen"), "-version"), commit)
		generateAndRun(t, user(t, "sfcgen"), onPath(bin))
	})
	t.Run("go run", func(t *testing.T) {
		generateAndRun(t, user(t, "go run "+command+"@"+commit), offline)
	})
	t.Run("go get -tool and go mod vendor", func(t *testing.T) {
		m := user(t, "go tool sfcgen")
		m.Go(offline, "get", "-tool", command+"@"+commit)
		wantOutput(t, m.Go(offline, "tool", "sfcgen", "-version"), commit)
		generateAndRun(t, m, offline)

		m.Write("imported.go", "package main\n\nimport \"github.com/sfcgen/sfcgen/generated/hilbert3\"\n\n"+
			"var _ = hilbert3.EncodeBatch(make([]uint64, 200), make([][3]uint32, 200))\n")
		m.Go(offline, "mod", "vendor")
		m.Run(nil, "sh", "-c", "rm tile_gen*")
		vendored := []string{"GOPROXY=off", "GOMODCACHE=" + t.TempDir()}
		generateAndRun(t, m, vendored)
		for _, arch := range []string{"arm64", "386"} {
			m.Go(append(vendored, "GOARCH="+arch), "build")
		}
	})
	t.Run("make copy", func(t *testing.T) {
		m := user(t, "go tool sfcgen")
		repo.Run(nil, "make", "copy", "TO="+filepath.Join(m.Dir, "third_party", "sfcgen"))
		if tests := m.Run(nil, "find", "third_party", "-name", "*_test.go", "!", "-name", "emitted*", "-o", "-name", "test*"); tests != "" {
			t.Errorf("the copy has tests:\n%s", tests)
		}
		m.Go(nil, "mod", "edit", "-require=github.com/sfcgen/sfcgen@v0.0.0", "-replace=github.com/sfcgen/sfcgen=./third_party/sfcgen", "-tool="+command)
		m.Go(nil, "mod", "tidy")
		generateAndRun(t, m, nil)

		m.Run(nil, "sh", "-c", "rm tile_gen*")
		m.Run([]string{"GOOS=plan9", "GOARCH=arm"}, "sh", "-ec", manualSays(t, "docs/install.md", "With GOOS or GOARCH set"))
		wantOutput(t, m.Go(nil, "run", "."), "keys: true 112 24")

		// These are the files of the manual's Docker layer.
		layer := scratch.Empty(t)
		for _, name := range []string{"go.mod", "go.sum", "third_party/sfcgen/go.mod"} {
			layer.Write(name, m.Read(name))
		}
		layer.Go(nil, "mod", "download")
	})
	t.Run("make dist", func(t *testing.T) {
		repo.Run(nil, "make", "dist", "VERSION=v1.2.3", "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
		name, m := "sfcgen-v1.2.3-"+runtime.GOOS+"-"+runtime.GOARCH, scratch.Empty(t)
		m.Run(nil, "tar", "-xzf", filepath.Join(repo.Dir, "dist", name+".tar.gz"))
		wantOutput(t, m.Run(nil, filepath.Join(m.Dir, name, "sfcgen"), "-version"), "sfcgen v1.2.3 ")
		generateAndRun(t, user(t, "sfcgen"), onPath(filepath.Join(m.Dir, name)))
		checkLinks(t, filepath.Join(m.Dir, name))
	})
}
