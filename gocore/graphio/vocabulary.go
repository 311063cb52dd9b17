package graphio

import (
	"slices"
	"strings"
	"unicode"
)

// The words that people put in headers, as headerKey spells them.
var (
	// endWords name the two ends of an edge, the surest first.
	endWords = wordPairs(`source/target src/dst src/dest src/tgt src/trg source/destination source/dest source/sink
		origin/destination origin/dest orig/dest sender/receiver sender/recipient citing/cited follower/followee
		caller/callee ego/alter parent/child tail/head from/to quelle/ziel von/nach origen/destino source/cible`)
	// endMarks tell the ends apart in a pair such as node1, node2.
	endMarks = wordPairs(`1/2 a/b i/j u/v 0/1 start/end left/right first/second`)

	nodeWords = wordSet(`id node nodeid nodes vertex vertexid name label n v`)
	// attributeWords name what is known about an edge.
	attributeWords = wordSet(`weight weights w value count freq frequency score rating sign cost distance dist length capacity
		strength time t ts timestamp unixtime date datetime year month day hour start end duration type kind layer
		relation interaction label id edge edgeid index idx row key no unnamed0 port lat lon latitude longitude`)

	degreeWords = wordSet(`degree degrees deg k d nodedegree totaldegree degreek grad grado degré grau`)
	// tallyWords head the second column of a distribution, which is no sequence.
	tallyWords = wordSet(`count counts freq frequency number numberofnodes nk pk probability fraction`)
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

// headerKey drops a unit in brackets, letter case and punctuation.
func headerKey(cell string) string {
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

// isAttribute reports whether a column's name says that it holds no nodes.
func isAttribute(cell string) bool {
	key := headerKey(cell)
	return key == "" || attributeWords[key] || slices.ContainsFunc([]string{"time", "date", "weight", "timestamp"},
		func(ending string) bool {
			stem, found := strings.CutSuffix(key, ending)
			return found && (attributeWords[stem] || strings.ContainsAny(cell, "_ "))
		})
}

func allAttributes(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isAttribute(cell) })
}

// An endPair is two columns whose names say that they hold an edge's ends.
type endPair struct {
	columns [2]int
	stem    string // what the names share: "node" in from_node, to_node
	marked  bool   // told apart only by endMarks, as two nodes' names can be
}

// findEnds returns the likeliest pair of node columns in a header.
func findEnds(header []string) (best endPair, found bool) {
	const widest = 200
	keys := make([]string, min(len(header), widest))
	for i := range keys {
		keys[i] = headerKey(header[i])
	}
	bestRank := 0
	for kind, words := range slices.Concat(endWords, endMarks) {
		marked := kind >= len(endWords)
		for i, key := range keys {
			stem, partner := "", ""
			if rest, ok := strings.CutSuffix(key, words[0]); ok {
				stem, partner = rest, rest+words[1]
			} else if rest, ok := strings.CutPrefix(key, words[0]); ok && len(words[0]) > 1 {
				stem, partner = rest, words[1]+rest
			}
			j := slices.Index(keys, partner)
			if partner == "" || j < 0 || isNumber(header[i]) {
				continue
			}
			rank := 0
			switch bare := stem == ""; {
			case bare && !marked:
				rank = 3
			case nodeWords[stem], bare && (words[0] == "i" || words[0] == "u"):
				rank = 2
			case !bare && !attributeWords[stem] && allAttributes(header[:min(i, j)]):
				rank = 1
			}
			if rank > bestRank {
				best, bestRank = endPair{[2]int{i, j}, stem, marked}, rank
			}
		}
	}
	return best, bestRank > 0
}
