package format

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"strconv"
	"unicode"
	"unicode/utf8"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/shape"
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

func writeSaved(out *output, net *collect.Network) {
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

func readSaved(in *input) *collect.Network {
	banner := shape.SavedBanner.FindSubmatch(in.peek())
	version := string(field.TrimBlanks(banner[1]))
	for range bytes.Count(banner[0], []byte("\n")) + 1 {
		in.Next()
	}
	if version != strconv.Itoa(savedVersion) {
		in.Refuse("the edge list has format version %s, but this dbcm reads up to version %d; upgrade dbcm", fault.Show(version), savedVersion)
	}
	var nodes, declared int64
	var kind string
	line, _ := in.NextContent("")
	_, err := fmt.Sscanf(string(line), savedCounts, &nodes, &declared, &kind)
	if err != nil || nodes < 0 || kind != "index" && kind != "integer" && kind != "text" && kind != "json" {
		in.Refuse("expected the counts of a saved edge list, but found %s; %s", fault.Show(line), savedWayOut)
	}
	limit.CheckNodes(in.Line, nodes)
	net := &collect.Network{Nodes: int(nodes)}
	var tokens collect.Names
	if kind != "index" {
		net.Labels = readSavedLabels(in, &tokens, net.Nodes, kind)
	}
	rows, ended := in.newNodes(), false
	for {
		rows.Edges.AddPlainRows(' ', 2)
		line, ok := in.NextContent("")
		if !ok {
			break
		}
		if line[0] == '#' {
			ended = ended || string(line) == savedEnd
			continue
		}
		u, rest := field.CutWord(line)
		rows.AddEdge(u, field.SkipBlanks(rest))
	}
	if !ended || int64(rows.Edges.Len()) != declared {
		in.Refuse("the file is truncated or changed: it should have %d edges and then %q, and has %d edges; %s", declared, savedEnd, rows.Edges.Len(), savedWayOut)
	}
	if nodes == 0 {
		return net
	}
	net.Edges = rows.Tokens()
	rows.Lookup(net.Edges, func(token []byte) int32 {
		node, known := field.PlainNumber(token)
		if kind != "index" {
			node, _ = tokens.Add(token, 0)
			known = true
		}
		if !known || int(node) >= net.Nodes {
			fault.Refuse("an edge ends at %s, which is not one of the %d nodes; %s", fault.Show(token), nodes, savedWayOut)
		}
		return node
	})
	return net
}

func readSavedLabels(in *input, tokens *collect.Names, nodes int, kind string) collect.Labels {
	var names collect.Names
	for names.Len() < nodes {
		line, _ := in.NextContent("")
		token, isNode := bytes.CutPrefix(line, []byte(savedNode))
		token = in.ValidName(token, in.Line)
		name, err := url.PathUnescape(string(token))
		valid := err == nil && utf8.ValidString(name) || string(token) == emptyToken
		if _, added := names.Add([]byte(name), in.Line); !isNode || !valid || !added || kind == "json" && !json.Valid([]byte(name)) {
			in.Refuse("expected node %d of %d, but found %s, so the file may be truncated; %s", tokens.Len()+1, nodes, fault.Show(line), savedWayOut)
		}
		tokens.Add(token, in.Line)
	}
	labels := names.Labels(kind != "integer")
	if labels.JSON = kind == "json"; kind == "integer" && labels.Text != nil {
		in.Refuse("the labels above are declared as integers, but are not; %s", savedWayOut)
	}
	return labels
}
