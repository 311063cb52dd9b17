package graphio

import (
	"bytes"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"dbcm/gocore/graph"
)

// fuzzOptions spreads the bits of a byte over the options.
func fuzzOptions(choices uint8, columns int) Options {
	opts := []Options{none, none, positions([]int{1, 2}[:columns]...), named([]string{"a", "b"}[:columns]...)}[choices&3]
	opts.Header = Header(choices >> 2 & 3 % 3)
	opts.Delimiter = []byte{0, 0, ',', ' '}[choices>>4&3]
	opts.TextLabels = choices&64 != 0
	if choices&128 != 0 {
		opts.Comments = new("")
	}
	return opts
}

// checkRead demands a refusal, or a valid network that can be saved and restored.
func checkRead(t *testing.T, text string, opts Options) {
	net, err := ReadNetwork(nil, strings.NewReader(text), opts)
	if err != nil {
		return
	}
	if err := graph.Check(nil, net.Nodes, net.Edges); err != nil {
		t.Fatal(err)
	}
	if net.Nodes > 10_000 {
		return
	}
	back, err := ReadNetwork(nil, strings.NewReader(written(t, net, EdgeList, "")), none)
	if err != nil || describe(back) != describe(net) {
		t.Fatalf("read %+v, but saving and reading gave %+v, %v", net, back, err)
	}
}

func fuzzFormat(f *testing.F, format Format, seeds []reading) {
	for _, r := range seeds {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text, Options{Format: format}) })
}

func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, MatrixMarket, matrices) }
func FuzzPajek(f *testing.F)        { fuzzFormat(f, Pajek, pajekFiles) }
func FuzzMETIS(f *testing.F)        { fuzzFormat(f, METIS, metisFiles) }
func FuzzDIMACS(f *testing.F)       { fuzzFormat(f, DIMACS, dimacsFiles) }
func FuzzGML(f *testing.F)          { fuzzFormat(f, GML, gmlFiles) }
func FuzzGraphML(f *testing.F)      { fuzzFormat(f, GraphML, graphMLFiles) }

// FuzzEdgeList also covers the detection of formats, encodings and compression.
func FuzzEdgeList(f *testing.F) {
	for _, r := range edgeLists {
		f.Add(r.text, uint8(0))
	}
	for i, text := range []string{gzipped(plainPath), zstandard(plainPath), bzippedPath, "\xff\xfe1\x00 \x002\x00", chain("%d %d 5\n", 9)} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8) { checkRead(t, text, fuzzOptions(choices, 2)) })
}

// FuzzPlainRows holds the fast path to the general one.
func FuzzPlainRows(f *testing.F) {
	f.Add("1 22\n333\t4444\n12345678 0\n", false, uint8(0))
	f.Add("1,2,-0.5e3\n3,04,1\n", true, uint8(1))
	f.Fuzz(func(t *testing.T, text string, commas bool, extra uint8) {
		delimiter, width := byte(blanks), 2+int(extra%3)
		if commas {
			delimiter = ','
		}
		edges := make([]graph.Edge, len(text))
		rows, used := parsePlainRows(edges, []byte(text+strings.Repeat("x", lookahead)), delimiter, width)
		lines := slices.Collect(strings.Lines(text[:used]))
		if len(lines) != rows {
			t.Fatalf("%d rows in %d lines", rows, len(lines))
		}
		for i, line := range lines {
			cells := splitText(line, delimiter)
			if len(cells) != width || fmt.Sprint(cells[:2]) != fmt.Sprint(edges[i]) {
				t.Fatalf("%q was read as %v", line, edges[i])
			}
		}
	})
}

func FuzzSaved(f *testing.F) {
	for _, net := range multigraphs {
		f.Add(strings.TrimPrefix(written(f, net, EdgeList, ""), savedBanner))
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkRead(t, savedBanner+text, none)
		if labels := slices.Compact([]string{text, "x"}); utf8.ValidString(text) {
			net := &Network{Nodes: len(labels), Edges: []graph.Edge{{0, 0}}, Labels: Labels{Text: labels}}
			if back, err := ReadNetwork(nil, strings.NewReader(written(t, net, EdgeList, "")), none); !reflect.DeepEqual(back, net) {
				t.Fatalf("the label came back as %+v, %v", back, err)
			}
		}
	})
}

func FuzzDegrees(f *testing.F) {
	for _, r := range degreeFiles {
		f.Add(r.text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8) {
		degrees, labels, err := ReadDegrees(nil, strings.NewReader(text), fuzzOptions(choices, 1))
		if count := len(labels.Text) + len(labels.Numbers); err == nil && (len(degrees) == 0 || slices.Min(degrees) < 0 || count != 0 && count != len(degrees)) {
			t.Fatalf("got %v with the labels %+v", degrees, labels)
		}
	})
}

// FuzzNumbers holds the number parsers to math/big.
func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{"0", "12345678", "123456789", "-3.0", "1.50e1", "1e+05", "1.000", "007", "2.5", ".0", "9\xff", "12:"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if kind, digits := classify(cell); kind == whole || kind == thousands {
			if exact, ok := new(big.Rat).SetString(cell); !ok || exact.RatString() != digits {
				t.Fatalf("got %s, want %v", digits, exact)
			}
		}
		padded := append([]byte(cell), bytes.Repeat([]byte(" "), 8)...)
		digits, _ := cutDigits(string(padded[:8]))
		want, plain := plainNumber([]byte(digits))
		if got, length := leadingNumber(padded); plain != (length > 0) || plain && (got != want || length != len(digits)) {
			t.Fatalf("got %d of length %d, want %q", got, length, digits)
		}
	})
}
