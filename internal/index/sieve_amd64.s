//go:build !purego

#include "textflag.h"

#define SPLAT(pattern, X, Y) \
	MOVQ         $pattern, AX; \
	VMOVQ        AX, X;        \
	VPBROADCASTQ X, Y

// func boundsByVectors(b *Box, points []r2.Point)
TEXT ·boundsByVectors(SB), NOSPLIT, $0-32
	MOVQ           points_base+8(FP), SI
	MOVQ           points_len+16(FP), CX
	SHLQ           $4, CX
	LEAQ           -16(SI)(CX*1), DX // the last point, which an odd count leaves over
	VBROADCASTF128 (DX), Y0
	VMOVAPD        Y0, Y1
	JMP            more

two:
	VMINPD (SI), Y0, Y0
	VMAXPD (SI), Y1, Y1
	ADDQ   $32, SI

more:
	CMPQ         SI, DX
	JCS          two
	VEXTRACTF128 $1, Y0, X2
	VEXTRACTF128 $1, Y1, X3
	VMINPD       X2, X0, X0
	VMAXPD       X3, X1, X1
	MOVQ         b+0(FP), DI
	VMOVUPD      X0, (DI)
	VMOVUPD      X1, 16(DI)
	VZEROUPPER
	RET

// func placeEdgesByVectors(boxes []cells, points *r2.Point, on *grid)
TEXT ·placeEdgesByVectors(SB), NOSPLIT, $0-40
	MOVQ           boxes_base+0(FP), DI
	MOVQ           boxes_len+8(FP), CX
	MOVQ           points+24(FP), SI
	MOVQ           on+32(FP), DX
	VBROADCASTF128 (DX), Y8
	VBROADCASTF128 16(DX), Y9
	VXORPD         Y10, Y10, Y10
	SPLAT(0x405f800000000000, X11, Y11) // lastCell
	SPLAT(0x0c080400, X12, Y12)         // the low byte of each lane
	SPLAT(0x7f7f0000, X13, Y13)
	TESTQ          CX, CX
	JZ             done

edge:
	VMOVUPD     (SI), Y0
	VSUBPD      Y8, Y0, Y0
	VMULPD      Y9, Y0, Y0
	VMAXPD      Y10, Y0, Y0 // takes the zero for a NaN
	VMINPD      Y11, Y0, Y0
	VCVTTPD2DQY Y0, X0
	VPSHUFD     $0x4e, X0, X1
	VPMINSD     X0, X1, X2
	VPMAXSD     X0, X1, X3
	VPBLENDD    $0x0c, X3, X2, X0
	VPSHUFB     X12, X0, X0
	VPXOR       X13, X0, X0
	VMOVD       X0, (DI)
	ADDQ        $16, SI
	ADDQ        $4, DI
	DECQ        CX
	JNZ         edge

done:
	VZEROUPPER
	RET

// Packing works within each half of a vector. This puts the groups of four back in order.
DATA unpack<>+0(SB)/8, $0x0703060205010400
GLOBL unpack<>(SB), RODATA|NOPTR, $8

// A box meets one of the block unless a byte of it is greater than that byte here.
#define LIMITS(offset, Y) \
	VMOVDQU offset(DX), Y0; \
	VPSLLD  $16, Y0, Y1;    \
	VPSRLD  $16, Y0, Y0;    \
	VPOR    Y0, Y1, Y0;     \
	VPXOR   Y12, Y0, Y

// func compareByVectors(rows *[SieveLimit]row, boxes []cells, block *[blockSize]cells, first int, used uint32) int
//
// BX  the edge      R8  the edges of the block that come late enough for it
// R9  rows filled   R10 how far into the block those start, or less than zero
TEXT ·compareByVectors(SB), NOSPLIT, $0-64
	MOVQ      rows+0(FP), DI
	MOVQ      boxes_base+8(FP), SI
	MOVQ      boxes_len+16(FP), CX
	MOVQ      block+32(FP), DX
	MOVL      used+48(FP), R11
	MOVQ      $2, R10
	SUBQ      first+40(FP), R10
	SPLAT(0x7f7f7f7f7f7f7f7f, X12, Y12)
	LIMITS(0, Y8)
	LIMITS(32, Y9)
	LIMITS(64, Y10)
	LIMITS(96, Y11)
	VPXOR     Y12, Y12, Y12
	VPMOVZXBD unpack<>(SB), Y13
	XORL      BX, BX
	XORL      R9, R9
	MOVL      $-1, R12
	JMP       more

edge:
	VPBROADCASTD (SI)(BX*4), Y0
	VPCMPGTB     Y8, Y0, Y1
	VPCMPGTB     Y9, Y0, Y2
	VPCMPGTB     Y10, Y0, Y3
	VPCMPGTB     Y11, Y0, Y4
	VPACKSSDW    Y2, Y1, Y1
	VPACKSSDW    Y4, Y3, Y3
	VPACKSSWB    Y3, Y1, Y1
	VPCMPEQB     Y12, Y1, Y1
	VPERMD       Y1, Y13, Y1
	VPMOVMSKB    Y1, AX
	SHLXL        R10, R11, R8
	TESTQ        R10, R10
	CMOVLLT      R12, R8
	ANDL         R11, AX
	ANDL         R8, AX
	MOVL         BX, (DI)(R9*8)
	MOVL         AX, 4(DI)(R9*8)
	CMPL         AX, $1
	SBBQ         $-1, R9
	INCQ         BX
	INCQ         R10

more:
	CMPQ BX, CX
	JLT  edge
	MOVQ R9, ret+56(FP)
	VZEROUPPER
	RET
