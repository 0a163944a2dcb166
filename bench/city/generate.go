package city

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"

	"github.com/cornu-geo/cornu/primitive"
)

const (
	// The buildings stand on a grid in UTM zone 32, spacing metres apart.
	west, south = 450000, 5550000
	spacing     = 60
	columns     = 400
	// One building in this many has a fault.
	faultEvery = 100

	header = `<?xml version="1.0" encoding="UTF-8"?>
<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:bldg="http://www.opengis.net/citygml/building/2.0" xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">
<gml:boundedBy><gml:Envelope srsName="urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH" srsDimension="3"><gml:lowerCorner>%d %d 0</gml:lowerCorner><gml:upperCorner>%d %d 200</gml:upperCorner></gml:Envelope></gml:boundedBy>
`
	buildingStart = `<cityObjectMember><bldg:Building gml:id="b%d">
<bldg:lod2Solid><gml:Solid><gml:exterior><gml:CompositeSurface>
`
	reference = `<gml:surfaceMember xlink:href="#b%d.%d"/>` + "\n"
	solidEnd  = "</gml:CompositeSurface></gml:exterior></gml:Solid></bldg:lod2Solid>\n"
	faceStart = `<bldg:boundedBy><bldg:%sSurface><bldg:lod2MultiSurface><gml:MultiSurface><gml:surfaceMember>
<gml:Polygon gml:id="b%d.%d"><gml:exterior><gml:LinearRing><gml:posList>`
	faceEnd = `</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>
</gml:surfaceMember></gml:MultiSurface></bldg:lod2MultiSurface></bldg:%sSurface></bldg:boundedBy>
`
	buildingEnd = "</bldg:Building></cityObjectMember>\n"
	footer      = "</CityModel>\n"
)

// Generate writes a CityGML 2.0 model as mapping agencies do: each solid refers to the polygons of
// its ground, wall and roof surfaces, and positions are rounded to millimetres. It returns how many
// buildings it gave a fault. The same count and seed give the same file.
func Generate(w io.Writer, count int, seed uint64) (faulty int, err error) {
	out, r := bufio.NewWriterSize(w, 1<<16), rand.New(rand.NewPCG(seed, 0))
	fmt.Fprintf(out, header, west-spacing, south-spacing, west+columns*spacing, south+(count/columns+1)*spacing)
	for i := range count {
		faces := newBuilding(r)
		if r.IntN(faultEvery) == 0 {
			faces, faulty = spoil(r, faces), faulty+1
		}
		site := r3.Vector{X: float64(west + i%columns*spacing), Y: float64(south + i/columns*spacing), Z: 50 + 100*r.Float64()}
		writeBuilding(out, i, faces, primitive.Rotation(s1.Angle(2*math.Pi*r.Float64())).Then(primitive.Translation(site)))
	}
	fmt.Fprint(out, footer)
	return faulty, out.Flush()
}

// writeBuilding leaves any error with out, which repeats it when it is flushed.
func writeBuilding(out *bufio.Writer, number int, faces []face, place primitive.Affine) {
	fmt.Fprintf(out, buildingStart, number)
	for k := range faces {
		fmt.Fprintf(out, reference, number, k)
	}
	fmt.Fprint(out, solidEnd)
	for k, f := range faces {
		fmt.Fprintf(out, faceStart, f.kind, number, k)
		list := out.AvailableBuffer()
		for i := range len(f.corners) + 1 {
			p := place.Apply(f.corners[i%len(f.corners)])
			for _, v := range [3]float64{p.X, p.Y, p.Z} {
				list = append(strconv.AppendFloat(list, math.Round(v*1000)/1000, 'f', -1, 64), ' ')
			}
		}
		_, _ = out.Write(list[:len(list)-1])
		fmt.Fprintf(out, faceEnd, f.kind)
	}
	fmt.Fprint(out, buildingEnd)
}
