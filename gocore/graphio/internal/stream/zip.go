package stream

import (
	"archive/zip"
	"bytes"
	"compress/bzip2"
	"io"
	"path"
	"slices"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/internal/work"
)

// randomAccess returns the whole of a zip archive, whose index is at its end.
// Unless the file itself is the archive and can seek, rest is read into memory.
func (f *file) randomAccess(rest io.Reader, outermost bool) *io.SectionReader {
	if seeker, ok := f.r.(io.Seeker); ok && outermost {
		_, canJump := f.r.(io.ReaderAt)
		if here, err := seeker.Seek(0, io.SeekCurrent); err == nil && canJump {
			end, err := seeker.Seek(0, io.SeekEnd)
			work.Must(err)
			start := here - f.read
			return io.NewSectionReader(f, start, end-start)
		}
	}
	var data []byte
	for {
		data = limit.WithRoom(data, streamBufferBytes, 1)
		n, err := rest.Read(data[len(data):cap(data)]) // it aborts on real errors
		if data = data[:len(data)+n]; err != nil {
			return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
		}
	}
}

// openZip returns the one file in an archive or, if the archive is a format of
// its own, that format.
func openZip(data *io.SectionReader) (member *zip.File, binary string) {
	const bzip2Method = 12
	archive, err := zip.NewReader(data, data.Size())
	if err != nil {
		refuseDamaged("zip", err)
	}
	archive.RegisterDecompressor(bzip2Method, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })
	var names []string
	arrays := 0
	for _, f := range archive.File {
		if isData(f.Name) {
			member, names = f, append(names, f.Name)
		}
		if strings.HasSuffix(f.Name, ".npy") {
			arrays++
		}
	}
	switch {
	case slices.Contains(names, "xl/workbook.xml"):
		return nil, XLSX
	case arrays > 0 && arrays == len(archive.File):
		return nil, NPZ
	case slices.Contains(names, "content.xml"), slices.Contains(names, "xl/workbook.bin"):
		fault.Refuse("the file is an OpenDocument or binary workbook; save it as .xlsx or CSV")
	case len(names) == 0:
		fault.Refuse("the zip archive holds no file of data")
	case len(names) > 1:
		fault.Refuse("the zip archive holds %d files, among them %s and %s; unpack it, or read one through zipfile.ZipFile(path).open(name)", len(names), fault.Show(names[0]), fault.Show(names[1]))
	case member.Flags&1 != 0:
		fault.Refuse("the zip archive is encrypted; unpack it first")
	case !slices.Contains([]uint16{zip.Store, zip.Deflate, bzip2Method}, member.Method):
		fault.Refuse("the zip archive is compressed by method %d, which is not read; unpack it first", member.Method)
	}
	return member, ""
}

// isData is false for folders, the notes beside the data, and what a desktop adds.
func isData(name string) bool {
	base := strings.ToLower(path.Base(name))
	stem, _, _ := strings.Cut(base, ".")
	return !strings.HasSuffix(name, "/") && !strings.HasPrefix(name, "__MACOSX/") &&
		!slices.Contains([]string{"", "readme", "license", "licence"}, stem) && base != "thumbs.db"
}
