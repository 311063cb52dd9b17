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

// In judgeAVX2, R8 to R11 point at the ends' cells and AX, BX, DX and SI at their
// weights. Y0 to Y3 are what the ends kept one level nearer, Y4 and Y5 what two
// of them keep now. Y10 and Y11 sum the gain and the variance, Y12 is the table
// above, Y13 the low-nibble mask and Y14 zero. CX is twice the level.

// ONES replaces each word of row by its number of bits.
#define ONES(row) \
	VPSRLW  $4, row, Y9   \
	VPAND   Y13, row, row \
	VPAND   Y13, Y9, Y9   \
	VPSHUFB row, Y12, row \
	VPSHUFB Y9, Y12, Y9   \
	VPADDB  Y9, row, row  \
	VPSADBW Y14, row, row

#define START(own, old, kept) \
	VMOVDQU cell_twice(old), kept \
	VPANDN  cell_once(own), kept, kept

#define END_STEP(own, old, weights, offered, had, kept) \
	VMOVDQU cell_once(own), Y6                     \
	VMOVDQU (cell_once-cell__size)(old), kept      \
	VPANDN  Y6, kept, kept                         \
	VPOR    cell_twice(own), kept, kept            \
	VPOR    had, kept, kept                        \
	VPOR    offered, kept, Y7                      \
	VPANDN  Y6, Y7, Y7                             \
	VPANDN  offered, Y6, Y6                        \
	ONES(Y6)                                       \
	ONES(Y7)                                       \
	VPMOVZXDQ (weights)(CX*8), Y9                  \
	VPSUBQ   Y7, Y6, Y8                            \
	VPADDQ   Y7, Y6, Y6                            \
	VPMULDQ  Y9, Y8, Y8                            \
	VPMULUDQ Y9, Y6, Y6                            \
	VPMULUDQ Y9, Y6, Y6                            \
	VPADDQ   Y8, Y10, Y10                          \
	VPADDQ   Y6, Y11, Y11

// LOCATE points at the cells and weights of one end of the swap at CX.
#define LOCATE(end, cell, weight) \
	MOVL  (swap_ends+4*end)(CX), cell \
	IMULQ R13, cell                   \
	SHLQ  $4, cell                    \
	LEAQ  (R14)(cell*1), weight       \
	SHLQ  $2, cell                    \
	ADDQ  cells_base+24(FP), cell

#define LOCATE_ENDS \
	LOCATE(0, R8, AX)  \
	LOCATE(1, R9, BX)  \
	LOCATE(2, R10, DX) \
	LOCATE(3, R11, SI)

#define NEXT_CELLS \
	ADDQ $cell__size, R8  \
	ADDQ $cell__size, R9  \
	ADDQ $cell__size, R10 \
	ADDQ $cell__size, R11

#define ADD_LANES(sums, low, field) \
	VEXTRACTI128 $1, sums, X6 \
	VPADDQ  low, X6, X6       \
	VPSHUFD $0x4e, X6, X7     \
	VPADDQ  X7, X6, X6        \
	VMOVQ   X6, AX            \
	ADDQ    AX, field(DI)

// func judgeAVX2(swaps []swap, cells []cell, weights []weight, levels int)
TEXT ·judgeAVX2(SB), NOSPLIT, $8-80
	MOVQ           swaps_base+0(FP), DI
	MOVQ           swaps_len+8(FP), R12
	MOVQ           weights_base+48(FP), R14
	MOVQ           levels+72(FP), R13
	LEAQ           (R13)(R13*1), AX
	MOVQ           AX, limit-8(SP)
	VBROADCASTI128 halfByteOnes<>(SB), Y12
	VPBROADCASTQ   halfByteOnes<>+16(SB), Y13
	VPXOR          Y14, Y14, Y14
	JMP            more

next:
	CMPQ R12, $2
	JLE  judge

	// Ask for everything that the swap after next will read.
	LEAQ       (2*swap__size)(DI), CX
	LOCATE_ENDS
	PREFETCHT0 (AX)
	PREFETCHT0 63(AX)
	PREFETCHT0 (BX)
	PREFETCHT0 63(BX)
	PREFETCHT0 (DX)
	PREFETCHT0 63(DX)
	PREFETCHT0 (SI)
	PREFETCHT0 63(SI)
	MOVQ       R13, CX

fetch:
	PREFETCHT0 (R8)
	PREFETCHT0 (R9)
	PREFETCHT0 (R10)
	PREFETCHT0 (R11)
	NEXT_CELLS
	DECQ       CX
	JNE        fetch

