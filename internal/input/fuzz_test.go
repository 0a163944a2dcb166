package input

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/limit"
)

// Whatever comes down a pipe is a document, or is named as a problem.
func FuzzPipe(f *testing.F) {
	var packed, archive bytes.Buffer
	z := gzip.NewWriter(&packed)
	_, _ = z.Write([]byte("POINT (1 2)"))
	require.NoError(f, z.Close())
	w := zip.NewWriter(&archive)
	entry, err := w.CreateHeader(&zip.FileHeader{Name: "a.wkt.gz"})
	require.NoError(f, err)
	_, _ = entry.Write(packed.Bytes())
	require.NoError(f, w.Close())
	emptyDirectory := endSignature + string(make([]byte, 18))
	entries, _, _ := bytes.Cut(archive.Bytes(), []byte("PK\x01\x02"))
	for _, seed := range []string{
		emptyDirectory, string(entries) + emptyDirectory,
		packed.String(), archive.String(), "\xff\xfe<\x00a\x00", "<?xml version='1.0'?><!-- <a> --><xs:schema>", "SRID=4326;POINT(1 2)",
		`[{"type":"Point"}]`, "\x01\x01\x00\x00\x00", `\x0101000000`, "1 2 3",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		told := 0
		for doc, problem := range NewSet([]string{"-"}, bytes.NewReader(data), limit.Set{}).Documents() {
			if told++; problem != nil {
				require.NotEmpty(t, problem.Error())
			} else {
				_, _ = io.CopyN(io.Discard, doc.Reader, 1<<20) // a damaged archive may fail here
			}
		}
		require.Positive(t, told)
	})
}
