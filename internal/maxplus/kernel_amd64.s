//go:build amd64 && !purego

#include "textflag.h"

// func relaxAVX2(dst, keep, take *float64, n int, value float64)
//
// Works downward, eight elements at a time, and loads a whole block before it
// stores one, so that take may overlap dst from below.
TEXT ·relaxAVX2(SB), NOSPLIT, $0-40
	MOVQ         dst+0(FP), DI
	MOVQ         keep+8(FP), SI
	MOVQ         take+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD value+32(FP), Y0

loop:
	VADDPD  -32(DX)(CX*8), Y0, Y1
	VADDPD  -64(DX)(CX*8), Y0, Y2
	VMAXPD  -32(SI)(CX*8), Y1, Y1
	VMAXPD  -64(SI)(CX*8), Y2, Y2
	VMOVUPD Y1, -32(DI)(CX*8)
	VMOVUPD Y2, -64(DI)(CX*8)
	SUBQ    $8, CX
	JNZ     loop
	VZEROUPPER
	RET

// func relaxSmallAVX2(dst, take *int32, n int, value int32)
//
// The same in place, sixteen elements at a time.
TEXT ·relaxSmallAVX2(SB), NOSPLIT, $0-28
	MOVQ         dst+0(FP), DI
	MOVQ         take+8(FP), DX
	MOVQ         n+16(FP), CX
	MOVL         value+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0

loop:
	VPADDD  -32(DX)(CX*4), Y0, Y1
	VPADDD  -64(DX)(CX*4), Y0, Y2
	VPMAXSD -32(DI)(CX*4), Y1, Y1
	VPMAXSD -64(DI)(CX*4), Y2, Y2
	VMOVDQU Y1, -32(DI)(CX*4)
	VMOVDQU Y2, -64(DI)(CX*4)
	SUBQ    $16, CX
	JNZ     loop
	VZEROUPPER
	RET
