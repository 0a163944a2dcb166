// Package layers holds the tests of the whole tree: that its imports follow docs/architecture.md, and
// that it type-checks for other platforms.
package layers

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module, root = "github.com/cornu-geo/cornu/", "../.."

// ranks reads the table of packages. An earlier package has a lower rank.
func ranks(t *testing.T) map[string]int {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, "docs", "architecture.md"))
	require.NoError(t, err)
	rank := map[string]int{}
	for i, row := range regexp.MustCompile("(?m)^\\|[a-z ]*\\| `([a-z0-9/]+)` \\|").FindAllSubmatch(text, -1) {
		rank[string(row[1])] = i
	}
	return rank
}

// imports returns, for each package of the module, the others of the module that it imports.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	graph := map[string][]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == "." {
			return err
		}
		if _, err := os.Stat(filepath.Join(root, path, "go.mod")); err == nil || entry.Name() == "testdata" || entry.Name()[0] == '.' {
			return fs.SkipDir
		}
		if pkg, _ := build.ImportDir(filepath.Join(root, path), 0); len(pkg.GoFiles) > 0 {
			graph[path] = []string{}
			for _, name := range pkg.Imports {
				if own, ok := strings.CutPrefix(name, module); ok {
					graph[path] = append(graph[path], own)
				}
			}
		}
		return nil
	}))
	return graph
}

func TestImportsOnlyGoDownTheTable(t *testing.T) {
	rank, graph := ranks(t), imports(t)
	require.Contains(t, graph["curve"], "primitive")
	for name := range rank {
		_, exists := graph[name]
		assert.True(t, exists, "the table lists %s, which does not exist", name)
	}
	for name, imported := range graph {
		own, listed := rank[name]
		if !assert.True(t, listed, "the table lacks %s", name) {
			continue
		}
		for _, other := range imported {
			if theirs, ok := rank[other]; ok {
				assert.Greater(t, theirs, own, "%s imports %s, which stands above it", name, other)
			}
		}
	}
}
