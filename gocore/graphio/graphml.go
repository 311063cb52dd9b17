package graphio

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
)

// tokenReader feeds the XML decoder, and bounds the length of one token.
type tokenReader struct {
	in     *input
	length int
}

func (r *tokenReader) ReadByte() (byte, error) {
	if r.length++; r.length > maxLineBytes {
		refuseLine(r.in.line+1, "an XML element is longer than the limit of %d MiB", maxLineBytes>>20)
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
func readGraphML(in *input) *Network {
	reader := &tokenReader{in: in}
	decoder := xml.NewDecoder(reader)
	decoder.CharsetReader = func(name string, r io.Reader) (io.Reader, error) {
		if in.decoded {
			return r, nil
		}
		if len(name) >= 6 && (name[:6] == "UTF-16" || name[:6] == "utf-16") {
			return r, nil // it could not have been read this far
		}
		return faithful{encodingNamed(name).NewDecoder().Reader(r)}, nil
	}
	var (
		ids    nameSet
		edges  = edgeStore{in: in}
		open   []string
		graphs int
	)
	for {
		reader.length = 0
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		line += in.opts.Skip
		if err == io.EOF {
			return &Network{Nodes: ids.len(), Edges: edges.finish(), Labels: ids.labels(in.opts.TextLabels)}
		}
		if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
			err = errors.New(syntax.Msg)
		}
		if err != nil {
			refuseLine(line, "the XML is truncated or malformed (%v); mend it, or pass encoding= if it is in a code page", err)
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
				refuseLine(line, "<%s> has no %s; add it", element.Name.Local, attribute)
			}
			number, _ := ids.add([]byte(element.Attr[i].Value), line)
			return number
		}
		name, parent := element.Name.Local, ""
		if len(open) > 0 {
			parent = open[len(open)-1]
		}
		switch {
		case len(open) == maxDepth:
			refuseLine(line, "elements are nested deeper than the limit of %d", maxDepth)
		case parent == "" && name != "graphml":
			refuseLine(line, "the file is XML of the kind %s, not GraphML; save the network as GraphML or an edge list", show(name))
		case parent == "data":
			name = "data" // whatever is inside belongs to another program
		case parent == "graphml" && name == "graph":
			if graphs++; graphs > 1 {
				refuseLine(line, "a second graph starts here; put each in a file of its own")
			}
		case parent == "graph" && name == "node":
			node("id")
		case parent == "graph" && name == "edge":
			edges.add(node("source"), node("target"))
		case parent == "graph" && name == "hyperedge":
			refuseLine(line, "a hyperedge cannot be read; replace it with edges")
		}
		open = append(open, name)
	}
}
