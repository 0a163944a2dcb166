package valid_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

// wavyPolygon returns the WKT of a ring at UTM coordinates, whose edges are about 5 m long.
func wavyPolygon(form string, vertices int) string {
	var list []byte
	for i := range vertices + 1 {
		angle := 2 * math.Pi * float64(i%vertices) / float64(vertices)
		radius := 0.7 * float64(vertices) * (1 + 0.2*math.Sin(5*angle))
		radius += 0.5 * float64(i%2) // keeps an arc from being straight
		list = fmt.Appendf(list, ",%.3f %.3f", 450_000+radius*math.Cos(angle), 5_550_000+radius*math.Sin(angle))
	}
	return fmt.Sprintf(form, list[1:])
}

func BenchmarkPolygon(b *testing.B) {
	for _, edges := range [][2]string{{"straight", "POLYGON((%s))"}, {"arcs", "CURVEPOLYGON(CIRCULARSTRING(%s))"}} {
		for _, vertices := range []int{44, 100_000} {
			b.Run(fmt.Sprintf("edges=%s/vertices=%d", edges[0], vertices), func(b *testing.B) {
				polygon := parse(wavyPolygon(edges[1], vertices))
				var findings []valid.Finding
				b.ReportAllocs()
				for b.Loop() {
					findings = must(valid.Check(b.Context(), polygon, valid.Options{}))
				}
				require.Empty(b, findings)
			})
		}
	}
}
