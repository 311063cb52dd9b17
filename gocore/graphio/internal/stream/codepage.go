package stream

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"dbcm/gocore/graphio/internal/fault"

	"golang.org/x/text/encoding/charmap"
)

// ValidName returns a name as UTF-8. Stray bytes that look like Western accents
// are read as Windows-1252, with a warning; any others are refused.
func (in *Input) ValidName(name []byte, line int) []byte {
	if utf8.Valid(name) {
		return name
	}
	valid, western := asWestern(name)
	if !western || isDoubleByte(name) || in.opts.Encoding != "" {
		fault.RefuseLine(line, `the name %s is not UTF-8; pass the file's code page, such as encoding="cp1251" or encoding="cp932"`, fault.Show(name))
	}
	if !in.guessedEncoding {
		in.guessedEncoding = true
		in.Warn(`line %d is not UTF-8, so names such as %s were read as Windows-1252; pass encoding="cp1252" to confirm that, or another code page`, line, fault.Show(valid))
	}
	return valid
}

// asWestern decodes stray bytes as Windows-1252, and reports whether they are
// few enough to be accents.
func asWestern(name []byte) (valid []byte, plausible bool) {
	ascii, run, longestRun := 0, 0, 0
	for rest := name; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(rest[0])
			run++
		} else {
			run = 0
		}
		if r < utf8.RuneSelf {
			ascii++
		}
		longestRun = max(longestRun, run)
		valid, rest = utf8.AppendRune(valid, r), rest[size:]
	}
	return valid, longestRun <= 2 && (ascii > 0 || len(name) == 1) && !bytes.ContainsRune(valid, utf8.RuneError)
}

// isDoubleByte recognises cp932 and its like, in which the second byte of a
// character may be an ASCII letter: 山田 would pass for the Western ŽR“c.
func isDoubleByte(name []byte) bool {
	const (
		firstAccent = 0xc0                           // below it Windows-1252 has mostly signs
		rareSigns   = "\x82\x83\x86\x87\x88\x89\x8b" // ‚ƒ†‡ˆ‰‹, which start kana and common kanji
	)
	var lower, upper, rare, kanji bool
	signs := 0
	for i := 0; i < len(name); i++ {
		c := name[i]
		if c < utf8.RuneSelf {
			lower, upper = lower || c >= 'a' && c <= 'z', upper || c >= 'A' && c <= 'Z'
			continue
		}
		if i++; i == len(name) || name[i] < '@' {
			return false // no second byte
		}
		rare, kanji = rare || strings.IndexByte(rareSigns, c) >= 0, kanji || c > 0x80 && c < 0xa0
		if c < firstAccent {
			signs++
		}
	}
	// Žižek and O’NEIL have letters to spare.
	return rare || !lower && (signs > 1 || kanji && !upper)
}
