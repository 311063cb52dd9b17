package graphio

import (
	"fmt"
	"strings"
	"testing"
)

func TestReadRows(t *testing.T) {
	for _, r := range []reading{
		{name: "empty", text: "", want: `" "`},
		{name: "decimal commas", text: "\ufeffname;x\r\n\r\n;\r\n a ;1,5\r\n", want: `1["name" "x"] 4["a" "1,5"] ";"`},
		{name: "a quoted line break", text: "\"a\nb\",1\nc,2\n", want: `1["a\nb" "1"] 3["c" "2"] ","`},
		{name: "a comment with an open quote", text: "#,\"x\na,1\n", want: `#1["#" "\"x"] 2["a" "1"] ","`},
		{name: "a code page", text: "K\xf6ln 1\n", want: `1["Köln" "1"] " "`},
		{name: "a comment in another", text: "# \xcc\xee\xf1\xea\na 1\n", want: `2["a" "1"] " "`},
		{name: "a name in another", text: "a 1\n\xcc\xee\xf1\xea 1\n", want: "!line 2...encoding="},
		{name: "no table", text: "graph [ node [ id 1 ] ]", want: "!not a table...GML"},
	} {
		var got strings.Builder
		delimiter, err := ReadRows(nil, strings.NewReader(r.text), r.opts, func(line int, cells []string, comment bool) {
			if comment {
				got.WriteByte('#')
			}
			fmt.Fprintf(&got, "%d%q ", line, cells)
		})
		r.check(t, fmt.Sprintf("%s%q", &got, string(delimiter)), err)
	}
}
