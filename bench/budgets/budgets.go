// Package budgets has Hilbert encoders with smaller tables than the default, to
// weigh that default against.
package budgets

//go:generate go tool sfcgen -asm=false -rank 2 -table-bytes 512 -name Plane512
//go:generate go tool sfcgen -asm=false -rank 2 -table-bytes 2048 -name Plane2048
//go:generate go tool sfcgen -asm=false -rank 3 -table-bytes 2048 -name Space2048
