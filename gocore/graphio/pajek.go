package graphio

import "strings"

// A pajekFile is read section by section: *Vertices, then any number of *Edges,
// *Arcs, *Edgeslist, *Arcslist and *Matrix.
type pajekFile struct {
	in        *input
	nodes     int // -1 before *Vertices
	firstMode int // the rows of a two-mode matrix, or 0
	section   string
	entries   int64 // read in this *Matrix
	names     givenNames
	edges     edgeStore
}

func readPajek(in *input) *Network {
	p := &pajekFile{in: in, nodes: -1, edges: edgeStore{in: in}}
	for line, ok := in.nextContent("%#"); ok; line, ok = in.nextContent("%#") {
		if line[0] == '*' {
			p.endSection()
			p.startSection(line)
		} else {
			p.addLine(line)
		}
	}
	p.endSection()
	if p.section == "*vertices" {
		in.refuse("the file ends before any *Edges or *Arcs line, so it is truncated; download or copy it again")
	}
	net := &Network{Nodes: max(p.nodes, 0), Edges: p.edges.finish()}
	net.Labels = p.names.labels(in, net.Nodes, Labels{First: 1})
	return net
}

func (p *pajekFile) startSection(line []byte) {
	word, rest := cutWord(line)
	section := strings.TrimSuffix(strings.ToLower(string(word)), ":")
	switch section {
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		section = "ignored"
	case "*network", "*vertices":
		if section == "*vertices" && p.section == "ignored" {
			return
		}
		if p.nodes >= 0 {
			p.in.refuse("a second network starts here; put each in a file of its own")
		}
		if section == "*vertices" {
			if p.nodes, rest = p.in.nodeCount(rest); len(rest) > 0 {
				p.firstMode, _ = p.in.nodeCount(rest)
				p.firstMode = min(p.firstMode, p.nodes)
			}
		}
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		if p.nodes < 0 {
			p.in.refuse("%s comes before *Vertices, which must give the number of nodes", show(word))
		}
	default:
		p.in.refuse("the pajek section %s is unknown; remove it", show(word))
	}
	p.section, p.entries = section, 0
}

func (p *pajekFile) matrixSize() (rows, columns int64) {
	if p.firstMode > 0 {
		return int64(p.firstMode), int64(p.nodes - p.firstMode)
	}
	return int64(p.nodes), int64(p.nodes)
}

func (p *pajekFile) endSection() {
	if rows, columns := p.matrixSize(); p.section == "*matrix" && p.entries < rows*columns {
		p.in.refuseTruncated(p.entries, rows*columns, "matrix entries")
	}
}

func (p *pajekFile) addLine(line []byte) {
	in := p.in
	switch p.section {
	case "ignored":
	case "*vertices":
		node, rest := in.nodeNumber(line, p.nodes)
		if name, _ := cutName(rest); len(name) > 0 {
			p.names.give(node, in.validName(name, in.line), in.line)
		}
	case "*edges", "*arcs":
		u, rest := in.nodeNumber(line, p.nodes)
		v, _ := in.nodeNumber(rest, p.nodes)
		p.edges.add(u, v)
	case "*edgeslist", "*arcslist":
		u, rest := in.nodeNumber(line, p.nodes)
		for len(rest) > 0 {
			var v int32
			v, rest = in.nodeNumber(rest, p.nodes)
			p.edges.add(u, v)
		}
	case "*matrix":
		for rows, columns := p.matrixSize(); len(line) > 0; p.entries++ {
			if p.entries == rows*columns {
				in.refuse("the matrix has more than %d by %d entries; correct the *Vertices line", rows, columns)
			}
			var zero bool
			if zero, line = in.isZero(line); !zero {
				p.edges.add(int32(p.entries/columns), int32(p.firstMode)+int32(p.entries%columns))
			}
		}
	default:
		in.refuse(`expected *Vertices to start a pajek file, but found %s; for a plain list of edges pass format="edgelist"`, show(line))
	}
}
