//go:build !purego

#include "textflag.h"

// Every kernel is the loop PULL with its own row operations. Registers:
//
//	SI src        DI the node's row in dst   R12 the node's row in src
//	R8 offsets    R9 neighbours              R10 the node     R11 hi
//	BX next arc   CX end of the node's arcs  DX  the mask     AX  scratch

// ARC ORs in the row of the neighbour at byte offset off from the next arc.
#define ARC(OR, PREFETCH, shift, off) \
	PREFETCH(shift, off)     \
	MOVL off(R9)(BX*4), AX   \
	SHLQ $shift, AX          \
	OR

// AHEAD asks for the row that is needed 32 arcs later; adjacency.Padding keeps
// that read in bounds.
#define AHEAD(shift, off) \
	MOVL (4*32+off)(R9)(BX*4), AX \
	SHLQ $shift, AX               \
	PREFETCHT0 (SI)(AX*1)

// FAR_AHEAD asks 192 arcs early, which covers the wait for main memory, and not
// for the first-level cache, which can wait for only a few rows at once.
#define FAR_AHEAD(shift, off) \
	MOVL (4*192+off)(R9)(BX*4), AX \
	SHLQ $shift, AX                \
	PREFETCHT2 (SI)(AX*1)

#define NOT_AHEAD(shift, off)

// PULL takes four neighbours at a time while it can, and looks for a full row
// only before each four: a test in the short tail would be mispredicted more
// often than it would help. shift is the log of a row's bytes.
#define PULL(SETUP, LOAD, IF_FULL, OR, STORE, TOTAL, PREFETCH, shift) \
	MOVQ dst_base+0(FP), DI         \
	MOVQ src_base+24(FP), SI        \
	MOVQ offsets_base+48(FP), R8    \
	MOVQ neighbours_base+72(FP), R9 \
	MOVQ full+96(FP), DX            \
	MOVQ lo+104(FP), R10            \
	MOVQ hi+112(FP), R11            \
	MOVQ R10, R12                   \
	SHLQ $shift, R12                \
	ADDQ R12, DI                    \
	ADDQ SI, R12                    \
	SETUP                           \
	JMP  more                       \
node:                               \
	LOAD                            \
	IF_FULL(store)                  \
	MOVL (R8)(R10*4), BX            \
	MOVL 4(R8)(R10*4), CX           \
	LEAQ 4(BX), AX                  \
	CMPQ AX, CX                     \
	JGT  tail                       \
four:                               \
	ARC(OR, PREFETCH, shift, 0)     \
	ARC(OR, PREFETCH, shift, 4)     \
	ARC(OR, PREFETCH, shift, 8)     \
	ARC(OR, PREFETCH, shift, 12)    \
	ADDQ $4, BX                     \
	LEAQ 4(BX), AX                  \
	CMPQ AX, CX                     \
	JGT  tail                       \
	IF_FULL(store)                  \
	JMP  four                       \
one:                                \
	ARC(OR, PREFETCH, shift, 0)     \
	INCQ BX                         \
tail:                               \
	CMPQ BX, CX                     \
	JLT  one                        \
store:                              \
	STORE                           \
	ADDQ $(1<<shift), DI            \
	ADDQ $(1<<shift), R12           \
	INCQ R10                        \
more:                               \
	CMPQ R10, R11                   \
	JLT  node                       \
	TOTAL

// One word: the row is R13, the mask DX, and the count waits in X0.
#define W1_SETUP MOVQ (DX), DX; VPXOR X0, X0, X0
#define W1_LOAD MOVQ (R12), R13
#define W1_IF_FULL(label) CMPQ R13, DX; JEQ label
#define W1_OR ORQ (SI)(AX*1), R13
#define W1_STORE MOVQ R13, (DI); POPCNTQ R13, R13; VMOVQ R13, X1; VPADDQ X1, X0, X0
#define W1_TOTAL VMOVQ X0, AX

// Vector rows count their bits by looking up each half byte in this table.
DATA nibbleOnes<>+0(SB)/8, $0x0302020102010100
DATA nibbleOnes<>+8(SB)/8, $0x0403030203020201
DATA nibbleOnes<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibbleOnes<>(SB), RODATA|NOPTR, $24

// Y8 is the table, Y9 the low-nibble mask, Y10 zero, Y11 the counts, Y12 and
// Y13 the mask. BYTE_ONES replaces each byte of row by its number of bits.
#define Y_SETUP \
	VBROADCASTI128 nibbleOnes<>(SB), Y8  \
	VPBROADCASTQ nibbleOnes<>+16(SB), Y9 \
	VPXOR   Y10, Y10, Y10                \
	VPXOR   Y11, Y11, Y11                \
	VMOVDQU (DX), Y12                    \
	VMOVDQU 32(DX), Y13

