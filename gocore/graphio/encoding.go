package graphio

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// decode returns the text as UTF-8 where its encoding is marked or given, and
// otherwise the bytes as they are.
func decode(r *bufio.Reader, name string) (text io.Reader, known bool) {
	var coding encoding.Encoding
	if name != "" {
		coding = encodingNamed(name)
	}
	head, _ := r.Peek(4) // a short file gives fewer bytes
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	unmarked := coding == nil && len(head) == 4
	switch {
	case starts(byteOrderMark):
		_, _ = r.Discard(len(byteOrderMark)) // they are buffered
		coding = unicode.UTF8
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		coding = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), unmarked && head[0] != 0 && head[1] == 0 && head[3] == 0:
		coding = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case unmarked && head[0] == 0 && head[1] != 0 && head[2] == 0:
		coding = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	if coding == nil || coding == unicode.UTF8 {
		return r, coding != nil
	}
	return faithful{coding.NewDecoder().Reader(r)}, true
}

// faithful refuses text in which a decoder replaced what it could not read,
// since two names could then become one.
type faithful struct{ r io.Reader }

func (f faithful) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	if bytes.Contains(p[:n], []byte(string(utf8.RuneError))) || err != nil && err != io.EOF {
		refuse("some bytes are not valid in the file's encoding; it is truncated, or needs another encoding=")
	}
	return n, err
}

// pythonEncodings maps the names that only Python uses to standard ones.
var pythonEncodings = map[string]string{
	"utf-8-sig": "utf-8", "latin-1": "latin1", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
	"cp932": "shift_jis", "shift-jis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
	"cp874": "windows-874", "mac-roman": "macintosh", "macroman": "macintosh", "mac-cyrillic": "x-mac-cyrillic",
	"utf-32": "utf-8", // told by its byte-order mark
}

func encodingNamed(name string) encoding.Encoding {
	key := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	if standard, ok := pythonEncodings[key]; ok {
		key = standard
	}
	if coding, err := htmlindex.Get(key); err == nil {
		return coding
	}
	coding, err := ianaindex.IANA.Encoding(key)
	if err != nil || coding == nil {
		refuse(`the encoding %s is unknown; pass one such as encoding="cp1252"`, show(name))
	}
	return coding
}

// validName returns a name as UTF-8. Stray bytes that look like Western accents
// are read as Windows-1252, with a warning; any others are refused.
func (in *input) validName(name []byte, line int) []byte {
	if utf8.Valid(name) {
		return name
	}
	var valid []byte
	letters, run, longestRun := 0, 0, 0
	for rest := name; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(rest[0])
			run++
		} else {
			run = 0
		}
		if r < utf8.RuneSelf {
			letters++
		}
		longestRun = max(longestRun, run)
		valid, rest = utf8.AppendRune(valid, r), rest[size:]
	}
	western := longestRun <= 2 && (letters > 0 || len(name) == 1) && !bytes.ContainsRune(valid, utf8.RuneError)
	if !western || in.opts.Encoding != "" {
		refuseLine(line, `the name %s is not UTF-8; pass the file's code page, such as encoding="cp1251" or encoding="cp932"`, show(name))
	}
	if !in.guessedEncoding {
		in.guessedEncoding = true
		in.warn(`line %d is not UTF-8, so names such as %s were read as Windows-1252; pass encoding="cp1252" to confirm that, or another code page`, line, show(valid))
	}
	return valid
}
