package graphio

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	// numbersWithBlanks matches a row such as "1 2 0,5" or "1 2<TAB>7".
	numbersWithBlanks = regexp.MustCompile(`^\s*\d+ +\d+(\s+[-+.\d{]|\s*$|\s+#)|^\s*\d+\t\d+ +[-+.\d]+(\s|$)`)
	networkxRow       = regexp.MustCompile(`^[^\s,;"]+ [^\s,;"]+ \{.*\}$`)
	tupleRow          = regexp.MustCompile(`^\([^\t]*,[^\t]*\) \([^\t]*,[^\t]*\)( |$)`)
	tightComma        = regexp.MustCompile(`,\S`)
)

// detectDelimiter returns the character that parts the most rows.
func detectDelimiter(rows []row) byte {
	data := laterHalf(rows)
	if mostRows(data, func(r row) bool {
		return numbersWithBlanks.MatchString(r.text) || networkxRow.MatchString(r.text) || tupleRow.MatchString(r.text)
	}) {
		return blanks
	}
	best, bestScore := byte(blanks), 0
	for _, candidate := range []byte("\t;,|") {
		parts := func(r row) bool {
			if candidate == '\t' {
				return strings.Contains(strings.TrimSpace(r.text), "\t") // not mere indentation
			}
			return strings.IndexByte(r.text, candidate) >= 0 && len(splitText(r.text, candidate)) > 1 && !isQuotedWords(r.text)
		}
		score := countRows(rows, parts)
		if 2*countRows(data, parts) < len(data) || score == 0 {
			continue
		}
		if score > bestScore {
			best, bestScore = candidate, score
		} else if score == bestScore && candidate == ',' && mostRows(data, func(r row) bool {
			return !strings.HasPrefix(r.text, `"`) && tightComma.MatchString(splitText(r.text, best)[0])
		}) {
			refuseLine(data[0].line, `%s could be parted at %q or at commas; pass delimiter=%q or delimiter=","`, show(data[0].text), string(best), string(best))
		}
	}
	return best
}

// isQuotedWords reports a row such as `"Fox, G" "Penn, W"`, parted by spaces.
func isQuotedWords(text string) bool {
	if !strings.Contains(text, `"`) {
		return false
	}
	first, rest := cutName([]byte(text))
	second, _ := cutName(rest)
	bare := func(name []byte) bool { return !bytes.ContainsAny(name, ",;|") }
	quoted := func(name []byte) bool { return strings.Contains(text, `"`+string(name)+`"`) }
	return startsWithAny(rest, " ") && (quoted(first) || bare(first) && quoted(second)) && (quoted(second) || bare(second))
}
