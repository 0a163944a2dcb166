package svg_test

import (
	"log"
	"os"

	"github.com/cornu-geo/cornu/encoding/svg"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func Example() {
	arch, err := wkt.Unmarshal([]byte("CIRCULARSTRING (0 0, 5 5, 10 0)"))
	if err != nil {
		log.Fatal(err)
	}
	e := svg.NewEncoder(os.Stdout, svg.EncodeOptions{Size: 124})
	if err := e.Encode(svg.Item{Geometry: arch, Title: "arch"}); err != nil {
		log.Fatal(err)
	}
	if err := e.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <svg xmlns="http://www.w3.org/2000/svg" width="124" height="74" viewBox="0 0 124 74" fill="#1f77d0" stroke="#1f77d0" fill-opacity="0.15" fill-rule="evenodd" stroke-width="0.5" stroke-linejoin="round" stroke-linecap="round">
	// <g><title>arch</title><path fill="none" d="M12 62A50 50 0 0 1 62 12A50 50 0 0 1 112 62"/></g>
	// </svg>
}