judge:
	MOVQ  DI, CX
	LOCATE_ENDS
	START(R8, R9, Y0)
	START(R9, R8, Y1)
	START(R10, R11, Y2)
	START(R11, R10, Y3)
	VPXOR Y10, Y10, Y10
	VPXOR Y11, Y11, Y11
	MOVQ  $2, CX

level:
	NEXT_CELLS
	END_STEP(R8, R9, AX, Y3, Y0, Y4)
	END_STEP(R11, R10, SI, Y0, Y3, Y5)
	VMOVDQA Y4, Y0
	VMOVDQA Y5, Y3
	END_STEP(R9, R8, BX, Y2, Y1, Y4)
	END_STEP(R10, R11, DX, Y1, Y2, Y5)
	VMOVDQA Y4, Y1
	VMOVDQA Y5, Y2
	ADDQ    $2, CX
	CMPQ    CX, limit-8(SP)
	JLT     level

	ADD_LANES(Y10, X10, swap_gain)
	ADD_LANES(Y11, X11, swap_variance)
	ADDQ $swap__size, DI
	DECQ R12

more:
	TESTQ R12, R12
	JNE   next
	VZEROUPPER
	RET

// In judgeArcsAVX2, SI counts the ends of the swap at DI. R8 points at the cells of an end's
// twin and AX at their weights; R9 and R10 at the cells of its old and its new partner.

// VERTEX loads the end SI^flip of the swap at byte offset off.
#define VERTEX(off, flip, vertex) \
	MOVQ SI, vertex    \
	XORQ $flip, vertex \
	MOVL (off+swap_ends)(DI)(vertex*4), vertex

// TWIN replaces the vertex in R8 by its twin. BX is the number of nodes.
#define TWIN \
	LEAQ    (R8)(BX*1), AX \
	SUBQ    BX, R8         \
	CMOVQLT AX, R8

// CELLS turns a vertex into pointers at its cells and its weights.
#define CELLS(cell, weight) \
	IMULQ R13, cell             \
	SHLQ  $4, cell              \
	LEAQ  (R14)(cell*1), weight \
	SHLQ  $2, cell              \
	ADDQ  cells_base+24(FP), cell

// func judgeArcsAVX2(swaps []swap, cells []cell, weights []weight, levels, n int)
TEXT ·judgeArcsAVX2(SB), NOSPLIT, $8-88
	MOVQ           n+80(FP), BX
	MOVQ           swaps_base+0(FP), DI
	MOVQ           swaps_len+8(FP), R12
	MOVQ           weights_base+48(FP), R14
	MOVQ           levels+72(FP), R13
	LEAQ           (R13)(R13*1), AX
	MOVQ           AX, limit-8(SP)
	VBROADCASTI128 halfByteOnes<>(SB), Y12
	VPBROADCASTQ   halfByteOnes<>+16(SB), Y13
	VPXOR          Y14, Y14, Y14
	JMP            more

next:
	VPXOR Y10, Y10, Y10
	VPXOR Y11, Y11, Y11
	XORQ  SI, SI

end:
	// While there is a next swap, point R11 and DX at what it reads of this end, to be
	// asked for level by level.
	MOVQ cells_base+24(FP), R11
	MOVQ R11, DX
	CMPQ R12, $1
	JEQ  locate
	VERTEX(swap__size, 0, R8)
	MOVQ R8, R11
	TWIN
	CELLS(R11, AX)
	CELLS(R8, AX)
	MOVQ R8, DX
	PREFETCHT0 (AX)
	PREFETCHT0 63(AX)
	PREFETCHT0 (R11)
	PREFETCHT0 (DX)

locate:
	VERTEX(0, 0, R8)
	VERTEX(0, 1, R9)
	VERTEX(0, 3, R10)
	TWIN
	CELLS(R9, AX)
	CELLS(R10, AX)
	CELLS(R8, AX)
	START(R8, R9, Y0)
	MOVQ $2, CX

level:
	VMOVDQU cell_once(R10), Y3
	NEXT_CELLS
	ADDQ       $cell__size, DX
	PREFETCHT0 (R11)
	PREFETCHT0 (DX)
	END_STEP(R8, R9, AX, Y3, Y0, Y4)
	VMOVDQA Y4, Y0
	ADDQ    $2, CX
	CMPQ    CX, limit-8(SP)
	JLT     level

	INCQ SI
	CMPQ SI, $4
	JLT  end

	ADD_LANES(Y10, X10, swap_gain)
	ADD_LANES(Y11, X11, swap_variance)
	ADDQ $swap__size, DI
	DECQ R12

more:
	TESTQ R12, R12
	JNE   next
	VZEROUPPER
	RET
