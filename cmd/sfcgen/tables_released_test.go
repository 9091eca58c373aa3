package main

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/sfcgen/sfcgen/internal/testing/expected"
)

// A change to the reader's guesses must not break an input that a release read rightly.
// To add one, append a line with what that release's own binary prints.
func TestInputsThatAReleaseRead(t *testing.T) {
	text, err := os.ReadFile(expected.Path("tables/released.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for i, line := range strings.Split(string(text), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := strings.Split(line, "\t")
		if len(fields) != 4 {
			t.Fatalf("line %d does not have four fields", i+1)
		}
		input, inputErr := strconv.Unquote(fields[2])
		want, wantErr := strconv.Unquote(fields[3])
		if inputErr != nil || wantErr != nil {
			t.Fatalf("line %d: the input and the output must be Go strings", i+1)
		}
		if got := sfcgen(input, fields[1]); got.status != 0 || got.out != want {
			t.Errorf("line %d: %s of %q: got %+v, and %s gave %q", i+1, fields[1], input, got, fields[0], want)
		}
	}
}
