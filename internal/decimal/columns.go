package decimal

import (
	"bytes"
	"slices"
)

// Columns is [AppendList] for the many lists of one document. Most programs write a fixed count of
// decimals, and then all positions in a region are spelled alike: a list is a table of two columns,
// which needs no search for where a number ends. The zero value is ready for use.
type Columns struct {
	form   form
	misses uint
}

// relearnEvery bounds the time that a document of uneven numbers loses to looking for a form.
const relearnEvery = 16

// A form is how two numbers are spelled, each with the white space after it. The first half of
// every array is for the one, and the second for the other. The assembly knows this layout.
type form struct {
	usual    [2 * lane]byte // the text, with '0' for every digit
	leeway   [2 * lane]byte // how far each byte may be from that
	final    [2 * lane]byte // the same at the end of a list, where no space follows
	gather   [2 * lane]byte // the offsets of the digits, after 0x80 for each leading zero
	divisors [4]float64     // the first and the third are used
	second   int            // the offset of the second number
	size     int            // of both; 0 if no form is known
}

// lane is the room for a number and one space. Its at most 15 digits convert exactly, so that the
// division is the only rounding.
const lane = 16

// AppendList is the function [AppendList]. It may load bytes beyond the length of text, which have
// no effect, but none beyond its capacity.
func (c *Columns) AppendList(dst []float64, text []byte) (out []float64, stop int) {
	if !hasColumns {
		return AppendList(dst, text)
	}
	list := text
	for len(list) > 0 && isSpace(list[0]) {
		list = list[1:]
	}
	for len(list) > 0 && isSpace(list[len(list)-1]) {
		list = list[:len(list)-1]
	}
	if size := uint(c.form.size); size > 0 && cap(list)-len(list) >= lane {
		if rows := uint(len(list)+1) / size; rows*size == uint(len(list)+1) {
			out = slices.Grow(dst, 2*int(rows))[:len(dst)+2*int(rows)]
			if fillColumns(&out[len(dst)], &list[0], int(rows), &c.form) {
				return out, len(text)
			}
		}
	}
	if c.misses++; c.misses%relearnEvery == 1 {
		c.form.learn(list)
	}
	return AppendList(dst, text)
}

// learn takes the form of the first two numbers in a list, if they are plain and short.
func (f *form) learn(list []byte) {
	*f = form{}
	if f.second = f.learnHalf(0, list); f.second == 0 || f.second >= len(list) {
		return
	}
	if n := f.learnHalf(1, list[f.second:]); n > 0 {
		f.size, f.final = f.second+n, f.leeway
		f.final[lane+n-1] = 0xff
	}
}

// learnHalf returns the length of the first number in text with its space, or 0 if it has no form.
func (f *form) learnHalf(half int, text []byte) int {
	usual, leeway, gather := f.usual[half*lane:][:lane], f.leeway[half*lane:][:lane], f.gather[half*lane:][:lane]
	first := skipSign(text, 0)
	point := skipDigits(text, first)
	end, decimals := point, 0
	if point < len(text) && text[point] == '.' {
		end = skipDigits(text, point+1)
		decimals = end - point - 1
	}
	if point == first || end >= lane || end < len(text) && !isSpace(text[end]) {
		return 0
	}
	usual[end] = ' '
	copy(usual, text[:min(end+1, len(text))])
	copy(leeway[end+1:], bytes.Repeat([]byte{0xff}, lane))
	copy(gather, bytes.Repeat([]byte{0x80}, lane))
	for i, place := end-1, lane-1; i >= first; i-- {
		if i != point {
			usual[i], leeway[i], gather[place] = '0', 9, byte(i)
			place--
		}
	}
	if f.divisors[2*half], f.divisors[2*half+1] = floatPowersOfTen[decimals], 1; text[0] == '-' {
		f.divisors[2*half] *= -1
	}
	return end + 1
}
