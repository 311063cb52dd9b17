package graphio

import (
	"fmt"
	"strings"
	"testing"
)

const (
	kite       = "a~b | a~c | b~c | c~d"
	kiteFrom0  = "0~1 | 0~2 | 1~2 | 2~3"
	kiteFrom1  = "1~2 | 1~3 | 2~3 | 3~4"
	kiteMatrix = "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"
	kiteNamed  = "a,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n"
	clique     = "0~1 | 0~2 | 0~3 | 1~2 | 1~3 | 2~3"
)

// otherShapes are read without a word, and described as the format that they are under.
var otherShapes = map[Format][]reading{
	AdjacencyMatrix: {
		{"bare", kiteMatrix, kiteFrom0, none},
		{"three nodes", "0 1 0\n1 0 1\n0 1 0\n", "0~1 | 1~2", none},
		{"weights", "0,2.5,7,0\n2.5,0,1e-3,0\n7,1e-3,0,-4\n0.0,0,-4,0\n", kiteFrom0, none},
		{"directed", "0 3 4 0\n0 0 5 0\n0 0 0 6\n0 0 0 0\n", kiteFrom0, none},
		{"named", ",a,b,c,d\n" + kiteNamed, kite, none},
		{"corner", "node,a,b,c,d\n" + kiteNamed, kite, none},
		{"title", "Who knows whom,,,,\n,,,,\n,a,b,c,d\n" + kiteNamed, kite, none},
		{"title above entries", "My matrix\n" + kiteMatrix, kiteFrom0, none},
		{"row names", kiteNamed, kite, none},
		{"column names", "a b c d\n" + kiteMatrix, kite, none},
		{"numbered columns", "0 1 2 3\n" + kiteMatrix, kiteFrom0, none},
		{"numbered", ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0\n", kiteFrom1, none},
		{"no corner", "a,b,c,d\n" + kiteNamed, kite, none},
		{"made-up column names", ",V1,V2,V3,V4\n" + kiteNamed, kite, none},
		{"R's column names", "\"\",\"Ann.Lee\",\"X7\"\n\"Ann Lee\",0,1\n\"7\",1,0\n", "Ann Lee~'7'", Options{Format: AdjacencyMatrix}},
		{"names like a header", ",VA,VB,source,target\nVA,0,1,1,0\nVB,1,0,1,0\nsource,1,1,0,1\ntarget,0,0,1,0\n", "VA~VB | VA~source | VB~source | source~target", none},
		{"another order", ",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n", "a~c | a~b | b~c | c~d", none},
		{"blanks and a last delimiter", ";a;b;c;d;\na;-;0,5;1;;\nb;;-;1;;\nc;;;-;2;\nd;;;;-;\n", kite, none},
		{"ticks", ",a,b,c,d\na,,X,X,\nb,X,,X,\nc,X,X,,X\nd,,,X,\n", kite, none},
		{"flags", ",a,b\na,False,True\nb,True,False\n", "a~b", none},
		{"loop and loner", ",a,b,c\na,5,1,0\nb,1,0,0\nc,0,0,0\n", "a~b | c", none},
		{"said to be CSV", kiteNamed, kite, Options{Format: CSV}},
	},
	BiadjacencyMatrix: {
		{"named", ",x,y,z\na,1,0,2\nb,0,1,0\n", "a~x | a~z | b~y", Options{Format: BiadjacencyMatrix}},
		{"bare", "1 0 1\n0 1 0\n", "L1~R1 | L1~R3 | L2~R2", Options{Format: BiadjacencyMatrix}},
		{"numbered", ",0,1\n0,1,0\n1,1,1\n", "L0~R0 | L1~R0 | L1~R1", Options{Format: BiadjacencyMatrix}},
	},
	AdjacencyList: {
		{"each edge once", "a b c\nb c\nc d\nd\ne\n", kite + " | e", none},
		{"both ends", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", kiteFrom1, none},
		{"regular and square", "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", clique, none},
		{"networkx's path", "#x.py\n# GMT Mon\n# \n0 1\n1 2\n2\n", "0~1 | 1~2", none},
		{"mostly lone nodes", "a,b,c,d\nb\nc\nd\n", "a~b | a~c | a~d", none},
		{"padded", "1,2,3.0,\n2,1,3.0,\n3,1,2.0,4.0\n4,3,,\n", kiteFrom1, none},
		{"padded with NA", "a,b,c,NA\nb,a,c,NA\nc,a,b,d\nd,c,NA,NA\n", kite, none},
		{"ended with -1", "1: 2 3 -1\n2: 1 3 -1\n3: 1 2 4 -1\n4: 3 -1\n", kiteFrom1, none},
		{"header", "node,neighbours\na,b,c\nb,a,c\nc,a,b,d\nd,c\n", kite, none},
		{"colons", "1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n", kiteFrom1, none},
		{"a blank, then commas", "1 2,3\n2 1,3\n3 1,2,4\n4 3\n", kiteFrom1, none},
		{"tight colons", "1:2,3\n2:1,3\n3:1,2,4\n4:3\n", kiteFrom1, none},
		{"arrows", "Ann Lee -> Bo,Cy\nBo -> Cy\nCy ->\n", "Ann Lee~Bo | Ann Lee~Cy | Bo~Cy", none},
		{"tight arrows", "a->b\na->c\nb->c\nc->d\n", kite, none},
		{"arrows between long names", "Ann Lee -> Bo Ek\nCy Oz -> Bo Ek\n", "Ann Lee~Bo Ek | Cy Oz~Bo Ek", none},
		{"one cell", "source,target\na,b;c\nb,a;c\nc,a;b;d\nd,c\n", kite, none},
		{"printed lists", "a,\"['b', 'c']\"\nb,['c']\nc,['d']\nd,[]\n", kite, none},
		{"neighbours like a header", "g -> ['node1', 'node2']\nnode1 -> ['node2']\nnode2 -> []\n", "g~node1 | g~node2 | node1~node2", none},
		{"counts by chance", "5 6 4\n6 7\n2 1 3\n4 3\n3\n8 7\n1\n7\n", "5~6 | 5~4 | 6~7 | 2~1 | 2~3 | 4~3 | 8~7", none},
		{"Gephi", "a;b\nb;c;d\ne\nf; a ;g;h", "a~b | b~c | b~d | f~a | f~g | f~h | e", none},
		{"given", "a b\na c\nb c\nc d\ne\n", kite + " | e", Options{Format: AdjacencyList}},
	},
	SIF: {
		{"names", "a\tbinds\tb\na\tbinds\tc\nb\tblocks\tc\nc\tbinds\td\n", kite, none},
		{"several targets", "a pp b c\nb pd c\nc pp d\ne\n", kite + " | e", none},
		{"numbers", "1 pp 2\n1 pp 3\n2 pp 3\n3 pp 4\n", kiteFrom1, none},
		{"signs", "a\t-1\tb\na\t1\tc\nb\t1\tc\nc\t-1\td\n", kite, none},
		{"arrows", "0 -> 1\n0 -> 2\n1 -> 2\n2 -> 3\n", kiteFrom0, none},
		{"two kinds of node", "a\ttargets\tx\nb\ttreats\ty\n", "a~x | b~y", Options{Name: "drugs.sif.gz"}},
	},
	Grid: {
		{"points", "0,0 0,1\n0,1 10,1\n", "[0,0]~[0,1] | [0,1]~[10,1]", none},
		{"as text", "0,0,1\t0,1,1\n", "0,0,1~0,1,1", asText},
	},
	RTable: {
		{"quoted", "\"V1\" \"V2\"\n\"1\" 1 2\n\"5\" 2 3\n\"7\" 3 10\n", numbered, none},
		{"other words", "\"boss\" \"worker\" \"weight\"\n\"1\" \"Ann Lee\" \"Bo\" 2\n\"2\" \"Bo\" \"Cy\" 3\n", people, none},
		{"unquoted", "from\tto\n1\tAnn Lee\tBo\n2\tBo\tCy\n", people, none},
		{"no header", "\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 10\n", numbered, none},
		{"named columns", "\"x\" \"y\" \"z\"\n\"1\" 0 1 2\n\"2\" 0 2 3\n\"3\" 0 3 10\n", numbered, named("y", "z")},
	},
	// These come close to another shape.
	EdgeList: {
		{"square of weights", "1 2 5\n2 3 7\n3 10 4\n", numbered, none},
		{"symmetric by chance", "0 1 2\n1 2 3\n2 3 4\n", "0~1 | 1~2 | 2~3", none},
		{"square under a header", "source,target,weight\n0,1,1\n0,2,1\n1,2,0.5\n", "0~1 | 0~2 | 1~2", none},
		{"two rows and an index", ",0,1\n0,1,2\n1,2,3\n", "1~2 | 2~3", none},
		{"tree with weights", "1 0 2\n2 0 1\n3 1 2\n4 1 3\n", "1~0 | 2~0 | 3~1 | 4~1", none},
		{"star with weights", "1 0 2\n2 0 3\n3 0 1\n", "1~0 | 2~0 | 3~0", none},
		{"path with commas", "0,1\n1,2\n2,3\n", "0~1 | 1~2 | 2~3", none},
		{"a node called NA", "from,to\nAnn,NA\nAnn,Bo\n", "Ann~NA | Ann~Bo", none},
		{"arrows in a label", "source,target,label\na,b,a->b\nb,c,b->c\n", "a~b | b~c", none},
		{"arrows after blanks", "1 2 up=>down\n2 3 down=>up\n", "1~2 | 2~3", none},
		{"arrows in names", "A->B x\nB->C x\n", "A->B~x | B->C~x", none},
		{"flags under a header", "source,target,kept,new\n1,0,1,0\n2,0,1,0\n3,1,1,0\n", "1~0 | 2~0 | 3~1", none},
		{"numbers in brackets", "[0],[1]\n[1],[2]\n[2],[3]\n[3],[4]\n", "[0]~[1] | [1]~[2] | [2]~[3] | [3]~[4]", none},
		{"names with colons", "GO:1 GO:2\nGO:2 GO:3\n", "GO:1~GO:2 | GO:2~GO:3", none},
		{"parts under comments", "# 1\n1 2\n1 3\n# 2\n2 3\n# 3\n3 4\n", kiteFrom1, none},
		{"an empty comment", "1 2\n1 3\n#\n2 3\n3 4\n", kiteFrom1, none},
		{"misnamed", "1 2 7\n1 3 7\n2 3 7\n3 4 7\n", kiteFrom1, Options{Name: "a.adjlist"}},
		{"relation under a header", "A_1\ttype\tA_2\tsource_db\na\tpp\tb\tx\n", "a~b", named("A_1", "A_2")},
		{"header in a comment", "#Interaction ID\tGene A\tGene B\tSynonyms\n70\t1\t2\tx|y\n71\t2\t3\t-\n72\t3\t10\tx\n", numbered, none},
		{"the same under a title", "Export of 2020\n\n#Interaction ID\tGene A\tGene B\n70\t1\t2\n71\t2\t3\n72\t3\t10\n", numbered, none},
		{"pandas numbers its columns", "0,1,2\n1,2,0.5\n2,3,1.0\n3,10,2.0\n", numbered, none},
	},
}

func TestOtherShapes(t *testing.T) {
	for format, readings := range otherShapes {
		for _, r := range readings {
			r.opts.Warn = func(message string) { t.Errorf("%s, %s: warned %q", format, r.name, message) }
			checkNetworks(t, []reading{r})
			if shape, err := Describe(nil, strings.NewReader(r.text), r.opts); err != nil || shape.Format != format || shape.Description == "" {
				t.Errorf("%s, %s: described as %+v, %v", format, r.name, shape, err)
			}
			if r.opts.Format = format; format != EdgeList {
				checkNetworks(t, []reading{r})
			}
		}
	}
}

func TestFormatsOfOtherLibraries(t *testing.T) {
	for format, texts := range map[Format][]string{
		"gexf":   {`<?xml version="1.0"?><!-- x --><gexf xmlns="y">`},
		"json":   {`{"nodes": []}`, "[\n[0, 1]]", `[{"source": 1}]`},
		"dot":    {"// x\n/* y */ strict digraph \"a b\"\n{ a -> b }", "graph{a--b}"},
		"dl":     {"DL n=5\ndata:", "dl\nN=5\n", "DL N = 5"},
		"lgl":    {"# a\nb 2\nc 1\n# b\nc 3\n", "# 0\n1\n2\n# 1\n2\n"},
		"graph6": {">>graph6<<A_", "IheA@GUAo\n"},
		"npy":    {"\x93NUMPY\x01\x00"},
		"mat":    {"MATLAB 5.0 MAT-file"},
		"npz":    {zipped("a.npy", "", "b.npy", "")},
		"xlsx":   {zipped("xl/workbook.xml", "", "xl/styles.xml", "")},
	} {
		for _, text := range texts {
			for packed, file := range map[bool]string{false: text, true: gzipped(text)} {
				shape, err := Describe(nil, strings.NewReader(file), none)
				if err != nil || shape.Format != format || shape.Packed != packed {
					t.Errorf("%q: described as %+v, %v", text, shape, err)
				}
				var content strings.Builder
				if err := Unpack(nil, &content, strings.NewReader(file), none); err != nil || content.String() != text {
					t.Errorf("%q: unpacked as %q, %v", text, content.String(), err)
				}
				checkNetworks(t, []reading{{string(format), file, "!" + shape.Description + "...Python", none}})
			}
		}
	}
	checkNetworks(t, []reading{
		{"nodes called graph", "graph a {}\na b {'w': 1}\n", "graph~a | a~b", none},
		{"nodes called dl and n", "dl n\nn x\n", "dl~n | n~x", none},
		{"pickle", "\x80\x04\x95", "!pickle...never", none},
	})
}

func TestAnUnclearShapeSaysWhy(t *testing.T) {
	shape, err := Describe(nil, strings.NewReader("1 0 1 0\n0 1 0 0\n0 0 1 1\n1 1 0 0\n0 0 0 1\n"), none)
	if err != nil || shape.Format != "" || !strings.Contains(shape.Description, "5 rows and 4 columns") {
		t.Errorf("got %+v, %v", shape, err)
	}
	if _, err := Describe(nil, strings.NewReader(gzipped(plainPath)[:20]), none); err == nil {
		t.Error("a cut archive is no shape")
	}
}

var damagedShapes = []reading{
	{"cut row", ",a,b,c,d\n" + kiteNamed[:len(kiteNamed)-5], "!line 5...2 entries...taken for an adjacency matrix", none},
	{"word among entries", ",a,b,c,d\n" + strings.Replace(kiteNamed, "c,1,1", "c,1,few", 1), `!line 4..."few"`, none},
	{"no matrix", "a b\nb c\n", "!no row of a matrix", Options{Format: AdjacencyMatrix}},
	{"columns of a matrix", kiteMatrix, "!for tables of edges", Options{Format: AdjacencyMatrix, Columns: positions(0, 1).Columns}},
	{"cut point", "0,0 0,1\n0,1 1,1\n0,0 1,0\n1,0 1,1\n1,1 1", "!line 5...two points", none},
	{"no target", "a pp b\nb pp\n", "!line 2...no target", Options{Format: SIF}},
	{"counted neighbours", "0 2 1 2\n1 2 0 2\n2 3 0 1 3\n3 1 2\n", "!count the neighbours", none},
	{"multiline", "0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n", "!multiline", none},
	{"Cytoscape", "SUID,interaction,name,selected,shared name\n7,pp,a (pp) b,false,a (pp) b\n8,pp,b (pp) c,false,b (pp) c\n", "!line 2...SIF", none},
	{"two long rows", strings.Repeat("1 ", 20) + "\n" + strings.Repeat("2 ", 20) + "\n", "!loadtxt", none},
	{"unknown format", plainPath, "!unknown", Options{Format: "saved"}},
}

func TestDamagedShapes(t *testing.T) { checkNetworks(t, damagedShapes) }

// lattice returns the rows of a ring of n nodes, each joined to two on either side.
func lattice(n int, row func(node int, neighbours []int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(row(i, []int{(i + 1) % n, (i + n - 1) % n, (i + 2) % n, (i + n - 2) % n}) + "\n")
	}
	return text.String()
}

func TestShapesBeyondTheSample(t *testing.T) {
	const n = 1500
	entries := func(zero string) func(int, []int) string {
		return func(_ int, neighbours []int) string {
			cells := strings.Fields(strings.Repeat(zero+" ", n))
			for _, v := range neighbours {
				cells[v] = "1"
			}
			return strings.Join(cells, ",")
		}
	}
	lists := func(node int, neighbours []int) string {
		return strings.Trim(fmt.Sprint(append([]int{node}, neighbours...)), "[]")
	}
	matrix := lattice(n, entries("0"))
	header := strings.ReplaceAll(strings.TrimSpace(lattice(n, func(i int, _ []int) string { return fmt.Sprint("V", i+1) })), "\n", ",")
	for name, text := range map[string]string{
		"lists":        lattice(n, lists),
		"matrix":       matrix,
		"column names": header + "\n" + matrix,
		"row numbers":  lattice(n, func(i int, vs []int) string { return fmt.Sprint(7*i+3, ",", entries("0")(i, vs)) }),
	} {
		opts := Options{Warn: func(message string) { t.Errorf("%s: warned %q", name, message) }}
		if net, err := ReadNetwork(nil, strings.NewReader(text), opts); err != nil || net.Nodes != n || len(net.Edges) != 2*n || net.Repeats != 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
	checkNetworks(t, []reading{{"cut matrix", matrix[:len(matrix)-2*n], "!1499 rows and 1500 columns", none}})
}

func TestAHubIsReadWhole(t *testing.T) {
	const leaves = 70_000 // more than a table's columns
	var text strings.Builder
	for i := range leaves + 1 {
		fmt.Fprint(&text, i, " ")
	}
	net, err := ReadNetwork(nil, strings.NewReader(text.String()), Options{Format: AdjacencyList})
	if err != nil || len(net.Edges) != leaves {
		t.Fatal(err)
	}
}

func TestDegreesAreNoOtherShape(t *testing.T) {
	for _, text := range []string{kiteMatrix, ",a,b,c,d\n" + kiteNamed, "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", "0,0 0,1\n0,1 1,1\n"} {
		_, _, err := ReadDegrees(nil, strings.NewReader(text), none)
		reading{name: text, want: "!the file holds a network,"}.check(t, "", err)
	}
}
