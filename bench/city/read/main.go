// Read decodes a GML file as the cornu command does, on all cores, and only counts its geometries.
package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/cornu-geo/cornu/encoding/gml"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: read FILE")
		os.Exit(2)
	}
	// The command's settings for the collector, without which reading alone would be slower.
	debug.SetGCPercent(50)
	ballast := make([]byte, 32<<20)
	n, err := count(os.Args[1])
	runtime.KeepAlive(ballast)
	if err != nil {
		fmt.Fprintln(os.Stderr, "read:", err)
		os.Exit(2)
	}
	fmt.Println(n)
}

func count(name string) (total int, err error) {
	file, err := os.Open(name)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	decoder := gml.NewDecoder(file, gml.Options{SkipProperties: true})
	for n, err := range gml.Map(context.Background(), decoder, func(f *gml.Feature) int { return len(f.Geometries) }) {
		if err != nil {
			return 0, err
		}
		total += n
	}
	return total, nil
}
