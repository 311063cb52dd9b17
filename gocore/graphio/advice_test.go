package graphio

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var suggestion = regexp.MustCompile(`\b(format|delimiter|comments|encoding)="[^"]*"|columns=\(\d+, \d+\)|header=(True|False)|skip=\d+|nodetype=str`)

// follow sets the option that a message spells.
func follow(opts Options, suggested string) Options {
	name, value, _ := strings.Cut(suggested, "=")
	text, _ := strconv.Unquote(value)
	switch name {
	case "format":
		opts.Format = Format(text)
	case "delimiter":
		opts.Delimiter = text[0]
	case "comments":
		opts.Comments = &text
	case "encoding":
		opts.Encoding = text
	case "columns":
		opts.Columns = positions(int(value[1]-'0'), int(value[4]-'0')).Columns
	case "header":
		opts.Header = map[string]Header{"True": HeaderPresent, "False": HeaderAbsent}[value]
	case "skip":
		opts.Skip, _ = strconv.Atoi(value)
	case "nodetype":
		opts.TextLabels = true
	}
	return opts
}

// say returns what a file gives, and its error or warnings.
func say(text string, opts Options) (got, message string) {
	opts.Warn = func(warning string) { message += warning }
	got, err := readText(text, opts)
	if err != nil {
		message = err.Error()
	}
	return got, message
}

// An advice is a file that brings an error or a warning with these words, and
// what each suggestion in that gives, in order; "" is any network.
type advice struct {
	name, text, words string
	results           []string
}

const ring = "0~1 | 1~2 | 2~3 | 3~4 | 4~5 | 5~6 | 6~7 | 7~8 | 8~9 | 0~9"

