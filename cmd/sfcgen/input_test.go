package main

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"
)

// Long comments are within the limits on lines and on nodes, so only the limit on size stops them.
func TestCellFileHasALimitOnItsSize(t *testing.T) {
	var mebibyte bytes.Buffer
	w := gzip.NewWriter(&mebibyte)
	w.Write([]byte(strings.Repeat("#", 1<<20) + "\n"))
	w.Close()

	inEmptyFolder(t, "p")
	write(t, "cell.gz", strings.Repeat(mebibyte.String(), 257))
	wantResult(t, "", "encode -cell cell.gz", result{1, "", "line 257: the text is larger than the limit of 256 MiB"})
}
