//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// ARC adds the row of the neighbour at byte offset off from arc BX to once (Y0)
// and twice (Y1), and asks for the row that is needed 24 arcs later.
#define ARC(off) \
	MOVL (96+off)(R9)(BX*4), AX \
	SHLQ $5, AX                 \
	PREFETCHT0 (SI)(AX*1)       \
	MOVL off(R9)(BX*4), AX      \
	SHLQ $5, AX                 \
	VMOVDQU (SI)(AX*1), Y2      \
	VPAND Y2, Y0, Y3            \
	VPOR  Y2, Y0, Y0            \
	VPOR  Y3, Y1, Y1

// func spreadAVX2(cells []cell, stride int, dst, src []row, offsets, neighbours []int32, full *row, lo, hi int)
TEXT ·spreadAVX2(SB), NOSPLIT, $0-152
	MOVQ    stride+24(FP), R13
	MOVQ    dst_base+32(FP), DI
	MOVQ    src_base+56(FP), SI
	MOVQ    offsets_base+80(FP), R8
	MOVQ    neighbours_base+104(FP), R9
	MOVQ    full+128(FP), AX
	VMOVDQU (AX), Y4
	MOVQ    lo+136(FP), R10
	MOVQ    hi+144(FP), R11
	SHLQ    $6, R13
	MOVQ    R13, R12
	IMULQ   R10, R12
	ADDQ    cells_base+0(FP), R12 // the node's cell
	JMP     more

node:
	PREFETCHT0 (R12)(R13*8)
	VPXOR      Y0, Y0, Y0
	VPXOR      Y1, Y1, Y1
	MOVL       (R8)(R10*4), BX
	MOVL       4(R8)(R10*4), CX

four:
	LEAQ   4(BX), AX
	CMPQ   AX, CX
	JGT    tail
	VPTEST Y4, Y1
	JCS    store
	ARC(0)
	ARC(4)
	ARC(8)
	ARC(12)
	ADDQ   $4, BX
	JMP    four

one:
	ARC(0)
	INCQ BX

tail:
	CMPQ BX, CX
	JLT  one

store:
	MOVQ    R10, AX
	SHLQ    $5, AX
	VPOR    (SI)(AX*1), Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	VMOVDQU Y0, cell_once(R12)
	VMOVDQU Y1, cell_twice(R12)
	ADDQ    R13, R12
	INCQ    R10

more:
	CMPQ R10, R11
	JLT  node
	VZEROUPPER
	RET

DATA halfByteOnes<>+0(SB)/8, $0x0302020102010100
DATA halfByteOnes<>+8(SB)/8, $0x0403030203020201
DATA halfByteOnes<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL halfByteOnes<>(SB), RODATA|NOPTR, $24

// In judgeAVX2, R8 to R11 are the ends' places in weights, in bytes; sixteen
// times that is their place in cells. Y0 to Y3 are what the ends kept one level
// nearer, Y4 and Y5 what two of them keep now. Y10 and Y11 sum the gain and the
// variance, Y12 is the table above, Y13 the low-nibble mask and Y14 zero.

// ONES replaces each word of row by its number of bits.
#define ONES(row) \
	VPSRLW  $4, row, Y9   \
	VPAND   Y13, row, row \
	VPAND   Y13, Y9, Y9   \
	VPSHUFB row, Y12, row \
	VPSHUFB Y9, Y12, Y9   \
	VPADDB  Y9, row, row  \
	VPSADBW Y14, row, row

#define CELLS(own, old) \
	MOVQ own, AX \
	MOVQ old, BX \
	SHLQ $4, AX  \
	SHLQ $4, BX

#define START(own, old, kept) \
	CELLS(own, old)                      \
	VMOVDQU cell_twice(SI)(BX*1), kept   \
	VPANDN cell_once(SI)(AX*1), kept, kept

