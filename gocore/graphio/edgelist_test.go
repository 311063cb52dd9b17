package graphio

import (
	"fmt"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/internal/random"
	"dbcm/gocore/task"
)

const (
	numbered = "1~2 | 2~3 | 3~10"
	people   = "Ann Lee~Bo | Bo~Cy"
)

var (
	none       Options
	headed     = Options{Header: HeaderPresent}
	headerless = Options{Header: HeaderAbsent}
	asText     = Options{TextLabels: true}
)

var edgeLists = []reading{
	{"plain", "1 2\n2 3\n3 10\n", numbered, none},
	{"ragged blanks", "  1 \t 2 \n\n \n2\t3\r\n3   10", numbered, none},
	{"SNAP", "# Directed graph: x.txt\n# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t10\n", numbered, none},
	{"KONECT", "% sym positive\n% 3 4 4\n1 2\t1 99\n2 3\n3 10\t2\n", numbered, none},
	{"KONECT bipartite", "% bip unweighted\n1 1\n1 2\n2 1\n", "L1~R1 | L1~R2 | L2~R1", none},
	{"KONECT dynamic", "% sym dynamic\n1 2 +1 1\n2 3 +1 2\n1 3 +1 3\n3 1 -1 4\n", "1~2 | 2~3", none},
	{"KONECT out of order", "% sym dynamic\n1 2 +1 9\n1 2 -1 5\n1 2 +1 1\n2 3 -1 7\n2 3 +1 2\n", "1~2 | 3", none},
	{"KONECT with one direction left", "% asym dynamic\n1 2 +1 1\n2 1 +1 2\n1 2 -1 3\n", "2~1", none},
	{"KONECT signed", "% sym signed\n1 2 -1\n", "1~2", none},
	{"KONECT cut", "% sym unweighted\n% 3 4 4\n1 2\n2 3\n", "!2 of the 3...truncated", none},
	{"KONECT with another sign", "% sym dynamic\n1 2 5 1\n", "!line 2...neither", none},
	{"networkx", "1 2 {}\n2 3 {'weight': 4, 'a': 'b;c'}\n3 10 {'x': 1, 'y': 2}\n", numbered, none},
	{"networkx names", "a b {'w': 4, 'x': 1}\nb c {'w': 1, 'x': 2}\n", "a~b | b~c", none},
	{"networkx tuples", "(0, 0) (1, 0) {}\n(1, 0) (1, 1) {'w': (1, 2)}\n", "(0, 0)~(1, 0) | (1, 0)~(1, 1)", none},
	{"bare tuples", "(0, (1, 2)) ('a', 3)\n('a', 3) (4,)\n", "(0, (1, 2))~('a', 3) | ('a', 3)~(4,)", none},
	{"tuples and tabs", "(0, 0)\t(1, 0)\n(1, 0)\t(1, 1)\n", "(0, 0)~(1, 0) | (1, 0)~(1, 1)", none},
	{"quoted tuples", "\"(0, 0)\",\"(1, 0)\"\n\"(1, 0)\",\"(1, 1)\"\n", "(0, 0)~(1, 0) | (1, 0)~(1, 1)", none},
	{"tuples and commas", "(0, 0),(1, 0)\n(1, 0),(1, 1)\n", "!line 1...inside its brackets", none},
	{"a tuple and a number", "(0, 0) 1\n(1, 0) 1\n", "!line 1...inside its brackets", none},
	{"the same, settled", "(0, 0) 1\n(1, 0) 1\n", "(0, 0)~'1' | (1, 0)~'1'", Options{Delimiter: ' '}},
	{"printed pairs", "(1, 2)\n(2, 3)\n", "!line 1...inside its brackets", none},
	{"printed lists", "[1 2]\n[2 3]\n", "!line 1...inside its brackets", none},
	{"remarks", "1 2 # first, and best\n#4 5\n2 3\n3 10 #last\n", numbered, none},
	{"savetxt", "1.000000000000000000e+00 2.000000000000000000e+00\n2.0 3\n3 1e+01\n", numbered, none},
	{"three decimals", "1.000 2.000\n2.000 3.000\n3.000 10.000\n", numbered, none},
	{"optional weight", "1 2 0.5\n2 3\n3 10\n", numbered, none},
	{"decimal commas", "1 2 0,5\n2 3 1,5\n3 10 2,5\n", numbered, none},
	{"semicolons", "1;2;0,5\n2;3;1,5\n3;10;2,5\n", numbered, none},
	{"pipes", "1|2|-1\n2|3|0\n3|10|0\n", numbered, none},
	{"spaces among tabs", "1\t2\n2 3\n3\t10\n", numbered, none},
	{"sep line", "sep=;\nSource;Target\n1;2\n2;3\n3;10\n", numbered, none},
	{"code fence", "```text\n1 2\n2 3\n3 10\n```\n", numbered, none},
	{"sparse ids", "900000000 5\n5 -7\n9223372036854775807 5\n", "900000000~5 | 5~-7 | 9223372036854775807~5", none},
	{"huge ids", "18446744073709551616 18446744073709551617\n18446744073709551617 3.0\n", "18446744073709551616~18446744073709551617 | 18446744073709551617~3", none},
	{"leading zeros", "007 7\n7 8\n", "'007'~'7' | '7'~'8'", none},
	{"one edge", "a b\n", "a~b", none},
	{"one weighted edge", "1 2 5\n", "1~2", none},

	{"header", "SOURCE,Target,Weight\n1,2,5\n2,3,\n3,10\n", numbered, none},
	{"reversed", "weight,target,source\n5,2,1\n5,3,2\n5,10,3\n", numbered, none},
	{"time first", "time i j\n20 1 2\n40 2 3\n40 3 10\n", numbered, none},
	{"time in a comment", "# contacts\n# t i j\n20 1 2\n40 2 3\n40 3 10\n", numbered, none},
	{"columns in a comment", "% columns: timestamp, src, dst\n7,1,2\n8,2,3\n9,3,10\n", numbered, none},
	{"short comment header", "#t i j\n7 1 2 A B\n8 2 3 B B\n9 3 10 B A\n", numbered, none},
	{"unknown words", "left_thing other\n1 2\n2 3\n3 10\n", numbered, none},
	{"by elimination", "date,buyer,seller,weight\n2020-01-01,1,2,3\n2020-01-02,2,3,4\n2020-01-02,3,10,4\n", numbered, none},
	{"start and end times", "start_time,end_time,user1,user2\n5,6,1,2\n6,7,2,3\n7,8,3,10\n", numbered, none},
	{"pandas index", ",source,target\n0,1,2\n1,2,3\n2,3,10\n", numbered, none},
	{"pandas without names", ",0,1\n0,1,2\n1,2,3\n2,3,10\n", numbered, none},
	{"title", "My network\n1 2\n2 3\n3 10\n", numbered, none},
	{"titles", "Flights from A to B, 2020\nExported by x\n\nfrom to\n1 2\n2 3\n3 10\n", numbered, none},
	{"title with a number", "Network 7\n\n1 2\n2 3\n3 10\n", numbered, none},
	{"title and unknown header", "Report,,\n,,\nbuyer,seller,weight\n1,2,3\n2,3,4\n3,10,4\n", numbered, none},
	{"spaced header", "Source Node Target Node\n1 2\n2 3\n3 10\n", numbered, none},
	{"joined files", "source,target\n1,2\n\ufeffsource,target\n2,3\n3,10\n", numbered, none},
	{"named columns", "a,b,c\n9,1,2\n9,2,3\n9,3,10\n", numbered, named("B", "c")},
	{"chosen columns", "a b c\n9 1 2\n9 2 3\n9 3 10\n", numbered, positions(1, 2)},
	{"counts", "10 3\n1 2\n2 3\n3 10\n", numbered, headed},
	{"count", "10\n1 2\n2 3\n3 10\n", numbered, Options{Skip: 1}},

	{"names", "Source,Target\nAnn Lee,Bo\nBo,Cy\n", people, none},
	{"names alone", "Ann Lee\tBo\nBo\tCy\n", people, none},
	{"names in quotes", "\"Ann Lee\" Bo\nBo \"Cy\"\n", people, none},
	{"padded names", "\"source\", \"target\",\nAnn\u00a0Lee , Bo,\n\"Bo\", \"Cy\",\n,,\n", people, none},
	{"names under a title", "Friends\n\nAnn Lee,Bo\nBo,Cy\n", people, none},
	{"names under details", "Exported by,me\nDate,today\n\nFrom,To\nAnn Lee,Bo\nBo,Cy\n", people, none},
	{"names with a weight", "boss,worker,weight\nAnn Lee,Bo,1\nBo,Cy,2\n", people, none},
	{"numbered header", "Node 1,Node 2\nAnn Lee,Bo\nBo,Cy\n", people, none},
	{"start and end", "start,end\nAnn Lee,Bo\nBo,Cy\n", people, headed},
	{"names like a header", "node1 node2\nnode3 node4\nnode2 node4\n", "node1~node2 | node3~node4 | node2~node4", none},
	{"letters like a header", "u v\nv w\n", "u~v | v~w", none},
	{"words like a header", "the cat\nfrom to\nto the\n", "the~cat | from~to | to~the", none},
	{"commas in quotes", "\"Fox, G\" \"Penn, W\"\n\"Penn, W\" \"Fell, M\"\n", "Fox, G~Penn, W | Penn, W~Fell, M", none},
	{"commas in names", "Fox, G;Penn, W\nPenn, W;Fell, M\n", "Fox, G~Penn, W | Penn, W~Fell, M", none},
	{"awkward names", "from,to\n\"a \"\"b\"\"\",\"two\nlines\"\n5\" nail,C#\n#tag,%x\n", "a \"b\"~two\nlines | 5\" nail~C# | #tag~%x", none},
	{"quote inside a name", "from\tto\n\"Weird Al\" Y\tBo\n", "\"Weird Al\" Y~Bo", none},
	{"Namibia", "from,to\nNA,ZA\nZA,BW\n", "NA~ZA | ZA~BW", none},
	{"accents composed", "from,to\nZo\u00eb,Bo\nZoe\u0308,Cy\n", "Zo\u00eb~Bo | Zo\u00eb~Cy", none},
	{"numbers among names", "a 1.10\na 1.1\n", "a~'1.10' | a~'1.1'", none},
	{"forced text", "1 2\n2 3.0\n", "'1'~'2' | '2'~'3.0'", asText},
	{"forced edge", "boss,worker\nBo,Cy\n", "boss~worker | Bo~Cy", headerless},
	{"no comments", "#a #b\n#b c\n", "#a~#b | #b~c", Options{Comments: new("")}},
	{"other comments", "// x\n1 2\n", "1~2", Options{Comments: new("/")}},

	{"empty", "", "!no edges", none},
	{"header or edge", "source,target\na,source\nsource,target\n", "!line 3...header=True", none},
	{"edge like the header", "source,target\na,source\nsource,target\n", "a~source | source~target", headed},
	{"only a header", "source,target\n", "!line 1...no edges", none},
	{"unfamiliar header", "boss,worker\nAnn,Bo\nBo,Cy\n", "!line 1...header=True", none},
	{"pandas header above names", "0,1\nAnn,Bo\nBo,Cy\n", "!line 1...header=True", none},
	{"counts or an edge", "10 3\n1 2\n2 3\n3 10\n", "!line 1...header=True", none},
	{"matrix size", "10 10 3\n1 2 1\n2 3 1\n3 10 1\n", "!line 1...header=True", none},
	{"a count", "10\n1 2\n2 3\n3 10\n", "!line 1...skip=", none},
	{"three unknown columns", "a,b,c\n9,1,2\n9,2,3\n", "!line 1...columns=", none},
	{"pair after others", "home,away,goals1,goals2\nx,y,1,2\ny,z,0,0\n", "!line 1...columns=", none},
	{"unknown name", "a,b\n1,2\n", `!no header has "a" and "z"`, named("a", "z")},
	{"same column", "1 2\n", "!twice", positions(1, 1)},
	{"negative column", "1 2\n", "!out of range", positions(0, -1)},
	{"clock", "1385982020 1 2\n1385982040 2 3\n1385982040 3 1\n", "!line 1...time...columns=", none},
	{"dates", "2020-01-01,1,2\n2020-01-02,2,3\n", "!line 1...columns=", none},
	{"doubtful comment", "# time sensor tag\n5 1 2\n7 2 3\n", "!line 1...columns=", none},
	{"misaligned header", "time source node target node\n5 1 2\n7 2 3\n", "!line 1...columns=", none},
	{"weight first", "0.5 1 2\n0.25 2 3\n", "!line 1...\"0.5\"...columns=", none},
	{"names with spaces", "Ann Bo\nNew York Bo\nBo Cy\nCy Di\n", "!line 2...quotes", none},
	{"all names with spaces", "Ann Lee Bo Ek\nBo Ek Cy Oz\n", "!line 1...quotes", none},
	{"arrow in a third name", "[0] [1] [0]->[1]\n[1] [2] [1]->[2]\n", "!more than two columns", none},
	{"one column of names", "Source\nAnn Lee\nAnn Lee\n", "!line 1...lacks a node", none},
	{"unquoted comma", "from,to\nFox, G,Penn\nPenn,Fell\n", "!line 2...quotes", none},
	{"two delimiters", "a,b,x;y\nb,c,x;z\n", "!delimiter=", none},
	{"missing node", "from,to\na,b\nb,\n", "!line 3...lacks a node", none},
	{"NaN", "1 2\n2 NaN\n", "!line 2...NaN...nodetype=str", none},
	{"NaN first", "NaN 2\n3 4\n", "!line 1...NaN", none},
	{"error value", "1,2\n#N/A,3\n2,3\n", "!line 2...#N/A", none},
	{"footer", "1 2\n2 3\n3 4\nTotal 3\n", "!line 4...Total", none},
	{"units", "from,to\n(id),(id)\n1,2\n2,3\n3,4\n", "!line 2...(id)", none},
	{"thousands", "1;2\n2;1.000\n", "!line 2...thousands", none},
	{"grouped", "1,2\n2,\"1,400\"\n", "!line 2...thousands", none},
	{"rounded id", "1,1.23457E+17\n1,2\n", "!line 1...rounded", none},
	{"hashtag", "a,b\n#tag,a\n", "!line 2...comments=", none},
	{"open quote", "from,to\n\"a,b\nb,c\n", "!line 2...never closed", none},
	{"NUL", "from,to\na\x00,b\n", "!line 2...NUL", none},
	{"degrees", "3\n2\n1\n", "!holds degrees", none},
	{"row of degrees", "3 3 2 2\n", "!holds degrees", none},
	{"table of degrees", "node,degree\n0,1\n1,1\n", "!holds degrees", none},
	{"JSON", "{\"nodes\": [],\n\"links\": []}", "!JSON", none},
}

