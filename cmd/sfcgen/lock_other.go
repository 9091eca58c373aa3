//go:build !(darwin || dragonfly || freebsd || linux || netbsd || openbsd)

package main

// lock does nothing where a folder cannot be locked. Each file is still replaced whole.
func lock(string) (unlock func()) { return func() {} }
