//go:build gc && !purego && !noasm

package cpu

import (
	"os"
	"runtime"
	"strings"
)

// identify is the CPUID instruction, with subleaf 0.
func identify(leaf uint32) (eax, ebx, ecx uint32)

// savedRegisters is the XGETBV instruction, which reads XCR0.
func savedRegisters() uint32

// features are the flags that say which instructions can be used.
type features struct {
	basic    uint32 // CPUID leaf 1, ECX
	extended uint32 // CPUID leaf 7, EBX
	later    uint32 // CPUID leaf 7, ECX
	saved    uint32 // XCR0: the registers that the operating system saves on a switch of threads
}

const osxsave = 1 << 27 // the flag in basic that says that XGETBV can be used

// BestPath returns the fastest instruction set that the CPU has, the operating system
// supports, and GODEBUG does not turn off.
func BestPath() int {
	var f features
	leaves, _, _ := identify(0)
	_, _, f.basic = identify(1)
	if leaves < 7 || f.basic&osxsave == 0 {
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

// turnedOff reports whether GODEBUG has a setting such as cpu.avx2=off. As in the runtime,
// the last setting wins.
func turnedOff(feature string) (off bool) {
	for _, setting := range strings.Split(os.Getenv("GODEBUG"), ",") {
		name, value, _ := strings.Cut(setting, "=")
		if (name == "cpu.all" || name == "cpu."+feature) && (value == "on" || value == "off") {
			off = value == "off"
		}
	}
	return off
}
