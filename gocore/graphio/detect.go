package graphio

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	matrixBanner = regexp.MustCompile(`^(?i)\s*%+\s*MatrixMarket\b`)
	pajekStart   = regexp.MustCompile(`^(?i)\*(vertices\s+\d|network\b)`)
	dimacsStart  = regexp.MustCompile(`^p\s+[A-Za-z]+\s+\d+\s+\d`)
	xmlStart     = regexp.MustCompile(`^<(\?xml|!--|!(?i:doctype)|(\w+:)?graphml\b|gexf\b|(?i:html)\b)`)
	gmlStart     = regexp.MustCompile(`^(\s*(#.*\n|[A-Za-z]\w*[ \t]+("[^"]*"|[\d.]+)))*\s*graph\s*\[`)
	foreignStart = regexp.MustCompile(`^(\{\s*("|$)|\[\s*(\{|\[|$)|(strict\s+)?(di)?graph\b.*\{$)`)
)

// detectFormat tells the format from the start of the text or, for formats
// that have no mark, from the file's name.
func detectFormat(in *input) Format {
	text, all := in.peek()
	if matrixBanner.Match(text) {
		return MatrixMarket
	}
	var first []byte // that is no comment
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || startsWithAny(line, "#%") {
			continue
		}
		if first == nil {
			first = line
		}
		if dimacsStart.Match(line) {
			return DIMACS
		}
		if line[0] != 'c' {
			break
		}
	}
	switch {
	case pajekStart.Match(first):
		return Pajek
	case xmlStart.Match(first):
		return GraphML
	case gmlStart.Match(text[:min(len(text), 8<<10)]):
		return GML
	case foreignStart.Match(first):
		refuse(`the file looks like JSON or DOT, which are not read; save it as an edge list or GraphML, or pass format="edgelist" if it is one`)
	}
	name := strings.ToLower(in.opts.Name)
	for _, compressed := range []string{".gz", ".zst", ".bz2"} {
		name = strings.TrimSuffix(name, compressed)
	}
	switch extension := filepath.Ext(name); {
	case len(in.opts.Columns) > 0 || first == nil:
	case extension == ".mtx":
		return MatrixMarket
	case extension == ".gml":
		return GML
	case extension == ".graph", extension == ".metis", all && looksLikeMETIS(text):
		return METIS
	}
	return EdgeList
}

// looksLikeMETIS reports a first line "n m", then n lines of unequal length with
// 2m words in all.
func looksLikeMETIS(text []byte) bool {
	var header [][]byte
	lines, words, lengths := int64(0), int64(0), map[int]bool{}
	for line := range bytes.Lines(text) {
		fields := bytes.Fields(line)
		switch {
		case startsWithAny(line, "%"):
		case header == nil:
			if header = fields; len(header) < 2 || len(header) > 3 || !isDigit(header[0][0]) {
				return false
			}
		default:
			lines, words = lines+1, words+int64(len(fields))
			if len(fields) > 0 {
				lengths[len(fields)] = true
			}
		}
	}
	if header == nil {
		return false
	}
	nodes, _ := wholeNumber(header[0])
	edges, _ := wholeNumber(header[1])
	return len(lengths) > 1 && nodes > 0 && lines >= nodes && lines <= nodes+3 && words == 2*edges
}
