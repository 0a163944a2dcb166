package input

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/limit"
)

func piped(content string, limits limit.Set) []string {
	return transcript(NewSet([]string{Stdin}, strings.NewReader(content), limits))
}

// The archive has an entry of each form: deflated and stored with the size after the data, and
// stored with the size before it.
func TestZipCutAtEveryByte(t *testing.T) {
	const tricky = point + " PK\x07\x08 is no descriptor"
	var out strings.Builder
	w := zip.NewWriter(&out)
	write := func(entry io.Writer, err error) {
		require.NoError(t, err)
		_, err = io.WriteString(entry, tricky)
		require.NoError(t, err)
	}
	size := uint64(len(tricky))
	write(w.Create("a"))
	write(w.CreateHeader(&zip.FileHeader{Name: "b"}))
	write(w.CreateRaw(&zip.FileHeader{Name: "c", CRC32: crc32.ChecksumIEEE([]byte(tricky)), CompressedSize64: size, UncompressedSize64: size}))
	write(w.Create("d"))
	require.NoError(t, w.Close())
	whole := out.String()
	want := []string{"-/a = " + tricky, "-/b = " + tricky, "-/c = " + tricky, "-/d = " + tricky}
	require.Equal(t, want, piped(whole, limit.Set{}))

	for n := len(entrySignature); n < len(whole); n++ {
		got := piped(whole[:n], limit.Set{})
		require.Contains(t, got[len(got)-1], "error -: the zip data is cut off", n)
		started := strings.Count(whole[:n], entrySignature)
		if strings.Contains(whole[:n], "PK\x01\x02") { // only the directory is cut
			started++
		}
		require.Equal(t, want[:started-1], got[:started-1], n)
	}
	assert.Equal(t, "-/c = POINT (1 ! the zip data is cut off", piped(whole[:strings.Index(whole, "c"+point)+9], limit.Set{})[2])
}

func TestRatio(t *testing.T) {
	regular := point + strings.Repeat(" ", 4*freeBytes)
	lastOf := func(line string) string { return line[max(len(line)-80, 0):] }
	for kind, archive := range map[string]string{"gzip": gzipped(t, gzipped(t, regular)), "zip": zipped(t, "a", regular)} {
		assert.Contains(t, lastOf(piped(archive, limit.Set{})[0]), "! the "+kind+" data unpacks past the ratio limit of 250 times its size")
		assert.NotContains(t, lastOf(piped(archive, limit.Set{Ratio: 1e6})[0]), "!")
	}
	got := piped(zipped(t, "a", regular, "b", point), limit.Set{})
	assert.Equal(t, "-/b = "+point, got[1], "a sound entry after one that is refused")
}

func TestEntriesThatShareTheirDataCountTogether(t *testing.T) {
	const copies = 40
	one := zipped(t, "a", point+strings.Repeat(" ", freeBytes/4))
	directory, end := strings.Index(one, "PK\x01\x02"), strings.Index(one, endSignature)
	record := []byte(one[end:])
	binary.LittleEndian.PutUint16(record[8:], copies)
	binary.LittleEndian.PutUint16(record[10:], copies)
	binary.LittleEndian.PutUint32(record[12:], uint32(copies*(end-directory)))
	inFolder(t, map[string]string{"a.zip": one[:directory] + strings.Repeat(one[directory:end], copies) + string(record)})
	got := transcript(NewSet([]string{"a.zip"}, nil, limit.Set{}))
	require.Len(t, got, copies)
	assert.Less(t, len(slices.DeleteFunc(got, func(line string) bool { return strings.Contains(line, "ratio limit") })), 6)
}

func TestNothingLeadsToAFileThatWasNotGiven(t *testing.T) {
	var archive strings.Builder
	w := zip.NewWriter(&archive)
	link := &zip.FileHeader{Name: "link.wkt"}
	link.SetMode(fs.ModeSymlink | 0o777)
	for header, content := range map[*zip.FileHeader]string{link: "../outside.wkt", {Name: `..\..\outside.wkt`}: point} {
		entry, err := w.CreateHeader(header)
		require.NoError(t, err)
		_, err = io.WriteString(entry, content)
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	inFolder(t, map[string]string{"outside.wkt": "POINT (9 9)", "d/a.wkt": point, "d/z.zip": archive.String()})
	for name, target := range map[string]string{
		"d/b.wkt": "a.wkt", "d/c.wkt": "../outside.wkt", "d/d": "c.wkt", "d/e": "..", "d/f.wkt": "missing", "given": "d",
	} {
		if err := os.Symlink(target, name); err != nil {
			t.Skip(err)
		}
	}
	const outside = "it is a link that does not lead to a file in the folder: name it to have it read"
	assert.Equal(t, []string{
		"given/a.wkt = " + point,
		"given/b.wkt = " + point,
		"error given/c.wkt: " + outside,
		"note given/d: passed over: " + outside,
		"note given/e: passed over: it is a link to a folder",
		"error given/f.wkt: " + outside,
		"given/z.zip/outside.wkt = " + point,
		"error given/z.zip/link.wkt: it is a link, and those in an archive are not followed",
		"d/c.wkt = POINT (9 9)",
	}, transcript(NewSet([]string{"given", "d/c.wkt"}, nil, limit.Set{})))
}
