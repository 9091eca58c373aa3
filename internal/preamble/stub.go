package preamble

import (
	"bytes"
	"strings"
)

const stubText = `
//go:build ignore

// This file is no longer needed, but go generate would have failed had it gone
// while that ran. The next run removes it, or you can.

`

// Stub returns what stands in for a left-over file that cannot be removed yet. It has the
// portable file's notice and header, so the next run knows it for its own.
func Stub(portable []byte, pkg string) []byte {
	header, _ := scan(portable)
	lines, _, _ := strings.Cut(string(portable[header:]), "//\n") // the rest describes the portable file
	notice := goBuildLine.ReplaceAllString(string(portable[:header]), "")
	return []byte(formatted(notice+lines+stubText) + "package " + pkg + "\n")
}

// IsStub reports whether a generated file is from [Stub].
func IsStub(content []byte) bool {
	return bytes.Contains(content, []byte("\n// This file is no longer needed, "))
}
