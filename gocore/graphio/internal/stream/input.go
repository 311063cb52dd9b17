// Package stream turns the bytes of a file into lines of UTF-8, however it was
// compressed and encoded.
package stream

import (
	"bytes"
	"fmt"
	"io"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// SampleBytes is how much of a file's start the detection of its layout sees.
const SampleBytes = 256 << 10

// ReadBytes is the size to which the buffer grows, unless a line needs more.
const ReadBytes = 4 << 20

// Options are those of graphio.Options that apply to every file.
type Options struct {
	Name     string
	Encoding string
	Skip     int
	Warn     func(message string)
}

// An Input is a file as lines of text that end in '\n', however it was saved.
type Input struct {
	Ctl *task.Control
	Content

	Line    int    // the number of the line that was read last
	Unread  []byte // the buffered text after it
	Scratch arena.Arena

	opts            Options
	text            io.Reader
	decoded         bool // the encoding was marked or given
	guessedEncoding bool
	buffer          []byte
	afterCR, ended  bool
}

// Open strips the compression, finds the encoding and skips lines. Call Close when done.
func Open(ctl *task.Control, r io.Reader, opts Options) *Input {
	in := &Input{Ctl: ctl, opts: opts, buffer: make([]byte, 4<<10)}
	in.Content = decompress(&file{ctl: ctl, r: r}, opts.Name)
	if in.Binary != "" {
		return in
	}
	in.text, in.decoded = decode(in.plain, opts.Encoding)
	for range opts.Skip {
		if _, ok := in.Next(); !ok {
			break
		}
	}
	return in
}

// Close frees the decoders and the scratch memory.
func (in *Input) Close() {
	for _, decoder := range in.decoders {
		decoder.Close()
	}
	in.Scratch.Release()
}

// Copy writes what is unread: a binary format's bytes, or the text.
func (in *Input) Copy(w io.Writer) {
	if in.Binary != "" {
		_, err := io.Copy(w, in.plain)
		work.Must(err)
		return
	}
	for more := true; more; more = in.fill() {
		_, err := w.Write(in.Unread)
		work.Must(err)
		in.Line, in.Unread = in.Line+bytes.Count(in.Unread, []byte("\n")), nil
	}
}

// Warn reports an assumption that a reader had to make.
func (in *Input) Warn(format string, args ...any) {
	if in.opts.Warn != nil {
		in.opts.Warn(fmt.Sprintf(format, args...))
	}
}

// Refuse blames the line that was read last.
func (in *Input) Refuse(format string, args ...any) { fault.RefuseLine(in.Line, format, args...) }

// RefuseTruncated blames the end of a file that declares more than it has.
func (in *Input) RefuseTruncated(found, declared int64, what string) {
	in.Refuse("the file ends after %d of the %d %s that it declares, so it is truncated; download or copy it again", found, declared, what)
}

// fill appends to the unread text, and reports whether there may be more.
func (in *Input) fill() bool {
	if in.ended {
		return false
	}
	if 2*len(in.Unread) > len(in.buffer) || in.Line > 0 && len(in.buffer) < ReadBytes {
		in.buffer = arena.Make[byte](nil, 2*len(in.buffer))
	}
	kept := copy(in.buffer, in.Unread)
	n, err := io.ReadFull(in.text, in.buffer[kept:]) // the readers below abort on real errors
	in.ended = err != nil
	in.Unread = in.buffer[:kept+in.unifyLineEnds(in.buffer[kept:kept+n])]
	return true
}

// unifyLineEnds turns CR and CRLF into LF in place, and returns the new length.
func (in *Input) unifyLineEnds(text []byte) int {
	if !in.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return len(text)
	}
	n, afterCR := 0, in.afterCR
	for _, c := range text {
		if c == '\r' {
			text[n] = '\n'
			n++
		} else if c != '\n' || !afterCR {
			text[n] = c
			n++
		}
		afterCR = c == '\r'
	}
	in.afterCR = afterCR
	return n
}

// LineLength returns the length of the next line without its end, or -1.
func (in *Input) LineLength() int {
	for {
		length := bytes.IndexByte(in.Unread, '\n')
		if length > limit.LineBytes || length < 0 && len(in.Unread) > limit.LineBytes {
			fault.RefuseLine(in.Line+1, "the line is longer than the limit of %d MiB; is this a text file with line ends?", limit.LineBytes>>20)
		}
		switch {
		case length >= 0:
			return length
		case in.fill():
		case len(in.Unread) > 0:
			return len(in.Unread)
		default:
			return -1
		}
	}
}

// Next returns the next line, which is valid until the following call.
func (in *Input) Next() (line []byte, ok bool) {
	length := in.LineLength()
	if length < 0 {
		return nil, false
	}
	line, in.Unread = in.Unread[:length], in.Unread[min(length+1, len(in.Unread)):]
	in.Line++
	return line, true
}

// NextContent returns the next line, trimmed, that is neither blank nor starts
// with one of the comment markers.
func (in *Input) NextContent(markers string) (line []byte, ok bool) {
	for {
		if line, ok = in.Next(); !ok {
			return nil, false
		}
		if line = field.TrimBlanks(line); len(line) > 0 && !field.StartsWithAny(line, markers) {
			return line, true
		}
	}
}

// Peek returns up to size bytes of the text ahead without consuming them, and
// whether that is all. The last line may be cut.
func (in *Input) Peek(size int) (text []byte, all bool) {
	for len(in.Unread) <= size && in.fill() {
	}
	return in.Unread[:min(len(in.Unread), size)], len(in.Unread) <= size
}

// ReadByte serves the formats that are not made of lines.
func (in *Input) ReadByte() (byte, error) {
	for len(in.Unread) == 0 {
		if !in.fill() {
			return 0, io.EOF
		}
	}
	c := in.Unread[0]
	in.Unread = in.Unread[1:]
	if c == '\n' {
		in.Line++
	}
	return c, nil
}
