// Package templates holds the parts of generated code whose shape is fixed. They
// are ordinary Go, in the packages below this one, and package generator copies
// what an encoder needs from their source.
//
// These packages are for sfcgen itself: they can change in any release.
package templates

import "embed"

// FS holds the source of the packages below this one.
//
//go:embed */*.go */*.s
var FS embed.FS
