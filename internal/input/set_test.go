package input

import (
	"archive/zip"
	"compress/gzip"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/limit"
)

const point = "POINT (1 2)"

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func zipped(t *testing.T, namesAndContents ...string) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	for i := 0; i < len(namesAndContents); i += 2 {
		entry, err := w.Create(namesAndContents[i])
		require.NoError(t, err)
		_, err = io.WriteString(entry, namesAndContents[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return out.String()
}

// inFolder moves the test into a new folder with the given files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, []byte(content), 0o666))
	}
}

// transcript reads all of s, and gives a line for each document, note and error.
func transcript(s *Set) []string {
	var lines []string
	for doc, problem := range s.Documents() {
		var line string
		switch {
		case problem == nil:
			content, err := io.ReadAll(doc.Reader)
			if line = doc.Name + " = " + string(content); err != nil {
				line += " ! " + err.Error()
			}
		case problem.Note:
			line = "note " + problem.Error()
		default:
			line = "error " + problem.Error()
		}
		lines = append(lines, filepath.ToSlash(line))
	}
	return lines
}

func TestFolder(t *testing.T) {
	inFolder(t, map[string]string{
		"d/b/c.txt":   point,
		"d/a.gml.gz":  gzipped(t, "<a/>"),
		"d/README":    "Parcels",
		"d/app.xsd":   "<schema/>",
		"d/empty.gml": "",
		"d/.git/x":    point,
		"d/z.zip":     zipped(t, "y/", "", "y/inner.zip", zipped(t, "p", gzipped(t, point)), "../a.png", "\x89PNG"),
	})
	s := NewSet([]string{"missing.gml", "d", "d/README", "d/app.xsd"}, nil, limit.Set{})
	assert.Equal(t, []string{
		"note d/.git: passed over: it is a hidden folder",
		`note d/README: passed over: it starts with "Parcels"`,
		"d/a.gml.gz = <a/>",
		"note d/app.xsd: passed over: it is a schema",
		"d/b/c.txt = " + point,
		"error d/empty.gml: not GML, WKT, WKB or GeoJSON: it is empty",
		"note d/z.zip/a.png: passed over: it is an image",
		"d/z.zip/y/inner.zip/p = " + point,
		`error d/README: not GML, WKT, WKB or GeoJSON: it starts with "Parcels"`,
		"d/app.xsd = <schema/>",
	}, transcript(s)[1:])
	assert.Positive(t, s.Size())
	assert.Equal(t, s.Size(), s.BytesRead())
	for _, problem := range s.Documents() {
		assert.ErrorIs(t, problem, fs.ErrNotExist)
		break
	}
}

func TestStandardInput(t *testing.T) {
	whole := gzipped(t, point)
	deep := point
	for range maxNesting + 1 {
		deep = gzipped(t, deep)
	}
	for name, c := range map[string]struct{ content, want string }{
		"plain":        {point, "- = " + point},
		"zip in gzip":  {gzipped(t, zipped(t, "a.wkt", point)), "-/a.wkt = " + point},
		"two gzips":    {whole + whole, "- = " + point + point},
		"cut-off gzip": {whole[:len(whole)-3], "- = " + point + " ! the gzip data is cut off"},
		"only header":  {whole[:10], "error -: the gzip data is cut off"},
		"too deep":     {deep, "error -: archives are nested more than 8 deep"},
	} {
		t.Run(name, func(t *testing.T) {
			temporary := t.TempDir()
			t.Setenv("TMPDIR", temporary)
			s := NewSet([]string{Stdin}, strings.NewReader(c.content), limit.Set{})
			assert.Equal(t, []string{c.want}, transcript(s))
			assert.EqualValues(t, -1, s.Size())
			assert.EqualValues(t, len(c.content), s.BytesRead())
			left, err := os.ReadDir(temporary)
			require.NoError(t, err)
			assert.Empty(t, left)
		})
	}
}

func TestPlainFilesKeepRandomAccess(t *testing.T) {
	inFolder(t, map[string]string{"a.wkt": point})
	redirected, err := os.Open("a.wkt")
	require.NoError(t, err)
	defer redirected.Close()
	var tails []string
	for doc, problem := range NewSet([]string{"a.wkt", Stdin}, redirected, limit.Set{}).Documents() {
		require.Nil(t, problem)
		require.Implements(t, (*io.ReaderAt)(nil), doc.Reader)
		tail, err := io.ReadAll(io.NewSectionReader(doc.Reader.(io.ReaderAt), 6, 5))
		require.NoError(t, err)
		tails = append(tails, string(tail))
	}
	assert.Equal(t, []string{"(1 2)", "(1 2)"}, tails)
}

func TestCatalog(t *testing.T) {
	inFolder(t, map[string]string{
		"a.gml": "<a/>",
		"b.wkt": point,
		"c.zip": zipped(t, "d.gml", "<d/>", "d.gml.zip", zipped(t, "e.gml", "<e/>")),
	})
	s := NewSet([]string{".", Stdin}, strings.NewReader("<piped/>"), limit.Set{})
	contents := map[string]string{}
	for name, open := range s.Catalog(XML) {
		r, err := open()
		require.NoError(t, err)
		_, plain := r.(io.ReaderAt)
		assert.Equal(t, name == "a.gml", plain)
		content, err := io.ReadAll(r)
		require.NoError(t, err)
		require.NoError(t, r.Close())
		contents[name] = string(content)
	}
	assert.Equal(t, map[string]string{"a.gml": "<a/>", "c.zip/d.gml": "<d/>", "c.zip/d.gml.zip/e.gml": "<e/>"}, contents)
	assert.Zero(t, s.BytesRead())
	assert.Contains(t, transcript(s), "- = <piped/>")
}

func TestOpenAfterTheFileHasGone(t *testing.T) {
	inFolder(t, map[string]string{"a.gml": "<a/>"})
	open := maps.Collect(NewSet([]string{"a.gml"}, nil, limit.Set{}).Catalog(XML))["a.gml"]
	require.NoError(t, os.Remove("a.gml"))
	_, err := open()
	assert.ErrorIs(t, err, fs.ErrNotExist)
}
