//go:build !purego

#include "textflag.h"

// A block of 64 bytes is searched for white space at once. The last number in it
// is loaded as 16 bytes.
#define REACH 80

// The white space character, if any, that has each value of the low four bits.
DATA spaces<>+0(SB)/8, $0x0000000000000020
DATA spaces<>+8(SB)/8, $0x00000d00000a0900
GLOBL spaces<>(SB), RODATA|NOPTR, $16

// -16 to 15. The 16 bytes from offset n shuffle the first n bytes of a vector
// to its end, and clear the others.
DATA ramp<>+0(SB)/8, $0xf7f6f5f4f3f2f1f0
DATA ramp<>+8(SB)/8, $0xfffefdfcfbfaf9f8
DATA ramp<>+16(SB)/8, $0x0706050403020100
DATA ramp<>+24(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL ramp<>(SB), RODATA|NOPTR, $32

// Sixteen times -1, then zeros. Added to such a shuffle, the 16 bytes from
// offset d close the gap of a point that has d digits after it.
DATA step<>+0(SB)/8, $-1
DATA step<>+8(SB)/8, $-1
DATA step<>+16(SB)/8, $0
DATA step<>+24(SB)/8, $0
GLOBL step<>(SB), RODATA|NOPTR, $32

#define SPLAT(pattern, X) \
	MOVL         $pattern, AX; \
	VMOVD        AX, X;        \
	VPBROADCASTD X, X

// func fillByVectors(dst []float64, text []byte) (count, used int)
//
// SI  text             R8   start of the block
// DI  numbers stored   R9   its white space that is still ahead, a bit a byte
// BX  start of the number, which is all that has been used
// DX  its end          R10  its first digit
// CX  its length       R11  its decimals       R12  1 after a minus
TEXT ·fillByVectors(SB), NOSPLIT, $0-64
	MOVQ           text_base+24(FP), SI
	XORL           DI, DI
	XORL           BX, BX
	LEAQ           ramp<>(SB), R13
	VBROADCASTI128 spaces<>(SB), Y8
	SPLAT(0x30303030, X9)  // '0'
	SPLAT(0x76767676, X10) // lifts what is over 9 to the top bit
	SPLAT(0x010a010a, X11) // 10 and 1
	SPLAT(0x00010064, X12) // 100 and 1
	SPLAT(0x00012710, X13) // 10000 and 1

block:
	LEAQ      REACH(BX), AX
	CMPQ      AX, text_cap+40(FP)
	JGT       done
	MOVQ      BX, R8
	VMOVDQU   (SI)(BX*1), Y0
	VMOVDQU   32(SI)(BX*1), Y1
	VPSHUFB   Y0, Y8, Y2
	VPSHUFB   Y1, Y8, Y3
	VPCMPEQB  Y0, Y2, Y2
	VPCMPEQB  Y1, Y3, Y3
	VPMOVMSKB Y2, R9
	VPMOVMSKB Y3, AX
	SHLQ      $32, AX
	ORQ       AX, R9
	MOVQ      text_len+32(FP), CX
	SUBQ      BX, CX
	JLE       done
	CMPQ      CX, $64
	JGE       whole
	BZHIQ     CX, R9, R9 // the end of the text ends a number too
	BTSQ      CX, R9

whole:
	TESTQ R9, R9
	JZ    done

number:
	TZCNTQ R9, DX
	ADDQ   R8, DX
	CMPQ   DX, BX
	JEQ    next
	CMPQ   DI, dst_len+8(FP)
	JGE    done
	XORL   R12, R12
	CMPB   (SI)(BX*1), $'-'
	SETEQ  R12
	LEAQ   (BX)(R12*1), R10
	MOVQ   DX, CX
	SUBQ   R10, CX
	LEAQ   -1(CX), AX
	CMPQ   AX, $16
	JCC    done

	VMOVDQU   (SI)(R10*1), X0
	VPSUBB    X9, X0, X0
	VPADDUSB  X10, X0, X1
	VPMOVMSKB X1, R11
	VMOVDQU   (R13)(CX*1), X1
	BZHIL     CX, R11, R11
	JZ        digits

	// What is no digit must be one point, and not all there is.
	BLSRL  R11, R14
	JNZ    done
	TZCNTL R11, R14
	ADDQ   R14, R10
	CMPB   (SI)(R10*1), $'.'
	JNE    done
	MOVQ   AX, R11
	TESTQ  AX, AX
	JZ     done
	SUBQ   R14, R11
	LEAQ   step<>(SB), AX
	VPADDB (AX)(R11*1), X1, X1

digits:
	// Join the digits into pairs, fours and eights. With a point there are at most
	// 15, which convert exactly, so there is one rounding either way.
	VPSHUFB    X1, X0, X0
	VPMADDUBSW X11, X0, X0
	VPMADDWD   X12, X0, X0
	VPACKUSDW  X0, X0, X0
	VPMADDWD   X13, X0, X0
	VMOVQ      X0, AX
	MOVL       AX, CX
	SHRQ       $32, AX
	IMULQ      $100000000, CX
	ADDQ       CX, AX
	VCVTSI2SDQ AX, X9, X0
	SHLL       $4, R12
	ADDQ       R12, R11
	LEAQ       ·divisors(SB), AX
	VDIVSD     (AX)(R11*8), X0, X0
	MOVQ       dst_base+0(FP), CX
	VMOVSD     X0, (CX)(DI*8)
	INCQ       DI

next:
	LEAQ  1(DX), BX
	BLSRQ R9, R9
	JNZ   number
	JMP   block

done:
	MOVQ    text_len+32(FP), AX
	CMPQ    BX, AX
	CMOVQGT AX, BX
	MOVQ    DI, count+48(FP)
	MOVQ    BX, used+56(FP)
	VZEROUPPER
	RET
