package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/sfcgen/sfcgen/cmd/sfcgen/internal/rows"
)

// openInput opens the file, if one is named, or else standard input.
func openInput(c console, files []string) (name string, from io.Reader, done func(), err error) {
	if len(files) == 0 || files[0] == "-" {
		return "standard input", c.in, func() {}, nil
	}
	file, err := os.Open(files[0])
	if err != nil {
		return "", nil, nil, err
	}
	return files[0], file, func() { file.Close() }, nil
}

// An input is rows of integers, from a file that errors can name.
type input struct {
	*rows.Reader
	name string
}

func newInput(c console, name string, from io.Reader) input {
	in := input{rows.NewReader(from), name}
	in.Skipped = func(line int, text string) {
		fmt.Fprintf(c.err, "sfcgen: %s: line %d: skipped %.40q, which is not a row of numbers\n", name, line, text)
	}
	return in
}

// each calls f with every row, and adds the line to any error.
func (in input) each(f func(row []rows.Whole) error) error {
	for {
		row, err := in.NextWholes()
		if err == io.EOF {
			return nil
		}
		if err == nil {
			err = f(row)
		}
		if err != nil {
			return fmt.Errorf("%s: line %d: %w", in.name, in.Line(), err)
		}
	}
}

// The largest cell has 2^20 nodes of 20 coordinates.
const (
	maxCellNodes = 1 << 20
	maxCellRank  = 20
	maxCellLines = 1 << 22
	maxCellBytes = 256 << 20
)

// readCell returns the path in a cell file, and the line of each node.
func readCell(c console, name string) (path [][]uint64, lines []int, err error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, fmt.Errorf("-cell: %w", err)
	}
	defer file.Close()
	in := newInput(c, name, file)
	in.MaxLines, in.MaxBytes = maxCellLines, maxCellBytes

	path = [][]uint64{}
	err = in.each(func(row []rows.Whole) error {
		switch {
		case len(path) == maxCellNodes:
			return errors.New("there are more nodes than the limit of 2^20")
		case len(row) > maxCellRank:
			return fmt.Errorf("the node has %d coordinates; a listed cell has at most 2^20 nodes, and so rank %d", len(row), maxCellRank)
		}
		node := make([]uint64, len(row))
		for j, x := range row {
			node[j] = x.Abs
			if x.Negative || x.Long != nil {
				return fmt.Errorf("coordinate %d is %.40s; coordinates run from 0 to the side less 1", j, x.Big().String())
			}
		}
		// A path that stands still is no cell. Saying so here ends most endless inputs at once.
		if len(path) > 0 && slices.Equal(node, path[len(path)-1]) {
			return fmt.Errorf("node %d: %v was already visited, as node %d", len(path), node, len(path)-1)
		}
		path, lines = append(path, node), append(lines, in.Line())
		return nil
	})
	return path, lines, err
}
