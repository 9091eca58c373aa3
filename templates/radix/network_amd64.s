//go:build gc && !purego && !noasm

#include "textflag.h"

// A sorting network for 32-bit tags. It needs only AVX-512 F.

// The numbers of the 16 lanes.
DATA tagLanes<>+0(SB)/8, $0x0706050403020100
DATA tagLanes<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL tagLanes<>(SB), RODATA|NOPTR, $16

// TAG_SPLAT puts a constant in each lane of z.
#define TAG_SPLAT(x, z) MOVL $x, AX; VPBROADCASTD AX, z

// TAG_XOR makes z the permutation that takes lane i to lane i^x.
#define TAG_XOR(x, z) TAG_SPLAT(x, z); VPXORD Z16, z, z

// TAG_MASK sets k to a constant.
#define TAG_MASK(x, k) MOVL $x, AX; KMOVW AX, k

// TAG_SETUP makes the permutations. Z17 to Z20 exchange lanes that are 1, 2, 4 and
// 8 apart, and K1 to K4 mark the upper lane of each such pair. Z21 to Z23 reverse
// each 4, 8 and 16 lanes.
#define TAG_SETUP \
	VPMOVZXBD tagLanes<>(SB), Z16; \
	TAG_XOR(1, Z17); TAG_MASK(0xaaaa, K1); \
	TAG_XOR(2, Z18); TAG_MASK(0xcccc, K2); \
	TAG_XOR(4, Z19); TAG_MASK(0xf0f0, K3); \
	TAG_XOR(8, Z20); TAG_MASK(0xff00, K4); \
	TAG_XOR(3, Z21); TAG_XOR(7, Z22); TAG_XOR(15, Z23)

// TAG_PAIR compares two registers, and leaves the lesser tags in a. The greater
// are a^b^lesser, which more of the CPU's ports can compute than a maximum.
#define TAG_PAIR(a, b) VPMINUD a, b, Z4; VPTERNLOGD $0x96, a, Z4, b; VMOVDQA32 Z4, a

// TAG_MIRROR compares a with b reversed, and leaves b reversed.
#define TAG_MIRROR(a, b) VPERMD b, Z23, b; TAG_PAIR(a, b)

// TAG_LANES compares the lanes of z that the permutation p pairs. The lanes in k
// get the greater tags.
#define TAG_LANES(p, k, z) VPERMD z, p, Z4; VPMINUD z, Z4, Z5; VPTERNLOGD $0x96, z, Z4, k, Z5; VMOVDQA32 Z5, z

// A tile is in Z0 to Z3. TAG_STEP is TAG_LANES for all four.
#define TAG_LOAD VMOVDQU32 (SI), Z0; VMOVDQU32 64(SI), Z1; VMOVDQU32 128(SI), Z2; VMOVDQU32 192(SI), Z3
#define TAG_STORE VMOVDQU32 Z0, (SI); VMOVDQU32 Z1, 64(SI); VMOVDQU32 Z2, 128(SI); VMOVDQU32 Z3, 192(SI)
#define TAG_STEP(p, k) TAG_LANES(p, k, Z0); TAG_LANES(p, k, Z1); TAG_LANES(p, k, Z2); TAG_LANES(p, k, Z3)

// TAG_FINISH ends a merge. It sorts registers whose tags rise and then fall, or
// are a rotation of that, so it does not matter if one was left reversed.
#define TAG_FINISH TAG_STEP(Z20, K4); TAG_STEP(Z19, K3); TAG_STEP(Z18, K2); TAG_STEP(Z17, K1)

// func makeTags(tags []uint32, keys []uint64, least uint64, unusedBits int, indexMask uint32)
TEXT ·makeTags(SB), NOSPLIT, $0-68
	MOVQ tags_base+0(FP), DI
	MOVQ keys_base+24(FP), SI
	MOVQ keys_len+32(FP), CX
	VPBROADCASTQ least+48(FP), Z8
	VPBROADCASTQ unusedBits+56(FP), Z9
	MOVL indexMask+64(FP), AX
	VPBROADCASTD AX, Z10

	// Z16 has the indexes, which go up by Z11. Z12 has the odd numbers, which pick
	// the high halves of 16 keys. K1 and K2 mark the keys to load.
	VPMOVZXBD tagLanes<>(SB), Z16
	TAG_SPLAT(16, Z11)
	TAG_SPLAT(1, Z12)
	VPADDD Z16, Z12, Z12
	VPADDD Z16, Z12, Z12
	TAG_MASK(0xffff, K1)
	TAG_MASK(0xffff, K2)

loop:
	CMPQ CX, $16
	JGE  load
	MOVL $1, AX
	SHLL CX, AX
	DECL AX
	KMOVW AX, K1
	KSHIFTRW $8, K1, K2

