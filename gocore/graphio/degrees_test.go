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
	{"both degrees", "out,in\n1,2\n2,1\n", "!out- and in-degrees...directed=True", none},
}

const bothSequences = "[2 1 1] [1 1 2]"

var directedDegreeFiles = []reading{
	{"header", "node,out,in\na,2,1\nb,1,1\nc,1,2\n", bothSequences + " [a b c]", none},
	{"in first", "Neurons\n\nIn-Degree;Out-Degree\n1;2\n1;1\n2;1\n", bothSequences + " []", none},
	{"names last", "k_out\tk_in\tcell\n2\t1\ta\n1\t1\tb\n1\t2\tc\n", bothSequences + " [a b c]", none},
	{"sums last", "outdeg,indeg,degree\n2,1,3\n1,1,2\n1,2,3\n", bothSequences + " []", none},
	{"notes last", "out,in,note\n2,1,ok\n1,1,ok\n1,2,ok\n", bothSequences + " []", none},
	{"wide", "Label,indegree,outdegree,Degree\na,1,2,3\nb,1,1,2\nc,2,1,3\n", bothSequences + " [a b c]", none},
	{"comment", "# node in out\na 1 2\nb 1 1\nc 2 1\n", bothSequences + " [a b c]", none},
	{"bare", "2 1\n1 1\n1 2\n", bothSequences + " []", none},
	{"bare with nodes", "a 2 1\nb 1 1\nc 1 2\n", bothSequences + " [a b c]", none},
	{"named columns", "rx,tx\n1,2\n1,1\n2,1\n", bothSequences + " []", named("tx", "rx")},
	{"chosen columns", "1 2 9\n1 1 9\n2 1 9\n", bothSequences + " []", positions(1, 0)},

	{"unknown header", "rx,tx\n1,2\n2,1\n", "!line 1...columns=", none},
	{"one kind", "node,degree\n0,1\n1,1\n", "!line 1...in_degree", none},
	{"one kind twice", "in,out,out_degree\n1,1,1\n1,1,1\n", "!line 1...columns=", none},
	{"one column", "1\n1\n", "!one column", none},
	{"wide without a header", "0 1 1 2\n1 1 1 2\n", "!4 columns", none},
	{"missing", "node,out,in\na,1,1\nb,1,\nc,1,1\nd,1,1\n", "!line 3", none},
	{"node twice", "node,out,in\na,1,1\na,1,1\n", "!line 3...line 2", none},
	{"total", "node,out,in\na,1,1\nb,1,1\nTotal,2,2\n", "!line 4...total", none},
	{"one column twice", "1 1\n1 1\n", "!twice", positions(1, 1)},
	{"arcs", "source,target,in,out\n0,1,1,1\n1,0,1,1\n", "!holds a network", none},
}

func TestDirectedDegrees(t *testing.T) {
	for _, r := range directedDegreeFiles {
		out, in, labels, err := ReadDirectedDegrees(nil, strings.NewReader(r.text), r.opts)
		r.check(t, fmt.Sprint(out, in, labels.Text), err)
	}
}

func TestBothDegreesAreNoEdges(t *testing.T) {
	for _, r := range []reading{
		{"plain names", "out,in\n2,1\n1,2\n1,1\n", "!holds degrees", none},
		{"unequal sums", "node,in_degree,out_degree\n0,1,2\n1,2,0\n2,0,2\n", "!holds degrees", none},
		{"only a header", "node,out,in\n", "!holds degrees", none},
		{"empty column", "node,out,in\na,1,\nb,1,\n", "!holds degrees", none},
		{"nodes called so", "in,out\nout,a\na,in\n", "in~out | out~a | a~in", Options{Header: HeaderAbsent}},
		{"confirmed", "out,in\n2,1\n1,2\n", "2~1", named("out", "in")},
	} {
		got, err := readText(r.text, r.opts)
		r.check(t, got, err)
	}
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
