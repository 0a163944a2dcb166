//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define CONSTANT(field, to) VBROADCASTSD field(R8), to

// STEP sets sum to a constant plus y·sum. It spoils Y15.
#define STEP(field, y, sum) \
	VMULPD y, sum, sum;   \
	CONSTANT(field, Y15); \
	VADDPD Y15, sum, sum

// HORNER sums the odd and the even terms of both polynomials of one argument's piece, in powers of
// its lane of Y5. It spoils Y15.
#define HORNER(lane, piece, sums) \
	VPERMPD $(lane*0x55), Y5, Y15;        \
	VMULPD  144(R9)(piece*1), Y15, sums;  \
	VADDPD  112(R9)(piece*1), sums, sums; \
	VMULPD  Y15, sums, sums;              \
	VADDPD  80(R9)(piece*1), sums, sums;  \
	VMULPD  Y15, sums, sums;              \
	VADDPD  48(R9)(piece*1), sums, sums;  \
	VMULPD  Y15, sums, sums;              \
	VADDPD  16(R9)(piece*1), sums, sums

// OFFSETS moves four lanes to R11, R12, R13 and DX.
#define OFFSETS(from) \
	VMOVDQU from, (SP);  \
	MOVQ    (SP), R11;   \
	MOVQ    8(SP), R12;  \
	MOVQ    16(SP), R13; \
	MOVQ    24(SP), DX

// GATHER loads two neighbouring numbers from each of those offsets. It spoils Y14 and Y15.
#define GATHER(table, firsts, seconds) \
	VMOVUPD     (table)(R11*1), X14;          \
	VMOVUPD     (table)(R12*1), X15;          \
	VINSERTF128 $1, (table)(R13*1), Y14, Y14; \
	VINSERTF128 $1, (table)(DX*1), Y15, Y15;  \
	VUNPCKLPD   Y15, Y14, firsts;             \
	VUNPCKHPD   Y15, Y14, seconds

// FINISH adds a polynomial's terms to its constant one, given the halves of its sums for the first
// two arguments and the last two. It spoils Y14 and Y15.
#define FINISH(front, back, value) \
	VPERM2F128 $0x20, back, front, Y14; \
	VPERM2F128 $0x31, back, front, Y15; \
	VMULPD     Y4, Y14, Y14;            \
	VMULPD     Y5, Y15, Y15;            \
	VADDPD     Y15, Y14, Y14;           \
	VADDPD     Y14, value, value

// Each lane works out all three ranges of Integrals, and masks choose among them.
//
// func fillAVX2(c, s, x []float64, k *kernelConstants) int
TEXT ·fillAVX2(SB), NOSPLIT, $32-88
	MOVQ c_base+0(FP), DI
	MOVQ s_base+24(FP), BX
	MOVQ x_base+48(FP), SI
	MOVQ x_len+56(FP), CX
	MOVQ k+72(FP), R8
	LEAQ ·pieces(SB), R9
	LEAQ ·compass(SB), R10
	ANDQ $-const_lanes, CX
	XORQ AX, AX

