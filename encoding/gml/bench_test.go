package gml

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func manyOf(n int, geometry func(i int) string) []string {
	all := make([]string, n)
	for i := range all {
		all[i] = geometry(i)
	}
	return all
}

func parcel(i int) string {
	var ring strings.Builder
	for j := range 44 {
		fmt.Fprintf(&ring, "%d.%03d %d.%03d ", 450000+i, j*j%1000, 5550000+j, i%1000)
	}
	return fmt.Sprintf(`<Polygon g:id="p%d" srsName=%q><exterior><LinearRing><posList>%s</posList></LinearRing></exterior></Polygon>`, i, utm, &ring)
}

func BenchmarkDecode(b *testing.B) {
	const n = 10000
	parcels := manyOf(n, parcel)
	references := manyOf(n, func(i int) string {
		return fmt.Sprintf(`<MultiSurface><surfaceMember x:href="#p%d"/></MultiSurface>`, i)
	})
	for _, c := range []struct{ name, doc string }{
		{"parcels", collection(parcels...)},
		{"forward references", collection(append(references, parcels...)...)},
		{"one huge feature", collection(strings.Join(append(references, parcels...), "\n"))},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(c.doc)))
			b.ReportAllocs()
			for b.Loop() {
				for f, err := range NewDecoder(strings.NewReader(c.doc), Options{SkipProperties: true}).Features(b.Context()) {
					if err != nil || len(f.Findings) > 0 {
						b.Fatal(f, err)
					}
				}
			}
		})
	}
	b.Run("parcels, only tokenised by encoding/xml", func(b *testing.B) {
		doc := collection(parcels...)
		b.SetBytes(int64(len(doc)))
		b.ReportAllocs()
		for b.Loop() {
			var err error
			for d := xml.NewDecoder(strings.NewReader(doc)); err == nil; {
				_, err = d.Token()
			}
			require.ErrorIs(b, err, io.EOF)
		}
	})
}
