package xmlscan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const classID Class = 1

func classify(name Name, isAttr bool) Class {
	if isAttr && name.Local == "id" {
		return classID
	}
	return 0
}

// each visits the elements of doc, reading step bytes at a time. Trees are cut
// before an open child of the root, so that the root alone is streamed.
func each(r io.Reader, step int, visit func(Element)) error {
	s := NewScanner(r, nil, classify)
	var t Tree
	for {
		s.Resume(&t)
		err := s.Extend(step)
		k := 0
		for ; k < t.Len() && (t.At(k).Closed() || t.At(k).Depth() == 0); k++ {
			visit(t.At(k))
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		s.Cut(k)
	}
}

func outline(doc string, step int) (rows []string, err error) {
	err = each(strings.NewReader(doc), step, func(e Element) {
		row := fmt.Sprintf("%d: {%s}%s", e.Line(), e.Name().Space, e.Local())
		if id := e.Attr(classID); len(id) > 0 {
			row += "#" + string(id)
		}
		if e.Depth() > 0 && len(e.Text()) > 0 {
			row += " " + string(e.Text())
		}
		rows = append(rows, row)
	})
	return rows, err
}

var wellFormed = map[string]struct {
	doc  string
	want []string
}{
	"namespaces": {
		`<a xmlns="u" xmlns:p="v"><p:b p:id="1"/><p:b id=' &#50; ' xmlns:p="w"><c xmlns=""/></p:b><p:b/></a>`,
		[]string{"1: {u}a", "1: {v}b#1", "1: {w}b#2", "1: {}c", "1: {v}b"},
	},
	"line ends": {
		"\r\n\r\n<?xml version='1.0'?>\r<a>\n<b/>\r\n<c\r\n/>\r\r<d/></a\n>\r\n",
		[]string{"4: {}a", "5: {}b", "6: {}c", "9: {}d"},
	},
	"markup in text": {
		`<a><b id="&lt;&#x41;">1<!-- <x> & -->2<![CDATA[<&]]>&#32;&amp;<?p <?>3</b></a>`,
		[]string{"1: {}a", "1: {}b#<A 12<& &3"},
	},
	"doctype": {
		`<!DOCTYPE a SYSTEM "x>y" [<!ENTITY e "]>"><!-- it's > --><?p "?>]><a/>`,
		[]string{"1: {}a"},
	},
	"names that begin alike": {
		`<a><pos/><pos>1</pos><posList>2</posList><pos>3</pos><po/></a>`,
		[]string{"1: {}a", "1: {}pos", "1: {}pos 1", "1: {}posList 2", "1: {}pos 3", "1: {}po"},
	},
	"beyond ASCII": {
		byteOrderMark + "<область><grön>\xe4\xff</grön></область>",
		[]string{"1: {}область", "1: {}grön \xe4\xff"},
	},
}

func TestWellFormedAtEveryCut(t *testing.T) {
	for name, c := range wellFormed {
		for step := 1; step <= len(c.doc); step++ {
			got, err := outline(c.doc, step)
			require.NoError(t, err, "%s, step %d", name, step)
			require.Equal(t, c.want, got, "%s, step %d", name, step)
		}
	}
}

var malformed = map[string]string{
	"<a><!a></a>":               `line 1: markup that starts with "<!a>" is not allowed here`,
	"":                          "line 1: the document has no root element",
	"<a>\n<b>\n</a>":            "line 3: </a> does not match <b> of line 2",
	"<a>\n<b>\n1 2":             "line 3: the document ends inside <b> of line 2: it is cut off",
	"<a/>\n<b/>":                "line 2: a second root element follows the first",
	"<a/>\njunk":                "line 2: text outside the root element",
	"<a/>\nx":                   "line 2: text outside the root element",
	"<a/>\n<!-- ":               "line 2: the document ends inside the markup that starts here",
	"<a/></a>":                  "line 1: an end tag stands outside the root element",
	"<a/><?xml ?>":              "line 1: an XML declaration after the root element has started: are two documents joined here?",
	"<a></a b>":                 `line 1: the end tag </a lacks its ">"`,
	"<a x=1/>":                  "line 1: the value of the attribute x is not in quotes",
	"<a x/>":                    "line 1: the attribute x has no value",
	"<a x='1'y='2'/>":           `line 1: "y" stands where a space or the end of the tag <a> should`,
	"<a x='1>\n<b/></a>":        `line 1: the value of the attribute x holds a "<", or lacks its closing quote`,
	"<a x='1'\nx='2'/>":         "line 2: <a> has the attribute x twice",
	"<p:a/>":                    "line 1: the prefix of p:a is not declared: an xmlns:p attribute is missing",
	"<a p:x='1'/>":              "line 1: the prefix of p:x is not declared: an xmlns:p attribute is missing",
	"<a:b:c/>":                  `line 1: "a:b:c" is not a valid name`,
	"<a>1 < 2</a>":              `line 1: "<" starts no tag: in text, write it as "&lt;"`,
	"<a>\nR&D</a>":              `line 2: "&" in "&D" starts no reference: write it as "&amp;"`,
	"<a x='&nbsp;'/>":           `line 1: the entity "&nbsp;" is not one of XML's own five, and no others are expanded`,
	"<a>&#xD800;</a>":           `line 1: "&#xD800;" is not a valid character reference`,
	"<a>\n\x00</a>":             "line 2: a NUL byte is not allowed in XML",
	"<a><!ELEMENT a></a>":       `line 1: markup that starts with "<!ELEMENT" is not allowed here`,
	strings.Repeat("<a>", 2000): "line 1: the nesting goes past the depth limit of 1024",

	"<a xmlns:p='u' xmlns:q='u' p:x='' q:x=''/>": "line 1: <a> has the attribute q:x twice",
}

func TestMalformedAtEveryCut(t *testing.T) {
	for doc, want := range malformed {
		for step := 1; step <= 50; step++ {
			_, err := outline(doc, step)
			require.EqualError(t, err, want, "%.40q, step %d", doc, step)
		}
	}
}

func TestElementsBeforeAReadErrorAreKept(t *testing.T) {
	r := io.MultiReader(strings.NewReader("<a><b/><c>"), iotest.ErrReader(io.ErrUnexpectedEOF))
	var names []string
	err := each(r, 100, func(e Element) { names = append(names, e.Local()) })
	require.ErrorIs(t, err, io.ErrUnexpectedEOF)
	assert.Equal(t, []string{"a", "b"}, names)
}

func TestLinesOfALongDocument(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		line := 0
		doc := "<a>" + strings.Repeat(end+"<bcd/>.", 3000) + "</a>"
		require.NoError(t, each(strings.NewReader(doc), 5000, func(e Element) {
			line++
			require.Equal(t, line, e.Line())
		}))
		assert.Equal(t, 3001, line)
	}
}

