package coder

import (
	"errors"
	"fmt"

	"github.com/sfcgen/sfcgen/sfc"
	"github.com/sfcgen/sfcgen/templates/radix"
)

// SortKeys sorts a flat list of keys stably, and sets order[i] to the index that key i had.
// The keys of a centered curve sort as signed numbers.
//
// It allocates at most 16 bytes for each key. If order does not have one element for each
// key, or there are more than 2^32 keys, it returns an error and changes nothing.
func (c *Coder) SortKeys(keys []uint64, order []uint32) error {
	if c == nil || c.Rank() == 0 {
		return errZero
	}
	words := c.KeyWords()
	switch {
	case len(keys)%words != 0 || len(keys)/words != len(order):
		return fmt.Errorf("coder: unequal lengths: %d words of keys and %d places in order, where a key has %d", len(keys), len(order), words)
	case uint64(len(order)) > radix.MaxLen:
		return fmt.Errorf("coder: %d keys: %w: order can index at most %d", len(order), sfc.ErrRange, uint64(radix.MaxLen))
	case shareMemory(keys, order):
		return errors.New("coder: the keys and the order overlap; pass separate lists")
	}
	if c.origin != 0 {
		flipSigns(keys, words)
		defer flipSigns(keys, words)
	}
	if words == 1 {
		radix.Sort(keys, order)
	} else {
		radix.SortWide(order, words, func(i, w int) *uint64 { return &keys[i*words+w] })
	}
	return nil
}

// flipSigns flips each key's top bit, which makes signed keys sort as unsigned ones.
func flipSigns(keys []uint64, words int) {
	for i := 0; i < len(keys); i += words {
		keys[i] ^= 1 << 63
	}
}
