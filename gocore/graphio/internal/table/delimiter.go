package table

import (
	"bytes"
	"regexp"
	"strings"

	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
)

var (
	// numbersWithBlanks matches a row such as "1 2 0,5" or "1 2<TAB>7".
	numbersWithBlanks = regexp.MustCompile(`^\s*\d+ +\d+(\s+[-+.\d{]|\s*$|\s+#)|^\s*\d+\t\d+ +[-+.\d]+(\s|$)`)
	networkxRow       = regexp.MustCompile(`^[^\s,;"]+ [^\s,;"]+ \{.*\}$`)
	tupleRow          = regexp.MustCompile(`^\([^\t]*,[^\t]*\) \([^\t]*,[^\t]*\)( |$)`)
	gridRow           = regexp.MustCompile(`^\s*\d+(,\d+)+[ \t]+\d+(,\d+)+(\s|$)`)
	tightComma        = regexp.MustCompile(`,\S`)
)

// IsGridRow reports an edge between two points, such as "0,1 2,1".
func IsGridRow(r Row) bool {
	return strings.Contains(r.Text, ",") && strings.ContainsAny(r.Text, " \t") && gridRow.MatchString(r.Text)
}

// detectDelimiter returns the character that parts the most rows.
func detectDelimiter(rows []Row) byte {
	data := LaterHalf(rows)
	if Most(data, func(r Row) bool {
		if !strings.Contains(r.Text, " ") {
			return IsGridRow(r)
		}
		return numbersWithBlanks.MatchString(r.Text) || IsGridRow(r) || tupleRow.MatchString(r.Text) ||
			strings.HasSuffix(r.Text, "}") && networkxRow.MatchString(r.Text)
	}) {
		return field.Blanks
	}
	best, bestScore := byte(field.Blanks), 0
	for _, candidate := range []byte("\t;,|") {
		parts := func(r Row) bool {
			if candidate == '\t' {
				return strings.Contains(strings.TrimSpace(r.Text), "\t") // not mere indentation
			}
			return strings.IndexByte(r.Text, candidate) >= 0 && len(field.SplitText(r.Text, candidate)) > 1 && !isQuotedWords(r.Text)
		}
		score := Count(rows, parts)
		if 2*Count(data, parts) < len(data) || score == 0 {
			continue
		}
		if score > bestScore {
			best, bestScore = candidate, score
		} else if score == bestScore && candidate == ',' && Most(data, func(r Row) bool {
			return !strings.HasPrefix(r.Text, `"`) && tightComma.MatchString(field.SplitText(r.Text, best)[0])
		}) {
			fault.Unclear(data[0].Line, `%s could be parted at %q or at commas; pass delimiter=%q or delimiter=","`, data[0].Show(), string(best), string(best))
		}
	}
	return best
}

// isQuotedWords reports a row such as `"Fox, G" "Penn, W"`, parted by spaces.
func isQuotedWords(text string) bool {
	if !strings.Contains(text, `"`) {
		return false
	}
	first, rest := field.CutName([]byte(text))
	second, _ := field.CutName(rest)
	bare := func(name []byte) bool { return !bytes.ContainsAny(name, ",;|") }
	quoted := func(name []byte) bool { return strings.Contains(text, `"`+string(name)+`"`) }
	return field.StartsWithAny(rest, " ") && (quoted(first) || bare(first) && quoted(second)) && (quoted(second) || bare(second))
}
