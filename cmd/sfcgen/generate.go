package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/target"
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
	folder := target.Read(dir)
	if !f.given["asm"] && folder.UsesCgo() {
		config.NoAssembly = true
	}
	if config.Curve = f.spec; config.Package == "" {
		config.Package = folder.Package(directiveIn(dir))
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
	if _, err := set.changes(); err != nil { // a file in the way explains any clash with it
		return err
	}
	if set.files, err = folder.Fit(files); err != nil {
		return err
	}
	if check {
		return set.check()
	}
	if os.Getenv("GOFILE") != "" { // go generate is running
		return set.writeKeeping(target.ListedByGoGenerate, stub(files[0].Content, config.Package))
	}
	return set.write()
}

// directiveIn returns the package and the file of the directive that go generate is
// running, if that is in dir.
func directiveIn(dir string) (goPackage, goFile string) {
	here, _ := os.Stat(".")
	there, _ := os.Stat(dir)
	if !os.SameFile(here, there) {
		return "", ""
	}
	return os.Getenv("GOPACKAGE"), os.Getenv("GOFILE")
}

// stub returns what stands in for a left-over file that cannot be removed yet. It
// starts with the portable file's header, so the next run knows it for its own.
func stub(portable []byte, pkg string) []byte {
	header, _, _ := bytes.Cut(portable, []byte("\n"))
	return fmt.Appendf(nil, "%s\n%spackage %s\n", header, stubText, pkg)
}

func isStub(content []byte) bool { return bytes.Contains(content, []byte("\n//go:build ignore\n")) }

const stubText = `
//go:build ignore

// This file is no longer needed, but go generate would have failed had it gone
// while that ran. The next run removes it, or you can.

`
