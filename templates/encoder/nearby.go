//sfcgen:with nearby

package encoder

import "iter"

// Nearby yields rows with their distances, nearest first, and reads only as much as
// the caller takes. Filter with continue, and limit the count or the distance with break.
//
// scan yields the rows with keys from lo to hi, both included, in key order. Each
// comes with the very point that g made its key from, so if the store rounds points,
// round them before making their keys. A row must stay valid after the scan moves on.
// Most scans are stopped after a few rows, so they should read lazily. One is open at
// a time, and none while the caller's loop body runs.
//
// Every row comes once, even from outside a clamped grid. Rows at equal distances come in
// no set order, and infinite distances come last. A row never comes if its point has a
// NaN, or if its distance is NaN. Rows that share a key are all read, and held in memory,
// once the search reaches their cell.
//
// A scan that fails looks like an empty one. So have it record its error, and check
// that before using each row, and after the loop. If a scan yields a row out of order
// or out of range, the search panics with an error that wraps ErrRange.
func Nearby[Row any](g Grid, d Distance, scan func(lo, hi sfcKey) iter.Seq2[[Rank]float64, Row]) iter.Seq2[Row, float64] {
	return func(yield func(Row, float64) bool) {
		measure, ok := sfcPreparedDistance(d)
		if !ok {
			return
		}
		// This is the best-first search of Hjaltason and Samet. Rows wait in one queue,
		// and the pieces of the curve that are still unread in another. A row can go once
		// no unread piece could hold a nearer one. Until then, the nearest piece is scanned,
		// and cut into smaller ones if it turns out to be crowded.
		reader := sfcNewReader(&g, measure, scan)
		unread := sfcNewFrontier(&g, measure)
		defer unread.release()
		for taken := 0; ; {
			for !reader.rows.isEmpty() && (unread.pieces.isEmpty() || reader.rows.least() <= unread.pieces.least()) {
				if !yield(reader.rows.pop()) {
					return
				}
				taken++
			}
			if unread.pieces.isEmpty() {
				return
			}
			next, bound := unread.pieces.pop()
			stop, crowded := reader.read(next.from, next.piece.last, sfcScanLimit(taken))
			if crowded {
				unread.addRest(&next.piece, bound, stop)
			}
		}
	}
}

// sfcScanLimit returns how many rows to read of a piece before it counts as crowded.
// A caller that has taken many rows is likely to take many more, so the limit grows,
// and a long search needs few scans.
func sfcScanLimit(taken int) int { return min(8+taken/4, 1024) }
