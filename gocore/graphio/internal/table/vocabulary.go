package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"dbcm/gocore/graphio/internal/field"
)

// The words that people put in headers, as HeaderKey spells them.
var (
	// endWords name the two ends of an edge, the surest first.
	endWords = wordPairs(`source/target src/dst src/dest src/tgt src/trg source/destination source/dest source/sink
		origin/destination origin/dest orig/dest sender/receiver sender/recipient citing/cited follower/followee
		caller/callee ego/alter parent/child tail/head from/to quelle/ziel von/nach origen/destino source/cible subject/object`)
	// endMarks tell the ends apart in a pair such as node1, node2.
	endMarks = wordPairs(`1/2 a/b i/j u/v 0/1 start/end left/right first/second`)
	endPairs = slices.Concat(endWords, endMarks)

	// NodeWords head a column of nodes.
	NodeWords = wordSet(`id node nodeid nodes vertex vertexid name label n v`)
	// AttributeWords name what is known about an edge.
	AttributeWords = wordSet(`weight weights w value count freq frequency score rating sign cost distance dist length capacity
		strength time t ts timestamp unixtime date datetime year month day hour start end duration type kind layer
		relation interaction label id edge edgeid index idx row key no unnamed0 port lat lon latitude longitude`)

	// DegreeWords head a column of degrees.
	DegreeWords = wordSet(`degree degrees deg k d nodedegree totaldegree degreek grad grado degré grau`)
	// directedDegree heads a column of out-degrees or of in-degrees.
	directedDegree = regexp.MustCompile(`^(?:deg|degrees?|k|d)?(out|in)(?:deg|degrees?)?$`)
	// TallyWords head the second column of a distribution, which is no sequence.
	TallyWords = wordSet(`count counts freq frequency number numberofnodes nk pk probability fraction`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func wordPairs(words string) (pairs [][2]string) {
	for pair := range strings.FieldsSeq(words) {
		first, second, _ := strings.Cut(pair, "/")
		pairs = append(pairs, [2]string{first, second})
	}
	return pairs
}

// HeaderKey drops a unit in brackets, letter case and punctuation.
func HeaderKey(cell string) string {
	if unit := strings.IndexAny(cell, "(["); unit > 0 {
		cell = cell[:unit]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, cell)
}

// IsAttribute reports whether a column's name says that it holds no nodes.
func IsAttribute(cell string) bool {
	key := HeaderKey(cell)
	return key == "" || AttributeWords[key] || strings.HasSuffix(key, "interactionid") || slices.ContainsFunc([]string{"time", "date", "weight", "timestamp"},
		func(ending string) bool {
			stem, found := strings.CutSuffix(key, ending)
			return found && (AttributeWords[stem] || strings.ContainsAny(cell, "_ "))
		})
}

// AllAttributes is IsAttribute for every cell.
func AllAttributes(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !IsAttribute(cell) })
}

// Ends are two columns whose names say that they hold an edge's ends.
type Ends struct {
	Columns [2]int
	Stem    string // what the names share: "node" in from_node, to_node
	Marked  bool   // told apart only by endMarks, as two nodes' names can be
}

// Plain reports names such as source and target, which hardly name nodes.
func (e Ends) Plain() bool { return e.Stem == "" && !e.Marked }

// FindEnds returns the likeliest pair of node columns in a header.
func FindEnds(header []string) (best Ends, found bool) {
	const widest = 200
	if !slices.ContainsFunc(header, field.IsWord) {
		return best, false
	}
	keys := make([]string, min(len(header), widest))
	for i := range keys {
		keys[i] = HeaderKey(header[i])
	}
	bestRank := unlikely
	for kind, words := range endPairs {
		for i, key := range keys {
			stem, partner := partnerOf(key, words)
			if partner == "" || field.IsNumber(header[i]) {
				continue
			}
			if j := slices.Index(keys, partner); j >= 0 {
				ends := Ends{[2]int{i, j}, stem, kind >= len(endWords)}
				if rank := ends.rank(header, words[0]); rank > bestRank {
					best, bestRank = ends, rank
				}
			}
		}
	}
	return best, bestRank > unlikely
}

// partnerOf returns the rest of a key that holds the first of two words, and
// the key with the second instead: "node" and "tonode" for "fromnode".
func partnerOf(key string, words [2]string) (stem, partner string) {
	if rest, ok := strings.CutSuffix(key, words[0]); ok {
		return rest, rest + words[1]
	}
	if rest, ok := strings.CutPrefix(key, words[0]); ok && len(words[0]) > 1 {
		return rest, words[1] + rest
	}
	return "", ""
}

// How surely two names are those of the ends.
const (
	unlikely = iota // a, b; start_time, end_time; goals1, goals2 after other names
	possible        // gene1, gene2, with only attributes before them
	likely          // node1, node2; i, j
	sure            // source, target
)

func (e Ends) rank(header []string, firstWord string) int {
	switch {
	case e.Plain():
		return sure
	case NodeWords[e.Stem], e.Stem == "" && (firstWord == "i" || firstWord == "u"):
		return likely
	case e.Stem != "" && !AttributeWords[e.Stem] && AllAttributes(header[:min(e.Columns[0], e.Columns[1])]):
		return possible
	}
	return unlikely
}

// IsEndWord reports a cell such as "Source", which may start a header.
func IsEndWord(cell string) bool {
	return cell != "" && !field.IsDigit(cell[0]) &&
		slices.ContainsFunc(endWords, func(words [2]string) bool { return len(cell) == len(words[0]) && strings.EqualFold(cell, words[0]) })
}

// IsTotal reports the name of a row or column that sums the others.
func IsTotal(cell string) bool {
	return slices.ContainsFunc([]string{"total", "totals", "grand total", "sum", "all"}, func(word string) bool { return strings.EqualFold(cell, word) })
}

// BothDegreeColumns returns the only column that a header calls the out-degrees, and
// the only one that it calls the in-degrees.
func BothDegreeColumns(header []string) (columns [2]int, found bool) {
	var counts [2]int
	for i, cell := range header {
		if match := directedDegree.FindStringSubmatch(HeaderKey(cell)); match != nil {
			way := slices.Index([]string{"out", "in"}, match[1])
			columns[way] = i
			counts[way]++
		}
	}
	return columns, counts == [2]int{1, 1}
}

// DegreeColumn returns the column that a header calls the degrees, or -1.
func DegreeColumn(header []string) int {
	if spelledOut := slices.IndexFunc(header, func(cell string) bool { return HeaderKey(cell) == "degree" }); spelledOut >= 0 {
		return spelledOut
	}
	return slices.IndexFunc(header, func(cell string) bool { return DegreeWords[HeaderKey(cell)] })
}
