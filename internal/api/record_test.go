package api

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module, root = "github.com/cornu-geo/cornu/", "../.."

// loadPublic reads the public packages from what the compiler has made of them.
var loadPublic = sync.OnceValues(func() (public []*types.Package, err error) {
	command := exec.Command("go", "list", "-export", "-json=ImportPath,Name,Dir,Export", "./...")
	command.Dir, command.Stderr = root, os.Stderr
	out, err := command.Output()
	if err != nil {
		return nil, err
	}
	for d, files := json.NewDecoder(bytes.NewReader(out)), token.NewFileSet(); d.More(); {
		var p struct{ ImportPath, Name, Dir, Export string }
		if err := d.Decode(&p); err != nil {
			return nil, err
		}
		// Reading the folder tells the cache of "go test" that the result depends on its files.
		if _, err := os.ReadDir(p.Dir); err != nil {
			return nil, err
		}
		if p.Name == "main" || isInternal(p.ImportPath) {
			continue
		}
		pkg, err := importer.ForCompiler(files, "gc", func(string) (io.ReadCloser, error) { return os.Open(p.Export) }).Import(p.ImportPath)
		if err != nil {
			return nil, err
		}
		public = append(public, pkg)
	}
	_, err = os.ReadDir(root) // likewise, for a new package
	return public, err
})

func publicPackages(t *testing.T) []*types.Package {
	t.Helper()
	public, err := loadPublic()
	require.NoError(t, err)
	return public
}

func TestRecordOfTheLibrary(t *testing.T) {
	var features []string
	for _, pkg := range publicPackages(t) {
		l := list(pkg)
		assert.Empty(t, l.leaks, "%s shows types that a user cannot name", pkg.Path())
		features = append(features, l.features...)
	}
	Hold(t, filepath.Join(root, "docs/api/library.txt"), features)
}

const specimen = `package p
const Most = 100
type Options struct{ Jobs int }
type Key struct{ id string }
func (k Key) Len() int { return 0 }
type Open interface{ Len() int }
type Sealed interface{ Size() int; sealed() }
type base struct{}
func (*base) Area() float64 { return 0 }
type Shape struct{ base }
func New(radius float64) *Shape { return nil }
`

func listSource(t *testing.T, source string) *listing {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", source, 0)
	require.NoError(t, err)
	pkg, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
	require.NoError(t, err)
	return list(pkg)
}

func TestEachKindOfChangeIsToldApart(t *testing.T) {
	const broken, added, same = "this is a break", "these are not in", ""
	for _, c := range [][3]string{
		{"func New", "func Make", broken},
		{"radius float64", "radius float32", broken},
		{"radius float64", "radius float64, more ...int", broken},
		{"Most = 100", "Most = 101", broken},
		{"Jobs int", "", broken},
		{"id string", "id []byte", broken},
		{"(k Key)", "(k *Key)", broken},
		{"Open interface{", "Open interface{ Cap() int;", broken},
		{"Shape struct{ base }", "Shape struct{}", broken},
		{"Sealed interface{", "Sealed interface{ Cap() int;", added},
		{"Jobs int", "Jobs int; Warn func()", added},
		{"radius", "r", same},
		{"id string", "name string", same},
	} {
		path := filepath.Join(t.TempDir(), "record.txt")
		require.NoError(t, os.WriteFile(path, nil, 0o600))
		require.NoError(t, hold(path, listSource(t, specimen).features, true))
		features := listSource(t, strings.Replace(specimen, c[0], c[1], 1)).features
		before := hold(path, features, false)
		recording, after := hold(path, features, true), hold(path, features, false)
		switch c[2] {
		case same:
			assert.NoError(t, before, c)
		case added:
			require.ErrorContains(t, before, added, c)
			assert.NotContains(t, before.Error(), broken, c)
			assert.NoError(t, after, c)
		case broken:
			for _, err := range []error{before, recording, after} {
				assert.ErrorContains(t, err, broken, c)
			}
		}
	}
}

func TestALeakIsSeen(t *testing.T) {
	assert.Empty(t, listSource(t, specimen).leaks)
	assert.Equal(t, []string{"base"}, listSource(t, specimen+"func Each(func([]*base)) {}").leaks)
}
