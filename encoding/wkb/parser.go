package wkb

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/blob"
	"github.com/cornu-geo/cornu/limit"
)

// parser is the [sqlmm.Parser] for binary and hexadecimal input. It finds where each geometry lies.
type parser struct {
	in       sqlmm.Window
	maxDepth int
	maxSize  int64
	hex      bool
	line     int
	text     []byte // the current line of hexadecimal input
	decoded  []byte
}

func newParser(w sqlmm.Window, opts sqlmm.Options) *parser {
	return &parser{in: w, maxDepth: int(opts.Limits.Max(limit.Depth)), maxSize: opts.Limits.Max(limit.Size)}
}

func (p *parser) Next(t *sqlmm.Tree) error {
	if p.line == 0 && p.in.Has(1) {
		if what := p.prefix(); what != "" {
			return &encoding.SyntaxError{Message: what}
		}
		p.hex = p.in.Rest[0] >= '\t' // binary starts with its byte order, 0 or 1
	}
	if p.hex {
		return p.nextHex(t)
	}
	for p.in.Has(1) && (p.in.Rest[0] == '\n' || p.in.Rest[0] == '\r') { // as when each record was printed
		p.in.Rest = p.in.Rest[1:]
	}
	if !p.in.Has(1) && p.in.Err() == nil {
		return io.EOF
	}
	p.line++
	r := record{in: &p.in, tree: t, line: p.line, maxDepth: p.maxDepth}
	p.in.Hold(p.maxSize)
	if err := r.geometry(nil, 0); err != nil {
		return err
	}
	if err := p.in.Release(); err != nil {
		return r.wrap(p.in.Offset(), err)
	}
	return nil
}

// prefix describes input that starts as a database stores geometry. Every geometry has 9 bytes, and
// it waits for more only if those leave a doubt, so that a pipe is not held up.
func (p *parser) prefix() string {
	if !p.in.Has(9) || blob.Describe(p.in.Rest[:9]) == "" {
		return ""
	}
	p.in.Has(blob.HeadSize)
	return blob.Describe(p.in.Rest)
}

func (p *parser) End() error {
	switch {
	case p.hex && len(p.nextDigits()) > 0:
		return &encoding.SyntaxError{Line: p.line, Message: "there is more after the geometry"}
	case p.in.Has(1):
		return &encoding.SyntaxError{Offset: p.in.Offset(), Message: "there is more after the geometry"}
	}
	return nil
}

func (p *parser) Missing() error { return &encoding.SyntaxError{Message: "there is no geometry"} }

func (p *parser) nextHex(t *sqlmm.Tree) error {
	digits := p.nextDigits()
	if err := p.in.Err(); err != nil && !bytes.ContainsAny(p.text, "\r\n") || len(digits) == 0 {
		if err == nil {
			return io.EOF
		}
		return fmt.Errorf("line %d: %w", p.line, err)
	}
	if err := p.in.Release(); err != nil {
		return fmt.Errorf("line %d: %w", p.line, err)
	}
	if len(digits) > 2 && (digits[0] == '\\' || digits[0] == '0') && (digits[1] == 'x' || digits[1] == 'X') {
		digits = digits[2:]
	}
	var err error
	if p.decoded, err = hex.AppendDecode(p.decoded[:0], digits); err != nil {
		message := "the line has an odd number of hexadecimal digits"
		if c, ok := errors.AsType[hex.InvalidByteError](err); ok {
			message = fmt.Sprintf("%q is not a hexadecimal digit", []byte{byte(c)})
		}
		return &encoding.SyntaxError{Line: p.line, Offset: int64(len(p.decoded)), Message: message}
	}
	if what := blob.Describe(p.decoded); what != "" {
		return &encoding.SyntaxError{Line: p.line, Message: what}
	}
	in := sqlmm.Over(p.decoded)
	r := record{in: &in, tree: t, line: p.line, hex: true, maxDepth: p.maxDepth}
	if err := r.geometry(nil, 0); err != nil {
		return err
	}
	if in.Has(1) {
		return r.errorAt(in.Offset(), "there is more after the geometry")
	}
	return nil
}

// nextDigits returns the next line that is not blank, without its white space, or nothing at the end.
func (p *parser) nextDigits() []byte {
	for p.in.Has(1) {
		p.readLine()
		if digits := bytes.TrimSpace(bytes.TrimPrefix(p.text, []byte("\uFEFF"))); len(digits) > 0 {
			return digits
		}
	}
	return nil
}

// readLine reads into p.text up to and including a line feed or a carriage return.
func (p *parser) readLine() {
	if bytes.HasSuffix(p.text, []byte("\r")) {
		p.in.Rest = bytes.TrimPrefix(p.in.Rest, []byte("\n"))
	}
	p.text = p.text[:0]
	p.line++
	p.in.Hold(p.maxSize)
	for ended := false; !ended && p.in.Has(1); {
		n := bytes.IndexAny(p.in.Rest, "\r\n") + 1
		if ended = n > 0; !ended {
			n = len(p.in.Rest)
		}
		p.text, p.in.Rest = append(p.text, p.in.Rest[:n]...), p.in.Rest[n:]
	}
}
