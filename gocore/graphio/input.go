package graphio

import (
	"bytes"
	"fmt"
	"io"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/task"
)

// sampleBytes is how much of a file's start the detection of its layout sees.
const sampleBytes = 256 << 10

// readBytes is the size to which the buffer grows, unless a line needs more.
const readBytes = 4 << 20

// An input is a file as lines of text that end in '\n', however it was saved.
type input struct {
	ctl  *task.Control
	opts Options
	line int // the number of the line that was read last

	text            io.Reader
	decoded         bool // the encoding was marked or given
	guessedEncoding bool
	buffer, unread  []byte
	afterCR, ended  bool

	scratch arena.Arena
	release func()
}

func openInput(ctl *task.Control, r io.Reader, opts Options) *input {
	plain, release := decompress(&source{ctl: ctl, r: r})
	in := &input{ctl: ctl, opts: opts, release: release, buffer: make([]byte, 4<<10)}
	in.text, in.decoded = decode(plain, opts.Encoding)
	for range opts.Skip {
		if _, ok := in.next(); !ok {
			break
		}
	}
	return in
}

func (in *input) close() {
	in.release()
	in.scratch.Release()
}

func (in *input) warn(format string, args ...any) {
	if in.opts.Warn != nil {
		in.opts.Warn(fmt.Sprintf(format, args...))
	}
}

// refuse blames the line that was read last.
func (in *input) refuse(format string, args ...any) { refuseLine(in.line, format, args...) }

// fill appends to the unread text, and reports whether there may be more.
func (in *input) fill() bool {
	if in.ended {
		return false
	}
	if 2*len(in.unread) > len(in.buffer) || in.line > 0 && len(in.buffer) < readBytes {
		in.buffer = arena.Make[byte](nil, 2*len(in.buffer))
	}
	kept := copy(in.buffer, in.unread)
	n, err := io.ReadFull(in.text, in.buffer[kept:]) // the readers below abort on real errors
	in.ended = err != nil
	in.unread = in.buffer[:kept+in.unifyLineEnds(in.buffer[kept:kept+n])]
	return true
}

// unifyLineEnds turns CR and CRLF into LF in place, and returns the new length.
func (in *input) unifyLineEnds(text []byte) int {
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

// lineLength returns the length of the next line without its end, or -1.
func (in *input) lineLength() int {
	for {
		length := bytes.IndexByte(in.unread, '\n')
		if length > maxLineBytes || length < 0 && len(in.unread) > maxLineBytes {
			refuseLine(in.line+1, "the line is longer than the limit of %d MiB; is this a text file with line ends?", maxLineBytes>>20)
		}
		switch {
		case length >= 0:
			return length
		case in.fill():
		case len(in.unread) > 0:
			return len(in.unread)
		default:
			return -1
		}
	}
}

// next returns the next line, which is valid until the following call.
func (in *input) next() (line []byte, ok bool) {
	length := in.lineLength()
	if length < 0 {
		return nil, false
	}
	line, in.unread = in.unread[:length], in.unread[min(length+1, len(in.unread)):]
	in.line++
	return line, true
}

// nextContent returns the next line, trimmed, that is neither blank nor starts
// with one of the comment markers.
func (in *input) nextContent(markers string) (line []byte, ok bool) {
	for {
		if line, ok = in.next(); !ok {
			return nil, false
		}
		if line = trimBlanks(line); len(line) > 0 && !startsWithAny(line, markers) {
			return line, true
		}
	}
}

// peek returns the text ahead without consuming it, and whether that is all.
// The last line may be cut.
func (in *input) peek() (text []byte, all bool) {
	for len(in.unread) <= sampleBytes && in.fill() {
	}
	return in.unread[:min(len(in.unread), sampleBytes)], len(in.unread) <= sampleBytes
}

// ReadByte serves the formats that are not made of lines.
func (in *input) ReadByte() (byte, error) {
	for len(in.unread) == 0 {
		if !in.fill() {
			return 0, io.EOF
		}
	}
	c := in.unread[0]
	in.unread = in.unread[1:]
	if c == '\n' {
		in.line++
	}
	return c, nil
}
