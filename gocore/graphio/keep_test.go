package graphio

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"dbcm/gocore/graph"
	"dbcm/gocore/graphio/internal/collect"
)

var (
	lengths = Keep{Weights: WeightsRequired}
	arcs    = Keep{Directed: true}
	both    = Keep{Weights: WeightsRequired, Directed: true}
)

func byName(name string) Keep { return Keep{Weights: WeightsRequired, Column: &Column{Name: name}} }

func byPosition(position int) Keep {
	return Keep{Weights: WeightsRequired, Column: &Column{Position: position}}
}

// describeKept lists the edges as "a~b" or "a>b", with any length after a colon.
func describeKept(net *Network) string {
	labels, mark := (*collect.Labels)(&net.Labels), map[bool]string{false: "~", true: ">"}[net.Directed]
	parts := make([]string, len(net.Edges))
	for i, e := range net.Edges {
		if parts[i] = string(labels.Append(nil, e[0])) + mark + string(labels.Append(nil, e[1])); net.Weights != nil {
			parts[i] += fmt.Sprint(":", net.Weights[i])
		}
	}
	return strings.Join(parts, " ")
}

// A keeping is a file and what it must give, as in a reading, and then after " ? "
// words of its warning, if it must have one.
type keeping struct {
	text   string
	format Format
	keep   Keep
	want   string
}

const (
	anyMatrix  = "%%MatrixMarket matrix "
	gmlNodes   = "node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
	graphMLKey = `<graphml><key id="d" for="edge" attr.name="weight"><default>7</default></key><key id="e" for="edge" attr.name="km"/>`
)

var heedful = Keep{WarnOfArcs: true}

