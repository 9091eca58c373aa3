// Package encoder is the fixed part of every generated encoder: batches, box
// queries, grids, walks and the rest. Here it runs on a stand-in curve, so it can
// be compiled, tested and stepped through like any other package.
//
// A file's prefix names the feature that it serves, as in grid_ or nearby_. The files
// named curve step through the curve's levels for all features, and those named key
// do arithmetic on keys.
//
// The files named standin hold all that the package knows of a curve. The generator
// leaves them out, supplies its own versions, and copies the declarations that an
// encoder reaches. It reads these marks:
//
//   - A "sfcgen:with" line names the features that bring in a file's exported
//     declarations. It can also say "always", "plane" for rank 2, or "bounded" for
//     coordinates that need a range check. Other files give only what is referred to.
//   - An if statement whose condition starts with one of the stand-in's flags, or
//     with a comparison of constants, is decided at generate time.
//   - A line of comment that starts with a flag and a colon, such as "!sfcCentered:",
//     is kept only where that holds.
//   - A loop over the axes that is marked "unrolled" is written out, with the
//     arithmetic on its variable done.
//
// Private top-level names start with sfc, since they land in the user's package.
// The tests in the files named emitted are those that -with tests gives.
package encoder
