// Package coder encodes and decodes a curve that is known only at run time. Its keys
// are those of package sfc, and of generated code with the same flags. It is many
// times as fast as package sfc, and needs no generate step.
//
// A [Coder] turns points of whole numbers into keys and back, sorts keys, and covers a box
// with ranges of keys. A [Grid] gives keys and ranges for points of floats. A [Quantiles]
// turns text, skewed numbers and nulls into coordinates.
//
// Lists are flat. A list of points has a number for each axis of the first point,
// then those of the second, and so on. A list of keys has [Coder.KeyWords] numbers
// for each key, the most significant first.
//
// # Centered curves
//
// The coordinates and keys of a centered curve are signed: use [Coder.EncodeSigned]
// and the methods like it. The other methods take and give the same numbers converted
// to uint64, which is two's complement. So convert a key to int64 before you compare
// or store it.
package coder
