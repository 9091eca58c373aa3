//go:build gc && !purego

package cpu

import (
	"os"
	"runtime"
	"strings"
)

func identify(leaf uint32) (eax, ebx, ecx uint32)

func savedRegisters() uint32

// BestPath asks what the CPU has, and which registers the system saves.
func BestPath() int {
	has := func(register, flags uint32) bool { return register&flags == flags }
	const (
		osxsave, avx            = 1 << 27, 1 << 28         // leaf 1, ECX
		avx2, avx512f, avx512bw = 1 << 5, 1 << 16, 1 << 30 // leaf 7, EBX
		avx512vbmi, gfni        = 1 << 1, 1 << 8           // leaf 7, ECX
		savesYMM, savesZMM      = 0x06, 0xe0               // XCR0
	)
	leaves, _, _ := identify(0)
	if _, _, ecx := identify(1); leaves < 7 || !has(ecx, osxsave|avx) {
		return Portable
	}
	_, ebx, ecx := identify(7)
	saved := savedRegisters()
	switch {
	case !has(saved, savesYMM) || !has(ebx, avx2) || turnedOff("avx") || turnedOff("avx2"):
		return Portable
	case !has(saved, savesZMM) || !has(ebx, avx512f|avx512bw) || !has(ecx, avx512vbmi|gfni),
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
