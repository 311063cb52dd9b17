package graphio

import (
	"fmt"
	"strings"
	"testing"

	"dbcm/gocore/graphio/internal/collect"
	"dbcm/gocore/graphio/internal/field"
)

// describe lists the edges by label, then any isolated nodes. Text is in quotes
// only where it could be taken for a number.
func describe(net *Network) string {
	name := func(node int32) string {
		label := string((*collect.Labels)(&net.Labels).Append(nil, node))
		if net.Labels.Text != nil && !net.Labels.JSON && field.IsNumber(label) {
			return "'" + label + "'"
		}
		return label
	}
	var parts []string
	linked := make([]bool, net.Nodes)
	for _, e := range net.Edges {
		parts = append(parts, name(e[0])+"~"+name(e[1]))
		linked[e[0]], linked[e[1]] = true, true
	}
	for node, isLinked := range linked {
		if !isLinked {
			parts = append(parts, name(int32(node)))
		}
	}
	return strings.Join(parts, " | ")
}

// A reading is a file and what it must give: a description or, after "!", the
// pieces of an error, parted by "...".
type reading struct {
	name, text, want string
	opts             Options
}

func (r reading) check(t *testing.T, got string, err error) {
	t.Helper()
	pieces, refused := strings.CutPrefix(r.want, "!")
	if !refused {
		if err != nil || got != r.want {
			t.Errorf("%s: got %q, %v; want %q", r.name, got, err, r.want)
		}
		return
	}
	for piece := range strings.SplitSeq(pieces, "...") {
		if err == nil || !strings.Contains(err.Error(), piece) {
			t.Errorf("%s: got %q, %v; want an error with %q", r.name, got, err, piece)
			return
		}
	}
}

func readText(text string, opts Options) (string, error) {
	net, err := ReadNetwork(nil, strings.NewReader(text), opts)
	if err != nil {
		return "", err
	}
	return describe(net), nil
}

func checkNetworks(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		got, err := readText(r.text, r.opts)
		r.check(t, got, err)
	}
}

func positions(columns ...int) (opts Options) {
	for _, position := range columns {
		opts.Columns = append(opts.Columns, Column{Position: position})
	}
	return opts
}

func named(columns ...string) (opts Options) {
	for _, name := range columns {
		opts.Columns = append(opts.Columns, Column{Name: name})
	}
	return opts
}

// chain returns the rows of a path with n edges, in a layout such as "%d %d\n".
func chain(layout string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, layout, i, i+1)
	}
	return text.String()
}
