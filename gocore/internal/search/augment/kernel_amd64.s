//go:build !purego

#include "textflag.h"

// Both kernels take 16 entries at a time, from the end of a row that is not empty.

// func savingAVX2(row, via []uint16, step, floor uint16) int64
TEXT ·savingAVX2(SB), NOSPLIT, $0-64
	MOVQ row_base+0(FP), DI
	MOVQ row_len+8(FP), CX
	MOVQ via_base+24(FP), SI
	MOVWLZX step+48(FP), AX
	VMOVD AX, X0
	VPBROADCASTW X0, Y0
	MOVWLZX floor+50(FP), AX
	VMOVD AX, X1
	VPBROADCASTW X1, Y1
	VPCMPEQW Y2, Y2, Y2
	VPSRLW $15, Y2, Y2 // ones, with which VPMADDWD adds neighbouring entries into 32 bits
	VPXOR Y3, Y3, Y3

loop:
	VPADDW -32(SI)(CX*2), Y0, Y4
	VPMAXUW Y1, Y4, Y4
	VMOVDQU -32(DI)(CX*2), Y5
	VPSUBUSW Y4, Y5, Y5 // stops at zero
	VPMADDWD Y2, Y5, Y5
	VPADDD Y5, Y3, Y3
	SUBQ $16, CX
	JNZ loop

	VEXTRACTI128 $1, Y3, X4
	VPADDD X4, X3, X3
	VPSHUFD $0x4e, X3, X4
	VPADDD X4, X3, X3
	VPSHUFD $0xb1, X3, X4
	VPADDD X4, X3, X3
	VMOVD X3, AX // fits, for rows of up to 2^17 entries
	MOVQ AX, ret+56(FP)
	VZEROUPPER
	RET

// func shortenAVX2(row, via []uint16, step uint16) bool
TEXT ·shortenAVX2(SB), NOSPLIT, $0-57
	MOVQ row_base+0(FP), DI
	MOVQ row_len+8(FP), CX
	MOVQ via_base+24(FP), SI
	MOVWLZX step+48(FP), AX
	VMOVD AX, X0
	VPBROADCASTW X0, Y0
	VPXOR Y3, Y3, Y3 // the bits that changed

loop:
	VPADDW -32(SI)(CX*2), Y0, Y4
	VMOVDQU -32(DI)(CX*2), Y5
	VPMINUW Y5, Y4, Y4
	VMOVDQU Y4, -32(DI)(CX*2)
	VPXOR Y4, Y5, Y5
	VPOR Y5, Y3, Y3
	SUBQ $16, CX
	JNZ loop

	VPTEST Y3, Y3
	SETNE ret+56(FP)
	VZEROUPPER
	RET
