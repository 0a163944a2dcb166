package decimal

import "encoding/binary"

// ones times a byte is a word of eight such bytes.
const ones = 0x0101010101010101

// load returns eight bytes of text as a word, the first lowest, with each digit
// turned into its value and every other byte into something over 9.
func load(text []byte) uint64 {
	return binary.LittleEndian.Uint64(text) ^ '0'*ones
}

// nonDigits returns a mask whose lowest bit is the top bit of word's first byte
// over 9, or 0 if there is none. Carries may spoil the bytes after that one.
func nonDigits(word uint64) uint64 {
	return (word + (0x7f-9)*ones | word) & (0x80 * ones)
}

// wordValue returns the number that eight digits spell. Each step joins
// neighbouring groups: into pairs, fours, then all eight.
func wordValue(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}
