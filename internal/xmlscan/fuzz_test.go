package xmlscan

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// A reading is what a parser makes of one element. Only a leaf below the root has text.
type reading struct {
	name  xml.Name
	attrs []string
	text  string
}

// attribute leaves out white space, which XML normalises and encoding/xml does not.
func attribute(space, local, value string) string {
	return fmt.Sprintf("{%s}%s=%s", space, local, strings.Join(strings.Fields(value), " "))
}

var lineEnds = strings.NewReplacer("\r", "", "\n", "")

func ownReadings(doc string) (all []reading, err error) {
	err = each(strings.NewReader(doc), 64, func(e Element) {
		r := reading{name: xml.Name{Space: e.Name().Space, Local: e.Local()}}
		for name, value := range e.AttrValues() {
			r.attrs = append(r.attrs, attribute(name.Space, name.Local, string(value)))
		}
		if e.Depth() > 0 && !e.First().Exists() {
			r.text = lineEnds.Replace(string(e.Text()))
		}
		all = append(all, r)
	})
	return all, err
}

func standardReadings(doc string) (all []reading, err error) {
	d := xml.NewDecoder(strings.NewReader(doc))
	for leaf, text := false, ""; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			r := reading{name: token.Name}
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" && a.Name != (xml.Name{Local: "xmlns"}) {
					r.attrs = append(r.attrs, attribute(a.Name.Space, a.Name.Local, a.Value))
				}
			}
			all, leaf, text = append(all, r), len(all) > 0, ""
		case xml.CharData:
			text += string(token)
		case xml.EndElement:
			if leaf {
				all[len(all)-1].text, leaf = lineEnds.Replace(text), false
			}
		}
	}
}

const (
	// What the scanner lets pass, in the words of encoding/xml.
	tolerated = `illegal character code|invalid XML name|"--"|\]\]>|version|encoding|expected target name`
	// The faults against XML and its namespaces that encoding/xml lets pass, and the limits.
	refused = `no root element|second root|outside the root|twice|is not declared|not a valid name|where a space|` +
		`XML declaration after|markup that starts|NUL byte|not a valid character reference|limit`
)

func FuzzAgainstEncodingXML(f *testing.F) {
	for _, c := range wellFormed {
		f.Add(c.doc, uint8(3))
	}
	for doc := range malformed {
		f.Add(doc[:min(len(doc), 99)], uint8(3))
	}
	f.Fuzz(func(t *testing.T, doc string, step uint8) {
		whole, err := outline(doc, len(doc)+1)
		pieces, piecesErr := outline(doc, int(step)+1)
		require.Equal(t, err, piecesErr)
		require.Equal(t, whole, pieces)
		if !utf8.ValidString(doc) || strings.Contains(doc, doctypeOpen) {
			return
		}
		got, err := ownReadings(doc)
		switch want, wantErr := standardReadings(doc); {
		case err == nil && wantErr == nil:
			require.Equal(t, want, got)
		case err == nil:
			require.Regexp(t, tolerated, wantErr.Error())
		case wantErr == nil:
			require.Regexp(t, refused, err.Error())
		}
	})
}
