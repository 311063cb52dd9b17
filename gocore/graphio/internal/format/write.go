package format

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/fault"
	"dbcm/gocore/graphio/internal/field"
	"dbcm/gocore/graphio/internal/limit"
	"dbcm/gocore/graphio/internal/shape"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Write writes a network, with the compression "gzip", "zstd" or none.
func Write(ctl *task.Control, w io.Writer, net *collect.Network, format, compression string) {
	write, known := writers[format]
	if !known {
		fault.Refuse("the format %q cannot be written", format)
	}
	work.Must(graph.Check(ctl, net.Nodes, net.Edges))
	if l := net.Labels; l.Text != nil && len(l.Text) != net.Nodes || l.Numbers != nil && len(l.Numbers) != net.Nodes {
		fault.Refuse("there are %d labels for %d nodes", len(l.Text)+len(l.Numbers), net.Nodes)
	}
	Compress(w, compression, func(w io.Writer) {
		out := &output{ctl: ctl, w: w}
		write(out, net)
		out.flush()
	})
}

// Compress calls write with a writer that applies the compression.
func Compress(w io.Writer, compression string, write func(io.Writer)) {
	var compressor io.WriteCloser
	switch compression {
	case "":
		write(w)
		return
	case "gzip":
		compressor = gzip.NewWriter(w)
	case "zstd":
		var err error
		compressor, err = zstd.NewWriter(w, zstd.WithEncoderConcurrency(1))
		work.Must(err)
	default:
		fault.Refuse("the compression %q is unknown", compression)
	}
	write(compressor)
	work.Must(compressor.Close())
}

var writers = map[string]func(*output, *collect.Network){
	shape.EdgeList:     writeSaved,
	shape.CSV:          func(out *output, net *collect.Network) { writeTable(out, net, ",") },
	shape.TSV:          func(out *output, net *collect.Network) { writeTable(out, net, "\t") },
	shape.GraphML:      writeGraphML,
	shape.MatrixMarket: writeMatrixMarket,
}

// An output buffers text, and aborts if it cannot be written.
type output struct {
	ctl    *task.Control
	w      io.Writer
	buffer []byte
}

func (o *output) flush() {
	work.Poll(o.ctl)
	_, err := o.w.Write(o.buffer)
	work.Must(err)
	o.buffer = o.buffer[:0]
}

func (o *output) endLine(end string) {
	if o.buffer = append(o.buffer, end...); len(o.buffer) >= 256<<10 {
		o.flush()
	}
}

func (o *output) printf(format string, args ...any) {
	o.buffer = fmt.Appendf(o.buffer, format, args...)
	o.endLine("")
}

// A speller appends a node's label as a format needs it.
type speller func(to []byte, node int32) []byte

// speller escapes each text label once. Integers never need it.
func (o *output) speller(net *collect.Network, escape func(to, label []byte) []byte) speller {
	if net.Labels.Text == nil {
		return net.Labels.Append
	}
	var spelled collect.Names
	var text []byte
	work.Steps(o.ctl, net.Nodes, func(lo, hi int) {
		for node, label := range net.Labels.Text[lo:hi] {
			if text = escape(text[:0], []byte(label)); !utf8.ValidString(label) || len(text) > limit.LineBytes/4 {
				fault.Refuse("the label %s of node %d is not UTF-8 or is too long to read back; rename the node", fault.Show(label), lo+node)
			}
			if earlier, added := spelled.Add(text, 0); !added {
				fault.Refuse("nodes %d and %d would both be written as %s; rename one, or save as .edges, which keeps the types of labels", earlier, lo+node, fault.Show(label))
			}
		}
	})
	return func(to []byte, node int32) []byte { return append(to, spelled.Name(int(node))...) }
}

func (o *output) nodes(n int, name speller, before, after string) {
	for node := range int32(n) {
		o.buffer = name(append(o.buffer, before...), node)
		o.endLine(after)
	}
}

func (o *output) edges(edges []graph.Edge, name speller, before, between, after string) {
	for _, e := range edges {
		o.buffer = name(append(name(append(o.buffer, before...), e[0]), between...), e[1])
		o.endLine(after)
	}
}

func writeTable(out *output, net *collect.Network, delimiter string) {
	name := out.speller(net, appendCell)
	out.printf("source%starget\n", delimiter)
	out.edges(net.Edges, name, "", delimiter, "\n")
}

// appendCell quotes a label where needed, and puts an apostrophe before one that
// a spreadsheet would run as a formula.
func appendCell(to, label []byte) []byte {
	if len(label) == 0 {
		fault.Refuse("a node has an empty label, which a table cannot tell from a missing one; rename it, or save as .edges")
	}
	if field.LooksLikeFormula(label) {
		label = append([]byte("'"), label...)
	}
	if !bytes.ContainsAny(label, ",;|\t\r\n\"") && !field.StartsWithAny(label, "#%` ") && label[len(label)-1] != ' ' {
		return append(to, label...)
	}
	return append(append(append(to, '"'), bytes.ReplaceAll(label, []byte(`"`), []byte(`""`))...), '"')
}

func writeGraphML(out *output, net *collect.Network) {
	name := out.speller(net, appendAttribute)
	out.printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n  <graph edgedefault=\"undirected\">\n", xml.Header)
	out.nodes(net.Nodes, name, `    <node id="`, "\"/>\n")
	out.edges(net.Edges, name, `    <edge source="`, `" target="`, "\"/>\n")
	out.printf("  </graph>\n</graphml>\n")
}

func appendAttribute(to, label []byte) []byte {
	if bytes.ContainsFunc(label, func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff }) {
		fault.Refuse("the label %s holds a character that XML forbids; rename the node, or save as .edges", fault.Show(label))
	}
	escaped := bytes.NewBuffer(to)
	xml.Escape(escaped, label)
	return escaped.Bytes()
}

// writeMatrixMarket writes the lower triangle: a pattern for a simple graph,
// and otherwise the number of edges between each pair.
func writeMatrixMarket(out *output, net *collect.Network) {
	simple, err := graph.IsSimple(out.ctl, net.Nodes, net.Edges)
	work.Must(err)
	lower := arena.Make[graph.Edge](nil, len(net.Edges))
	for i, e := range net.Edges {
		lower[i] = graph.Edge{max(e[0], e[1]), min(e[0], e[1])}
	}
	const banner = "%%%%MatrixMarket matrix coordinate %s symmetric\n%d %[2]d %d\n"
	if simple {
		out.printf(banner, "pattern", net.Nodes, len(lower))
		out.edges(lower, (&collect.Labels{First: 1}).Append, "", " ", "\n")
		return
	}
	slices.SortFunc(lower, func(a, b graph.Edge) int { return slices.Compare(a[:], b[:]) })
	counts := arena.Make[int32](nil, len(lower))[:0]
	for i, e := range lower {
		if i == 0 || e != lower[i-1] {
			counts = append(counts, 0)
		}
		counts[len(counts)-1]++
	}
	out.printf(banner, "integer", net.Nodes, len(counts))
	for i, e := range slices.Compact(lower) {
		out.printf("%d %d %d\n", e[0]+1, e[1]+1, counts[i])
	}
}
