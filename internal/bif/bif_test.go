package bif_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/lilac-logic/lilac/internal/bif"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/exact"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

const plain = `network unknown {
}
variable café {
  type discrete [ 2 ] { <5, 12+ };
}
variable if {
  type discrete [ 2 ] { Asy/Patch, 0 };
}
probability ( café ) {
  table 0.25, 0.75;
}
probability ( if | café ) {
  (12+) 0.1, 0.9;
  (<5) 1.0, 0.0;
}
`

const plainLaw = `("12+", "0") 27/40; ("12+", "Asy/Patch") 3/40; ("<5", "Asy/Patch") 1/4`

const javaBayes = `// An older dialect.
network "two nodes" { property "written = by hand; slowly" ; }
probability ( "if" "café" ) { /* the child's state
  varies slowest */
  property weight = None ;
  table 1 .1 0 9E-1 ;
}
variable "café" { //2 values
  type discrete[2] { "<5" "12+" };
  property "position = (218, 195)" ;
}
variable "if" { type discrete[2] { "Asy/Patch" "0" }; }
probability ( "café" ) { table 2.5e-1 +0.75 ; }
`

func packed(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	w.Write(data)
	w.Close()
	return b.Bytes()
}

func lawOf(t testing.TB, u *unit.Unit) string {
	t.Helper()
	m := exact.NewModel(t.Context())
	outcomes, err := m.Distribution(m.Run("all", logic.Call(u.Decls[0].Program)))
	if err != nil {
		t.Fatal(err)
	}
	var parts []string
	for _, o := range outcomes {
		parts = append(parts, o.Value.String()+" "+o.Prob.RatString())
	}
	return strings.Join(parts, "; ")
}

func imported(t testing.TB, n *bif.Network) *unit.Unit {
	t.Helper()
	text, err := n.Source()
	if err != nil {
		t.Fatal(err)
	}
	checked, problems := check.Load("net.lilac", func(string) ([]byte, error) { return []byte(text), nil })
	if len(problems) > 0 {
		t.Fatalf("%s\n%s", problems[0].Message, text)
	}
	return checked.Unit
}

// mustMean checks the joint law of a network, and that of the program that it is written as.
func mustMean(t *testing.T, data []byte, want string) {
	t.Helper()
	n, problems := bif.Read("net.bif", data)
	if n == nil {
		t.Fatalf("%s\n%s", describe(problems), data)
	}
	for _, u := range []*unit.Unit{n.Unit(), imported(t, n)} {
		if got := lawOf(t, u); got != want {
			t.Errorf("got %s, want %s, from\n%s", got, want, data)
		}
	}
}

func describe(problems []source.Diagnostic) string {
	var lines []string
	for _, d := range problems {
		line, column := d.Span.File.Position(d.Span.Start)
		lines = append(lines, fmt.Sprintf("%d:%d: %s: %s", line, column, d.Severity, d.Message))
	}
	return strings.Join(lines, "\n")
}

func TestFormsOfOneNetwork(t *testing.T) {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(plain)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	edit := func(pairs ...string) []byte { return []byte(strings.NewReplacer(pairs...).Replace(plain)) }
	for name, data := range map[string][]byte{
		"plain": []byte(plain), "JavaBayes": []byte(javaBayes), "gzip": packed([]byte(plain)), "UTF-16": packed(wide),
		"Windows":    edit("é", "\xe9", "\n", "\r\n"),
		"marked":     []byte("\ufeff" + plain),
		"one line":   edit("\n", "", ", ", ",", " | ", "|"),
		"default":    edit("(<5)", "default"),
		"unscaled":   edit("0.25, 0.75", "0.2500000000000000000000001, 0.7500000000000000000000003"),
		"no header":  edit("network unknown {\n}", ""),
		"upper case": edit("variable", "VARIABLE", "table", "Table"),
	} {
		t.Run(name, func(t *testing.T) { mustMean(t, data, plainLaw) })
	}
}

func TestOddNames(t *testing.T) {
	mustMean(t, []byte(`network categorical {}
variable state { type discrete [2] { very low, f(x) }; }
variable "categorical" { type discrete [2] { "a, \b" "" }; }
variable _ { type discrete [1] { [0-3] }; }
probability (state) { table 1, 3; }
probability (categorical | state) { (very low) 1, 0; (f(x)) 0, 1; }
probability (_ | categorical, state) { default 1; }`), `("f(x)", "", "[0-3]") 3/4; ("very low", "a, \\b", "[0-3]") 1/4`)
}

