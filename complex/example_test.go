package complex_test

import (
	"fmt"
	"log"
	"math"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func ExampleClosure() {
	tin, err := wkt.Unmarshal([]byte("TIN (((0 0, 4 0, 4 3, 0 0)), ((0 0, 4 3, 0 3, 0 0)))"))
	if err != nil {
		log.Fatal(err)
	}
	closure := complex.Closure(tin)
	var counts [3]int
	for i := range closure.NumMembers() {
		counts[closure.Geometry(i).Dimension()]++
	}
	fmt.Println("vertices, edges and faces:", counts)
	fmt.Println("boundary:", complex.Boundary(closure).Length())
	// Output:
	// vertices, edges and faces: [4 5 2]
	// boundary: 14
}

func ExampleVolume() {
	g, err := gml.Unmarshal([]byte(`<gml:MultiSolid srsDimension="3"><gml:solidMember><gml:Solid><gml:exterior><gml:Shell>
		<gml:surfaceMember><gml:Surface><gml:patches><gml:Sphere><gml:rows>
			<gml:Row><gml:posList>0 0 -3  0 0 -3  0 0 -3</gml:posList></gml:Row>
			<gml:Row><gml:posList>3 0 0  0 3 0  -3 0 0</gml:posList></gml:Row>
			<gml:Row><gml:posList>0 0 3  0 0 3  0 0 3</gml:posList></gml:Row>
		</gml:rows></gml:Sphere></gml:patches></gml:Surface></gml:surfaceMember>
	</gml:Shell></gml:exterior></gml:Solid></gml:solidMember></gml:MultiSolid>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6f π\n", complex.Volume(g)/math.Pi)
	fmt.Println(complex.Volume(complex.Boundary(g)))
	// Output:
	// 36.000000 π
	// 0
}
