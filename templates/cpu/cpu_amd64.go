//go:build gc && !purego

package cpu

import (
	"os"
	"runtime"
	"strings"
)

func identify(leaf uint32) (eax, ebx, ecx uint32)

func savedRegisters() uint32

// features are the bits in which the CPU says what it has.
type features struct {
	basic    uint32 // leaf 1, ECX
	extended uint32 // leaf 7, EBX
	later    uint32 // leaf 7, ECX
	saved    uint32 // XCR0: the registers that the system saves
}

const osxsave = 1 << 27 // in basic: savedRegisters works

// BestPath asks what the CPU has, and which registers the system saves.
func BestPath() int {
	var f features
	leaves, _, _ := identify(0)
	if _, _, f.basic = identify(1); leaves < 7 || f.basic&osxsave == 0 {
		return Portable
	}
	_, f.extended, f.later = identify(7)
	f.saved = savedRegisters()
	return f.path()
}

func (f features) path() int {
	has := func(register, flags uint32) bool { return register&flags == flags }
	const (
		avx                     = 1 << 28
		avx2, avx512f, avx512bw = 1 << 5, 1 << 16, 1 << 30
		avx512vbmi, gfni        = 1 << 1, 1 << 8
		savesYMM, savesZMM      = 0x06, 0xe0
	)
	switch {
	case !has(f.saved, savesYMM) || !has(f.basic, avx) || !has(f.extended, avx2) || turnedOff("avx") || turnedOff("avx2"):
		return Portable
	case !has(f.saved, savesZMM) || !has(f.extended, avx512f|avx512bw) || !has(f.later, avx512vbmi|gfni),
		runtime.GOOS == "darwin", // which enables these registers only on first use
		turnedOff("avx512f"), turnedOff("avx512bw"), turnedOff("avx512vbmi"):
		return AVX2
	}
	return AVX512
}

// turnedOff reads GODEBUG as the runtime does: the last setting wins.
func turnedOff(feature string) (off bool) {
	for _, setting := range strings.Split(os.Getenv("GODEBUG"), ",") {
		name, value, _ := strings.Cut(setting, "=")
		if (name == "cpu.all" || name == "cpu."+feature) && (value == "on" || value == "off") {
			off = value == "off"
		}
	}
	return off
}
