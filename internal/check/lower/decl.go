package lower

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// signature gives the parameters the first serial numbers.
func (l *lowerer) signature(vars []*typed.Variable) []unit.Param {
	params := make([]unit.Param, len(vars))
	for i, v := range vars {
		params[i].Var = l.fresh(v.Name, v.Type.Lower(), v.Random.Holds())
		l.values[v] = value{term: params[i].Var}
	}
	for i, v := range vars {
		params[i].Shape = l.shapeOf(v.Written)
		l.values[v] = value{params[i].Var, params[i].Shape}
	}
	return params
}

func varsOf(params []unit.Param) []*logic.Term {
	vars := make([]*logic.Term, len(params))
	for i, p := range params {
		vars[i] = p.Var
	}
	return vars
}

func (l *lowerer) declaration(e *typed.Decl) {
	d := &unit.Decl{Name: e.Syntax.Name.Text, Span: e.Syntax.Name.Span()}
	d.Params, d.Results = l.signature(e.Params), l.signature(e.Results)
	l.decl, l.lengths = d, lengthsIn(slices.Concat(d.Params, d.Results))
	d.Pre = l.precondition(e)
	if len(e.Requires) > 0 {
		d.Requires = e.Requires[0].Span
	}
	l.hazard = l.claimHazard
	l.firstPoint(e)
	if e.Syntax.Kind == syntax.KwLemma {
		d.Body = l.block(e.Body, yield{}).term
	} else {
		d.Body = l.programBody(e)
		d.Program = logic.Program(d.Name, varsOf(d.Params), d.Body)
	}
	l.decls[e] = lowered{d, l.lengths}
}

// lengthsIn lists the distinct lengths in a signature that are not constants.
func lengthsIn(params []unit.Param) (lengths []*logic.Term) {
	seen := map[*logic.Term]bool{}
	for _, p := range params {
		eachLength(p.Shape, func(length *logic.Term) {
			if length.Op() != logic.OpLiteral && !seen[length] {
				seen[length], lengths = true, append(lengths, length)
			}
		})
	}
	return lengths
}

func (l *lowerer) precondition(e *typed.Decl) logic.Prop {
	var parts []logic.Prop
	for _, p := range l.decl.Params {
		if shaped := p.Shape.Of(p.Var); shaped != nil {
			parts = append(parts, shaped)
		}
	}
	for _, length := range l.lengths {
		parts = append(parts, logic.Fact(logic.Le(logic.Int(0), length)))
	}
	for _, c := range e.Requires {
		if p := l.clause(c); p.Op() != logic.OpFact || !l.constants.isTrue(p.Arg(0)) {
			parts = append(parts, p)
		}
	}
	return logic.Conj(parts...)
}

func (l *lowerer) programBody(e *typed.Decl) logic.Comp {
	if e.Body.Last == nil {
		return l.block(e.Body, yield{}).term
	}
	body := l.block(e.Body, yield{typ: e.Yields.Lower(), name: resultName(l.decl)})
	l.sameShape(body.shape, resultShape(l.decl.Results), e.Body.Last.Info().Span.FirstLine(), "the result")
	return body.term
}

func resultShape(results []unit.Param) unit.Shape {
	if len(results) == 1 {
		return results[0].Shape
	}
	var shape unit.Shape
	for _, r := range results {
		shape.Parts = append(shape.Parts, r.Shape)
	}
	return shape
}

func resultName(d *unit.Decl) string {
	if len(d.Results) == 1 {
		return d.Results[0].Var.Name()
	}
	return tupleName(len(d.Results), func(i int) string { return d.Results[i].Var.Name() })
}

// bindResults lets the results' names stand for all that the program yields, or for its fields.
func (l *lowerer) bindResults(e *typed.Decl, result value) {
	if len(e.Results) == 1 {
		l.values[e.Results[0]] = result
		return
	}
	for i, v := range e.Results {
		l.values[v] = result.field(i)
	}
}

// ensures adds the claims of the contract. They come last, as they may call any program.
func (l *lowerer) ensures(e *typed.Decl) {
	d := l.decl
	var result *logic.Term // a lemma has none
	if !d.IsLemma() {
		if result = d.Results[0].Var; len(d.Results) > 1 {
			result = l.fresh(resultName(d), e.Yields.Lower(), true)
		}
		l.bindResults(e, value{result, resultShape(d.Results)})
		l.outermost = new(logic.NewBlock().Then(result, d.Body))
		for _, r := range e.Results {
			l.valueAt(r.Span, r)
		}
	}
	labels := advice.LabelCheck{Decl: d, Result: result, Yield: advice.YieldOf(d.Body), Severity: source.Warning, Speller: &l.Speller}
	for _, c := range e.Ensures {
		p := l.clause(c)
		l.Report(labels.Misspelt(c.Formula, p)...)
		l.claim(unit.Ensures, c.Span, c.Formula.Span.Text(), func() logic.Prop {
			if result == nil {
				return p
			}
			return logic.Wp(result, d.Body, p)
		})
	}
	for _, list := range [][]*unit.Claim{d.Claims, d.Hazards} {
		slices.SortStableFunc(list, func(a, b *unit.Claim) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	}
}
