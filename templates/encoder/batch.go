//sfcgen:with always

package encoder

// EncodeBatch sets keys[i] to the key of points[i]. The slices must be equally long.
// sfcKeyIsPoint: They can be the same slice, but they must not overlap in part.
// sfcChecksCoords:
// sfcChecksCoords: It stops at the first point that is out of range, and has then set the keys before it.
// sfcChecksCoords: The error wraps ErrRange, and has a method "Index() int" that errors.As can find.
func EncodeBatch(keys []sfcKey, points []sfcPoint) error {
	if len(keys) != len(points) {
		return sfcLengthError(len(keys), len(points))
	}
	if sfcKeyIsPoint && sfcOverlapInPart(keys, points) {
		return sfcOverlapError("the keys and the points")
	}
	// sfcHasKernels: Vector code does as much as it can, and the loop does the rest.
	i := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		i = sfcVectorRecords(sfcKernelCall{form: sfcRecords}, keys, points)
	}
	if sfcSliced && len(keys)-i >= sfcLeastSliced {
		i = sfcEncodeSliced(keys, points, i)
	}
	for ; i < len(keys); i++ {
		if sfcChecksCoords && sfcPointOutside(&points[i]) {
			return sfcIndexError(i, sfcCoordError(points[i]))
		}
		sfcEncodeTo(&keys[i], &points[i])
	}
	return nil
}

// DecodeBatch is the inverse of EncodeBatch, and has the same rules for its slices.
// sfcChecksKeys:
// sfcChecksKeys: It stops at the first key that is out of range, and has then set the points before it.
// sfcChecksKeys: The error wraps ErrRange, and has a method "Index() int" that errors.As can find.
func DecodeBatch(points []sfcPoint, keys []sfcKey) error {
	if len(keys) != len(points) {
		return sfcLengthError(len(keys), len(points))
	}
	if sfcKeyIsPoint && sfcOverlapInPart(keys, points) {
		return sfcOverlapError("the keys and the points")
	}
	i := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		i = sfcVectorRecords(sfcKernelCall{decodes: true, form: sfcRecords}, keys, points)
	}
	if sfcSliced && len(keys)-i >= sfcLeastSliced {
		i = sfcDecodeSliced(points, keys, i)
	}
	for ; i < len(keys); i++ {
		if sfcChecksKeys && sfcKeyOutside(keys[i]) {
			return sfcIndexError(i, sfcKeyError(keys[i]))
		}
		sfcDecodeFrom(&points[i], &keys[i])
	}
	return nil
}

// EncodeColumns is EncodeBatch for points that are held as a slice for each axis.
// sfcKeyIsCoord: The keys can be one of the columns, but must not overlap one in part.
func EncodeColumns(keys []sfcKey, columns [Rank][]sfcCoord) error {
	if err := sfcCheckColumns(keys, &columns); err != nil {
		return err
	}
	i := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		i = sfcVectorColumns(sfcKernelCall{form: sfcColumns}, keys, &columns)
	}
	if sfcSliced && len(keys)-i >= sfcLeastSliced {
		i = sfcEncodeColumnsSliced(keys, &columns, i)
	}
	var p sfcPoint
	for ; i < len(keys); i++ {
		for j := range Rank { // unrolled
			p[j] = columns[j][i]
		}
		if sfcChecksCoords && sfcPointOutside(&p) {
			return sfcIndexError(i, sfcCoordError(p))
		}
		sfcEncodeTo(&keys[i], &p)
	}
	return nil
}

// DecodeColumns is the inverse of EncodeColumns.
func DecodeColumns(columns [Rank][]sfcCoord, keys []sfcKey) error {
	if err := sfcCheckColumns(keys, &columns); err != nil {
		return err
	}
	for j := range Rank {
		for _, earlier := range columns[:j] {
			if sfcOverlapInPart(earlier, columns[j]) {
				return sfcOverlapError("two columns")
			}
		}
	}
	i := 0
	if sfcHasKernels && len(keys) >= sfcLeastVector && sfcPath > 0 {
		i = sfcVectorColumns(sfcKernelCall{decodes: true, form: sfcColumns}, keys, &columns)
	}
	if sfcSliced && len(keys)-i >= sfcLeastSliced {
		i = sfcDecodeColumnsSliced(&columns, keys, i)
	}
	var p sfcPoint
	for ; i < len(keys); i++ {
		if sfcChecksKeys && sfcKeyOutside(keys[i]) {
			return sfcIndexError(i, sfcKeyError(keys[i]))
		}
		sfcDecodeFrom(&p, &keys[i])
		for j := range Rank { // unrolled
			columns[j][i] = p[j]
		}
	}
	return nil
}

func sfcCheckColumns(keys []sfcKey, columns *[Rank][]sfcCoord) error {
	for axis, column := range columns {
		if len(keys) != len(column) {
			return sfcColumnError(len(keys), axis, len(column))
		}
		if sfcKeyIsCoord && sfcOverlapInPart(keys, column) {
			return sfcOverlapError("the keys and a column")
		}
	}
	return nil
}

// Implementation names the code that batches use on this CPU: "avx512", "avx2", "neon" or "go".
func Implementation() string {
	if sfcHasKernels && sfcPath > 0 {
		return sfcPaths[sfcPath].name
	}
	return "go"
}
