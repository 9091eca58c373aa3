package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// flags is a command's flag set. It refuses what package flag would let pass
// without effect: a flag given twice, or one that follows a file name.
type flags struct {
	set   *flag.FlagSet
	given map[string]bool
	err   error // from the last flag's parser
}

func newFlags(command string) *flags {
	f := &flags{set: flag.NewFlagSet(command, flag.ContinueOnError), given: map[string]bool{}}
	f.set.SetOutput(io.Discard)
	return f
}

func (f *flags) once(name string, parse func(string) error) func(string) error {
	return func(text string) error {
		if f.given[name] {
			f.err = usagef("-%s is given twice; give it once", name)
		} else if err := parse(text); err != nil {
			f.err = usagef("-%s %.40q: %v", name, text, err)
		}
		f.given[name] = true
		return f.err
	}
}

func (f *flags) value(name string, parse func(string) error) {
	f.set.Func(name, "", f.once(name, parse))
}

func (f *flags) text(name string, to *string) {
	f.value(name, func(text string) error {
		if *to = text; text == "" {
			return errors.New("give a value, or leave the flag out")
		}
		return nil
	})
}

func (f *flags) boolean(name string, set func(on bool)) {
	f.set.BoolFunc(name, "", f.once(name, func(text string) error {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("use true or false")
		}
		set(on)
		return nil
	}))
}

func (f *flags) toggle(name string, to *bool) { f.boolean(name, func(on bool) { *to = on }) }

// integer reads a decimal number that is the same on every platform.
func integer(text string, least, most int32) (int, error) {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || int32(n) < least || int32(n) > most {
		return 0, fmt.Errorf("use a whole number from %d to %d", least, most)
	}
	return int(n), nil
}

// parse returns the arguments that are not flags, of which there can be maxFiles.
func (f *flags) parse(args []string, maxFiles int) (files []string, err error) {
	for {
		switch err := f.set.Parse(args); {
		case f.err != nil:
			return nil, f.err
		case errors.Is(err, flag.ErrHelp):
			return nil, err
		case err != nil:
			var names []string
			f.set.VisitAll(func(known *flag.Flag) { names = append(names, "-"+known.Name) })
			return nil, usagef("%.100v; %s takes %s", err, f.set.Name(), strings.Join(names, " "))
		}
		if args = f.set.Args(); len(args) == 0 {
			return files, nil
		}
		if len(files) == maxFiles {
			return nil, usagef("unexpected argument %.40q; a command comes first, a list has no spaces, "+
				"and a switch is written as -asm=false", args[0])
		}
		files, args = append(files, args[0]), args[1:]
	}
}
