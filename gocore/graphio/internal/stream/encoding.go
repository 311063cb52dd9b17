package stream

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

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
	case starts(field.ByteOrderMark):
		_, _ = r.Discard(len(field.ByteOrderMark)) // they are buffered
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
		fault.Refuse("some bytes are not valid in the file's encoding; it is truncated, or needs another encoding=")
	}
	return n, err
}

// pythonEncodings maps the names that only Python uses to standard ones.
var pythonEncodings = map[string]string{
	"utf-8-sig": "utf-8", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
	"cp932": "shift_jis", "shift-jis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
	"cp874": "windows-874", "mac-roman": "macintosh", "macroman": "macintosh", "mac-cyrillic": "x-mac-cyrillic",
	"latin": "latin1", "latin-1": "latin1", "iso8859-1": "latin1", "iso88591": "latin1", "iso8859-9": "latin5", "iso88599": "latin5",
	"utf-32": "utf-8", // told by its byte-order mark
}

func encodingNamed(name string) encoding.Encoding {
	key := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	if standard, ok := pythonEncodings[key]; ok {
		key = standard
	}
	coding, _ := ianaindex.IANA.Encoding(key) // nil if it is unknown
	// The web's list has more names, but takes these two for Windows code pages.
	if web, err := htmlindex.Get(key); err == nil && coding != charmap.ISO8859_1 && coding != charmap.ISO8859_9 {
		return web
	}
	if coding == nil {
		fault.Refuse(`the encoding %s is unknown; pass one such as encoding="cp1252"`, fault.Show(name))
	}
	return coding
}

// Declared decodes text whose content names its encoding, unless that is done already.
func (in *Input) Declared(name string, r io.Reader) io.Reader {
	if in.decoded || strings.HasPrefix(strings.ToLower(name), "utf-16") { // which could not have been read this far
		return r
	}
	return faithful{encodingNamed(name).NewDecoder().Reader(r)}
}
