package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
)

// writeOutput lets write fill the file with the given name, or standard output
// for "-". The file changes only if all goes well, so it can be the input too.
func writeOutput(c console, name string, write func(io.Writer) error) error {
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		write = packed(write)
	}
	info, err := os.Stat(name)
	var mode fs.FileMode
	path := name
	switch {
	case name == "-", err == nil && os.SameFile(info, infoOf(c.out)):
		return write(c.out)
	case err == nil && info.IsDir(), os.IsPathSeparator(name[len(name)-1]):
		return usagef("-o %s is a folder; name a file in it", name)
	case err == nil && !info.Mode().IsRegular(): // a device or a pipe, which cannot be replaced
		file, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(write(file), file.Close())
	case err == nil:
		mode = info.Mode().Perm()
		path, err = filepath.EvalSymlinks(name)
	case errors.Is(err, fs.ErrNotExist):
		err = os.MkdirAll(filepath.Dir(name), 0o777)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, cause(err))
	}

	staged := stagedName(filepath.Dir(path), ".sfcgen-")
	defer removeOnSignal(staged)()
	defer os.Remove(staged) // which is gone, if all went well
	if err = stage(staged, mode, write); err == nil {
		err = os.Rename(staged, path)
	}
	if failed := new(fs.PathError); errors.As(err, &failed) && failed.Path == staged {
		return fmt.Errorf("cannot write %s: %w", name, failed.Err)
	}
	return err
}

// packed returns a write that makes gzip.
func packed(write func(io.Writer) error) func(io.Writer) error {
	return func(to io.Writer) error {
		packer := gzip.NewWriter(to)
		if err := write(packer); err != nil {
			return err
		}
		return packer.Close()
	}
}

// removeOnSignal keeps an interrupted run from leaving a large file behind.
func removeOnSignal(path string) (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		if s, caught := <-signals; caught {
			os.Remove(path)
			// Dying of the signal tells a shell to stop its script too.
			signal.Stop(signals)
			if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(s) != nil {
				os.Exit(1)
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
