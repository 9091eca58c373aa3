// Package templates holds the text of the generated code whose shape is fixed.
// It is for package generator: the files and their contents can change in any release.
package templates

import "embed"

// FS holds the templates.
//
//go:embed *.tmpl
var FS embed.FS
