package collect

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/field"
)

// FuzzPlainRows holds the fast path to the general one.
func FuzzPlainRows(f *testing.F) {
	f.Add("1 22\n333\t4444\n12345678 0\n", false, uint8(0))
	f.Add("1,2,-0.5e3\n3,04,1\n", true, uint8(1))
	f.Fuzz(func(t *testing.T, text string, commas bool, extra uint8) {
		delimiter, width := byte(field.Blanks), 2+int(extra%3)
		if commas {
			delimiter = ','
		}
		edges := make([]graph.Edge, len(text))
		rows, used := parsePlainRows(edges, []byte(text+strings.Repeat("x", lookahead)), delimiter, width)
		lines := slices.Collect(strings.Lines(text[:used]))
		if len(lines) != rows {
			t.Fatalf("%d rows in %d lines", rows, len(lines))
		}
		for i, line := range lines {
			cells := field.SplitText(line, delimiter)
			if len(cells) != width || fmt.Sprint(cells[:2]) != fmt.Sprint(edges[i]) {
				t.Fatalf("%q was read as %v", line, edges[i])
			}
		}
	})
}
