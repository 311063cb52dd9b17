package graphio

import (
	"fmt"
	"strings"
	"testing"
)

const sequence = "[3 2 2 1]"

var degreeFiles = []reading{
	{"column", "3\n2\n\n2.0\r\n1e0", sequence, none},
	{"column with a header", "Karate club\n\nDegree\n3\n2\n2\n1\n", sequence, none},
	{"column with a title", "Degrees of 4 nodes\n3\n2\n2\n1\n", sequence, none},
	{"column with comments", "# degree sequence\n3\n#9\n2\n2\n1\n", sequence, none},
	{"row", "3 2  2\t1\n", sequence, none},
	{"row with commas", "degrees\n3, 2,\"2\",1,\n\n", sequence, none},
	{"Python list", "[3, 2, 2, 1]\n", sequence, none},
	{"two degrees", "1,1\n", "[1 1]", none},
	{"table", "0,3\n1,2\n2,2\n3,1\n", sequence, none},
	{"table of names", "d 3\nk 2\nb 2\na 1\n", sequence, none},
	{"table with a header", "Node;DEGREE\nAnn Lee;3\n#tag;2\n\"a;b\";2\nc;1\n;\n", sequence, none},
	{"reversed", "degree,node\n3,0\n2,1\n2,2\n1,3\n", sequence, none},
	{"reversed in a comment", "# degree node\n3 0\n2 1\n2 2\n1 3\n", sequence, none},
	{"wide", "Exported,2020\n\nid,k,age\n0,3,50\n1,2,60\n2,2,70\n3,1,80\n", sequence, none},
	{"unknown header", "airport,routes\na,3\nb,2\nc,2\nd,1\n", sequence, none},
	{"pandas series", ",0\n0,3\n1,2\n2,2\n3,1\n", sequence, none},
	{"hub last", "node,degree\n1,1\n2,1\nhub,2\n", "[1 1 2]", none},
	{"other attribute", "degree,note\n3,ok\n2,ok\n2,ok\n1,ok\n", sequence, none},
	{"names in a code page", "node,degree\n\xc8\xe2\xe0\xed,1\nb,1\n", "[1 1]", Options{IgnoreLabels: true}},
	{"one node", "node,degree\n5,0\n", "[0]", none},
	{"named column", "id,in,out\n0,9,3\n1,9,2\n2,9,2\n3,9,1\n", sequence, named("OUT")},
	{"chosen column", "3 9 9\n2 9 9\n2 9 9\n1 9 9\n", sequence, positions(0)},
	{"numeric header", "0\n3\n2\n2\n1\n", sequence, headed},

	{"empty", "", "!no degrees", none},
	{"only a header", "node,degree\n", "!no degrees", none},
	{"fraction", "3\n2.5\n", "!line 2...2.5", none},
	{"negative", "-3\n2\n", "!line 1...-3", none},
	{"too large", "1\n3000000000\n", "!line 2", none},
	{"missing first", "NaN\n2\n2\n", "!line 1...NaN", none},
	{"damaged first", "3x\n2\n2\n", "!line 1...3x", none},
	{"damaged first node", "0,three\n1,2\n2,2\n", "!line 1...three", none},
	{"empty first degree", "a,\nb,2\nc,2\n", "!line 1", none},
	{"empty degree", "node,degree\na,1\nb,\n", "!line 3", none},
	{"empty cell", "degree\n\"\"\n2\n2\n", "!line 2", none},
	{"total", "node,degree\na,1\nb,1\nTotal,2\n", "!line 4...total", none},
	{"grouped in a row", "3,\"1,200\",2\n", "!line 1", none},
	{"missing in a row", "NaN,3,2\n", "!line 1...not a degree", none},
	{"node twice", "node,degree\na,1\na,1\n", "!line 3...line 2", none},
	{"thousands", "5\n1.000\n", "!line 2...thousands", none},
	{"grouped", "5\n4\n1,400\n3\n2\n", "!line 3", none},
	{"wide without a header", "0,1,2\n1,1,2\n", "!column=", none},
	{"distribution", "degree,count\n1,10\n2,5\n", "!distribution", none},
	{"edges", "0 1\n0 2\n", "!line 2...list of edges", none},
	{"edges with a header", "source,target\n0,1\n1,2\n", "!holds a network", none},
	{"edges between names", "from,to\na,b\nb,c\n", "!holds a network", none},
	{"Pajek", "*Vertices 2\n", "!holds a network", none},
}

func TestDegrees(t *testing.T) {
	for _, r := range degreeFiles {
		degrees, _, err := ReadDegrees(nil, strings.NewReader(r.text), r.opts)
		r.check(t, fmt.Sprint(degrees), err)
	}
}

func TestDegreesBeyondTheSample(t *testing.T) {
	const n = 200_000
	for _, separator := range []string{"\n", ",", " ", ", "} {
		degrees, _, err := ReadDegrees(nil, strings.NewReader(strings.Repeat("12"+separator, n)+"7\n"), none)
		if err != nil || len(degrees) != n+1 || degrees[n-1] != 12 || degrees[n] != 7 {
			t.Errorf("%q: got %d degrees, %v", separator, len(degrees), err)
		}
	}
}

func TestAFirstLineThatMayBeNoDegree(t *testing.T) {
	for text, doubted := range map[string]bool{"0 2 2 2 2 2": true, "6 2 2 2 2 2 2": true, "5 1 1 1 1 1": false, "0 2 2 2 0 2 2": false} {
		text, warned := strings.ReplaceAll(text, " ", "\n"), false
		_, _, err := ReadDegrees(nil, strings.NewReader(text), Options{Warn: func(message string) { warned = strings.Contains(message, "header=True") }})
		skipped, _, _ := ReadDegrees(nil, strings.NewReader(text), headed)
		if err != nil || warned != doubted || len(skipped) != strings.Count(text, "\n") {
			t.Errorf("%q: warned %v, %v; header=True gave %v", text, warned, err, skipped)
		}
	}
}
