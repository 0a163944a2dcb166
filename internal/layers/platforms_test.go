package layers

import (
	"bytes"
	"cmp"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A listed package is what "go list" says of it.
type listed struct {
	ImportPath, Dir string
	GoFiles         []string
	ImportMap       map[string]string
	DepOnly         bool
}

// checked holds the packages that one may import, under the names that it has for them.
type checked struct {
	packages map[string]*types.Package
	renamed  map[string]string
}

func (c checked) Import(path string) (*types.Package, error) {
	if p := c.packages[cmp.Or(c.renamed[path], path)]; p != nil {
		return p, nil
	}
	return nil, os.ErrNotExist
}

// Checking the types takes seconds, where compiling all dependencies for a platform takes minutes.
func TestTheTreeTypeChecksForOtherPlatforms(t *testing.T) {
	for _, platform := range []string{"linux/arm64", "windows/amd64", "js/wasm"} {
		t.Run(platform, func(t *testing.T) {
			t.Parallel()
			system, machine, _ := strings.Cut(platform, "/")
			list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-json=ImportPath,Dir,GoFiles,ImportMap,DepOnly", "../../...")
			list.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+machine, "CGO_ENABLED=0")
			text, err := list.Output()
			require.NoError(t, err)

			positions, packages := token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}
			for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
				var p listed
				require.NoError(t, decoder.Decode(&p))
				if p.ImportPath == "unsafe" {
					continue
				}
				files := make([]*ast.File, len(p.GoFiles))
				for i, name := range p.GoFiles {
					files[i], err = parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
					require.NoError(t, err)
				}
				config := types.Config{Importer: checked{packages, p.ImportMap}, Sizes: types.SizesFor("gc", machine), IgnoreFuncBodies: p.DepOnly}
				packages[p.ImportPath], err = config.Check(p.ImportPath, positions, files, nil)
				require.NoError(t, err)
			}
			require.Contains(t, packages, "github.com/cornu-geo/cornu/cmd/cornu")
		})
	}
}