func TestEdgeLists(t *testing.T) { checkNetworks(t, edgeLists) }

func TestFaultsBeyondTheSample(t *testing.T) {
	long := chain("%d %d\n", 40_000)
	checkNetworks(t, []reading{
		{"short row", long + "7\n" + long, "!line 40001", none},
		{"long row", long + "7 8 9\n" + long, "!line 40001", none},
		{"word", long + "7 8x\n" + long, "!line 40001...8x", none},
		{"missing weight", chain("%d %d 1\n", 40_000) + "7 8\n" + long, "!line 40001", none},
		{"long preamble", strings.Repeat("# a comment\n", 50_000) + "1 2\n2 3\n3 10\n", numbered, none},
	})
}

func TestSharesOfALargeFile(t *testing.T) {
	const n = 300_000
	long := chain("%d %d\n", n)
	cut := strings.Index(long, "\n250000 ") + 1
	ctl := &task.Control{Threads: 3}
	net, err := ReadNetwork(ctl, strings.NewReader(long[:cut]+"# note\n"+long[cut:]), none)
	if err != nil || len(net.Edges) != n {
		t.Fatal(err)
	}
	for i, e := range net.Edges {
		if e != (graph.Edge{int32(i), int32(i + 1)}) {
			t.Fatalf("edge %d is %v", i, e)
		}
	}
	_, err = ReadNetwork(ctl, strings.NewReader(long[:cut]+"7\n"+long[cut:]), none)
	reading{name: "short row", want: "!line 250001:"}.check(t, "", err)
}

// Blanks at the end of each line force the general path.
func TestFastPathAgreesWithGeneralPath(t *testing.T) {
	rng := random.New(1, 0)
	id := func() int { return rng.Below([]int{3, 100, 1e5, 1e8, 2e9}[rng.Below(5)]) }
	for _, layout := range []string{"%d %d", "%d\t%d", "%d,%d,-1.5e-3", "%d %d 7 1234567890"} {
		var fast, general strings.Builder
		for range 3000 {
			line := fmt.Sprintf(layout, id(), id())
			fast.WriteString(line + "\n")
			general.WriteString(line + " \n")
		}
		got, err := readText(fast.String(), none)
		want, _ := readText(general.String(), none)
		if err != nil || got != want {
			t.Errorf("%q: the paths differ (%v)", layout, err)
		}
	}
}

func TestCountsOfDroppedEdges(t *testing.T) {
	net, err := ReadNetwork(nil, strings.NewReader("1 2\n2 1\n1 2.0\n5 5\n"), none)
	if err != nil || describe(net) != "1~2 | 5" || net.Loops != 1 || net.Repeats != 2 {
		t.Errorf("got %+v, %v", net, err)
	}
}
