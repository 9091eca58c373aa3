//sfcgen:with always

package encoder

import (
	"encoding/binary"
	"fmt"
)

// AppendKey appends a key as KeySize big-endian bytes, which sort as the keys do.
// sfcCentered: The key is signed, so its sign bit is flipped to make that so.
func AppendKey(dst []byte, key sfcKey) []byte {
	for _, word := range sfcWordsOf(key) {
		dst = binary.BigEndian.AppendUint64(dst, word)
	}
	return dst
}

// KeyFromBytes is the inverse of AppendKey. It fails unless b is KeySize bytes
// long and holds a key on the curve.
func KeyFromBytes(b []byte) (key sfcKey, err error) {
	if len(b) != KeySize {
		return key, fmt.Errorf("a key is %d bytes long, not %d", KeySize, len(b))
	}
	var words [sfcKeyWords]uint64
	for i := range words {
		words[i] = binary.BigEndian.Uint64(b[8*i:])
	}
	if sfcChecksKeys && sfcKeyOutside(sfcKeyOf(words)) {
		return key, sfcKeyError(sfcKeyOf(words))
	}
	return sfcKeyOf(words), nil
}