#define END_STEP(own, old, offered, kept) \
	CELLS(own, old)                                \
	VMOVDQU cell_once(SI)(AX*1), Y6                \
	VMOVDQU (cell_once-cell__size)(SI)(BX*1), kept \
	VPANDN  Y6, kept, kept                         \
	VPOR    cell_twice(SI)(AX*1), kept, kept       \
	VPOR    offered, kept, Y7                      \
	VPANDN  Y6, Y7, Y7                             \
	VPANDN  offered, Y6, Y6                        \
	ONES(Y6)                                       \
	ONES(Y7)                                       \
	VPBROADCASTD (DX)(own*1), Y9                   \
	VPSUBQ   Y7, Y6, Y8                            \
	VPADDQ   Y7, Y6, Y6                            \
	VPMULDQ  Y9, Y8, Y8                            \
	VPMULUDQ Y9, Y6, Y6                            \
	VPMULUDQ Y9, Y6, Y6                            \
	VPADDQ   Y8, Y10, Y10                          \
	VPADDQ   Y6, Y11, Y11

// PLACES loads the places of the ends of the swap at the given address.
#define PLACES(swap) \
	MOVL  (swap_ends+0)(swap), R8   \
	MOVL  (swap_ends+4)(swap), R9   \
	MOVL  (swap_ends+8)(swap), R10  \
	MOVL  (swap_ends+12)(swap), R11 \
	IMULQ R13, R8                   \
	IMULQ R13, R9                   \
	IMULQ R13, R10                  \
	IMULQ R13, R11

#define FETCH(place) \
	MOVQ place, AX        \
	SHLQ $4, AX           \
	PREFETCHT0 (SI)(AX*1) \
	ADDQ $4, place

#define ADD_LANES(sums, low, field) \
	VEXTRACTI128 $1, sums, X6 \
	VPADDQ  low, X6, X6       \
	VPSHUFD $0x4e, X6, X7     \
	VPADDQ  X7, X6, X6        \
	VMOVQ   X6, AX            \
	ADDQ    AX, field(DI)

// func judgeAVX2(swaps []swap, cells []cell, weights []uint32, levels int)
TEXT ·judgeAVX2(SB), NOSPLIT, $0-80
	MOVQ           swaps_base+0(FP), DI
	MOVQ           swaps_len+8(FP), R12
	MOVQ           cells_base+24(FP), SI
	MOVQ           weights_base+48(FP), DX
	MOVQ           levels+72(FP), R13
	SHLQ           $2, R13
	VBROADCASTI128 halfByteOnes<>(SB), Y12
	VPBROADCASTQ   halfByteOnes<>+16(SB), Y13
	VPXOR          Y14, Y14, Y14
	JMP            more

next:
	CMPQ R12, $2
	JLE  judge

	// Ask for everything that the swap after next will read.
	LEAQ       (2*swap__size)(DI), BX
	PLACES(BX)
	PREFETCHT0 4(DX)(R8*1)
	PREFETCHT0 4(DX)(R9*1)
	PREFETCHT0 4(DX)(R10*1)
	PREFETCHT0 4(DX)(R11*1)
	MOVQ       R13, CX

fetch:
	FETCH(R8)
	FETCH(R9)
	FETCH(R10)
	FETCH(R11)
	SUBQ $4, CX
	JNE  fetch

judge:
	PLACES(DI)
	START(R8, R9, Y0)
	START(R9, R8, Y1)
	START(R10, R11, Y2)
	START(R11, R10, Y3)
	VPXOR Y10, Y10, Y10
	VPXOR Y11, Y11, Y11
	LEAQ  -4(R13), CX

level:
	ADDQ    $4, R8
	ADDQ    $4, R9
	ADDQ    $4, R10
	ADDQ    $4, R11
	END_STEP(R8, R9, Y3, Y4)
	END_STEP(R11, R10, Y0, Y5)
	VMOVDQA Y4, Y0
	VMOVDQA Y5, Y3
	END_STEP(R9, R8, Y2, Y4)
	END_STEP(R10, R11, Y1, Y5)
	VMOVDQA Y4, Y1
	VMOVDQA Y5, Y2
	SUBQ    $4, CX
	JNE     level

	ADD_LANES(Y10, X10, swap_gain)
	ADD_LANES(Y11, X11, swap_variance)
	ADDQ $swap__size, DI
	DECQ R12

more:
	TESTQ R12, R12
	JNE   next
	VZEROUPPER
	RET
