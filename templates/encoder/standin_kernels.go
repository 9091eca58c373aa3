package encoder

// This file stands in for a curve's kernels. It has none.

const sfcChunkPoints = 1 << 13 // the most points for one call: about 64 KiB of them

// The generator names this type after the curve.
type sfcPlatform struct{ sfcNoKernels }
