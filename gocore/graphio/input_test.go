package graphio

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"dbcm/gocore/task"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func zstandard(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))
	return string(w.EncodeAll([]byte(text), nil))
}

// zipped takes names and contents in turn.
func zipped(files ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for file := range slices.Chunk(files, 2) {
		w, _ := archive.Create(file[0])
		w.Write([]byte(file[1]))
	}
	archive.Close()
	return packed.String()
}

const (
	plainPath   = "1 2\n2 3\n3 10\n"
	bzippedPath = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x80\x81\xb2\x26\x00\x00\x03\xd8\x00\x00\x10\x40\x00\x78\x00\x20\x00\x30\xc0\x06\x9e\x93\x0e\x55\x59\x2a\x03\x0b\xb9\x22\x9c\x28\x48\x40\x40\xd9\x13\x00"
)

func TestEveryFormatSurvivesSaving(t *testing.T) {
	recode := func(coding encoding.Encoding) func(string) string {
		return func(text string) string { text, _ = coding.NewEncoder().String(text); return text }
	}
	changes := map[string]func(string) string{
		"mark":     recode(unicode.UTF8BOM),
		"UTF-16LE": recode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE": recode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":   recode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"CRLF":     strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace,
		"CR":       strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace,
		"gzip":     gzipped,
	}
	others := slices.Concat(slices.Collect(maps.Values(otherShapes))...)
	for _, r := range slices.Concat(edgeLists, others, matrices, pajekFiles, metisFiles, dimacsFiles, gmlFiles, graphMLFiles) {
		if r.name == "declared encoding" || r.name == "empty" {
			continue
		}
		for name, change := range changes {
			checkNetworks(t, []reading{{r.name + ", " + name, change(r.text), r.want, r.opts}})
		}
	}
}

