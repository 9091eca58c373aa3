package preamble

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// directive matches a comment line that Go's tools would obey. go generate obeys one
// inside /* */ too, and go vet objects to +build anywhere.
var directive = regexp.MustCompile(`(^|\*/)\s*//(line |export |extern |[a-z0-9]+:[a-z0-9])|/\*line |\+build`)

// Notice returns a copyright notice as comments that gofmt leaves alone. Plain text
// becomes // comments.
func Notice(text string) (string, error) {
	if !utf8.ValidString(text) || strings.Contains(text, "\x00") {
		return "", errors.New("the notice is not UTF-8 text; save it as UTF-8")
	}
	text = strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n", "\f", " ").Replace(text)
	if wording(strings.TrimSpace(text)) == "" {
		return "", errors.New("the notice is empty")
	}
	if _, end := scan([]byte(text)); end < len(text) {
		text = "// " + strings.ReplaceAll(blankEnds.ReplaceAllString(text, ""), "\n", "\n// ")
	}
	for line := range strings.SplitSeq(text, "\n") {
		if strings.Contains(line, headerStart) {
			return "", errors.New("the notice has sfcgen's own header; leave that line out")
		} else if directive.MatchString(line) {
			return "", fmt.Errorf("%.60q would be a directive to Go's tools; leave it out of the notice, "+
				"and give any build constraint with -constraint", line)
		}
	}
	// gofmt can take a second run to settle the indents of a /* */ comment.
	return strings.TrimSpace(formatted(formatted(text + "\n\n"))), nil
}

var blankEnds = regexp.MustCompile(`^\s*\n|\s+$`)
