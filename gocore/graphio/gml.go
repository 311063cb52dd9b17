package graphio

import (
	"bytes"
	"html"

	"dbcm/gocore/internal/arena"
)

// A gmlFile is a list of keys and values, in which a value may be a [ list ].
type gmlFile struct {
	in       *input
	rest     []byte // of the current line
	text     []byte // a string that spans lines
	ids      nameSet
	declared []int32 // the ids that have a node, in order
	names    givenNames
	edges    edgeStore
	graphs   int
}

type gmlToken int

const (
	gmlEnd gmlToken = iota
	gmlOpen
	gmlClose
	gmlValue
)

func readGML(in *input) *Network {
	g := &gmlFile{in: in, edges: edgeStore{in: in}}
	g.list(0, nil, func(key string) {
		if key != "graph" {
			g.skip(1)
			return
		}
		if g.graphs++; g.graphs > 1 {
			in.refuse("a second graph starts here; put each in a file of its own")
		}
		g.list(1, nil, g.member)
	})
	nodeOf := arena.Make[int32](nil, g.ids.len()) // plus 1
	var ordered nameSet
	for _, id := range g.declared {
		node, added := ordered.add(g.ids.name(int(id)), 0)
		if !added {
			refuseLine(g.ids.lines[id], "the id %s belongs to two nodes; give each its own", show(g.ids.name(int(id))))
		}
		nodeOf[id] = node + 1
	}
	for id := range nodeOf {
		if nodeOf[id]--; nodeOf[id] < 0 {
			refuseLine(g.ids.lines[id], "an edge ends at %s, but no node has that id; add the node", show(g.ids.name(id)))
		}
	}
	net := &Network{Nodes: ordered.len(), Edges: g.edges.finish()}
	in.renumber(net.Edges, nodeOf)
	net.Labels = g.names.labels(in, net.Nodes, ordered.labels(in.opts.TextLabels))
	return net
}

// member reads a list inside the graph.
func (g *gmlFile) member(kind string) {
	in := g.in
	id := func(value []byte) int32 {
		number, _ := g.ids.add(in.validName(value, in.line), in.line)
		return number
	}
	node, source, target := int32(-1), int32(-1), int32(-1)
	g.list(2, func(key string, value []byte) {
		switch {
		case kind == "node" && key == "id":
			node = id(value)
		case kind == "node" && key == "label":
			name := in.validName(value, in.line)
			if bytes.IndexByte(name, ';') >= 0 {
				name = []byte(html.UnescapeString(string(name)))
			}
			g.names.give(int32(len(g.declared)), name, in.line)
		case kind == "edge" && key == "source":
			source = id(value)
		case kind == "edge" && key == "target":
			target = id(value)
		}
	}, func(string) { g.skip(3) })
	switch {
	case kind == "node" && node < 0:
		in.refuse("the node that ends here has no id; give it one")
	case kind == "node":
		g.declared = append(withRoom(g.declared, 1, 4), node)
	case kind == "edge" && min(source, target) < 0:
		in.refuse("the edge that ends here lacks a source or a target; add it")
	case kind == "edge":
		g.edges.add(source, target)
	}
}

func (g *gmlFile) skip(depth int) { g.list(depth, nil, func(string) { g.skip(depth + 1) }) }

// list reads to the end of a list, passing on its plain values and inner lists.
func (g *gmlFile) list(depth int, value func(key string, value []byte), inner func(key string)) {
	if depth > maxDepth {
		g.in.refuse("lists are nested deeper than the limit of %d", maxDepth)
	}
	for {
		token, text := g.next()
		if token == gmlEnd && depth == 0 || token == gmlClose && depth > 0 {
			return
		}
		key := string(text)
		if token == gmlValue {
			token, text = g.next()
		} else if token != gmlEnd {
			token = gmlClose
		}
		switch token {
		case gmlEnd:
			g.in.refuse("the file ends inside a gml list, so it is truncated; download or copy it again")
		case gmlClose:
			g.in.refuse("a gml key or value is missing before this bracket; mend the line")
		case gmlOpen:
			inner(key)
		case gmlValue:
			if value != nil {
				value(key, text)
			}
		}
	}
}

// next returns a token, whose text is valid until the following call.
func (g *gmlFile) next() (gmlToken, []byte) {
	if g.rest = skipBlanks(g.rest); len(g.rest) == 0 || g.rest[0] == '#' {
		var ok bool
		if g.rest, ok = g.in.nextContent("#"); !ok {
			return gmlEnd, nil
		}
	}
	text := g.rest
	switch g.rest = text[1:]; text[0] {
	case '[':
		return gmlOpen, nil
	case ']':
		return gmlClose, nil
	case '"':
		return gmlValue, g.quoted()
	}
	end := bytes.IndexAny(text, " \t[]\"")
	if end < 0 {
		end = len(text)
	}
	g.rest = text[end:]
	return gmlValue, text[:end]
}

func (g *gmlFile) quoted() []byte {
	start := g.in.line
	for g.text = g.text[:0]; ; g.text = append(g.text, '\n') {
		part, rest, closed := cutByte(g.rest, '"')
		if g.text, g.rest = append(g.text, part...), rest; closed {
			return g.text
		}
		var ok bool
		if g.rest, ok = g.in.next(); !ok || len(g.text) > maxLineBytes {
			refuseLine(start, "a quote opens and is never closed, so the file may be truncated")
		}
	}
}