load:
	VMOVDQU64.Z (SI), K1, Z0
	VMOVDQU64.Z 64(SI), K2, Z1
	VPSUBQ Z8, Z0, Z0
	VPSUBQ Z8, Z1, Z1
	VPSLLVQ Z9, Z0, Z0
	VPSLLVQ Z9, Z1, Z1
	VPERMT2D Z1, Z12, Z0
	VPTERNLOGD $0xd8, Z10, Z16, Z0 // the index under the mask, and the key elsewhere
	VMOVDQU32 Z0, (DI)
	VPADDD Z11, Z16, Z16
	ADDQ $128, SI
	ADDQ $64, DI
	SUBQ $16, CX
	JGT  loop
	VZEROUPPER
	RET

// func sortTiles(tags []uint32)
TEXT ·sortTiles(SB), NOSPLIT, $0-24
	MOVQ tags_base+0(FP), SI
	MOVQ tags_len+8(FP), CX
	TAG_SETUP

loop:
	// Each line doubles the length of the sorted runs, from 2 to 64.
	TAG_LOAD
	TAG_STEP(Z17, K1)
	TAG_STEP(Z21, K2); TAG_STEP(Z17, K1)
	TAG_STEP(Z22, K3); TAG_STEP(Z18, K2); TAG_STEP(Z17, K1)
	TAG_STEP(Z23, K4); TAG_STEP(Z19, K3); TAG_STEP(Z18, K2); TAG_STEP(Z17, K1)
	TAG_MIRROR(Z0, Z1); TAG_MIRROR(Z2, Z3); TAG_FINISH
	TAG_MIRROR(Z0, Z3); TAG_MIRROR(Z1, Z2); TAG_PAIR(Z0, Z1); TAG_PAIR(Z2, Z3); TAG_FINISH
	TAG_STORE
	ADDQ $256, SI
	SUBQ $64, CX
	JGT  loop
	VZEROUPPER
	RET

// func finishTiles(tags []uint32)
TEXT ·finishTiles(SB), NOSPLIT, $0-24
	MOVQ tags_base+0(FP), SI
	MOVQ tags_len+8(FP), CX
	TAG_SETUP

loop:
	TAG_LOAD
	TAG_PAIR(Z0, Z2); TAG_PAIR(Z1, Z3)
	TAG_PAIR(Z0, Z1); TAG_PAIR(Z2, Z3)
	TAG_FINISH
	TAG_STORE
	ADDQ $256, SI
	SUBQ $64, CX
	JGT  loop
	VZEROUPPER
	RET

// The functions below compare the tile at index DX with the later one at AX.
// TAG_NEXT moves AX to the next tile whose index has the bit in BX.
#define TAG_NEXT ADDQ $64, AX; ORQ BX, AX; CMPQ AX, CX

#define TAG_MIRROR_AT(low, high) \
	VMOVDQU32 low(SI)(DX*4), Z0; VPERMD high(SI)(AX*4), Z23, Z1; \
	TAG_PAIR(Z0, Z1); VPERMD Z1, Z23, Z1; \
	VMOVDQU32 Z0, low(SI)(DX*4); VMOVDQU32 Z1, high(SI)(AX*4)

// func compareMirrored(tags []uint32, run int)
TEXT ·compareMirrored(SB), NOSPLIT, $0-32
	MOVQ tags_base+0(FP), SI
	MOVQ tags_len+8(FP), CX
	MOVQ run+24(FP), BX
	VPMOVZXBD tagLanes<>(SB), Z16
	TAG_XOR(15, Z23)
	LEAQ -64(BX)(BX*1), DI // the bits in which mirrored tiles' indexes differ
	MOVQ BX, AX

loop:
	MOVQ AX, DX
	XORQ DI, DX
	TAG_MIRROR_AT(0, 192); TAG_MIRROR_AT(64, 128); TAG_MIRROR_AT(128, 64); TAG_MIRROR_AT(192, 0)
	TAG_NEXT
	JLT loop
	VZEROUPPER
	RET

#define TAG_PAIR_AT(at) \
	VMOVDQU32 at(SI)(DX*4), Z0; VMOVDQU32 at(SI)(AX*4), Z1; \
	TAG_PAIR(Z0, Z1); \
	VMOVDQU32 Z0, at(SI)(DX*4); VMOVDQU32 Z1, at(SI)(AX*4)

// func compareApart(tags []uint32, distance int)
TEXT ·compareApart(SB), NOSPLIT, $0-32
	MOVQ tags_base+0(FP), SI
	MOVQ tags_len+8(FP), CX
	MOVQ distance+24(FP), BX
	MOVQ BX, AX

loop:
	MOVQ AX, DX
	XORQ BX, DX
	TAG_PAIR_AT(0); TAG_PAIR_AT(64); TAG_PAIR_AT(128); TAG_PAIR_AT(192)
	TAG_NEXT
	JLT loop
	VZEROUPPER
	RET