#define BYTE_ONES(row) \
	VPSRLW  $4, row, Y2  \
	VPAND   Y9, row, row \
	VPAND   Y9, Y2, Y2   \
	VPSHUFB row, Y8, row \
	VPSHUFB Y2, Y8, Y2   \
	VPADDB  Y2, row, row

#define Y_TOTAL \
	VEXTRACTI128 $1, Y11, X0 \
	VPADDQ  X11, X0, X0      \
	VPSHUFD $0x4e, X0, X1    \
	VPADDQ  X1, X0, X0       \
	VMOVQ   X0, AX           \
	VZEROUPPER

// Four words in Y0. VPTEST sets the carry if the row has every bit of the mask.
#define Y4_SETUP Y_SETUP
#define Y4_LOAD VMOVDQU (R12), Y0
#define Y4_IF_FULL(label) VPTEST Y12, Y0; JCS label
#define Y4_OR VPOR (SI)(AX*1), Y0, Y0
#define Y4_STORE VMOVDQU Y0, (DI); BYTE_ONES(Y0); VPSADBW Y10, Y0, Y0; VPADDQ Y0, Y11, Y11
#define Y4_TOTAL Y_TOTAL

// Eight words in Y0 and Y1.
#define Y8_SETUP Y_SETUP
#define Y8_LOAD VMOVDQU (R12), Y0; VMOVDQU 32(R12), Y1
#define Y8_IF_FULL(label) VPXOR Y12, Y0, Y2; VPXOR Y13, Y1, Y3; VPOR Y2, Y3, Y2; VPTEST Y2, Y2; JEQ label
#define Y8_OR VPOR (SI)(AX*1), Y0, Y0; VPOR 32(SI)(AX*1), Y1, Y1
#define Y8_STORE \
	VMOVDQU Y0, (DI)    \
	VMOVDQU Y1, 32(DI)  \
	BYTE_ONES(Y0)       \
	BYTE_ONES(Y1)       \
	VPADDB  Y1, Y0, Y0  \
	VPSADBW Y10, Y0, Y0 \
	VPADDQ  Y0, Y11, Y11
#define Y8_TOTAL Y_TOTAL

// Eight words in Z0, with the constants as above but twice as wide.
#define Z8_SETUP \
	VBROADCASTI32X4 nibbleOnes<>(SB), Z8 \
	VPBROADCASTQ nibbleOnes<>+16(SB), Z9 \
	VPXORQ    Z10, Z10, Z10              \
	VPXORQ    Z11, Z11, Z11              \
	VMOVDQU64 (DX), Z12
#define Z8_LOAD VMOVDQU64 (R12), Z0
#define Z8_IF_FULL(label) VPCMPQ $4, Z12, Z0, K1; KORTESTW K1, K1; JEQ label
#define Z8_OR VPORQ (SI)(AX*1), Z0, Z0
#define Z8_STORE \
	VMOVDQU64 Z0, (DI)  \
	VPSRLW  $4, Z0, Z2  \
	VPANDQ  Z9, Z0, Z0  \
	VPANDQ  Z9, Z2, Z2  \
	VPSHUFB Z0, Z8, Z0  \
	VPSHUFB Z2, Z8, Z2  \
	VPADDB  Z2, Z0, Z0  \
	VPSADBW Z10, Z0, Z0 \
	VPADDQ  Z0, Z11, Z11
#define Z8_TOTAL VEXTRACTI64X4 $1, Z11, Y0; VPADDQ Y0, Y11, Y11; Y_TOTAL

// func pull1POPCNT(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull1POPCNT(SB), NOSPLIT, $0-128
	PULL(W1_SETUP, W1_LOAD, W1_IF_FULL, W1_OR, W1_STORE, W1_TOTAL, NOT_AHEAD, 3)
	MOVQ AX, ret+120(FP)
	RET

// func pull1POPCNTMid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull1POPCNTMid(SB), NOSPLIT, $0-128
	PULL(W1_SETUP, W1_LOAD, W1_IF_FULL, W1_OR, W1_STORE, W1_TOTAL, AHEAD, 3)
	MOVQ AX, ret+120(FP)
	RET

