//go:build !purego

#include "go_asm.h"
#include "textflag.h"

DATA factors<>+0(SB)/4, $0x010a010a          // 10 and 1
DATA factors<>+4(SB)/4, $0x00010064          // 100 and 1
DATA factors<>+8(SB)/4, $0x00012710          // 10000 and 1
DATA factors<>+12(SB)/4, $100000000
DATA factors<>+16(SB)/8, $0x4330000000000000 // 2⁵², whose last bit is worth 1
GLOBL factors<>(SB), RODATA|NOPTR, $24

// func fillColumns(dst *float64, text *byte, rows int, f *form) bool
TEXT ·fillColumns(SB), NOSPLIT, $0-33
	MOVQ         dst+0(FP), DI
	MOVQ         text+8(FP), SI
	MOVQ         rows+16(FP), CX
	MOVQ         f+24(FP), DX
	MOVQ         form_second(DX), R8
	MOVQ         form_size(DX), R9
	VPBROADCASTD factors<>+0(SB), Y8
	VPBROADCASTD factors<>+4(SB), Y9
	VPBROADCASTD factors<>+8(SB), Y10
	VPBROADCASTD factors<>+12(SB), Y11
	VPBROADCASTQ factors<>+16(SB), Y12
	VPXOR        Y3, Y3, Y3            // how the last row differs from the usual
	VPXOR        Y4, Y4, Y4            // by how much too far those before it did

row:
	VPSUBUSB    form_leeway(DX), Y3, Y3
	VPOR        Y3, Y4, Y4
	VMOVDQU     (SI), X0
	VINSERTI128 $1, (SI)(R8*1), Y0, Y0
	VPXOR       form_usual(DX), Y0, Y3

	// Join the digits into pairs, fours, eights and all.
	VPSHUFB    form_gather(DX), Y3, Y0
	VPMADDUBSW Y8, Y0, Y0
	VPMADDWD   Y9, Y0, Y0
	VPACKUSDW  Y0, Y0, Y0
	VPMADDWD   Y10, Y0, Y0
	VPSRLQ     $32, Y0, Y1
	VPMULUDQ   Y11, Y0, Y0
	VPADDQ     Y1, Y0, Y0
	VPOR       Y12, Y0, Y0
	VSUBPD     Y12, Y0, Y0
	VDIVPD     form_divisors(DX), Y0, Y0
	VPERMPD    $0x08, Y0, Y0
	VMOVUPD    X0, (DI)
	ADDQ       R9, SI
	ADDQ       $16, DI
	DECQ       CX
	JNZ        row

	VPSUBUSB form_final(DX), Y3, Y3
	VPOR     Y3, Y4, Y4
	VPTEST   Y4, Y4
	SETEQ    ret+32(FP)
	VZEROUPPER
	RET
