package refute

import (
	"math/big"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// describe writes the law of the inputs.
func (in instance) describe() (inputs Inputs) {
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
	if inputs.Formula = strings.Join(dependent, ", "); tabled == nil {
		return inputs
	}
	for _, c := range tabled {
		inputs.Names = append(inputs.Names, in.written(c))
	}
	for _, o := range in.lawOfPattern(logic.Tuple(tabled...)) {
		row := Row{Probability: o.P.RatString()}
		for _, v := range o.Value.Items() {
			row.Values = append(row.Values, v.String())
		}
		inputs.Rows = append(inputs.Rows, row)
	}
	return inputs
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
	return text(logic.Substitute(t, st.place))
}

// named says that a column has its law, if a constant or a primitive distribution is that law.
func (st *setting) named(column *logic.Term, law table) string {
	if len(law) == 1 {
		return st.written(column) + " == " + shortened(law[0].Value.String())
	}
	for _, m := range namesakes(column.Type(), law) {
		if slices.EqualFunc(st.lawOf(m, nil), law, sameOutcome) {
			return st.written(column) + " ~ " + notation.Brief(m)
		}
	}
	return ""
}

// namesakes lists the primitive distributions that may be a law with several outcomes.
func namesakes(typ *logic.Type, law table) []logic.Comp {
	least, most := law[0], law[len(law)-1]
	probability := func(p *big.Rat) *logic.Term { return logic.Const(logic.RatValue(p), logic.RealType) }
	switch typ {
	case logic.BoolType:
		return []logic.Comp{logic.Sample(logic.Flip, probability(most.P))}
	case logic.IntType:
		return []logic.Comp{logic.Sample(logic.Randint, logic.Const(least.Value, typ), logic.Const(most.Value, typ))}
	case logic.ListOf(logic.IntType):
		return []logic.Comp{logic.Sample(logic.Permutation, logic.Int(int64(len(most.Value.Items()))))}
	case logic.ListOf(logic.BoolType):
		bit := marginal(law, func(bits []logic.Value) logic.Value { return bits[0] })
		return []logic.Comp{logic.Sample(logic.Flips, logic.Int(int64(len(most.Value.Items()))), probability(bit[len(bit)-1].P))}
	}
	return nil
}

func sameOutcome(a, b outcome) bool { return a.Value.Equal(b.Value) && a.P.Cmp(b.P) == 0 }
