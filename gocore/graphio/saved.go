package graphio

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"regexp"
	"strconv"
	"unicode"
	"unicode/utf8"

	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
)

// The edge list that Write makes. All but the edges are comments to other programs:
//
//	# dbcm edge list, version 1
//	# nodes 3 edges 1 labels text
//	# node Ann%20Lee
//	# node Bo
//	# node Cy
//	Ann%20Lee Bo
//	# end
//
// Labels are "index" (0 to n-1, with no node lines), "integer", "text" or "json".
const (
	savedVersion = 1
	savedBanner  = "# dbcm edge list, version "
	savedCounts  = "# nodes %d edges %d labels %s"
	savedNode    = "# node "
	savedEnd     = "# end"
	// emptyToken stands for the empty label, and is no valid escape.
	emptyToken = "%"
)

// savedStart finds the banner even if it was respaced, or put below other comments.
var savedStart = regexp.MustCompile(`^(?:\s*#.*\n)*?\s*#\PL*dbcm\PL+edge\PL+list\PL+version[\pZ\t]*(.*)`)

func isSaved(in *input) bool {
	text, _ := in.peek()
	return savedStart.Match(text[:min(len(text), 16<<10)])
}

// appendToken escapes what would split or end a row for networkx or pandas.
func appendToken(to, label []byte) []byte {
	if len(label) == 0 {
		return append(to, emptyToken...)
	}
	for len(label) > 0 {
		r, size := utf8.DecodeRune(label)
		if r == '%' || r == '#' || r == '"' || r == '\ufeff' || unicode.IsSpace(r) || unicode.IsControl(r) {
			for _, c := range label[:size] {
				to = fmt.Appendf(to, "%%%02X", c)
			}
		} else {
			to = append(to, label[:size]...)
		}
		label = label[size:]
	}
	return to
}

func writeSaved(out *output, net *Network) {
	kind := "integer"
	switch labels := net.Labels; {
	case labels.JSON:
		kind = "json"
	case labels.Text != nil:
		kind = "text"
	case labels.Numbers == nil && labels.First == 0:
		kind = "index"
	}
	out.printf(savedBanner+"%d\n"+savedCounts+"\n", savedVersion, net.Nodes, len(net.Edges), kind)
	name := out.speller(net, appendToken)
	if kind != "index" {
		out.nodes(net.Nodes, name, savedNode, "\n")
	}
	out.edges(net.Edges, name, "", " ", "\n")
	out.printf(savedEnd + "\n")
}

const savedWayOut = `if it was edited, pass format="edgelist" to read it as a plain list`

func readSaved(in *input) *Network {
	text, _ := in.peek()
	banner := savedStart.FindSubmatch(text)
	version := string(trimBlanks(banner[1]))
	for range bytes.Count(banner[0], []byte("\n")) + 1 {
		in.next()
	}
	if version != strconv.Itoa(savedVersion) {
		in.refuse("the edge list has format version %s, but this dbcm reads up to version %d; upgrade dbcm", show(version), savedVersion)
	}
	var nodes, declared int64
	var kind string
	line, _ := in.nextContent("")
	_, err := fmt.Sscanf(string(line), savedCounts, &nodes, &declared, &kind)
	if err != nil || nodes < 0 || kind != "index" && kind != "integer" && kind != "text" && kind != "json" {
		in.refuse("expected the counts of a saved edge list, but found %s; %s", show(line), savedWayOut)
	}
	checkNodeCount(in.line, nodes)
	net := &Network{Nodes: int(nodes)}
	var tokens nameSet
	if kind != "index" {
		net.Labels = readSavedLabels(in, &tokens, net.Nodes, kind)
	}
	rows, ended := newTableNodes(in), false
	for {
		rows.edges.addPlainRows(' ', 2)
		line, ok := in.nextContent("")
		if !ok {
			break
		}
		if line[0] == '#' {
			ended = ended || string(line) == savedEnd
			continue
		}
		u, rest := cutWord(line)
		rows.addEdge(u, skipBlanks(rest))
	}
	if !ended || int64(rows.edges.len()) != declared {
		in.refuse("the file is truncated or changed: it should have %d edges and then %q, and has %d edges; %s", declared, savedEnd, rows.edges.len(), savedWayOut)
	}
	if nodes == 0 {
		refuse("the file has no nodes")
	}
	net.Edges = rows.tokens()
	rows.rank(net.Edges)
	table := arena.Make[int32](nil, len(rows.plain)+rows.cells.len())
	var token []byte
	work.Steps(in.ctl, len(table), func(lo, hi int) {
		for place := lo; place < hi; place++ {
			token = rows.appendText(token[:0], place, nil)
			node, known := plainNumber(token)
			if kind != "index" {
				node, _ = tokens.add(token, 0)
				known = true
			}
			if table[place] = node; !known || int(node) >= net.Nodes {
				refuse("an edge ends at %s, which is not one of the %d nodes; %s", show(token), nodes, savedWayOut)
			}
		}
	})
	in.renumber(net.Edges, table)
	return net
}

func readSavedLabels(in *input, tokens *nameSet, nodes int, kind string) Labels {
	var names nameSet
	for names.len() < nodes {
		line, _ := in.nextContent("")
		token, isNode := bytes.CutPrefix(line, []byte(savedNode))
		token = in.validName(token, in.line)
		name, err := url.PathUnescape(string(token))
		valid := err == nil && utf8.ValidString(name) || string(token) == emptyToken
		if _, added := names.add([]byte(name), in.line); !isNode || !valid || !added || kind == "json" && !json.Valid([]byte(name)) {
			in.refuse("expected node %d of %d, but found %s, so the file may be truncated; %s", tokens.len()+1, nodes, show(line), savedWayOut)
		}
		tokens.add(token, in.line)
	}
	labels := names.labels(kind != "integer")
	if labels.JSON = kind == "json"; kind == "integer" && labels.Text != nil {
		in.refuse("the labels above are declared as integers, but are not; %s", savedWayOut)
	}
	return labels
}