// func pull1POPCNTFar(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull1POPCNTFar(SB), NOSPLIT, $0-128
	PULL(W1_SETUP, W1_LOAD, W1_IF_FULL, W1_OR, W1_STORE, W1_TOTAL, FAR_AHEAD, 3)
	MOVQ AX, ret+120(FP)
	RET

// func pull4AVX2(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull4AVX2(SB), NOSPLIT, $0-128
	PULL(Y4_SETUP, Y4_LOAD, Y4_IF_FULL, Y4_OR, Y4_STORE, Y4_TOTAL, NOT_AHEAD, 5)
	MOVQ AX, ret+120(FP)
	RET

// func pull4AVX2Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull4AVX2Mid(SB), NOSPLIT, $0-128
	PULL(Y4_SETUP, Y4_LOAD, Y4_IF_FULL, Y4_OR, Y4_STORE, Y4_TOTAL, AHEAD, 5)
	MOVQ AX, ret+120(FP)
	RET

// func pull4AVX2Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull4AVX2Far(SB), NOSPLIT, $0-128
	PULL(Y4_SETUP, Y4_LOAD, Y4_IF_FULL, Y4_OR, Y4_STORE, Y4_TOTAL, FAR_AHEAD, 5)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX2(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX2(SB), NOSPLIT, $0-128
	PULL(Y8_SETUP, Y8_LOAD, Y8_IF_FULL, Y8_OR, Y8_STORE, Y8_TOTAL, NOT_AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX2Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX2Mid(SB), NOSPLIT, $0-128
	PULL(Y8_SETUP, Y8_LOAD, Y8_IF_FULL, Y8_OR, Y8_STORE, Y8_TOTAL, AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX2Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX2Far(SB), NOSPLIT, $0-128
	PULL(Y8_SETUP, Y8_LOAD, Y8_IF_FULL, Y8_OR, Y8_STORE, Y8_TOTAL, FAR_AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX512(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX512(SB), NOSPLIT, $0-128
	PULL(Z8_SETUP, Z8_LOAD, Z8_IF_FULL, Z8_OR, Z8_STORE, Z8_TOTAL, NOT_AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX512Mid(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX512Mid(SB), NOSPLIT, $0-128
	PULL(Z8_SETUP, Z8_LOAD, Z8_IF_FULL, Z8_OR, Z8_STORE, Z8_TOTAL, AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func pull8AVX512Far(dst, src []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) int64
TEXT ·pull8AVX512Far(SB), NOSPLIT, $0-128
	PULL(Z8_SETUP, Z8_LOAD, Z8_IF_FULL, Z8_OR, Z8_STORE, Z8_TOTAL, FAR_AHEAD, 6)
	MOVQ AX, ret+120(FP)
	RET

// func rowsFill8AVX2(rows []uint64, offsets, neighbours []int32, full *Mask, lo, hi int) bool
TEXT ·rowsFill8AVX2(SB), NOSPLIT, $0-97
	MOVQ rows_base+0(FP), SI
	MOVQ offsets_base+24(FP), R8
	MOVQ neighbours_base+48(FP), R9
	MOVQ full+72(FP), DX
	MOVQ lo+80(FP), R11
	MOVQ hi+88(FP), R10
	VMOVDQU (DX), Y12
	VMOVDQU 32(DX), Y13
	MOVB $0, ret+96(FP)
	XORQ DI, DI
	JMP  more

node:
	// Ask for what the node 64 places further down needs: its row and that of its
	// first neighbour. Also ask for the lists of neighbours below its own.
	MOVQ    R10, AX
	SUBQ    $64, AX
	CMOVQLT DI, AX
	MOVL    (R8)(AX*4), BX
	SHLQ    $6, AX
	PREFETCHT2 (SI)(AX*1)
	PREFETCHT2 -4096(R9)(BX*4)
	MOVL    (R9)(BX*4), AX
	SHLQ    $6, AX
	PREFETCHT2 (SI)(AX*1)

	MOVQ R10, R12
	SHLQ $6, R12
	ADDQ SI, R12
	Y8_LOAD
	MOVL (R8)(R10*4), BX
	MOVL 4(R8)(R10*4), CX
	CMPQ BX, CX
	JEQ  test

	// The first neighbour is read untested: whether a row needs it is hard to predict.
arc:
	ARC(Y8_OR, NOT_AHEAD, 6, 0)
	INCQ BX

test:
	Y8_IF_FULL(more)
	CMPQ BX, CX
	JLT  arc
	VZEROUPPER
	RET

more:
	DECQ R10
	CMPQ R10, R11
	JGE  node
	MOVB $1, ret+96(FP)
	VZEROUPPER
	RET
