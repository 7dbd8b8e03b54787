package refute

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/enumerate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// widest bounds the values in a domain.
const widest = 32

func (st *setting) chooseDomains(p *plan, setBy []*step) {
	own := make([][]*logic.Term, len(st.cells))
	for _, b := range p.sure {
		if cells := st.cellsOf(b); len(cells) == 1 {
			own[cells[0]] = append(own[cells[0]], b)
		}
	}
	idle := make([]bool, len(st.cells))
	for i, form := range st.forms {
		if !st.matters(i) {
			for _, cell := range st.cellsOf(form) {
				idle[cell] = true
			}
		}
	}
	for cell, x := range st.cells {
		domain := []logic.Value{logic.Default(x.Type())}
		if setBy[cell] == nil && st.left > 0 {
			if values := st.domain(cell, own[cell]); len(values) > 0 {
				domain = values
			}
		}
		if idle[cell] {
			domain = domain[:1]
		}
		p.domains = append(p.domains, domain)
	}
}

// domain lists values of a cell at which the bools about it alone are true.
func (st *setting) domain(cell int, sure []*logic.Term) []logic.Value {
	var values []logic.Value
	vars := st.cells[cell : cell+1]
	switch typ := vars[0].Type(); typ {
	case logic.IntType, logic.RealType:
		if values = st.scalars(typ, st.edges(comparisons(sure...), vars, nil)); typ == logic.RealType {
			values = distinct(numbers("0", "1", "2", "-1"), values)
		}
	default:
		// The second value is the nearest to the first, since a law on those two ties the fewest elements together.
		if values = st.composites(typ, st.shapes[cell], st.vars, st.values, nil); typ.IsList() && len(values) > 1 {
			near := slices.Clone(values[0].Items())
			other := slices.Concat(values[1].Items(), near)
			near[0] = other[max(0, slices.IndexFunc(other, func(v logic.Value) bool { return !v.Equal(near[0]) }))]
			values = distinct(values[:1], []logic.Value{logic.ListValue(near)}, values)
		}
	}
	facts := make([]logic.Prop, len(sure))
	for i, b := range sure {
		facts[i] = logic.Fact(b)
	}
	var domain []logic.Value
	for _, v := range values {
		if st.left -= 4; len(domain) < widest && st.passes(facts, vars, []logic.Value{v}) {
			domain = append(domain, v)
		}
	}
	return domain
}

// varying lists the cells that have a choice of values, and how many.
func (p *plan) varying() (cells, sizes []int) {
	for cell, domain := range p.domains {
		if len(domain) > 1 {
			cells, sizes = append(cells, cell), append(sizes, len(domain))
		}
	}
	return cells, sizes
}

// sow gives the joint law that a seed stands for.
func (p *plan) sow(s seed) table {
	cells, _ := p.varying()
	var total int64
	for _, row := range s {
		total += row.weight
	}
	rows := make(table, len(s))
	for i, row := range s {
		values := pick(p.domains, func(int) int { return 0 })
		for j, cell := range cells {
			values[cell] = p.domains[cell][row.ranks[j]%len(p.domains[cell])]
		}
		rows[i] = outcome{Value: logic.TupleValue(values), P: big.NewRat(row.weight, total)}
	}
	return enumerate.Merge(rows)
}