func TestDiagnostics(t *testing.T) {
	for _, c := range [][3]string{
		{"0.1, 0.9", "0.1, 0.8999", ""},
		{"0.1, 0.9", "0.1, 0.8", "13:3: warning: the row of `if` for (12+) sums to 0.9; every row is scaled"},
		{"  (<5) 1.0, 0.0;\n", "", "12:15: error: the row of `if` for (<5) is missing"},
		{"(<5)", "(12+)", "14:3: error: the row of `if` for (12+) is already given, on line 13"},
		{"(<5)", "(<6)", "14:4: error: `café` has no state `<6`; its states are `<5` and `12+`"},
		{"(<5)", "(<5, 0)", "14:3: error: this row names 2 states, but `if` has 1 parent"},
		{"0.1, 0.9", "0,1, 0,9", "13:3: error: this row has 4 probabilities, but `if` has 2 states"},
		{"(12+) 0.1, 0.9;\n  (<5) 1.0, 0.0", "table 0.1, 0.9", "13:3: error: this table has 2 probabilities, but needs 4"},
		{"(12+) 0.1, 0.9;\n  (<5)", "default 0.1, 0.9;\n  default", "14:3: error: `if` has a default row already, on line 13"},
		{"1.0, 0.0", "0.0, 0.0", "14:3: error: the row of `if` for (<5) is all zeros"},
		{"0.1, 0.9", "-0.1, 1.1", "13:9: error: the probability `-0.1` is negative"},
		{"0.1, 0.9", "NaN, 0.9", "13:9: error: got `NaN`, want a probability"},
		{"0.1, 0.9", "1e-999, 1", "13:9: error: `1e-999` is past the limits"},
		{"0.1, 0.9;", "0.1, 0.9", "14:3: error: got `(`, want a probability, or `;`"},
		{"( café ) {\n  table", "( café | if ) {\n  default", "9:15: error: the network has a cycle: `café` depends on `if`, which depends on `café`"},
		{"if | café", "if | cafe", "12:20: error: no variable `cafe` is declared; the variables are `café` and `if`"},
		{"if | café", "if | café, café", "12:26: error: `café` is listed twice"},
		{"if | café", "café", "12:15: error: `café` has its probabilities already, on line 9"},
		{"probability ( café ) {\n  table 0.25, 0.75;\n}", "", "3:10: error: `café` has no `probability` block"},
		{"variable if", "variable café", "6:10: error: the variable `café` is already declared, on line 3"},
		{"variable if", "variable i`f", "6:10: error: a variable's name can't hold a backquote"},
		{"[ 2 ] { <5", "[ 3 ] { <5", "4:19: error: `café` is said to have 3 states, but its list has 2"},
		{"<5, 12+", "<5, <5", "4:29: error: `café` has the state `<5` twice"},
		{"  (<5) 1.0", "  property note\n  default 1, 1;\n  (<5) 1.0", "14:3: error: this property is not closed"},
		{"  (<5) 1.0", "  property note\n  (<5) 1.0", "14:3: error: this property is not closed"},
		{"12+ };\n}\n", "12+ }; property note } ", "4:36: error: this property is not closed"},
		{"  (<5) 1.0", "  property at = {1,\n 2} \"}\";\n  (<5) 1.0", ""},
		{"variable if", "\ufeffvariable if", ""},
		{"discrete", "continuous", "4:8: error: got `continuous`, want `discrete`"},
		{"variable if", `variable "if`, "6:10: error: this quote is not closed"},
		{"variable if", "/* variable if", "6:1: error: this comment is not closed"},
		{"0.0;\n}", "0.0;", "14:17: error: the file ends here; want a row"},
		{"network", "<BIF>", "1:1: error: this is XML"},
		{plain, "", "1:1: error: this network has no variables"},
	} {
		n, problems := bif.Read("net.bif", []byte(strings.Replace(plain, c[0], c[1], 1)))
		if got := describe(problems); !strings.HasPrefix(got, c[2]) || (got == "") != (c[2] == "") || (n == nil) != strings.Contains(c[2], "error") {
			t.Errorf("with %q for %q: got %q, want %q", c[1], c[0], got, c[2])
		}
	}
}

