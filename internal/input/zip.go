package input

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zip"

	"github.com/cornu-geo/cornu/internal/spool"
)

// The signatures of a zip archive's records, and the general purpose flags of an entry.
const (
	entrySignature      = "PK\x03\x04"
	descriptorSignature = "PK\x07\x08"
	endSignature        = "PK\x05\x06"

	encrypted     = 1 << 0
	hasDescriptor = 1 << 3 // its size follows its data
)

// An entry is a file in a zip archive.
type entry struct {
	*zip.FileHeader
	open func() (io.ReadCloser, error)
}

func unpackZip(s source, yield visitor) bool {
	section, ok := s.reader.(*io.SectionReader)
	var cut error
	if !ok { // the directory is at the end
		kept := spool.NewReader(s.reader)
		defer kept.Close()
		var size int64
		size, cut = kept.Size()
		section = io.NewSectionReader(kept, 0, size)
	}
	var entries []entry
	archive, err := zip.NewReader(section, section.Size())
	if err == nil && len(archive.File) == 0 && len(salvage(section)) > 0 {
		err = zip.ErrFormat // its directory has lost the entries
	}
	if err == nil || errors.Is(err, zip.ErrInsecurePath) { // nothing is written under an entry's name
		for _, f := range archive.File {
			entries = append(entries, entry{&f.FileHeader, f.Open})
		}
	} else {
		entries = salvage(section)
		cut = cmp.Or(cut, errors.New("the zip data is cut off or damaged: it has no directory at its end, so entries may be missing"))
	}
	if cut == nil && !slices.ContainsFunc(entries, func(e entry) bool { return !e.Mode().IsDir() }) {
		return yield(Document{}, leaveOut(s.name, "the archive holds no files"))
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return strings.Compare(a.Name, b.Name) })
	for _, e := range entries {
		inner := s
		// A name such as ../a.gml stays inside, or the entry could pose as a file beside the archive.
		inner.name, inner.found, inner.nesting = s.name+path.Clean("/"+strings.ReplaceAll(e.Name, `\`, "/")), true, s.nesting+1
		wanted := s.goal == "" || strings.HasPrefix(s.goal+"/", inner.name+"/")
		if wanted && !e.Mode().IsDir() && !unpackEntry(inner, e, yield) {
			return false
		}
	}
	return cut == nil || s.fail(cut, yield)
}

func unpackEntry(s source, e entry, yield visitor) bool {
	switch {
	case e.Flags&encrypted != 0:
		return s.fail(errors.New("the entry is encrypted: unpack the archive first"), yield)
	case e.Mode()&fs.ModeSymlink != 0:
		return yield(Document{}, leaveOut(s.name, "it is a link, and those in an archive are not followed"))
	}
	r, err := e.open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return s.fail(fmt.Errorf("zip method %d is not supported: unpack the archive first", e.Method), yield)
	}
	if err != nil {
		return s.fail(damaged("zip", err), yield)
	}
	defer r.Close()
	s.reader = &archiveReader{kind: "zip", content: r, meter: s.meter}
	return unpack(s, yield)
}

// salvage lists the entries of an archive that has lost its directory, by the header before each.
func salvage(archive *io.SectionReader) (entries []entry) {
	for offset := int64(0); ; {
		var h struct {
			Signature                       [4]byte
			Version, Flags, Method          uint16
			Modified, CRC, Packed, Unpacked uint32
			NameLength, ExtraLength         uint16
		}
		rest := io.NewSectionReader(archive, offset, archive.Size()-offset)
		if binary.Read(rest, binary.LittleEndian, &h) != nil || string(h.Signature[:]) != entrySignature {
			return entries
		}
		name, _ := io.ReadAll(io.LimitReader(rest, int64(h.NameLength))) // if it is short, no data follows
		start := offset + int64(binary.Size(h)) + int64(h.NameLength) + int64(h.ExtraLength)
		if start >= archive.Size() {
			return entries
		}
		size := int64(h.Packed)
		if offset = start + size; h.Flags&hasDescriptor != 0 {
			size, offset = findDescriptor(archive, start)
		}
		data, whole := io.NewSectionReader(archive, start, size), offset <= archive.Size()
		entries = append(entries, entry{&zip.FileHeader{Name: string(name), Flags: h.Flags, Method: h.Method}, func() (io.ReadCloser, error) {
			return openData(data, h.Method, whole)
		}})
	}
}

// findDescriptor returns the size of the data that starts at an offset, and where the next entry
// starts. The descriptor after the data is known by its signature, and by stating that very size.
func findDescriptor(archive *io.SectionReader, start int64) (size, next int64) {
	const short, long = 16, 24 // bytes of a descriptor with sizes of 32 and of 64 bits
	r := bufio.NewReader(io.NewSectionReader(archive, start, archive.Size()-start))
	for {
		skipped, err := r.ReadSlice(descriptorSignature[0])
		if size += int64(len(skipped)); errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if err != nil {
			return size, math.MaxInt64
		}
		d, _ := r.Peek(long) // less its first byte
		if len(d) >= 11 && bytes.HasPrefix(d, []byte(descriptorSignature[1:])) && binary.LittleEndian.Uint32(d[7:]) == uint32(size-1) {
			if len(d) == long && !bytes.HasPrefix(d[short-1:], []byte("PK")) {
				return size - 1, start + size - 1 + long
			}
			return size - 1, min(start+size-1+short, archive.Size())
		}
	}
}

func openData(data io.Reader, method uint16, whole bool) (io.ReadCloser, error) {
	switch {
	case method == zip.Deflate: // which marks its own end
		return flate.NewReader(data), nil
	case method != zip.Store:
		return nil, zip.ErrAlgorithm
	case !whole:
		data = io.MultiReader(data, cutOff{})
	}
	return io.NopCloser(data), nil
}

// cutOff is the place where data should have gone on.
type cutOff struct{}

func (cutOff) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }
