package main

import (
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"github.com/sfcgen/sfcgen/generator"
)

// generate is the command that has no name.
func generate(c console, args []string) error {
	f := newCurveFlags("generating")
	config := f.codeFlags()
	var output string
	var check, showVersion bool
	f.text("o", &output)
	f.text("package", &config.Package)
	f.text("name", &config.Name)
	f.toggle("check", &check)
	f.toggle("version", &showVersion)
	if _, err := f.parse(args, 0); err != nil {
		return err
	}

	toConsole := output == "-"
	switch {
	case showVersion && len(f.given) > 1:
		return usagef("-version takes no other flags")
	case showVersion:
		_, err := fmt.Fprintln(c.out, version())
		return err
	case toConsole && check:
		return usagef("-check compares files, and -o - writes none; give -o a file")
	case toConsole && f.given["asm"] && !config.NoAssembly:
		return usagef("-asm needs files of its own, and -o - writes one; give -o a file")
	case toConsole && config.With&generator.Tests != 0:
		return usagef("-with tests needs a file of its own, and -o - writes one; give -o a file, or use -with ranges,grid,walk")
	case toConsole:
		config.NoAssembly, output = true, ""
	}
	dir, name := filepath.Split(output)
	if config.File, dir = name, filepath.Clean(dir); output != "" && name == "" {
		return usagef("-o %s is a folder; name a file in it, such as %ssfc_gen.go", output, output)
	}
	if err := f.resolve(c, false); err != nil {
		return err
	}
	if config.Curve = f.spec; config.Package == "" {
		config.Package = packageFor(dir)
	}
	files, err := generator.Generate(*config)
	if bad := new(generator.ConfigError); errors.As(err, &bad) && bad.Field == "Package" && !f.given["package"] {
		return usagef("give -package, since the folder's name will not do: %s", bad.Reason)
	} else if err != nil {
		return f.explain(err)
	}

	if toConsole {
		_, err := c.out.Write(files[0].Content)
		return err
	}
	set := fileSet{dir, files, generator.Siblings(files[0].Name), generator.IsGenerated}
	if check {
		return set.check()
	}
	return set.write()
}

// packageFor returns the package that a file in dir should be in.
func packageFor(dir string) string {
	path, err := filepath.Abs(dir)
	if err != nil {
		path = dir
	}
	here, _ := os.Stat(".")
	there, _ := os.Stat(dir)
	if name := os.Getenv("GOPACKAGE"); name != "" && os.SameFile(here, there) {
		return strings.TrimSuffix(name, "_test")
	}
	if name := packageIn(dir); name != "" {
		return name
	}
	name := strings.NewReplacer("-", "", ".", "", " ", "").Replace(filepath.Base(path))
	if name != "" && '0' <= name[0] && name[0] <= '9' {
		name = "sfc" + name
	}
	return name
}

// packageIn prefers files that people wrote, so that generated ones follow a rename.
func packageIn(dir string) (name string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if built, _ := build.Default.MatchFile(dir, entry.Name()); !built || filepath.Ext(entry.Name()) != ".go" {
			continue
		}
		text, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
		if file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly); err == nil {
			if name = strings.TrimSuffix(file.Name.Name, "_test"); !generator.IsGenerated(text) {
				break
			}
		}
	}
	return name
}
