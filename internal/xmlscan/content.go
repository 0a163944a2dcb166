package xmlscan

import "bytes"

const (
	byteOrderMark    = "\xef\xbb\xbf"
	commentOpen      = "<!--"
	commentClose     = "-->"
	cdataOpen        = "<![CDATA["
	cdataClose       = "]]>"
	instructionOpen  = "<?"
	instructionClose = "?>"
	doctypeOpen      = "<!DOCTYPE"

	excerptLength = 24 // bytes of the input that a message quotes
)

// scan reads tokens until one is wrong or incomplete. A token that is
// incomplete leaves no trace, and is read again when there are more bytes.
func (s *Scanner) scan() error {
	data := s.tree.data
	s.findAmp(s.pos)
	for {
		s.scanExpected()
		i := s.pos
		if i >= len(data) || data[i] != '<' {
			if err := s.text(); err != nil {
				return err
			}
			i = s.pos
		}
		if i+1 >= len(data) {
			return errShort
		}
		var err error
		switch data[i+1] {
		case '/':
			err = s.endTag()
		case '!', '?':
			err = s.markup()
		default:
			err = s.startTag()
		}
		if err != nil {
			return err
		}
	}
}

// text moves to the next "<".
func (s *Scanner) text() error {
	data := s.tree.data
	if len(s.open) == 0 {
		return s.spaceOutsideRoot()
	}
	n := bytes.IndexByte(data[s.pos:], '<')
	if n < 0 {
		return errShort
	}
	end := s.pos + n
	if s.amp < end {
		found, err := s.references(s.pos, end)
		if err != nil {
			return err
		}
		if found {
			s.markText()
		}
	}
	s.pos = end
	return nil
}

func (s *Scanner) spaceOutsideRoot() error {
	data := s.tree.data
	if s.tree.offset == 0 && s.pos == 0 && hasPrefix(data, byteOrderMark) {
		s.pos = len(byteOrderMark)
	}
	s.pos = skipSpace(data, s.pos)
	switch rest := data[s.pos:]; {
	case len(rest) > 0 && rest[0] == '<':
		return nil
	case len(rest) < len(byteOrderMark):
		return errShort
	}
	return s.errorAt(s.pos, "text outside the root element")
}

// findAmp looks ahead for the next "&". Most documents have next to none, so
// one search serves thousands of tokens.
func (s *Scanner) findAmp(from int) {
	t := s.tree
	if s.amp = len(t.data); t.lines.holds&ampersand != 0 {
		if i := bytes.IndexByte(t.data[from:], '&'); i >= 0 {
			s.amp = from + i
		}
	}
}

// references checks those in data[from:to], and reports whether there are any.
func (s *Scanner) references(from, to int) (found bool, err error) {
	if s.amp < from {
		s.findAmp(from)
	}
	for ; s.amp < to; found = true {
		text := s.tree.data[s.amp:to]
		_, n := reference(text)
		if n == 0 {
			return false, s.badReference(text)
		}
		s.findAmp(s.amp + n)
	}
	return found, nil
}

func (s *Scanner) badReference(text []byte) error {
	if hasPrefix(text, "&#") {
		return s.errorAt(s.amp, "%q is not a valid character reference", excerpt(text))
	}
	if n := 1 + nameLength(text[1:]); n > 1 && hasPrefix(text[n:], ";") {
		return s.errorAt(s.amp, "the entity %q is not one of XML's own five, and no others are expanded", excerpt(text[:n+1]))
	}
	return s.errorAt(s.amp, `"&" in %q starts no reference: write it as "&amp;"`, excerpt(text))
}

func excerpt(b []byte) []byte { return b[:min(len(b), excerptLength)] }

// markText notes that the text of the open element needs decoding.
func (s *Scanner) markText() {
	if n := len(s.open); n > 0 && s.open[n-1].node >= 0 {
		s.tree.nodes[s.open[n-1].node].marked = true
	}
}

// markup reads what starts with "<!" or "<?".
func (s *Scanner) markup() error {
	switch rest := s.tree.data[s.pos:]; {
	case hasPrefix(rest, instructionOpen):
		return s.instruction(rest)
	case hasPrefix(rest, commentOpen):
		return s.skipSection(commentOpen, commentClose)
	case hasPrefix(rest, cdataOpen) && len(s.open) > 0:
		return s.skipSection(cdataOpen, cdataClose)
	case hasPrefix(rest, doctypeOpen) && !s.hasRoot:
		return s.skipDoctype(rest)
	}
	start := s.tree.data[s.pos:min(s.pos+len(cdataOpen), len(s.tree.data))]
	if end := bytes.IndexByte(start, '>'); end >= 0 {
		start = start[:end+1]
	} else if len(start) < len(cdataOpen) {
		return errShort
	}
	return s.errorAt(s.pos, "markup that starts with %q is not allowed here", start)
}

func (s *Scanner) instruction(rest []byte) error {
	rest = rest[len(instructionOpen):]
	switch target := rest[:nameLength(rest)]; {
	case len(target) == len(rest):
		return errShort
	case len(target) == 0 || !isNameStart(target[0]):
		return s.errorAt(s.pos, `"<?" must be followed by a name`)
	case s.hasRoot && string(target) == "xml":
		return s.errorAt(s.pos, "an XML declaration after the root element has started: are two documents joined here?")
	}
	return s.skipSection(instructionOpen, instructionClose)
}

func (s *Scanner) skipSection(opener, closer string) error {
	from := s.pos + len(opener)
	n := bytes.Index(s.tree.data[from:], []byte(closer))
	if n < 0 {
		return errShort
	}
	s.pos = from + n + len(closer)
	s.markText()
	return nil
}

// skipDoctype passes the declarations of an internal subset by balancing angle
// brackets outside quotes, comments and instructions.
func (s *Scanner) skipDoctype(rest []byte) error {
	for i, depth := 0, 0; i < len(rest); {
		opener, closer := "", ""
		switch c := rest[i]; {
		case hasPrefix(rest[i:], commentOpen):
			opener, closer = commentOpen, commentClose
		case hasPrefix(rest[i:], instructionOpen):
			opener, closer = instructionOpen, instructionClose
		case c == '"' || c == '\'':
			opener, closer = string(c), string(c)
		case c == '<':
			depth++
		case c == '>':
			if depth--; depth == 0 {
				s.pos += i + 1
				return nil
			}
		}
		i += max(len(opener), 1)
		n := bytes.Index(rest[i:], []byte(closer))
		if n < 0 {
			break
		}
		i += n + len(closer)
	}
	return errShort
}
