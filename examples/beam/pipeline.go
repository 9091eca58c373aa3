package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
)

// maxShards keeps the sample, which one worker holds, to some tens of megabytes.
const maxShards = 4096

// pipeline checks the job, and returns its pipeline. A step gets all that it needs
// from its exported fields and its inputs, so any worker can run it.
func (j job) pipeline(ctx context.Context) (*beam.Pipeline, error) {
	if j.shards < 1 || j.shards > maxShards {
		return nil, fmt.Errorf("-shards must be from 1 to %d", maxShards)
	}
	if strings.ContainsAny(filepath.ToSlash(j.folder), `*?[\`) {
		// Beam can list a folder only by a pattern, and has no way to escape these everywhere.
		return nil, errors.New(`-folder must not have *, ?, [ or \, which Beam would read as a pattern`)
	}
	files, err := j.inputFiles(ctx)
	if err != nil {
		return nil, err
	}
	l, err := j.layout(ctx, files)
	if err != nil {
		return nil, err
	}
	present, err := list(ctx, join(j.folder, "*"))
	if err != nil {
		return nil, err
	}
	if len(present) > 0 {
		return nil, fmt.Errorf("-folder must be new or empty, and it has %s", present[0])
	}

	p, s := beam.NewPipelineWithRoot()

	// Without the Reshuffle, a runner would read all the files on one worker.
	rows, counts := beam.ParDo2(s, &readFn{Layout: l}, beam.Reshuffle(s, beam.CreateList(s, files)))

	sampled := beam.Combine(s, &sampleFn{Size: samplePerShard * j.shards}, rows)
	spans := beam.CombinePerKey(s, add, beam.ParDo(s, weighSpan, rows, beam.SideInput{Input: sampled}))
	cut := beam.ParDo(s, &cutFn{Shards: j.shards}, beam.Impulse(s),
		beam.SideInput{Input: sampled}, beam.SideInput{Input: spans})

	grouped := beam.GroupByKey(s, beam.ParDo(s, assignShard, rows, beam.SideInput{Input: cut}))
	written := beam.ParDo(s, &writeFn{Folder: j.folder, Header: l.Header}, grouped)

	// A side input is complete before its step starts, so the manifest is written last.
	last := &manifestFn{Folder: j.folder, Layout: l, Files: len(files)}
	beam.ParDo0(s, last, beam.Impulse(s), beam.SideInput{Input: written}, beam.SideInput{Input: counts})
	return p, nil
}

func (j job) inputFiles(ctx context.Context) (files []inputFile, err error) {
	if strings.Contains(j.input, "**") || strings.Contains(j.input, "[!") {
		return nil, errors.New("** and [! in -input match other files on cloud storage than on a disk; give a * for each level of folders, and [^ to negate")
	}
	names, err := list(ctx, j.input)
	if err != nil {
		return nil, fmt.Errorf("-input %s: %w", j.input, err)
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("no file matches -input %s", j.input)
	}
	slices.Sort(names)
	for i, name := range names {
		files = append(files, inputFile{Number: int64(i), Name: name})
	}
	return files, nil
}

// layout takes its header from the first file that has a row.
func (j job) layout(ctx context.Context, files []inputFile) (layout, error) {
	l := layout{Grid: j.grid, Columns: strings.Split(j.columns, ","), Weight: j.weight}
	if _, err := l.grid(); err != nil {
		return l, fmt.Errorf("-grid: %w", err)
	}
	for _, file := range files {
		err := l.takeHeader(ctx, file.Name)
		if !errors.Is(err, io.EOF) {
			return l, err
		}
	}
	return l, errors.New("the input files have no rows")
}

// takeHeader tries the layout on a file's first row. If there is none, the error wraps io.EOF.
func (l *layout) takeHeader(ctx context.Context, name string) error {
	t, err := openTable(ctx, name)
	if err != nil {
		return err
	}
	defer t.close()
	l.Header = t.header
	if err := t.findColumns(*l); err != nil {
		return err
	}
	_, err = t.next()
	return err
}
