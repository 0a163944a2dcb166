package xmlscan

import (
	"bytes"
	"encoding/binary"
)

const patternSize = 32

// A pattern is a short text that is compared a word at a time, with no call and no branch.
type pattern struct {
	words, masks [patternSize / 8]uint64
}

// patternOf returns a pattern that matches nothing if the text is too long.
func patternOf(text string) (p pattern) {
	if len(text) > patternSize {
		p.words[0] = 1
		return p
	}
	for i := range len(text) {
		p.words[i/8] |= uint64(text[i]) << (i % 8 * 8)
		p.masks[i/8] |= 0xff << (i % 8 * 8)
	}
	return p
}

func (p *pattern) starts(b *[patternSize]byte) bool {
	return (binary.LittleEndian.Uint64(b[:])&p.masks[0]^p.words[0])|(binary.LittleEndian.Uint64(b[8:])&p.masks[1]^p.words[1])|
		(binary.LittleEndian.Uint64(b[16:])&p.masks[2]^p.words[2])|(binary.LittleEndian.Uint64(b[24:])&p.masks[3]^p.words[3]) == 0
}

// scanExpected reads on inside the root for as long as the tokens are the commonest: text without
// references, end tags, and start tags that were guessed and have no attributes.
func (s *Scanner) scanExpected() {
	t := s.tree
	data, pos := t.data, s.pos
	for len(s.open) > 0 && pos < len(data) {
		if data[pos] != '<' {
			n := bytes.IndexByte(data[pos:], '<')
			if n < 0 || s.amp < pos+n {
				break
			}
			pos += n
		}
		if len(data)-pos < len("</")+patternSize {
			break
		}
		tag, depth := (*[len("</") + patternSize]byte)(data[pos:]), len(s.open)
		top := &s.open[depth-1]
		if tag[1] == '/' {
			if top.node < 0 || !top.symbol.bare.starts((*[patternSize]byte)(tag[2:])) {
				break
			}
			t.closeNode(top.node, pos)
			pos += len("</>") + len(top.symbol.text)
			s.guess, s.open = top.guess, s.open[:depth-1]
			continue
		}
		var sym *symbol
		for _, likely := range s.guess {
			if likely != nil && likely.bare.starts((*[patternSize]byte)(tag[1:])) {
				sym = likely
				break
			}
		}
		if sym == nil || sym.scope != top.symbol.scope || !sym.bound || depth >= s.maxDepth || len(t.nodes) == cap(t.nodes) {
			break
		}
		body := pos + len("<>") + len(sym.text)
		s.open = append(s.open, openElement{symbol: sym, guess: &sym.nextSibling, node: int32(len(t.nodes))})
		t.addNode(sym, top.node, len(t.attrs), pos, body, depth)
		s.guess, pos = &sym.firstChild, body
	}
	s.pos = pos
}
