package graphio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const streamBufferBytes = 32 << 10

// A source is the file itself. Like the readers stacked on it, it aborts on any
// error but io.EOF, so that no parser can take a failure for the end.
type source struct {
	ctl  *task.Control
	r    io.Reader
	read int64
}

func (s *source) Read(p []byte) (int, error) {
	work.Poll(s.ctl)
	n, err := s.r.Read(p)
	s.read += int64(n)
	if err != io.EOF {
		work.Must(err)
	}
	return n, err
}

// An expander is a decompressor held to the limits.
type expander struct {
	r       io.Reader
	method  string
	from    *source
	written int64
}

func (e *expander) Read(p []byte) (int, error) {
	work.Poll(e.from.ctl)
	n, err := e.r.Read(p)
	e.written += int64(n)
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		refuse("the zstd window is larger than the limit of %d MiB; decompress the file first", maxZstdBytes>>20)
	case err != nil && err != io.EOF:
		refuseDamaged(e.method, err)
	case e.written > maxDecompressedBytes:
		refuse("the file expands to more than the limit of %d GiB; if it is sound, decompress it first", maxDecompressedBytes>>30)
	case e.written > expansionGrace && e.written > maxExpansion*e.from.read:
		refuse("the file expands more than the limit of %d-fold; if it is sound, decompress it first", maxExpansion)
	}
	return n, err
}

func refuseDamaged(method string, err error) {
	refuse("the %s data is truncated or damaged (%v); download or copy the file again", method, err)
}

// decompress strips every layer of compression. Call release when done.
func decompress(from *source) (plain *bufio.Reader, release func()) {
	var decoders []*zstd.Decoder
	plain = bufio.NewReaderSize(from, streamBufferBytes)
	for layer := 0; ; layer++ {
		head, _ := plain.Peek(512) // a short file gives fewer bytes
		next := &expander{from: from}
		var err error
		switch {
		case bytes.HasPrefix(head, []byte("\x1f\x8b")):
			next.method = "gzip"
			next.r, err = gzip.NewReader(plain)
		case isZstd(head):
			var decoder *zstd.Decoder
			decoder, err = zstd.NewReader(plain, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdBytes), zstd.WithDecoderMaxMemory(maxZstdBytes))
			next.method, next.r, decoders = "zstd", decoder, append(decoders, decoder)
		case isBzip2(head):
			next.method, next.r = "bzip2", bzip2.NewReader(plain)
		default:
			refuseContainers(head)
			return plain, func() {
				for _, decoder := range decoders {
					decoder.Close()
				}
			}
		}
		if err != nil {
			refuseDamaged(next.method, err)
		}
		if layer == maxLayers {
			refuse("the file is compressed more than %d times over; decompress it first", maxLayers)
		}
		plain = bufio.NewReaderSize(next, streamBufferBytes)
	}
}

func isZstd(head []byte) bool {
	skippableFrame := len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
	return skippableFrame || bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd"))
}

// isBzip2 also checks what there is of the block marker, as "BZh9" could be a name.
func isBzip2(head []byte) bool {
	if len(head) < 4 || string(head[:3]) != "BZh" || !isDigit(head[3]) {
		return false
	}
	marker := head[4:min(len(head), 10)]
	return bytes.HasPrefix([]byte("1AY&SY"), marker) || bytes.HasPrefix([]byte("\x17\x72\x45\x38\x50\x90"), marker)
}

// refuseContainers names the binary files that people mistake for text.
func refuseContainers(head []byte) {
	for _, kind := range []struct {
		offset         int
		magic, message string
	}{
		{257, "ustar\x00", "a tar archive; unpack it and read the network's file (out.* in a KONECT archive)"},
		{257, "ustar  \x00", "a tar archive; unpack it and read the network's file (out.* in a KONECT archive)"},
		{0, "PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
		{0, "\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
		{0, "\xfd7zXZ\x00", "compressed with xz; decompress it first (gzip, zstd and bzip2 are read directly)"},
		{0, "\x93NUMPY", "a NumPy array; load it with numpy.load"},
		{0, "version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
	} {
		if len(head) > kind.offset && bytes.HasPrefix(head[kind.offset:], []byte(kind.magic)) {
			refuse("the file is %s", kind.message)
		}
	}
}
