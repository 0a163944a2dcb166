//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// LOAD takes four numbers, from a field on, of the boxes k and k+4 of b.
#define LOAD(k, field, x, y) \
	VMOVUPS     (k*Box__size+field)(DI), x; \
	VINSERTF128 $1, ((k+4)*Box__size+field)(DI), y, y

// COLUMNS takes three neighbouring fields of all the boxes of b, given the unpacking for the half
// of each load that holds two of them and for the half that holds the third.
#define COLUMNS(field, PAIR, OTHER, THIRD, first, second, third) \
	LOAD(0, field, X6, Y6);     \
	LOAD(1, field, X7, Y7);     \
	LOAD(2, field, X8, Y8);     \
	LOAD(3, field, X9, Y9);     \
	PAIR      Y7, Y6, Y10;      \
	PAIR      Y9, Y8, Y11;      \
	VUNPCKLPD Y11, Y10, first;  \
	VUNPCKHPD Y11, Y10, second; \
	OTHER     Y7, Y6, Y10;      \
	OTHER     Y9, Y8, Y11;      \
	THIRD     Y11, Y10, third

// OVERLAP compares box i of a with all of b along one axis. Predicate 2 is "at most".
#define OVERLAP(i, low, high, lows, highs, to) \
	VBROADCASTSS (i*Box__size+low)(SI), to;   \
	VBROADCASTSS (i*Box__size+high)(SI), Y9;  \
	VCMPPS       $2, highs, to, to;           \
	VCMPPS       $2, Y9, lows, Y9;            \
	VANDPS       Y9, to, to

#define ROW(i) \
	OVERLAP(i, Box_MinX, Box_MaxX, Y0, Y3, Y6); \
	OVERLAP(i, Box_MinY, Box_MaxY, Y1, Y4, Y7); \
	OVERLAP(i, Box_MinZ, Box_MaxZ, Y2, Y5, Y8); \
	VANDPS    Y7, Y6, Y6;                       \
	VANDPS    Y8, Y6, Y6;                       \
	VMOVMSKPS Y6, BX;                           \
	SHLQ      $const_leafSize, AX;              \
	ORQ       BX, AX

// func compareAVX2(a, b *[leafSize]Box) pairSet
TEXT ·compareAVX2(SB), NOSPLIT, $0-24
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI

	// Y0 to Y5 each get one field of all the boxes of b.
	COLUMNS(Box_MinX, VUNPCKLPS, VUNPCKHPS, VUNPCKLPD, Y0, Y1, Y2)
	COLUMNS(Box_MinZ, VUNPCKHPS, VUNPCKLPS, VUNPCKHPD, Y4, Y5, Y3)
	XORQ AX, AX
	ROW(7)
	ROW(6)
	ROW(5)
	ROW(4)
	ROW(3)
	ROW(2)
	ROW(1)
	ROW(0)
	VZEROUPPER
	MOVQ AX, ret+16(FP)
	RET
