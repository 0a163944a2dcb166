//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define FILL(byte, X, Y) \
	MOVL $byte, AX; VMOVD AX, X; VPBROADCASTB X, Y

// LOOK takes 32 bytes. Y3 counts the line ends in each lane; Y4 and Y5 gather where there
// is a CR or an "&"; Y6 keeps the least byte.
#define LOOK(at) \
	VMOVDQU  at(SI), Y7;       \
	VPCMPEQB (at-1)(SI), Y0, Y8; \
	VPCMPEQB Y7, Y1, Y9;       \
	VPANDN   Y9, Y8, Y9;       \
	VPCMPEQB Y7, Y0, Y8;       \
	VPOR     Y8, Y9, Y9;       \
	VPSUBB   Y9, Y3, Y3;       \
	VPOR     Y8, Y4, Y4;       \
	VPCMPEQB Y7, Y2, Y8;       \
	VPOR     Y8, Y5, Y5;       \
	VPMINUB  Y7, Y6, Y6

// TELL adds a rarity to BX if Y has a bit set.
#define TELL(Y, rarity) \
	LEAL rarity(BX), AX; VPTEST Y, Y; CMOVLNE AX, BX

// func markSteps(mark *int, text *byte, steps int) rarities
TEXT ·markSteps(SB), NOSPLIT, $0-25
	MOVQ mark+0(FP), DI
	MOVQ text+8(FP), SI
	MOVQ steps+16(FP), CX
	MOVQ (DI), DX
	FILL(0x0d, X0, Y0)
	FILL(0x0a, X1, Y1)
	FILL(0x26, X2, Y2)
	VPXOR    Y4, Y4, Y4
	VPXOR    Y5, Y5, Y5
	VPCMPEQB Y6, Y6, Y6
	VPXOR    Y10, Y10, Y10

step:
	VPXOR Y3, Y3, Y3
	LEAQ  const_lineStep(SI), BX

part:
	LOOK(0)
	LOOK(32)
	LOOK(64)
	LOOK(96)
	ADDQ $128, SI
	CMPQ SI, BX
	JB   part

	VPSADBW      Y10, Y3, Y3
	VEXTRACTI128 $1, Y3, X7
	VPADDQ       X7, X3, X3
	VPSRLDQ      $8, X3, X7
	VPADDQ       X7, X3, X3
	VMOVQ        X3, AX
	ADDQ         AX, DX
	ADDQ         $8, DI
	MOVQ         DX, (DI)
	DECQ         CX
	JNZ          step

	XORL     BX, BX
	VPCMPEQB Y6, Y10, Y6
	TELL(Y4, const_carriageReturn)
	TELL(Y5, const_ampersand)
	TELL(Y6, const_nul)
	MOVB     BX, ret+24(FP)
	VZEROUPPER
	RET
