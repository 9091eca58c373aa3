package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/target"
	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/preamble"
)

// generate is the command that has no name.
func generate(c console, args []string) error {
	f := newCurveFlags("generating")
	config := f.codeFlags()
	var output, noticeFile string
	var check, showVersion bool
	f.text("o", &output)
	f.text("package", &config.Package)
	f.text("name", &config.Name)
	f.text("copyright", &noticeFile)
	f.text("constraint", &config.Constraint)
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
	if noticeFile != "" {
		var err error
		if config.Copyright, err = readNotice(noticeFile); err != nil {
			return fmt.Errorf("-copyright: %w", err)
		}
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
	set := fileSet{dir, files, generator.Siblings(files[0].Name), preamble.HasHeader}
	if err := set.checkNothingIsLost(); err != nil { // a file in the way explains any clash with it
		return err
	}
	if set.files, err = folder.Fit(files); err != nil {
		return err
	}
	if check {
		return set.check()
	}
	if os.Getenv("GOFILE") != "" { // go generate is running
		return set.writeKeeping(target.ListedByGoGenerate, preamble.Stub(files[0].Content, config.Package))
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

// maxNoticeBytes is many times the longest license in common use.
const maxNoticeBytes = 1 << 20

// readNotice returns the text of the file for -copyright. A fault in that file is a failure,
// as it is in a cell file, and not wrong usage.
func readNotice(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, maxNoticeBytes+1))
	if err != nil {
		return "", err
	} else if len(text) > maxNoticeBytes {
		return "", fmt.Errorf("%s: the notice is longer than the limit of 1 MiB", path)
	} else if _, err := preamble.Notice(string(text)); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return string(text), nil
}
