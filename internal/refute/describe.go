package refute

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/explain"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// counterexample puts a finding into words.
func (f *finding) counterexample() *Counterexample {
	why := explain.Failure(f.goal, f.witness)
	c := &Counterexample{Disproof: f.disproof, Contrasts: why.Contrasts}
	var with []string
	for _, p := range f.params {
		if at := slices.Index(f.vars, p.Var); at >= 0 {
			c.Parameters = append(c.Parameters, Binding{p.Var.Name(), f.values[at].String()})
			with = append(with, notation.Brief(p.Var)+" = "+shortened(f.values[at].String()))
		}
	}
	c.Message = f.describe().introduce(with) + why.Message
	return c
}

// A description is the law of the inputs in the language's syntax: a formula, a table, or a table and a formula
// for the other inputs. It is zero if no input matters.
type description struct {
	formula string // such as "M ~ flips(1, 1/2)"
	// table has a row of headings, and one for each outcome. The last column is the probability.
	table [][]string
}

// introduce gives the lines that set the scene, after the phrases for the parameters.
func (d description) introduce(with []string) string {
	if d.table == nil {
		if d.formula != "" {
			with = append(with, d.formula)
		}
		if with == nil {
			return ""
		}
		return "With " + explain.Series(with) + ":\n"
	}
	var b strings.Builder
	fmt.Fprintf(&b, "With %s:\n", explain.Series(append(with, "this distribution of the inputs")))
	w := tabwriter.NewWriter(&b, 0, 0, 0, ' ', 0)
	for _, row := range d.table {
		fmt.Fprintf(w, "  %s\n", strings.Join(row, "\t  "))
	}
	w.Flush()
	if strings.HasPrefix(d.formula, "then ") {
		fmt.Fprintf(&b, "and %s:\n", d.formula)
	} else if d.formula != "" {
		fmt.Fprintf(&b, "and, independently, %s:\n", d.formula)
	}
	return b.String()
}

func (in instance) describe() (d description) {
	columns := in.columns()
	var named []string
	var tabled []*logic.Term
	for i, c := range columns {
		rest := logic.Tuple(slices.Concat(columns[:i], columns[i+1:])...)
		if name := in.named(c, in.lawOfPattern(c)); name != "" && independent(in.rows, in.cellsOf(c), in.cellsOf(rest)) {
			named = append(named, name)
		} else {
			tabled = append(tabled, c)
		}
	}
	var dependent []string
	for _, s := range in.tail {
		switch x := in.written(s.pattern); {
		case s.comp.Op() == logic.OpRet:
			dependent = append(dependent, "then "+x+" = "+in.written(s.comp.Arg(0)))
		case len(s.reads) > 0:
			dependent = append(dependent, "then "+x+" <- "+in.written(s.comp))
		default:
			named = append(named, x+" ~ "+in.written(s.comp))
		}
	}
	if named != nil {
		dependent = slices.Insert(dependent, 0, strings.Join(named, " ** "))
	}
	if d.formula = strings.Join(dependent, ", "); tabled != nil {
		d.table = in.tabulate(tabled)
	}
	return d
}

func (in instance) tabulate(columns []*logic.Term) [][]string {
	var headings []string
	for _, c := range columns {
		headings = append(headings, in.written(c))
	}
	rows := [][]string{append(headings, "probability")}
	for _, o := range in.lawOfPattern(logic.Tuple(columns...)) {
		var row []string
		for _, v := range o.Value.Items() {
			row = append(row, shortened(v.String()))
		}
		rows = append(rows, append(row, shortened(o.P.RatString())))
	}
	return rows
}

// columns lists the largest parts of the inputs that the table sets.
func (in instance) columns() (columns []*logic.Term) {
	var add func(form *logic.Term)
	add = func(form *logic.Term) {
		if cells := in.cellsOf(form); len(cells) > 0 && !slices.ContainsFunc(cells, in.inTail) {
			columns = append(columns, form)
			return
		}
		for _, part := range form.Args() {
			add(part)
		}
	}
	for i, form := range in.forms {
		if in.matters(i) {
			add(form)
		}
	}
	return columns
}

func (in instance) lawOfPattern(pattern *logic.Term) table {
	return marginal(in.rows, func(row []logic.Value) logic.Value { return in.read(row, pattern) })
}

// written gives a term over cells in the user's names.
func (st *setting) written(t *logic.Term) string {
	if place, ok := st.place[t]; ok && !t.Closed() {
		return notation.Brief(place)
	}
	return explain.Text(logic.Substitute(t, st.place))
}

// named says that a column has its law, if a constant or a primitive distribution is that law.
func (st *setting) named(column *logic.Term, law table) string {
	if len(law) == 1 {
		return st.written(column) + " == " + shortened(law[0].Value.String())
	}
	for _, m := range namesakes(column.Type(), law) {
		if enumerate.Same(st.lawOf(m, nil), law) {
			return st.written(column) + " ~ " + notation.Brief(m)
		}
	}
	return ""
}

// namesakes lists the primitive distributions that may be a law with several outcomes.
func namesakes(typ *logic.Type, law table) []logic.Comp {
	least, most := law[0], law[len(law)-1]
	switch typ {
	case logic.BoolType:
		return []logic.Comp{logic.Sample(logic.Flip, logic.Rational(most.P))}
	case logic.IntType:
		return []logic.Comp{logic.Sample(logic.Randint, logic.Const(least.Value, typ), logic.Const(most.Value, typ))}
	case logic.ListOf(logic.IntType):
		return []logic.Comp{logic.Sample(logic.Permutation, logic.Int(int64(len(most.Value.Items()))))}
	case logic.ListOf(logic.BoolType):
		bit := marginal(law, func(bits []logic.Value) logic.Value { return bits[0] })
		return []logic.Comp{logic.Sample(logic.Flips, logic.Int(int64(len(most.Value.Items()))), logic.Rational(bit[len(bit)-1].P))}
	}
	return nil
}

func shortened(text string) string {
	const longest = 400
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}
