package stream

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

const streamBufferBytes = 32 << 10

// A file is the bytes as they are stored. Like the readers stacked on it, it
// aborts on any error but io.EOF, so that no parser can take a failure for the end.
type file struct {
	ctl  *task.Control
	r    io.Reader
	read int64
}

func (f *file) Read(p []byte) (int, error) { return f.count(f.r.Read(p)) }

// ReadAt is for an r that has the method too.
func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	if offset < 0 {
		return 0, io.ErrUnexpectedEOF // a damaged index
	}
	return f.count(f.r.(io.ReaderAt).ReadAt(p, offset))
}

func (f *file) count(n int, err error) (int, error) {
	work.Poll(f.ctl)
	f.read += int64(n)
	if err != io.EOF {
		work.Must(err)
	}
	return n, err
}

// An expander is a decompressor held to the limits.
type expander struct {
	r       io.Reader
	method  string
	from    *file
	written int64
}

func (e *expander) Read(p []byte) (int, error) {
	work.Poll(e.from.ctl)
	n, err := e.r.Read(p)
	e.written += int64(n)
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		fault.Refuse("the zstd window is larger than the limit of %d MiB; decompress the file first", limit.ZstdBytes>>20)
	case err != nil && err != io.EOF:
		refuseDamaged(e.method, err)
	case e.written > limit.DecompressedBytes:
		fault.Refuse("the file expands to more than the limit of %d GiB; if it is sound, decompress it first", limit.DecompressedBytes>>30)
	case e.written > limit.ExpansionGrace && e.written > limit.Expansion*e.from.read:
		fault.Refuse("the file expands more than the limit of %d-fold; if it is sound, decompress it first", limit.Expansion)
	}
	return n, err
}

func refuseDamaged(method string, err error) {
	fault.Refuse("the %s data is truncated or damaged (%v); download or copy the file again", method, err)
}

// Content is what is inside a file's layers of compression.
type Content struct {
	Name   string // in lower case, without folders and the extensions of compression
	Binary string // one of the binary formats, or "" for text
	Packed bool   // there was such a layer

	plain    *bufio.Reader
	decoders []*zstd.Decoder
}

// Extension returns the last extension of Name, with its dot.
func (c *Content) Extension() string { return filepath.Ext(c.Name) }

func (c *Content) setName(name string) {
	c.Name = strings.ToLower(filepath.Base(name))
	for _, compressed := range []string{".gz", ".zst", ".bz2", ".zip"} {
		c.Name = strings.TrimSuffix(c.Name, compressed)
	}
}

// decompress strips every layer of compression.
func decompress(from *file, name string) (c Content) {
	c.setName(name)
	c.plain = bufio.NewReaderSize(from, streamBufferBytes)
	for layer := 0; ; layer++ {
		head, _ := c.plain.Peek(512) // a short file gives fewer bytes
		next := &expander{from: from}
		var err error
		switch {
		case bytes.HasPrefix(head, []byte("\x1f\x8b")):
			next.method = "gzip"
			next.r, err = newPaddedGzip(c.plain)
		case isZstd(head):
			var decoder *zstd.Decoder
			decoder, err = zstd.NewReader(c.plain, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(limit.ZstdBytes), zstd.WithDecoderMaxMemory(limit.ZstdBytes))
			next.method, next.r, c.decoders = "zstd", decoder, append(c.decoders, decoder)
		case isBzip2(head):
			next.method, next.r = "bzip2", newPaddedBzip2(c.plain)
		case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
			archive := from.randomAccess(c.plain, layer == 0)
			member, binary := openZip(archive)
			if binary != "" {
				c.Binary, c.plain = binary, bufio.NewReader(archive)
				return c
			}
			c.setName(member.Name)
			next.method = "zip"
			next.r, err = member.Open()
		default:
			c.Binary = binaryFormat(head, c.Extension())
			return c
		}
		if err != nil {
			refuseDamaged(next.method, err)
		}
		if layer == limit.Layers {
			fault.Refuse("the file is compressed more than %d times over; decompress it first", limit.Layers)
		}
		c.Packed, c.plain = true, bufio.NewReaderSize(next, streamBufferBytes)
	}
}

func isZstd(head []byte) bool {
	skippableFrame := len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
	return skippableFrame || bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd"))
}

// isBzip2 also checks what there is of the block marker, as "BZh9" could be a name.
func isBzip2(head []byte) bool {
	if len(head) < 4 || string(head[:3]) != "BZh" || !field.IsDigit(head[3]) {
		return false
	}
	marker := head[4:min(len(head), 10)]
	return bytes.HasPrefix([]byte("1AY&SY"), marker) || bytes.HasPrefix([]byte("\x17\x72\x45\x38\x50\x90"), marker)
}
