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
	node := func(token []byte) int32 {
		number, known := plainNumber(token)
		if kind != "index" {
			number, _ = tokens.add(in.validName(token, in.line), in.line)
			known = true
		}
		if !known || int(number) >= net.Nodes {
			in.refuse("%s is not one of the %d nodes, so the file may be truncated; %s", show(token), nodes, savedWayOut)
		}
		return number
	}

	edges, ended := edgeStore{in: in}, false
	for {
		if kind == "index" {
			edges.addPlainRows(' ', 2)
		}
		line, ok := in.nextContent("")
		if !ok {
			break
		}
		if line[0] == '#' {
			ended = ended || string(line) == savedEnd
			continue
		}
		u, rest := cutWord(line)
		edges.add(node(u), node(skipBlanks(rest)))
	}
	if !ended || int64(edges.len()) != declared {
		in.refuse("the file is truncated or changed: it should have %d edges and then %q, and has %d edges; %s", declared, savedEnd, edges.len(), savedWayOut)
	}
	net.Edges = edges.finish()
	for _, e := range net.Edges { // the fast path does not check
		if last := max(e[0], e[1]); int(last) >= net.Nodes {
			refuse("node %d is not one of the %d nodes; %s", last, nodes, savedWayOut)
		}
	}
	if nodes == 0 {
		refuse("the file has no nodes")
	}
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