var advices = []advice{
	{"two kinds of node", ",x,y,z\na,1,0,2\nb,0,1,0\n", "2 rows and 3 columns", []string{"a~x | a~z | b~y"}},
	{"square, with two kinds of node", ",x,y,z\na,1,0,1\nb,0,1,0\nc,0,1,1\n", "different names", []string{"a~x | a~z | b~y | c~y | c~z"}},
	{"cross table", "from,b,c,d,e\na,1,1,0,0\nb,0,1,0,0\nc,0,0,1,0\n", "cut or leaves out", []string{kite + " | e"}},
	{"narrow block", "1 0 0\n0 0 1\n0 1 0\n1 0 0\n", "zeros like a matrix", []string{"L1~R1 | L2~R3 | L3~R2 | L4~R1", "1~0"}},
	{"small square", "0 1 5\n2 0 3\n1 2 0\n", "make a square", []string{"0~1 | 0~2 | 1~2", "0~1 | 2~0 | 1~2"}},
	{"numbers in the margins", "0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", "first row and column", []string{"1~2 | 2~3", "0~1 | 0~2 | 0~3 | 1~2 | 2~3"}},
	{"distances", "0 2 3 9\n2 0 4 5\n3 4 0 6\n9 5 6 0\n", "every pair", []string{clique}},
	{"nearest neighbours", "0 1 2 3\n1 0 2 4\n2 0 1 3\n3 0 1 4\n4 1 2 3\n5 0 1 2\n", "could list", []string{
		"0~1 | 0~2 | 0~3 | 1~2 | 1~4 | 2~3 | 3~1 | 3~4 | 4~2 | 5~0 | 5~1 | 5~2", "0~1 | 2~0 | 3~0 | 4~1 | 5~0"}},
	{"lists that lack rows", "0 1 2 3\n1 2 3\n2 3\n", "no row of their own", []string{clique}},
	{"a count above lists", "9\n1 2 3\n2 3\n3 4\n4\n", "without neighbours", []string{kiteFrom1 + " | 9", kiteFrom1}},
	{"nodes among edges", "a b\na c\nb c\nc d\ne\n", "lacks a node", []string{kite + " | e"}},
	{"METIS without its name", "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "columns where", []string{"1~2 | 1~3 | 1~4 | 2~3 | 2~4 | 3~4"}},
	{"relation between numbers", "1 road 2\n1 road 3\n2 rail 3\n2 rail 1\n3 road 4\n", "taken for a relation", []string{kiteFrom1}},
	{"signs between numbers", "2 1 3\n2 1 4\n2 1 5\n3 -1 4\n3 -1 5\n4 1 5\n", "only 2 different values", []string{
		"2~3 | 2~4 | 2~5 | 3~4 | 3~5 | 4~5", "2~1 | 3~-1 | 4~1"}},
	{"relation and weight", "a pp b 1\na pp c 2\nb pp c 1\nc pp d 3\n", "more than two columns", []string{kite}},
	{"header of triples", "s,p,o\na,r,b\na,r,c\nb,r,c\nc,r,d\n", "could be a header", []string{kite, "s~o | " + kite}},
	{"index", "0,0,1\n1,0,2\n2,1,2\n3,2,3\n", "counts the rows", []string{kiteFrom0, "1~0 | 2~1 | 3~2"}},
	{"unquoted row names", "from to\n1 1 2\n2 2 3\n3 3 10\n", "row name", []string{numbered}},
	{"pandas header", "0,1\n1,2\n1,3\n2,3\n3,4\n", "pandas", []string{kiteFrom1, "0~1 | " + kiteFrom1}},
	{"pandas header and index", ",0,1,2\n0,0,1,2\n1,0,2,2\n2,1,2,1\n3,2,3,1\n", "does not say", []string{kiteFrom0}},
	{"time first", "2020-01-01,1,2\n2020-01-02,2,3\n2020-01-02,3,10\n", "time", []string{numbered}},
	{"unfamiliar header", "a,b,c\n9,1,2\n9,2,3\n9,3,10\n", "does not say", []string{numbered}},
	{"TGF", "1 a\n2 b\n3 c\n4 d\n#\n1 2\n1 3\n2 3\n3 4\n", "TGF", []string{kiteFrom1}},
	{"GDF", "nodedef>name VARCHAR\na\nb\nc\nd\nedgedef>node1 VARCHAR,node2 VARCHAR\na,b\na,c\nb,c\nc,d\n", "GDF", []string{kite}},
	{"nodes, then edges", "id,label\n" + chain("n%d,x%d\n", 50) + "source,target\na,b\na,c\nb,c\nc,d\n", "section", []string{kite}},
	{"layers", chain("1 %d %d\n", 9) + "1 0 9\n1 0 5\n1 1 7\n", "only 1 different", []string{ring + " | 0~5 | 1~7", "1~0 | 1~2 | 1~3 | 1~4 | 1~5 | 1~6 | 1~7 | 1~8"}},
	{"names and ids", chain("n%[1]d 9%[1]d n%[2]d 9%[2]d\n", 9) + "n0 90 n9 99\n", "name and its id", []string{regexp.MustCompile(`\d`).ReplaceAllString(ring, "n$0"), ""}},
	{"dates under from and to", "who,firm,from,to\na,b,2001-01-01,2002-01-01\n", `"from" and "to"`, []string{"a~b", "2001-01-01~2002-01-01"}},
	{"two familiar pairs", "u,v,from,to\n1,2,7,8\n", `"from" and "to"`, []string{"1~2", "7~8"}},
	{"numbered neighbours", "id,nn1,nn2,nn3\n0,1,2,3\n1,2,3,0\n2,3,0,4\n", "neighbours of the first", []string{clique + " | 2~4", "1~2 | 2~3 | 3~0"}},
	{"survey", "person,friend1,friend2,friend3\na,b,c,d\nb,c,d,a\nc,d,e,b\nd,a,b,e\n", "its neighbours", []string{"a~b | a~c | a~d | b~c | b~d | c~d | c~e | d~e"}},
	{"counts in two rows", "4\n4\n1 2\n1 3\n2 3\n3 4\n", "title or counts", []string{kiteFrom1}},
	{"counts and a query", "4 7\n1 2\n1 3\n2 3\n3 4\n1 2\n", "may count", []string{kiteFrom1, "4~7 | " + kiteFrom1}},
	{"no value", "from,to\nAnn,Bo\nBo,NA\n", `"NA" was read`, []string{"Ann~Bo | Bo~NA"}},
	{"Markdown", "|from|to|\n|---|---|\n|a|b|\n", `"---" was read`, []string{"a~b | ---"}},
	{"nodes under a comment", "# nodes\n1 a\n2 b\n3 c\n4 d\n# edges\n1 2\n1 3\n2 3\n3 4\n", "section of nodes", []string{kiteFrom1}},
	{"total row", "id,from,to\n7,1,2\n8,2,3\nTotal,3,5\n", "total", []string{"1~2 | 2~3 | 3~5"}},
	{"tuples and numbers", "(0, 0) 1\n(1, 0) 1\n", "brackets", []string{"(0, 0)~'1' | (1, 0)~'1'"}},
	{"letter case", "from,to\nOslo,Rome\nOSLO,Bari\nrome,Bari\n", "letter case (as do 1 more", []string{"Oslo~Rome | OSLO~Bari | rome~Bari"}},

	// No argument reads these as they are meant.
	{"melted matrix", "from,to,weight\na,a,0\na,b,1\na,c,0\nb,a,1\nb,b,0\nb,c,1\nc,a,0\nc,b,1\nc,c,0\n", "means no edge", nil},
	{"totals", ",a,b,All\na,0,2,2\nb,2,0,2\nAll,2,2,4\n", "sum of the others", nil},
	{"end marker", chain("1%d 1%d\n", 6) + "-1 -1\n", "marks the end", nil},
	{"regular lists with counts", "0 2 1 3\n1 2 0 2\n2 2 1 3\n3 2 2 0\n4 2 0 1\n", "count the neighbours", nil},
	{"lists without their nodes", "1 4\n0 2\n1 3\n2 4\n3 0\n", "counting from 0", nil},
	{"half a matrix", "0\n1 0\n1 1 0\n0 0 1 0\n1 0 0 1 0\n", "half of a matrix", nil},
	{"braces", "{1, 2}\n{2, 3}\n", "remove them", nil},
	{"facts", "edge(1,2).\nedge(2,3).\n", "remove them", nil},
	{"an empty node", "from,to,weight\na,b,1\nTotal,,1\n", "mend or remove", nil},
	{"missing entries", ",a,b,c\na,0,1,NA\nb,1,0,1\nc,NA,1,0\n", "no finite value", nil},
	{"filled-up lists", "0 1 2 99\n1 0 2 99\n2 0 1 3\n3 2 4 99\n4 3 99 99\n", "filled up", nil},
	{"lists of other nodes", "from,to\nx,a;b\ny,a\nz,b;c\nx,c\n", "list several", nil},
	{"table of nodes", "id,label\n1,a\n2,b\n3,c\n4,d\n", "list nodes", nil},
	{"two short rows", "0 0 1 2\n1 2 2 3\n", "loadtxt", nil},
	{"printed pairs", "(1, 2)\n(2, 3)\n", "remove them", nil},
}

func TestAdviceGivesWhatItSays(t *testing.T) {
	for _, a := range advices {
		_, message := say(a.text, none)
		suggested := suggestion.FindAllString(message, -1)
		if !strings.Contains(message, a.words) || len(suggested) != len(a.results) {
			t.Errorf("%s: said %q", a.name, message)
			continue
		}
		for i, option := range suggested {
			if got, again := say(a.text, follow(none, option)); got == "" || got != a.results[i] && a.results[i] != "" || again != "" {
				t.Errorf("%s: %s gave %q, and said %q", a.name, option, got, again)
			}
		}
		if strings.HasSuffix(message, "with columns=") {
			if _, again := say(a.text, follow(none, "columns=(0, 1)")); again != "" {
				t.Errorf("%s: columns= left %q", a.name, again)
			}
		}
	}
}

func TestEverySuggestionLeadsToANetwork(t *testing.T) {
	followed := 0
	for _, r := range slices.Concat(edgeLists, damagedShapes) {
		_, message := say(r.text, r.opts)
		for _, option := range suggestion.FindAllString(message, -1) {
			if r.name == "empty" || r.name == "NUL" || r.name == "unknown format" {
				continue // the suggestion is for other files with the same message
			}
			followed++
			got, again := say(r.text, follow(r.opts, option))
			if asksAboutHeader := strings.Contains(again, "header=False") && again != message; got == "" && !asksAboutHeader {
				t.Errorf("%s: %s, from %q, gave %q", r.name, option, message, again)
			}
		}
	}
	if followed < 30 {
		t.Errorf("only %d suggestions were found", followed)
	}
}

func TestCaseTwinsAmongManyNames(t *testing.T) {
	many := chain("Gene%d Gene%d\n", 20_000)
	if _, message := say(many, none); message != "" {
		t.Errorf("said %q", message)
	}
	if _, message := say(many+"Ærø GENE777\næRØ Gene1\n", none); !strings.Contains(message, `"Gene777" and "GENE777" differ only in letter case (as do 1 more`) {
		t.Errorf("said %q", message)
	}
}

func TestAnEdgeListIsReadAsAskedWithAWarning(t *testing.T) {
	got, message := say("1 2 3\n2 1 3\n3 1 2\n", Options{Format: EdgeList})
	if got != "1~2 | 3~1" || !strings.Contains(message, `format="adjlist"`) {
		t.Errorf("got %q, and said %q", got, message)
	}
}
