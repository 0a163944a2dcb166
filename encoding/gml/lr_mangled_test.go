package gml

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

// Whatever is left out of a sound document or put in place of its values, each geometry and each
// position is either read or accounted for.
func TestMangledReferencesAndGrids(t *testing.T) {
	samples := slices.Concat(slices.Sorted(maps.Keys(soundExpressions())), slices.Sorted(maps.Keys(soundGrids())))
	for _, kind := range []string{"lo:LateralOffsetLinearSRS", "lv:VectorOffsetLinearSRS"} {
		samples = append(samples, linearSRS(kind, "#bend", lrmOf("m", "absolute", "m", offsetsInMetres), "<lv:offsetVector>0 1</lv:offsetVector>")+
			`<LineString srsName="#srs"><pos>0 10</pos><pos>200 10</pos><pos>100 -3</pos></LineString>`)
	}
	samples = append(samples, alignmentOf(holding("lia:LineSegment", "<posList>0 0 9 0</posList>"), arcThrough(r3.Vector{X: 9}, r3.Vector{X: 20, Y: 1}),
		transitionAt(r3.Vector{X: 20, Y: 1}, r3.Vector{X: 1}, 40, "0.01", "0", "clothoid")))
	part := regexp.MustCompile(`<[^<>]*/>|<[^<>/][^<>]*[^/]>[^<>]*</[^<>]*>|#\w+|[ >]-?[\d.]+`)
	values := []string{"0", "-1", "1e300", "1e-300", "NaN", "INF", "9 9", "1073741823", "x", ""}
	random := rand.New(rand.NewPCG(7, 8))
	for range 1500 {
		text := samples[random.IntN(len(samples))]
		for range 1 + random.IntN(2) {
			places := part.FindAllStringIndex(text, -1)
			at, with := places[random.IntN(len(places))], ""
			switch first := text[at[0]]; first {
			case '#':
				with = []string{"#road", "#axis", "#chainage", "#bend", "#srs", "#p", "#grid"}[random.IntN(7)]
			case ' ', '>':
				with = string(first) + values[random.IntN(len(values))]
			}
			text = text[:at[0]] + with + text[at[1]:]
		}
		f := decode(t, linearDocument(text), Options{Jobs: 1})[1]
		lost := strings.Contains(text, "PositionExpression") && len(f.Positions) == 0
		for _, g := range f.Geometries {
			if lost = lost || g.Shape == nil; g.Shape != nil {
				faultsOf(t, g.Shape)
			}
		}
		require.True(t, !lost || len(findings([]*Feature{f}, valid.MissingCRS)) > 0, text)
	}
}
