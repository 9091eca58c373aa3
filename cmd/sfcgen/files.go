package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sfcgen/sfcgen/generator"
	"github.com/sfcgen/sfcgen/internal/preamble"
)

// A fileSet is the files that one run is responsible for.
type fileSet struct {
	dir   string
	files []generator.File
	names []string                  // every name that such a set can have
	ours  func(content []byte) bool // whether sfcgen wrote a file
}

// A change is what one file needs.
type change struct {
	path    string
	state   string // missing, stale or left over
	old     []byte
	content []byte // nil to remove the file
	mode    fs.FileMode
}

// changes compares the set with the folder. Line ends do not count, since a
// checkout can convert them.
func (s fileSet) changes() (list []change, err error) {
	for _, name := range s.names {
		c := change{path: filepath.Join(s.dir, name), state: "left over"}
		if i := slices.IndexFunc(s.files, func(f generator.File) bool { return f.Name == name }); i >= 0 {
			c.state, c.content = "stale", s.files[i].Content
		}
		info, err := os.Lstat(c.path)
		if err == nil && info.Mode().IsRegular() {
			c.mode = info.Mode().Perm()
			c.old, err = os.ReadFile(c.path)
			c.old = bytes.ReplaceAll(c.old, []byte("\r\n"), []byte("\n"))
		}
		switch missing := errors.Is(err, fs.ErrNotExist); {
		case err != nil && !missing:
			return nil, err
		case c.content == nil && !s.ours(c.old), bytes.Equal(c.old, c.content) && s.ours(c.old):
			continue
		case missing:
			c.state = "missing"
		case !s.ours(c.old):
			return nil, fmt.Errorf("%s is in the way, and sfcgen did not write it; move it, or choose another name with -o", c.path)
		}
		list = append(list, c)
	}
	return list, nil
}

// checkNothingIsLost refuses to replace a file that sfcgen did not write, or one that has
// been given a notice by hand.
func (s fileSet) checkNothingIsLost() error {
	changes, err := s.changes()
	for _, c := range changes {
		if line, number := preamble.AddedByHand(c.old, s.files[0].Content); number > 0 {
			return fmt.Errorf("%s:%d: %.60q was added by hand, and generating would erase it; put the notice in a file "+
				"for -copyright, give a build constraint with -constraint, or delete the comment", c.path, number, line)
		}
	}
	return err
}

func (s fileSet) check() error {
	changes, err := s.changes()
	changes = slices.DeleteFunc(changes, func(c change) bool { return c.content == nil && preamble.IsStub(c.old) })
	if err != nil || len(changes) == 0 {
		return err
	}
	var lines string
	for _, c := range changes {
		lines += fmt.Sprintf("\n\t%s is %s", c.path, c.state)
	}
	return fmt.Errorf("the files are out of date; run the same command without -check%s", lines)
}

// write makes a temporary copy of every file before it replaces any, so that a full
// disk changes nothing, and a kill leaves each file either old or new.
func (s fileSet) write() error {
	return s.writeKeeping(func(string, []byte) bool { return false }, nil)
}

// writeKeeping is write, but puts a stub in place of each left-over file that must stay.
func (s fileSet) writeKeeping(mustStay func(name string, content []byte) bool, stub []byte) error {
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	defer lock(s.dir)()
	changes, err := s.changes()
	if err != nil {
		return err
	}
	s.removeTemporaries() // from a run that was killed
	defer s.removeTemporaries()

	for i, c := range changes {
		if c.content == nil && mustStay(filepath.Base(c.path), c.old) {
			changes[i].content = stub
		}
	}
	changes = slices.DeleteFunc(changes, func(c change) bool { return c.content != nil && bytes.Equal(c.content, c.old) })

	temporaries := make([]string, len(changes))
	for i, c := range changes {
		if c.content != nil {
			temporaries[i] = temporaryName(s.dir, s.temporaryPrefix())
			err := writeNew(temporaries[i], c.mode, func(file io.Writer) error {
				_, err := file.Write(c.content)
				return err
			})
			if err != nil {
				return fmt.Errorf("cannot write %s: %w", c.path, cause(err))
			}
		}
	}
	for i, c := range changes {
		if temporaries[i] == "" {
			err = os.Remove(c.path)
		} else {
			err = os.Rename(temporaries[i], c.path)
		}
		if err != nil {
			return fmt.Errorf("cannot update %s: %w", c.path, cause(err))
		}
	}
	return nil
}

// cause drops the temporary file's name from an error.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

// temporaryPrefix starts with a dot, so the go command ignores such files.
func (s fileSet) temporaryPrefix() string { return "." + s.names[0] + ".sfcgen-" }

func (s fileSet) removeTemporaries() {
	entries, _ := os.ReadDir(s.dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), s.temporaryPrefix()) {
			os.Remove(filepath.Join(s.dir, entry.Name())) // harmless if it stays
		}
	}
}

func temporaryName(dir, prefix string) string {
	return filepath.Join(dir, fmt.Sprintf("%s%016x", prefix, rand.Uint64()))
}

// writeNew writes a new file through to the disk. A mode of 0 leaves the usual one.
func writeNew(path string, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, cmp.Or(mode, 0o666))
	if err != nil {
		return err
	}
	err = write(file)
	if err == nil && mode != 0 {
		err = file.Chmod(mode) // past the umask
	}
	if err == nil {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}