func TestLimits(t *testing.T) {
	var wide strings.Builder
	var parents []string
	for i := range 40 {
		fmt.Fprintf(&wide, "variable v%d { type discrete [2] { a, b }; }\n", i)
		parents = append(parents, fmt.Sprint("v", i))
	}
	fmt.Fprintf(&wide, "probability (%s) { default 0.5, 0.5; }", strings.Join(parents, " "))
	whole := packed([]byte(plain))
	for want, data := range map[string][]byte{
		"decompressed, it is larger than the limit": packed(bytes.Repeat([]byte(" "), source.MaxFileSize+1)),
		"the tables pass the limit":                 []byte(wide.String()),
		"cut short":                                 whole[:len(whole)/2],
		"damaged":                                   slices.Concat(whole[:len(whole)-8], make([]byte, 8)),
	} {
		if n, problems := bif.Read("net.bif.gz", data); n != nil || !strings.Contains(describe(problems), want) {
			t.Errorf("got %q, want %q", describe(problems), want)
		}
	}
}

// A sketch is a node of a random network. Its rows are in the order of its parents' states, the last fastest.
type sketch struct {
	states  int
	parents []int
	rows    [][]int64
}

func sketchNetwork(r *rand.Rand) (nodes []sketch) {
	for i := range 2 + r.IntN(4) {
		n, combinations := sketch{states: 1 + r.IntN(3), parents: r.Perm(i)[:r.IntN(i+1)]}, 1
		for _, p := range n.parents {
			combinations *= nodes[p].states
		}
		for range combinations {
			row := []int64{r.Int64N(3), r.Int64N(2), r.Int64N(2)}[:n.states]
			row[r.IntN(n.states)]++
			n.rows = append(n.rows, row)
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func writeNetwork(r *rand.Rand, nodes []sketch) (text string) {
	for i, n := range nodes {
		text += fmt.Sprintf("variable v%d { type discrete [%d] { %s }; }\n", i, n.states, "s0 s1 s2 "[:3*n.states])
	}
	for _, i := range r.Perm(len(nodes)) {
		n := nodes[i]
		text += fmt.Sprint("probability (v", i)
		for _, p := range n.parents {
			text += fmt.Sprint(" v", p)
		}
		text += ") {\n"
		if r.IntN(2) == 0 {
			text += "table"
			for k := range n.states * len(n.rows) {
				text += fmt.Sprint(" ", n.rows[k%len(n.rows)][k/len(n.rows)])
			}
			text += "; }\n"
			continue
		}
		for _, k := range r.Perm(len(n.rows)) {
			labels, rest := "", k
			for _, p := range slices.Backward(n.parents) {
				labels, rest = fmt.Sprint(" s", rest%nodes[p].states, labels), rest/nodes[p].states
			}
			text += fmt.Sprintf("(%s) %s;\n", labels, strings.Trim(fmt.Sprint(n.rows[k]), "[]"))
		}
		text += "}\n"
	}
	return text
}

// jointLaw multiplies the tables out, from the node after those that have their states.
func jointLaw(nodes []sketch, states []int, p *big.Rat) (outcomes []string) {
	if len(states) == len(nodes) {
		var labels []string
		for _, s := range states {
			labels = append(labels, fmt.Sprintf(`"s%d"`, s))
		}
		return []string{"(" + strings.Join(labels, ", ") + ") " + p.RatString()}
	}
	n, k, total := nodes[len(states)], 0, int64(0)
	for _, parent := range n.parents {
		k = k*nodes[parent].states + states[parent]
	}
	for _, w := range n.rows[k] {
		total += w
	}
	for s, w := range n.rows[k] {
		if w > 0 {
			outcomes = append(outcomes, jointLaw(nodes, append(states, s), new(big.Rat).Mul(p, big.NewRat(w, total)))...)
		}
	}
	return outcomes
}

func TestRandomNetworksAgainstTheirProducts(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		nodes := sketchNetwork(r)
		mustMean(t, []byte(writeNetwork(r, nodes)), strings.Join(jointLaw(nodes, nil, big.NewRat(1, 1)), "; "))
	}
}

// FuzzRead checks that any bytes get a placed error, or else are a network that means what it is imported as.
func FuzzRead(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, seed := range []string{plain, javaBayes, string(packed([]byte(plain))), writeNetwork(r, sketchNetwork(r))} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n, problems := bif.Read("net.bif", data)
		for _, d := range problems {
			if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > len(d.Span.File.Text) || d.Message == "" {
				t.Fatalf("a malformed diagnostic: %+v", d)
			}
		}
		if (n == nil) != source.HasErrors(problems) {
			t.Fatalf("got %v and %s", n, describe(problems))
		}
		if n == nil || len(n.Unit().Decls[0].Results) > 6 {
			return
		}
		if direct, written := lawOf(t, n.Unit()), lawOf(t, imported(t, n)); direct != written {
			t.Errorf("the network means %s, and its program %s", direct, written)
		}
	})
}
