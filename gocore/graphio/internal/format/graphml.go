package format

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/limit"
)

// tokenReader feeds the XML decoder, and bounds the length of one token.
type tokenReader struct {
	in     *input
	length int
}

func (r *tokenReader) ReadByte() (byte, error) {
	if r.length++; r.length > limit.LineBytes {
		fault.RefuseLine(r.in.Line+1, "an XML element is longer than the limit of %d MiB", limit.LineBytes>>20)
	}
	return r.in.ReadByte()
}

func (r *tokenReader) Read(p []byte) (n int, err error) {
	for n < len(p) {
		if p[n], err = r.ReadByte(); err != nil {
			return n, err
		}
		n++
	}
	return n, nil
}

// readGraphML labels the nodes with their ids, and flattens nested graphs. The
// decoder expands no entities but XML's own, and opens no other file.
func readGraphML(in *input) *collect.Network {
	reader, skipped := &tokenReader{in: in}, in.Line
	decoder := xml.NewDecoder(reader)
	decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		return in.Declared(name, r), nil
	}
	var (
		ids    collect.Names
		edges  = in.newEdges()
		open   []string
		graphs int
	)
	for {
		reader.length = 0
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		line += skipped
		if err == io.EOF {
			return &collect.Network{Nodes: ids.Len(), Edges: edges.Finish(), Labels: ids.Labels(in.TextLabels)}
		}
		if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
			err = errors.New(syntax.Msg)
		}
		if err != nil {
			fault.RefuseLine(line, "the XML is truncated or malformed (%v); mend it, or pass encoding= if it is in a code page", err)
		}
		if _, closes := token.(xml.EndElement); closes {
			open = open[:len(open)-1]
		}
		element, opens := token.(xml.StartElement)
		if !opens {
			continue
		}
		node := func(attribute string) int32 {
			i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name == xml.Name{Local: attribute} })
			if i < 0 {
				fault.RefuseLine(line, "<%s> has no %s; add it", element.Name.Local, attribute)
			}
			number, _ := ids.Add([]byte(element.Attr[i].Value), line)
			return number
		}
		name, parent := element.Name.Local, ""
		if len(open) > 0 {
			parent = open[len(open)-1]
		}
		switch {
		case len(open) == limit.Depth:
			fault.RefuseLine(line, "elements are nested deeper than the limit of %d", limit.Depth)
		case parent == "" && name != "graphml":
			fault.RefuseLine(line, "the file is XML of the kind %s, not GraphML; save the network as GraphML or an edge list", fault.Show(name))
		case parent == "data":
			name = "data" // whatever is inside belongs to another program
		case parent == "graphml" && name == "graph":
			if graphs++; graphs > 1 {
				fault.RefuseLine(line, "a second graph starts here; put each in a file of its own")
			}
		case parent == "graph" && name == "node":
			node("id")
		case parent == "graph" && name == "edge":
			edges.Add(node("source"), node("target"))
		case parent == "graph" && name == "hyperedge":
			fault.RefuseLine(line, "a hyperedge cannot be read; replace it with edges")
		}
		open = append(open, name)
	}
}