func TestParseAnElementAgain(t *testing.T) {
	doc := "<a xmlns:p='u'>\n<p:b>\n<p:c>1</p:c></p:b ><d/></a>"
	require.NoError(t, each(strings.NewReader(doc), 7, func(e Element) {
		if e.Depth() == 0 {
			return
		}
		again, err := NewScanner(nil, nil, classify).Parse([]byte(doc[e.Offset():][:e.Size()]), e.Offset(), e.Line(), e.Name().Scope)
		require.NoError(t, err)
		assert.Equal(t, e.Name().Space, again.At(0).Name().Space)
		assert.Equal(t, e.Line(), again.At(0).Line())
		assert.Equal(t, e.End()-e.Index(), again.Len())
	}))
}

// standardNames returns the element names as encoding/xml reads them.
func standardNames(doc string) (names []string, err error) {
	d := xml.NewDecoder(strings.NewReader(doc))
	for {
		token, err := d.Token()
		if err != nil {
			return names, err
		}
		if start, ok := token.(xml.StartElement); ok {
			names = append(names, start.Name.Local)
		}
	}
}

func benchmarkDocument() []byte {
	member := `<member><Parcel id="p1"><name>Field</name><shape><Polygon srsName="EPSG:25832"><exterior><LinearRing><posList>` +
		strings.Repeat("500000.123 5600000.456 ", 44) + "</posList></LinearRing></exterior></Polygon></shape></Parcel></member>\n"
	return []byte("<all>" + strings.Repeat(member, 5000) + "</all>")
}

func BenchmarkScan(b *testing.B) {
	doc := benchmarkDocument()
	b.Run("xmlscan", func(b *testing.B) {
		b.SetBytes(int64(len(doc)))
		b.ReportAllocs()
		for b.Loop() {
			require.NoError(b, each(bytes.NewReader(doc), 256<<10, func(Element) {}))
		}
	})
	b.Run("encoding/xml", func(b *testing.B) {
		b.SetBytes(int64(len(doc)))
		b.ReportAllocs()
		for b.Loop() {
			_, err := standardNames(string(doc))
			require.ErrorIs(b, err, io.EOF)
		}
	})
}

func TestANewPrefixInEveryElementDoesNotGrowTheTable(t *testing.T) {
	var doc strings.Builder
	var want, got []string
	for i := range maxSymbols {
		fmt.Fprintf(&doc, `<p%d:b xmlns:p%[1]d="u%[1]d" p%[1]d:id="%[1]d"><r:c/><p%[1]d:d/></p%[1]d:b>`, i)
		want = append(want, fmt.Sprintf("{u%d}b {u%[1]d}id=%[1]d", i), "{root}c", fmt.Sprintf("{u%d}d", i))
	}
	most := 0
	require.NoError(t, each(strings.NewReader(`<r:a xmlns:r="root">`+doc.String()+"</r:a>"), 1000, func(e Element) {
		row := "{" + e.Name().Space + "}" + e.Local()
		for name, value := range e.AttrValues() {
			row += fmt.Sprintf(" {%s}%s=%s", name.Space, name.Local, value)
		}
		got, most = append(got, row), max(most, len(e.tree.names))
	}))
	assert.Equal(t, want, got[1:])
	assert.Less(t, most, 2*maxSymbols)
}
