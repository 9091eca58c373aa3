// Sfcgen generates fast Go encoders for space-filling curves, and lets you try,
// measure and draw the curves, and sort tables along them.
//
// It is meant for go generate:
//
//	//go:generate go tool sfcgen -rank 3 -variant hilbert -order 21 -name Voxel
//
// writes voxel_gen.go and its assembly, with VoxelEncode, VoxelDecode and their
// batch forms. Run "sfcgen -h" for the flags and the other commands.
package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

//go:embed usage.txt
var usage string

// A console is where a command reads and writes.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// A usageError is a mistake on the command line, as opposed to a failure.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() { os.Exit(run(console{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:])) }

// run returns the exit status.
func run(c console, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(c.err, usage)
		return 2
	}
	err := dispatch(c, args)
	switch {
	case err == nil, isClosedPipe(err):
		return 0
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(c.out, usage)
		return 0
	}
	fmt.Fprintln(c.err, "sfcgen:", err)
	if errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

func dispatch(c console, args []string) error {
	switch command := args[0]; command {
	case "encode":
		return convert(c, command, args[1:], (*converter).encode)
	case "decode":
		return convert(c, command, args[1:], (*converter).decode)
	case "sort":
		return sortTable(c, args[1:])
	case "key":
		return keyTable(c, args[1:])
	case "stats":
		return stats(c, args[1:])
	case "plot":
		return plot(c, args[1:])
	case "bench":
		return bench(c, args[1:])
	case "help":
		return flag.ErrHelp
	default:
		if !strings.HasPrefix(command, "-") {
			return usagef("unknown command %.40q; use encode, decode, stats, plot, bench, sort or key, or only flags to generate", command)
		}
		return generate(c, args)
	}
}