group:
	CMPQ AX, CX
	JGE  done
	CONSTANT(kernelConstants_size, Y15)
	VANDPD (SI)(AX*8), Y15, Y0 // Y0 = |x|

	// The heading: Y12 = cos, Y13 = sin.
	CONSTANT(kernelConstants_quarterTurn, Y15)
	VMULPD      Y15, Y0, Y1
	VMULPD      Y0, Y1, Y2       // turn
	CONSTANT(kernelConstants_turnLimit, Y15)
	VCMPPD      $5, Y15, Y2, Y15 // not less
	VTESTPD     Y15, Y15
	JNE         done
	VFMSUB213PD Y2, Y0, Y1       // rest
	CONSTANT(kernelConstants_rounder, Y15)
	VADDPD      Y15, Y2, Y3      // nearest
	VSUBPD      Y15, Y3, Y4
	VSUBPD      Y4, Y2, Y2
	VADDPD      Y1, Y2, Y2
	CONSTANT(kernelConstants_angle, Y15)
	VMULPD      Y15, Y2, Y2      // r
	VMULPD      Y2, Y2, Y1       // y
	CONSTANT(kernelConstants_turn, Y15)
	VPAND       Y15, Y3, Y3
	VPSLLQ      $4, Y3, Y3
	OFFSETS(Y3)
	GATHER(R10, Y12, Y13)
	CONSTANT(kernelConstants_sin7, Y3)
	STEP(kernelConstants_sin5, Y1, Y3)
	STEP(kernelConstants_sin3, Y1, Y3)
	VMULPD      Y1, Y2, Y4
	VMULPD      Y4, Y3, Y3
	VADDPD      Y2, Y3, Y3       // sine of r
	CONSTANT(kernelConstants_cos6, Y4)
	STEP(kernelConstants_cos4, Y1, Y4)
	STEP(kernelConstants_half, Y1, Y4)
	VMULPD      Y1, Y4, Y4       // versine of r
	VMULPD      Y4, Y12, Y5
	VMULPD      Y3, Y13, Y6
	VMULPD      Y4, Y13, Y7
	VMULPD      Y3, Y12, Y8
	VADDPD      Y6, Y5, Y5
	VSUBPD      Y8, Y7, Y7
	VSUBPD      Y5, Y12, Y12
	VSUBPD      Y7, Y13, Y13

	// The piece, and Y4 = the argument of its polynomials.
	VPSRLQ  $(52-const_pieceBits), Y0, Y1
	VPSLLQ  $(52-const_pieceBits), Y1, Y4
	CONSTANT(kernelConstants_middle, Y15)
	VPOR    Y15, Y4, Y4
	VSUBPD  Y4, Y0, Y4
	CONSTANT(kernelConstants_before, Y15)
	VPSUBUSW Y15, Y1, Y1
	CONSTANT(kernelConstants_last, Y15)
	VPMINUW Y15, Y1, Y1
	CONSTANT(kernelConstants_width, Y15)
	VPMULLW Y15, Y1, Y1
	OFFSETS(Y1)

	// The polynomials are to be multiplied by Y2 and Y3.
	CONSTANT(kernelConstants_overPi, Y15)
	VDIVPD    Y0, Y15, Y3      // lead
	VMULPD    Y3, Y3, Y1
	CONSTANT(kernelConstants_pi, Y15)
	VMULPD    Y15, Y1, Y1      // w
	VMULPD    Y1, Y3, Y2
	VMULPD    Y1, Y1, Y1
	CONSTANT(kernelConstants_far, Y15)
	VCMPPD    $1, Y15, Y0, Y14 // under farLimit
	CONSTANT(kernelConstants_one, Y15)
	VBLENDVPD Y14, Y4, Y1, Y4
	VBLENDVPD Y14, Y15, Y2, Y2
	VBLENDVPD Y14, Y15, Y3, Y3
	VCMPPD    $1, Y15, Y0, Y1  // Y1 = under nearLimit
	VMULPD    Y0, Y0, Y5
	VMULPD    Y5, Y0, Y6
	VMULPD    Y5, Y5, Y5
	VBLENDVPD Y1, Y5, Y4, Y4
	VBLENDVPD Y1, Y0, Y2, Y2
	VBLENDVPD Y1, Y6, Y3, Y3

	// Y2 and Y3 become g and f, or under nearLimit C and S.
	VMULPD    Y4, Y4, Y5
	HORNER(0, R11, Y6)
	HORNER(1, R12, Y7)
	HORNER(2, R13, Y8)
	HORNER(3, DX, Y9)
	VUNPCKLPD Y7, Y6, Y10
	VUNPCKHPD Y7, Y6, Y6
	VUNPCKLPD Y9, Y8, Y11
	VUNPCKHPD Y9, Y8, Y8
	GATHER(R9, Y7, Y9)
	FINISH(Y10, Y11, Y7)
	FINISH(Y6, Y8, Y9)
	VMULPD    Y7, Y2, Y2
	VMULPD    Y9, Y3, Y3

	// From the eye back along the arm, and with the sign of x.
	VMULPD    Y12, Y2, Y4
	VMULPD    Y13, Y3, Y5
	VMULPD    Y13, Y2, Y6
	VMULPD    Y12, Y3, Y7
	VSUBPD    Y5, Y4, Y4
	VADDPD    Y7, Y6, Y6
	CONSTANT(kernelConstants_half, Y15)
	VSUBPD    Y4, Y15, Y4
	VSUBPD    Y6, Y15, Y6
	VBLENDVPD Y1, Y2, Y4, Y4
	VBLENDVPD Y1, Y3, Y6, Y6
	VXORPD    (SI)(AX*8), Y0, Y0
	VORPD     Y0, Y4, Y4
	VORPD     Y0, Y6, Y6
	VMOVUPD   Y4, (DI)(AX*8)
	VMOVUPD   Y6, (BX)(AX*8)
	ADDQ      $const_lanes, AX
	JMP       group

done:
	VZEROUPPER
	MOVQ AX, ret+80(FP)
	RET
