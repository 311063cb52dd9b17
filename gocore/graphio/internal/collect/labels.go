// Package collect gathers the nodes and edges that a reader finds.
package collect

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/arena"
	"dbcm/gocore/internal/work"
	"dbcm/gocore/task"
)

// Labels and Network are as in package graphio, which describes them.
type (
	Labels struct {
		First   int64
		Numbers []int64
		Text    []string
		JSON    bool
	}
	Network struct {
		Nodes          int
		Edges          []graph.Edge
		Labels         Labels
		Loops, Repeats int
	}
)

// Append appends the label of a node as text.
func (l *Labels) Append(to []byte, node int32) []byte {
	switch {
	case l.Text != nil:
		return append(to, l.Text[node]...)
	case l.Numbers != nil:
		return strconv.AppendInt(to, l.Numbers[node], 10)
	}
	return strconv.AppendInt(to, l.First+int64(node), 10)
}

// CaseTwins returns the first two labels that differ only in letter case, and
// how many labels have such a twin before them.
func (l *Labels) CaseTwins(ctl *task.Control) (first, second string, count int) {
	has := func(letter func(rune) bool) bool {
		return slices.ContainsFunc(l.Text, func(label string) bool { return strings.ContainsFunc(label, letter) })
	}
	if l.JSON || !has(unicode.IsUpper) || !has(unicode.IsLower) {
		return "", "", 0
	}
	// A slot holds 32 bits of the hash of a folded label, then its node plus 1.
	slots := arena.Make[uint64](nil, 2<<bits.Len(uint(len(l.Text))))
	mask := uint64(len(slots) - 1)
	var folded []byte
	work.Steps(ctl, len(l.Text), func(lo, hi int) {
		for node := lo; node < hi; node++ {
			label := l.Text[node]
			folded = folded[:0]
			for _, r := range label {
				folded = utf8.AppendRune(folded, unicode.ToLower(unicode.ToUpper(r)))
			}
			hash := hashName(folded)
			i := hash & mask
			for slots[i] != 0 && (slots[i]>>32 != hash || !strings.EqualFold(l.Text[uint32(slots[i])-1], label)) {
				i = (i + 1) & mask
			}
			if slots[i] == 0 {
				slots[i] = hash<<32 | uint64(node+1)
			} else if count++; count == 1 {
				first, second = l.Text[uint32(slots[i])-1], label
			}
		}
	})
	return first, second, count
}
