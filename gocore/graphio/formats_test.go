package graphio

import (
	"strings"
	"testing"
)

const (
	pathAndLoner = "1~2 | 2~3 | 4"
	mtxBanner    = "%%MatrixMarket matrix "
)

var matrices = []reading{
	{"pattern", mtxBanner + "coordinate pattern general\n% x\n\n4 4 2\n1 2\n2 3\n", pathAndLoner, none},
	{"zeros", mtxBanner + "coordinate real general\n4 4 3\n1 2 -1e-3\n2 3 2\n3 4 0.0\n", pathAndLoner, none},
	{"complex", mtxBanner + "coordinate complex hermitian\n4 4 2\n1 2 0 1\n2 3 1 0\n", pathAndLoner, none},
	{"array", mtxBanner + "array integer general\n2 2\n0\n0\n1\n0\n", "1~2", none},
	{"symmetric array", mtxBanner + "array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "2~1 | 3~2", none},
	{"skew array", mtxBanner + "array real skew-symmetric\n3 3\n1\n0\n1\n", "2~1 | 3~2", none},
	{"no banner", "4 4 2\n1 2\n2 3\n", pathAndLoner, Options{Name: "a.MTX.gz"}},
	{"size in a comment", mtxBanner + "coordinate pattern symmetric\n% 4 4 2\n1 2\n2 3\n", pathAndLoner, none},
	{"entries first in a comment", mtxBanner + "coordinate real general\n% 3 4 4\n1 1 9\n1 2 1\n2 3 1\n", pathAndLoner, none},
	{"size twice", mtxBanner + "coordinate pattern general\n% 9 9 9\n4 4 2\n1 2\n2 3\n", pathAndLoner, none},
	{"cut, with the size in a comment", mtxBanner + "coordinate pattern general\n% 4 4 3\n1 2\n", "!truncated", none},
	{"truncated", mtxBanner + "coordinate pattern general\n4 4 3\n1 2\n", "!truncated", none},
	{"too long", mtxBanner + "coordinate pattern general\n4 4 1\n1 2\n2 3\n", "!line 4...more entries", none},
	{"oblong", mtxBanner + "coordinate pattern general\n4 5 1\n1 2\n", "!line 2...square", none},
	{"from zero", mtxBanner + "coordinate pattern general\n4 4 1\n0 2\n", "!line 3...outside 1 to 4", none},
	{"vast", mtxBanner + "coordinate pattern general\n2000000000 2000000000 0\n", "!limit", none},
	{"columns", mtxBanner + "coordinate pattern general\n1 1 0\n", "!for tables", positions(0, 1)},
}

var pajekFiles = []reading{
	{"no labels", "*Vertices 4\n*Arcs\n1 2 1\n*EDGES :2 \"x\"\n2 3\n", pathAndLoner, none},
	{"labels", "% x\n*Network n\n*vertices 3\n2 Bo 0.1\n1 \"Ann Lee\" 0.1\n3 \"Cy\"\n*Edgeslist\n1 2\n2 3\n", people, none},
	{"repeated labels", "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "1~2", none},
	{"matrix", "*Vertices 3\n*Matrix\n0 1 0\n0 0 2.5\n0 0 0\n", "1~2 | 2~3", none},
	{"signs in a list", "*Vertices 4\n*Arcslist\n1 -2\n-2 3\n", pathAndLoner, none},
	{"two modes", "*Vertices 3 1\n*Matrix\n0 1\n", "1~3 | 2", none},
	{"project", "*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", "1~2", none},
	{"two networks", "*Vertices 2\n*Edges\n1 2\n*Network b\n", "!line 4...second", none},
	{"short matrix", "*Vertices 2\n*Matrix\n0 1\n", "!truncated", none},
	{"no edges", "*Vertices 9\n1 a\n", "!truncated", none},
	{"beyond", "*Vertices 2\n*Edges\n1 3\n", "!line 3...outside", none},
}

var metis = Options{Name: "a.graph"}

var metisFiles = []reading{
	{"plain", "% x\n4 2\n2\n1 3\n2\n\n", pathAndLoner, metis},
	{"by content", "4 2\n2\n1 3\n2\n\n", pathAndLoner, none},
	{"trimmed", "4 2\n2\n1 3\n2", pathAndLoner, metis},
	{"isolated first", "3 1\n\n3\n2\n", "2~3 | 1", metis},
	{"weights", "4 2 011 2\n7 7 2 9\n7 7 1 9 3 9\n7 7 2 9\n7 7\n", pathAndLoner, metis},
	{"sizes", "4 2 100\n1 2\n2 1 3\n1 2\n5\n", pathAndLoner, metis},
	{"multigraph", "4 4 100\n2 2\n1 1 3\n2 3\n\n", pathAndLoner, metis},
	{"multigraph that counts its entries", "4 7 100\n2 2\n1 1 3\n2 3\n\n", pathAndLoner, metis},
	{"neither", "4 2 100\n2\n1 3\n4\n\n", "!format=", metis},
	{"truncated", "4 2\n2\n1 3\n", "!truncated", metis},
	{"shifted", "4 2\n\n2\n1 3\n2\n", "!both ends", metis},
	{"edge list", "1 2\n2 3\n3 1\n", `!format="edgelist"`, metis},
}

var dimacsFiles = []reading{
	{"colouring", "c x\np edge 4 2\nn 1 5\ne 1 2\ne 2 3\n", pathAndLoner, none},
	{"roads", "p sp 4 4\na 1 2 7\na 2 1 7\na 2 3 1\na 3 2 1\n", pathAndLoner, none},
	{"bare pairs", "p tw 4 2\n1 2\n2 3\n", pathAndLoner, none},
	{"truncated", "p edge 4 3\ne 1 2\ne 2 3\n", "!truncated", none},
	{"formula", "p cnf 2 1\n1 2 0\n", "!p edge", none},
	{"nodes called c and p", "c p\np q\n", "c~p | p~q", none},
}

var gmlFiles = []reading{
	{"ids", "graph [node [id 1] node [id 2] node [id 3] node [id 4] edge [source 1 target 2] edge [target 3 source 2]]", pathAndLoner, none},
	{"labels", "Creator \"x [y]\"\n# z\ngraph\n[ edge [ source 7 target 5 ]\nnode [ id 5 label \"Zo&#235; &amp; Co\" graphics [ id 9 label \"no\" ] ]\nnode [ label \"two\nlines\" id 7 ] ]", "two\nlines~Zoë & Co", none},
	{"entities", `graph [node [id 1 label "x?a=1&copy=2;&copyx; &#x80;&copy;&#xD800;"]]`, "x?a=1&copy=2;&copyx; \u0080©&#xD800;", none},
	{"spellings of an id", "graph [node [id 01] node [id +2] edge [source 1 target 02]]", "1~2", none},
	{"ids in quotes", `graph [node [id "01"] node [id "1"] edge [source "1" target "01"]]`, "'1'~'01'", none},
	{"some labels", "graph [node [id 1 label \"a\"] node [id 2] edge [source 1 target 2]]", "1~2", none},
	{"truncated", "graph [\nnode [id 1]\nnode [id", "!truncated", none},
	{"unknown node", "graph [\nnode [id 1]\nedge [source 1 target 2]]", "!line 3...no node has", none},
	{"same id", "graph [node [id 1] node [id 1]]", "!two nodes", none},
	{"no target", "graph [node [id 1] edge [source 1]]", "!target", none},
	{"two graphs", "graph [node [id 1]] graph []", "!second graph", none},
	{"deep", "graph [" + strings.Repeat("a [", 300), "!nested", none},
}

func graphML(body string) string {
	return `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph>` + body + "</graph></graphml>"
}

var graphMLFiles = []reading{
	{"ids", graphML(`<node id="1"/><node id="2"/><node id="3"/><node id="4"/><edge source="1" target="2"/><edge source="2" target="3"/>`), pathAndLoner, none},
	{"nested", graphML(`<node id="a&amp;b"><data><graph><node id="no"/></graph></data><graph><node id="c"/></graph></node><edge source="c" target="a&amp;b"/>`), "c~a&b", none},
	{"declared encoding", `<?xml version="1.0" encoding="ISO-8859-1"?>` + graphML("<node id=\"Zo\xeb\"/>"), "Zoë", none},
	{"truncated", "<graphml><graph>\n<node id=\"a\"/>\n", "!line 3...truncated", none},
	{"entity", `<!DOCTYPE g [<!ENTITY e "x">]>` + graphML(`<node id="&e;"/>`), "!&e;", none},
	{"hyperedge", graphML("<hyperedge/>"), "!hyperedge", none},
	{"no id", graphML("<node/>"), "!no id", none},
	{"GEXF", `<?xml version="1.0"?><gexf/>`, "!a GEXF file...Python", none},
	{"other XML", `<?xml version="1.0"?><svg/>`, "!not GraphML", none},
	{"deep", "<graphml>" + strings.Repeat("<a>", 300), "!nested", none},
}

func TestMatrixMarket(t *testing.T) { checkNetworks(t, matrices) }
func TestPajek(t *testing.T)        { checkNetworks(t, pajekFiles) }
func TestMETIS(t *testing.T)        { checkNetworks(t, metisFiles) }
func TestDIMACS(t *testing.T)       { checkNetworks(t, dimacsFiles) }
func TestGML(t *testing.T)          { checkNetworks(t, gmlFiles) }
func TestGraphML(t *testing.T)      { checkNetworks(t, graphMLFiles) }
