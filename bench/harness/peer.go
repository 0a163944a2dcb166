package harness

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	//go:embed peer/driver.h
	cPrelude string
	//go:embed peer/driver.py
	pythonPrelude string
)

// A Library says how to compile a driver for a peer.
type Library struct {
	name, needs    string
	compiler, link []string
}

var cxx = []string{"g++", "-std=c++17", "-O3", "-DNDEBUG", "-x", "c++"}

// The peers in C and C++, with the names of Debian's packages.
var (
	GEOS          = Library{"GEOS", "gcc and libgeos-dev", []string{"cc", "-O2", "-x", "c"}, []string{"-lgeos_c"}}
	CGAL          = Library{"CGAL", "g++ and libcgal-dev", cxx, []string{"-lmpfr", "-lgmp"}}
	GeographicLib = Library{"GeographicLib", "g++ and libgeographiclib-dev", cxx, []string{"-lGeographicLib"}}
)

// A Peer is a driver: a small program around another library, which speaks as peer/driver.h
// describes.
type Peer struct {
	name, missing string
	command       []string
}

// Compile builds a driver, unless the cache holds it. If that fails the peer counts as missing.
func (s *Session) Compile(ctx context.Context, l Library, source string) Peer {
	source = cPrelude + source
	binary := filepath.Join(s.Cache, fmt.Sprintf("%s-%.8x", l.name, sha256.Sum256(fmt.Append(nil, l.compiler, source))))
	if s.Version(ctx, binary) {
		return Peer{name: l.name, command: []string{binary}}
	}
	build := exec.CommandContext(ctx, l.compiler[0], slices.Concat(l.compiler[1:], []string{"-", "-o", binary}, l.link)...)
	build.Stdin = strings.NewReader(source)
	if _, err := output(build); err != nil || !s.Version(ctx, binary) {
		fmt.Fprintf(os.Stderr, "no driver for %s: %v\n", l.name, err)
		return Peer{name: l.name, missing: l.needs}
	}
	return Peer{name: l.name, command: []string{binary}}
}

// SciPy finds a Python that can run the driver: the first on the path, or else the system's.
func (s *Session) SciPy(ctx context.Context, source string) Peer {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if command := []string{python, "-c", pythonPrelude + source}; s.Version(ctx, command...) {
			return Peer{name: "SciPy", command: command}
		}
	}
	return Peer{name: "SciPy", missing: "python3-scipy"}
}

// On returns the peer at a work of so many steps.
func (p Peer) On(work string, steps int, input []byte) Contender {
	return driving{p, work, steps, input}
}

type driving struct {
	Peer
	work  string
	steps int
	input []byte
}

func (d driving) series() Series { return Series{Name: d.name, Steps: d.steps, Missing: d.missing} }

func (d driving) run(ctx context.Context) (lap, error) {
	command := exec.CommandContext(ctx, d.command[0], slices.Concat(d.command[1:], []string{d.work})...)
	command.Stdin = bytes.NewReader(d.input)
	printed, err := output(command)
	if err != nil {
		return lap{}, err
	}
	numbers := make([]float64, max(len(printed)/8, 2))
	if _, err := binary.Decode(printed, binary.NativeEndian, numbers); err != nil {
		return lap{}, fmt.Errorf("the driver printed %q", printed)
	}
	return lap{took: time.Duration(numbers[0]), peakMemory: int64(numbers[1]), answers: numbers[2:]}, nil
}

// Append adds numbers to the input of a driver.
func Append(input []byte, numbers ...float64) []byte {
	for _, v := range numbers {
		input = binary.NativeEndian.AppendUint64(input, math.Float64bits(v))
	}
	return input
}