func TestCodePages(t *testing.T) {
	var warnings []string
	warn := Options{Warn: func(message string) { warnings = append(warnings, message) }}
	const cyrillic = "from,to\n\xc8\xe2\xe0\xed,Bo\n"
	checkNetworks(t, []reading{
		{"Western", "from,to\nZo\xeb,Bo\nZoë,Cy\n", "Zoë~Bo | Zoë~Cy", warn},
		{"unknown", cyrillic, "!line 2...encoding=", none},
		{"given", cyrillic, "Иван~Bo", Options{Encoding: "cp1251"}},
		{"wrongly given", cyrillic, "!line 2", Options{Encoding: "utf_8"}},
		{"trailing byte is a pipe", "from|to\n\x83\x7c|Bo\n", "ポ~Bo", Options{Encoding: "cp932"}},
		{"no such encoding", cyrillic, "!unknown", Options{Encoding: "klingon"}},
		{"half a character", "\xff\xfe1\x00 \x002\x003", "!truncated", none},
		{"Japanese", "from,to\n\x8e\x52\x93\x63,Bo\n", `!line 2...encoding="cp932"`, none},
		{"Japanese after letters", "from,to\nJR\x8e\x52\x8e\x71,Bo\n", "!line 2...encoding=", none},
		{"kana", "from,to\nx\x83\x41,Bo\n", "!line 2...encoding=", none},
		{"Japanese, given", "from,to\n\x8e\x52\x93\x63,Bo\n", "山田~Bo", Options{Encoding: "cp932"}},
		{"Western signs", "from,to\n\x8ei\x9eek,O\x92NEIL\n", "Žižek~O’NEIL", none},
		{"Latin-1", "from,to\n\x80\xe9,Bo\n", "\u0080é~Bo", Options{Encoding: "latin_1"}},
		{"Latin-5", "from,to\n\x80\xfd,Bo\n", "\u0080ı~Bo", Options{Encoding: "iso8859-9"}},
		{"in a comment", "# \xc8\xe2\xe0\xed\n" + plainPath, numbered, warn},
	})
	if len(warnings) != 1 || !strings.Contains(warnings[0], "line 2") {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestArchivesAreWholeOrRefused(t *testing.T) {
	for name, whole := range map[string]string{"gzip": gzipped(plainPath), "zstd": zstandard(plainPath), "bzip2": bzippedPath} {
		readings := []reading{{name, whole, numbered, none}, {name + " twice", gzipped(whole), numbered, none}}
		for size := 4; size < len(whole); size++ {
			readings = append(readings, reading{name, whole[:size], "!truncated", none}, reading{name, whole + whole[:size], "!truncated", none})
		}
		for _, zeros := range []int{1, 2, 3, 70_000} {
			if padded := whole + strings.Repeat("\x00", zeros); name != "zstd" {
				readings = append(readings, reading{name + " padded", padded, numbered, none}, reading{name + " and more", padded + "x", "!damaged", none})
			}
		}
		checkNetworks(t, readings)
	}
	checkNetworks(t, []reading{
		{"members", gzipped("1 2\n2 ") + gzipped("3\n3 10\n"), numbered, none},
		{"tar", gzipped(strings.Repeat("\x00", 257) + "ustar\x0000"), "!tar archive", none},
		{"layers", gzipped(gzipped(gzipped(gzipped(plainPath)))), "!times over", none},
	})
}

func TestZipArchives(t *testing.T) {
	one := zipped("data/", "", "data/net.txt", plainPath, "__MACOSX/._net.txt", "x", "README.html", "x")
	readings := []reading{
		{"one file", one, numbered, none},
		{"said to be one", one, numbered, Options{Format: "zip"}},
		{"in gzip", gzipped(one), numbered, none},
		{"its own extension", zipped("a.graph", "2 1\n2\n1\n"), "1~2", Options{Name: "b.zip"}},
		{"two files", zipped("a", plainPath, "b", plainPath), `!2 files..."a" and "b"`, none},
		{"none", zipped(), "!no file", none},
		{"wrong checksum", strings.ReplaceAll(one, checksum(plainPath), "abcd"), "!damaged", none},
	}
	for size := 4; size < len(one); size += 7 {
		readings = append(readings, reading{"cut", one[:size], "!truncated", none})
	}
	checkNetworks(t, readings)
	if net, err := ReadNetwork(nil, iotest.OneByteReader(strings.NewReader(one)), none); err != nil || describe(net) != numbered {
		t.Errorf("without seeking: %v", err)
	}
}

func checksum(text string) string {
	return string(binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE([]byte(text))))
}

func TestUnpackedTextIsPlainUTF8(t *testing.T) {
	var content strings.Builder
	err := Unpack(nil, &content, strings.NewReader(gzipped("x\r\nZo\xeb\r\n"+chain("%d %d\r\n", 5000))), Options{Encoding: "cp1252", Skip: 1})
	if err != nil || content.String() != "Zoë\n"+chain("%d %d\n", 5000) {
		t.Errorf("got %.20q, %v", content.String(), err)
	}
}

func TestLimits(t *testing.T) {
	endless := func(piece string) string {
		return strings.Repeat(zstandard(strings.Repeat(piece, 1<<20/len(piece))), 1000)
	}
	checkNetworks(t, []reading{
		{"line", endless("x"), "!line 1...longer than the limit", none},
		{"expansion", zstandard(plainPath) + endless("#"+strings.Repeat("x", 1<<14)+"\n"), "!500-fold", none},
	})
	bomb := zipped("a", strings.Repeat("#", 130<<20))
	reading{name: "zip", want: "!500-fold"}.check(t, "", Unpack(nil, io.Discard, strings.NewReader(bomb), none))
}

func TestFailuresOfTheReaderAreNotTheEnd(t *testing.T) {
	_, err := ReadNetwork(nil, io.MultiReader(strings.NewReader(plainPath), iotest.ErrReader(io.ErrUnexpectedEOF)), none)
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
	_, err = ReadNetwork(&task.Control{Stop: func() bool { return true }}, strings.NewReader(plainPath), none)
	if !errors.Is(err, task.ErrStopped) {
		t.Errorf("got %v", err)
	}
}

func TestLineEndsAcrossReads(t *testing.T) {
	for padding := range 8 {
		text := "#" + strings.Repeat("x", padding) + "\r\n" + strings.Repeat("1 2\r\n", 2000) + "3\r\n"
		checkNetworks(t, []reading{{"CRLF", text, "!line 2002:", none}})
	}
}