var keepings = []keeping{
	{"# Directed graph\n1 2\n", "", heedful, "1~2 ? direction was ignored"},
	{"# Directed graph\n1 2\n", "", Keep{}, "1~2"},
	{"# directed: false\n1 2\n", "", heedful, "1~2"},
	{"*Vertices 2\n*Arcs\n1 2\n", "", heedful, "1~2 ? direction was ignored"},
	{anyMatrix + "coordinate pattern general\n3 3 2\n1 2\n3 2\n", "", heedful, "1~2 3~2 ? direction was ignored"},
	{anyMatrix + "coordinate pattern general\n2 2 2\n1 2\n2 1\n", "", heedful, "1~2"},
	{"1 2 0.5\n2 3 0\n2 1 0.25\n3 3 1\n", "", lengths, "1~2:0.25 2~3:0"},
	{"1 2 0.5\n2 1 3\n1 2 -0\n", "", both, "1>2:0 2>1:3"},
	{"1 2 0.5\n2 3 -1\n", "", lengths, `!line 2...from "2" to "3"...negative`},
	{"1 2 0.5\n2 3\n3 4 1.5\n", "", lengths, "!line 2...has no length"},
	{"a,b,1\nb,c,inf\n", "", lengths, "!line 2...not finite"},
	{"a,b,1\nb,c,1e999\n", "", lengths, "!line 2...not finite"},
	{"a,b,1\nb,c,0x1p2\n", "", lengths, "!line 2...not a number"},
	{"1 2\n2 3\n", "", lengths, "!no column besides the nodes"},
	{"1 2 5 99\n2 3 6 98\n", "", lengths, "!weight=2 or weight=3"},
	{"1 2 5 99\n2 3 6 98\n", "", byPosition(3), "1~2:99 2~3:98"},
	{"1 2 5\n2 3 6\n", "", byPosition(1), "!holds nodes"},
	{"1 2 5\n2 3 6\n", "", byPosition(7), "!no column 7...weight=2"},
	{"1 2 1300000000\n2 3 1300000009\n", "", lengths, "1~2:1.3e+09 2~3:1.300000009e+09 ? times"},
	{"to,from\na,b\nb,c\n", "", arcs, "b>a c>b"},
	{"head,tail\na,b\nb,c\n", "", arcs, "b>a c>b ? columns=(0, 1)"},
	{"source,target,time\na,b,5\n", "", lengths, `!weight="time"`},
	{"source,target,time,Length (km)\na,b,5,2\n", "", lengths, "a~b:2"},
	{"source,target,weight,cost\na,b,5,2\n", "", lengths, `!several...weight="weight" or weight="cost"`},
	{"source,target,km\na,b,5\n", "", byName("miles"), `!no header has "miles"...weight="km"`},
	{"km,x,y\n5,a,b\n6,b,c\n", "", byName("km"), "a~b:5 b~c:6"},
	{"# i j time cost\n1 2 9 3\n2 3 9 4\n", "", lengths, "1~2:3 2~3:4"},
	{"\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" 1e+05\n", "", lengths, "a~b:2 b~c:100000"},
	{"Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "", arcs, "a>b b>c c>b"},
	{"from;to;weight\na;b;1,234\nb;c;2\n", "", lengths, "a~b:1.234 b~c:2"},
	{"from;to;weight\na;b;1.234\nb;c;2,5\n", "", lengths, "!line 2...thousands"},
	{"from;to;weight\na;b;1.234\nb;c;950\n", "", lengths, "!line 2...thousands"},
	{"from;to;weight\na;b;1.234,5\n", "", lengths, "!line 2...thousands"},
	{"from\tto\tweight\na\tb\t1,234\nb\tc\t950\n", "", lengths, "!line 2...thousands"},
	{"from\tto\tweight\na\tb\t1,234\nb\tc\t9,5\n", "", lengths, "a~b:1.234 b~c:9.5"},
	{"1 2 {'c': 'x, y', 'weight': np.float64(0.5)}\n2 3 {'weight': 2}\n", "", lengths, "1~2:0.5 2~3:2"},
	{"1 2 {'weight': 7, 's': {'a': {'b': 1}, 'weight': 1}}\n2 3 {'n': 'it\\'s }', 'l': [{'cost': 1}, (2, 3)], 'weight': '4'}\n", "", lengths, "1~2:7 2~3:4"},
	{"Source,Target,Type\na,b,Mutual\n", "", arcs, "a>b b>a"},
	{"0 2 0 1\n3 0 4 0\n0 5 7 6\n1 0 2 0\n", "", both, `!format="matrix"...weight=2 or weight=3`},
	{"0 1 2 3\n7 0 4 5\n2 9 0 6\n3 5 6 0\n", "", both, `!format="matrix"`},
	{"\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "", lengths, "!no column besides the nodes"},
	{",source,target,line,km\n0,a,b,red,2\n1,b,c,red,3\n", "", lengths, `!lengths; pass weight="km"`},
	{"1 2 {'weight': 2}\n2 3 {}\n", "", lengths, "!line 2...has no length"},
	{"% sym posweighted\n1 2 3 99\n", "", both, "1>2:3 2>1:3"},
	{"% asym posweighted\n1 2 3\n2 1 2\n", "", lengths, "1~2:2 ? directed=True"},
	{"% asym unweighted\n1 2 1 99\n", "", lengths, "!no weights"},
	{"% sym dynamic\n1 2 +1 5\n", "", lengths, "!dynamic"},
	{"% sym dynamic\n1 2 +1 5\n2 3 +1 6\n2 1 -1 7\n", "", arcs, "2>3 3>2"},

	{",a,b,c\na,NA,2,0\nb,2,0,3\nc,0,3,0\n", "", lengths, "a~b:2 b~c:3"},
	{",b,a,c\na,2,0,0\nb,0,2,3\nc,3,0,0\n", "", both, "a>b:2 b>a:2 b>c:3 c>b:3"},
	{",a,b,c\na,0,2,0\nb,1,0,3\nc,0,3,0\n", "", lengths, `a~b:1 b~c:3 ? node "a"`},
	{",a,b,c\na,0,2,0\nb,0,0,3\nc,0,0,0\n", "", lengths, "a~b:2 b~c:3"},
	{",a,b,c\na,0,2,inf\nb,2,0,3\nc,inf,3,0\n", "", lengths, `!line 2...from "a" to "c"...not finite`},
	{",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n", "", byName("km"), "!weight=True"},
	{",a,b,c,d\na,0,2,0,0\nb,2,0,3,0\nc,0,3,0,4\nd,0,0,4,0\n", "", arcs, "a>b b>a b>c c>b c>d d>c"},
	{",x,y\na,2,0\nb,0,3\n", BiadjacencyMatrix, both, "a>x:2 b>y:3"},
	{"1: 2 3\n2: 1\n3: 1\n", "", arcs, "1>2 1>3 2>1 3>1"},
	{"1: 2 3\n2: 1\n3: 1\n", "", lengths, "!no edge has a length...columns="},
	{"a -> b\nb <- c\nc -- d\n", "", arcs, "a>b c>b c>d d>c"},
	{"a 0.5 b c\nd\n", SIF, lengths, "a~b:0.5 a~c:0.5"},
	{"a pp b\n", SIF, lengths, "!no edge has a length"},
	{"0,0 0,1 2\n", Grid, lengths, "[0,0]~[0,1]:2"},

	{anyMatrix + "coordinate real symmetric\n3 3 2\n2 1 0\n3 2 1.5\n", "", both, "2>1:0 3>2:1.5 1>2:0 2>3:1.5"},
	{anyMatrix + "coordinate real general\n2 2 2\n2 1 3\n1 2 4\n", "", lengths, "2~1:3 ? directed=True"},
	{anyMatrix + "array real general\n2 2\n0\n3\n0\n0\n", "", both, "2>1:3"},
	{anyMatrix + "coordinate pattern general\n2 2 1\n2 1\n", "", lengths, "!no edge has a length"},
	{anyMatrix + "coordinate complex general\n2 2 1\n2 1 1 1\n", "", lengths, "!complex"},
	{"*Vertices 3\n*Arcs\n1 2 0.5 c Red\n*Edges\n2 3 c Blue\n*Arcslist\n3 1\n", "", both, "1>2:0.5 2>3:1 3>1:1 3>2:1"},
	{"*Vertices 2\n*Arcs\n1 2 3\n", "", lengths, "1~2:3 ? direction was ignored"},
	{"*Vertices 2\n*Edges\n1 2\n", "", lengths, "!no edge has a length"},
	{"*Vertices 2\n*Edges\n1 2 nan c Red\n", "", lengths, "!line 3...from 1 to 2"},
	{"*Vertices 2\n*Matrix\n0 2\n3 0\n", "", lengths, "1~2:2 ? not symmetric"},
	{"3 2 11\n9 2 4\n9 1 4 3 5\n9 2 5\n", METIS, both, "1>2:4 2>3:5 2>1:4 3>2:5"},
	{"2 1 1\n2 4\n1 5\n", METIS, lengths, "!same length"},
	{"2 1\n2\n1\n", METIS, lengths, "!no edge has a length"},
	{"p sp 3 2\na 1 2 4\ne 2 3 5\n", "", both, "1>2:4 2>3:5 3>2:5"},
	{"p min 2 1\na 1 2 0 9 4\n", "", lengths, "!several values...weight=5"},
	{"p min 2 1\na 1 2 0 9 4\n", "", byPosition(5), "1~2:4 ? directed=True"},

	{"graph [" + gmlNodes + "edge [ value 2 source 1 target 2 ] ]", "", both, "1>2:2 2>1:2"},
	{"graph [" + gmlNodes + "edge [ source 2 target 1 ] directed 1 ]", "", arcs, "2>1"},
	{"graph [" + gmlNodes + "edge [ source 1 target 2 value 2 weight 3 ] ]", "", lengths, `!weight="value" or weight="weight"`},
	{"graph [" + gmlNodes + "edge [ source 1 target 2 km 2 ] ]", "", lengths, `!pass weight="km"`},
	{"graph [" + gmlNodes + "edge [ source 1 target 2 km 2 ] ]", "", byPosition(2), "!no columns"},
	{"graph [" + gmlNodes + "edge [ source 1 target 2 ]\nedge [ source 2 target 3 km 2 ] ]", "", byName("km"), `!line 2...from "1" to "2" has no length`},
	{graphMLKey + `<graph edgedefault="undirected"><edge source="a" target="b" directed="true"><data key="d"> 2 </data></edge><edge source="b" target="c"/></graph></graphml>`, "", both, "a>b:2 b>c:7 c>b:7"},
	{graphMLKey + `<graph edgedefault="directed"><edge source="a" target="b"><data key="e">2</data></edge></graph></graphml>`, "", byName("km"), "a~b:2 ? directed=True"},
	{graphMLKey + `<graph><edge source="a" target="b"/></graph></graphml>`, "", lengths, "!no edge has a length"},

	{"# dbcm edge list, version 1\n# nodes 2 edges 2 labels index\n0 1\n1 1\n# end\n", "", arcs, "0>1 1>1 1>0"},
	{"# dbcm edge list, version 1\n# nodes 2 edges 1 labels index\n0 1\n# end\n", "", lengths, "!no edge has a length"},
	{savedArc + "1 0 2.5\n# end\n", "", Keep{}, "1>0:2.5"},
	{savedArc + "1 0 2.5\n# end\n", "", Keep{Weights: WeightsDropped}, "1>0"},
	{savedArc + "1 0 -1\n# end\n", "", Keep{}, "!line 3...negative"},
	{savedArc + "1 0 2.5\n", "", Keep{}, `!format="edgelist" and weight=True and directed=True`},
	{savedArc + "1 0 2.5\n", EdgeList, both, "1>0:2.5"},
}

const savedArc = "# dbcm edge list, version 2\n# nodes 2 edges 1 labels index directed yes weighted yes\n"

func TestLengthsAndDirection(t *testing.T) {
	for _, k := range keepings {
		var got, warned string
		net, err := ReadGraph(nil, strings.NewReader(k.text), Options{Format: k.format, Warn: func(message string) { warned += message }}, k.keep)
		if err == nil {
			got = describeKept(net)
		}
		want, warning, warns := strings.Cut(k.want, " ? ")
		reading{name: k.text, want: want}.check(t, got, err)
		if err == nil && (warns != (warned != "") || !strings.Contains(warned, warning)) {
			t.Errorf("%s: warned %q, want %q", k.text, warned, warning)
		}
	}
}

// The file is long enough for the fast path to share its rows among threads.
func TestLongListsKeepTheShortest(t *testing.T) {
	const nodes, rows = 600, 150_000
	for _, keep := range []Keep{lengths, both} {
		var text strings.Builder
		random, shortest := rand.New(rand.NewPCG(1, 2)), map[graph.Edge]float64{}
		key := func(e graph.Edge) graph.Edge {
			if keep.Directed {
				return e
			}
			return graph.Edge{min(e[0], e[1]), max(e[0], e[1])}
		}
		for range rows {
			e, length := graph.Edge{random.Int32N(nodes), random.Int32N(nodes)}, random.ExpFloat64()
			fmt.Fprintf(&text, "%d\t%d\t7\t%v\n", e[0], e[1], length)
			if old, seen := shortest[key(e)]; e[0] != e[1] && (!seen || length < old) {
				shortest[key(e)] = length
			}
		}
		keep.Column = &Column{Position: 3}
		net, err := ReadGraph(nil, strings.NewReader(text.String()), none, keep)
		if err != nil || len(net.Edges) != len(shortest) || len(net.Edges)+net.Loops+net.Repeats != rows {
			t.Fatalf("want %d edges; got another number, or %v", len(shortest), err)
		}
		for i, e := range net.Edges {
			if net.Weights[i] != shortest[key(e)] {
				t.Fatalf("%v has the length %v, want %v", e, net.Weights[i], shortest[key(e)])
			}
		}
		_, err = ReadGraph(nil, strings.NewReader(text.String()+"5\t6\t7\t-1\n"+text.String()), none, keep)
		reading{name: "negative", want: fmt.Sprintf(`!line %d...from "5" to "6"`, rows+1)}.check(t, "", err)
	}
}

// detailed are the multigraphs with lengths, direction or both.
var detailed = func() (nets []*Network) {
	for i, net := range multigraphs {
		own := *net
		if own.Directed = i%2 == 0; i > 0 {
			own.Weights = []float64{0.1 + float64(i), 0, math.MaxFloat64, math.SmallestNonzeroFloat64}
		}
		nets = append(nets, &own)
	}
	return nets
}()

func TestVersion2ComesBackWholeOrNotAtAll(t *testing.T) {
	for _, net := range detailed {
		text := written(t, net, EdgeList, "")
		if back, err := ReadGraph(nil, strings.NewReader(text), none, Keep{}); !reflect.DeepEqual(back, net) {
			t.Errorf("wrote %+v, read %+v, %v", net, back, err)
		}
		checkNetworks(t, []reading{{"by ReadNetwork", text, "!ReadGraph", none}})
		for size := range len(text) - 1 {
			if got, err := ReadGraph(nil, strings.NewReader(text[:size]), none, Keep{}); err == nil {
				t.Errorf("%q was read as %+v", text[:size], got)
			}
		}
	}
}

func TestBadLengthsAreNotWritten(t *testing.T) {
	for want, weights := range map[string][]float64{"length NaN": {math.NaN()}, "length +Inf": {math.Inf(1)}, "length -1": {-1}, "2 lengths": {1, 2}} {
		err := Write(nil, &strings.Builder{}, &Network{Nodes: 2, Edges: []graph.Edge{{0, 1}}, Weights: weights}, CSV, "")
		reading{name: want, want: "!" + want}.check(t, "", err)
	}
}
