package gml

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
)

// A name inside a curve changes nothing, but has it read segment by segment.
func TestCurvesReadAlikeInOnePiece(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	rarely := func(usual string, others ...string) string {
		if random.IntN(15) > 0 {
			return usual
		}
		return others[random.IntN(len(others))]
	}
	for range 2000 {
		var segments strings.Builder
		x := 0
		for range 1 + random.IntN(4) {
			kind := [...]string{"LineStringSegment", "Arc", "ArcString"}[random.IntN(3)]
			fmt.Fprintf(&segments, "<%s%s><posList%s>", kind,
				rarely("", ` interpolation="linear"`, ` interpolation="circularArc3Points"`, ` numArc="2"`, ` numDerivativesAtEnd="1"`),
				rarely("", ` count="3"`, ` count="4"`, ` srsDimension="2"`, ` srsDimension="3"`, ` srsName="EPSG:31467"`))
			fmt.Fprintf(&segments, "%d %d %d %s %d %d%s</posList></%s>",
				x, x%3, x+1, rarely("7", "NaN", "x", "", "1e300"), x+2, (x+2)%3, rarely("", " 9 9", " 9 9 8 1"), kind)
			x += 2
		}
		system := rarely(utm, latLon, "urn:ogc:def:crs:EPSG::31467", "unheard-of", "")
		read := func(name string) []*Feature {
			return decode(t, collection(`<Curve srsName="`+system+`">`+name+"<segments>"+segments.String()+"</segments></Curve>"), Options{Jobs: 1})
		}
		whole, singly := read(""), read("<name>n</name>")
		require.Equal(t, findings(singly), findings(whole), segments.String())
		require.Equal(t, shapes(singly), shapes(whole), segments.String())
	}
}

func TestAFaceIsBuiltOnceUnlessItHasAFault(t *testing.T) {
	read := func(count string) *Feature {
		doc := collection(`<MultiSurface srsName="` + utm + `"><surfaceMember><Polygon><exterior>` + square + `</exterior></Polygon></surfaceMember>` +
			`<surfaceMember x:href="#p"/><surfaceMember><Polygon g:id="p"><exterior><LinearRing>` +
			`<posList count="` + count + `">0 0 1 4 0 1 0 4 1 0 0 1</posList></LinearRing></exterior></Polygon></surfaceMember></MultiSurface>`)
		return decode(t, doc, Options{Profile: "citygml"})[0]
	}
	sound := read("4")
	assert.Empty(t, sound.Findings)
	all, ok := sound.Geometries[0].Shape.(*complex.MultiSurface)
	require.True(t, ok)
	assert.Same(t, all.Member(1), all.Member(2))
	assert.Equal(t, []string{`2 error bad-coordinates: count is "5", but the number of positions in the posList is 4`},
		findings([]*Feature{read("5")}))
}
