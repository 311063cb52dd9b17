package stream

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// Tapes and some tools pad a file with zeros to a whole block. The readers here
// accept that, as the gzip and bzip2 commands do.

// skipZeros passes over zeros, and returns io.EOF if nothing follows them.
func skipZeros(r *bufio.Reader) error {
	for {
		c, err := r.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return r.UnreadByte()
		}
	}
}

// A paddedGzip reads the members of a gzip file, each of which zeros may follow.
type paddedGzip struct {
	from   *bufio.Reader
	member *gzip.Reader
}

func newPaddedGzip(from *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(from)
	return &paddedGzip{from, member}, err
}

func (g *paddedGzip) Read(p []byte) (int, error) {
	for {
		g.member.Multistream(false)
		n, err := g.member.Read(p)
		if err == io.EOF {
			if err = skipZeros(g.from); err == nil {
				err = cutShort(g.member.Reset(g.from))
			}
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func cutShort(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

// A paddedBzip2 reads a bzip2 file that zeros may follow. The decoder shows the
// end of a whole stream only by rejecting the two bytes after it, so it is given
// two more zeros, and every sound file ends that way.
type paddedBzip2 struct {
	from    bzip2Source
	decoder io.Reader
}

type bzip2Source struct {
	*bufio.Reader
	lastTwo uint16
	added   int
}

func (s *bzip2Source) ReadByte() (byte, error) {
	c, err := s.Reader.ReadByte()
	if err == io.EOF && s.added < 2 {
		s.added, err = s.added+1, nil
	}
	s.lastTwo = s.lastTwo<<8 | uint16(c)
	return c, err
}

func newPaddedBzip2(from *bufio.Reader) io.Reader {
	b := &paddedBzip2{from: bzip2Source{Reader: from}}
	b.decoder = bzip2.NewReader(&b.from)
	return b
}

func (b *paddedBzip2) Read(p []byte) (int, error) {
	const noNextStream = bzip2.StructuralError("bad magic value in continuation file")
	n, err := b.decoder.Read(p)
	if errors.Is(err, noNextStream) && b.from.lastTwo == 0 && skipZeros(b.from.Reader) == io.EOF {
		b.decoder, err = strings.NewReader(""), io.EOF // and stay at the end
	}
	return n, err
}
