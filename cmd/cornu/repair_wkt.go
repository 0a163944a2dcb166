package main

import (
	"bytes"
	"context"
	"io"
	"sync"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
)

// copyWKT copies each text, or writes the mended one in its place. What lies between texts, and
// the SRID before each, are copied in either case.
func (r *repairRun) copyWKT(ctx context.Context, doc input.Document) error {
	source, verbatim := charset.NewReader(doc.Reader, "")
	if !verbatim {
		r.tell(doc.Name + ": the copy is written in UTF-8")
	}
	var unread backlog
	doc.Reader = io.TeeReader(source, &unread)
	type mended struct {
		repairReport
		text []byte // nil if it stays
		lost losses
	}
	mend := func(ctx context.Context, f *feature) (m mended) {
		m.repairReport = r.mend(ctx, f, func(_ int, g primitive.Geometry) error {
			text, err := wkt.Append(nil, g, wkt.EncodeOptions{Limits: r.limits, Warn: m.lost.add})
			if err == nil {
				m.text = text
			}
			return err
		})
		return m
	}
	for m, err := range mapFeatures(ctx, r.reader, doc, mend) {
		if err != nil {
			return err
		}
		before, text := unread.nextText()
		if m.text != nil {
			text = m.text
		}
		r.tellLosses("WKT", m.lost)
		if _, err := r.Write(append(before, text...)); err != nil {
			return err
		}
		if err := r.record(m.repairReport); err != nil {
			return err
		}
	}
	_, err := unread.bytes.WriteTo(r)
	return err
}

// A backlog holds the bytes that the decoder has read, and that have not been copied yet.
type backlog struct {
	mu    sync.Mutex
	bytes bytes.Buffer
}

func (b *backlog) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.bytes.Write(p)
}

// nextText removes a text that the decoder has found well formed, and what comes before its keyword.
func (b *backlog) nextText() (before, text []byte) {
	b.mu.Lock()
	defer b.mu.Unlock()
	taken := b.bytes.Next(endOfText(b.bytes.Bytes()))
	start := bytes.LastIndexByte(taken, ';') + 1
	start += max(0, bytes.IndexFunc(taken[start:], func(c rune) bool { return 'a' <= c|' ' && c|' ' <= 'z' }))
	return bytes.Clone(taken[:start]), bytes.Clone(taken[start:])
}

// endOfText finds the last bracket of the first text, or the word that stands for its brackets.
func endOfText(data []byte) int {
	const empty = "EMPTY"
	depth := 0
	for i, c := range data {
		switch {
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 {
				return i + 1
			}
		case depth == 0 && bytes.EqualFold(data[max(0, i+1-len(empty)):i+1], []byte(empty)):
			return i + 1
		}
	}
	return len(data)
}
