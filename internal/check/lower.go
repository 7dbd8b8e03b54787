package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A lowerer lowers one declaration, or one query. After an error it goes on with well-typed terms.
type lowerer struct {
	normalizer
	serial  int
	values  map[*variable]value // what each variable stands for at this point
	ranges  map[*logic.Term]indexRange
	shapes  map[*writtenType]unit.Shape
	props   map[*logic.Term]logic.Prop
	origins map[*logic.Term]origin // in an analysis

	decl      *unit.Decl
	lengths   []*logic.Term // those that the declaration's signature makes at least 0
	sequence  *sequence     // the block being built
	outermost *sequence     // the body's own
	context   *context      // the way to this point
	trail     *trail        // the variables in scope at this point
	guard     *guard        // the way to this operation within its expression
	hazard    func(hazard)  // takes those that are found; nil in an assertion
	// inAssertion says that computations have neither sites nor claims.
	inAssertion bool
}

// A value is a term with the lengths of its arrays.
type value struct {
	term  *logic.Term
	shape unit.Shape
}

type indexRange struct{ lo, hi *logic.Term }

func (c *checker) newLowerer() *lowerer {
	return &lowerer{normalizer: newNormalizer(c), values: map[*variable]value{}, ranges: map[*logic.Term]indexRange{},
		shapes: map[*writtenType]unit.Shape{}, props: map[*logic.Term]logic.Prop{}, origins: map[*logic.Term]origin{}}
}

func (l *lowerer) fresh(name string, typ *logic.Type, random bool) *logic.Term {
	l.serial++
	return logic.Var(name, l.serial-1, typ, random)
}

func (c *checker) lowerAll() {
	lowerers := map[*entity]*lowerer{}
	for _, e := range c.typed {
		if !e.failed && e.Kind != syntax.KwDef {
			c.at, lowerers[e] = e.Name.Span(), c.newLowerer()
			lowerers[e].declaration(e)
		}
	}
	for _, e := range c.typed {
		if c.at = e.Name.Span(); lowerers[e] != nil {
			lowerers[e].ensures(e)
		}
	}
	// A def that nothing uses may still have errors.
	for _, e := range slices.Backward(c.typed) {
		if c.at = e.Name.Span(); !e.failed && e.Kind == syntax.KwDef && len(e.templates) == 0 {
			c.template(e, e.yields.lower())
		}
	}
}

// signature gives the parameters the first serial numbers.
func (l *lowerer) signature(vars []*variable) []unit.Param {
	params := make([]unit.Param, len(vars))
	for i, v := range vars {
		params[i].Var = l.fresh(v.name, v.typ.lower(), v.random.holds())
		l.values[v] = value{term: params[i].Var}
	}
	for i, v := range vars {
		params[i].Shape = l.shapeOf(v.written)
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

func (l *lowerer) declaration(e *entity) {
	d := &unit.Decl{Name: e.Name.Text, Span: e.Name.Span()}
	d.Params, d.Results = l.signature(e.params), l.signature(e.results)
	l.decl, e.lengths = d, lengthsIn(slices.Concat(d.Params, d.Results))
	l.lengths, d.Pre = e.lengths, l.precondition(e)
	if len(e.requires) > 0 {
		d.Requires = e.requires[0].span
	}
	l.hazard = l.claimHazard
	l.firstPoint(e)
	if e.Kind == syntax.KwLemma {
		d.Body = l.block(e.body, yield{}).term
	} else {
		d.Body = l.programBody(e)
		d.Program = logic.Program(d.Name, varsOf(d.Params), d.Body)
	}
	e.lowered = d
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

func (l *lowerer) precondition(e *entity) logic.Prop {
	var parts []logic.Prop
	for _, p := range l.decl.Params {
		if shaped := p.Shape.Of(p.Var); shaped != nil {
			parts = append(parts, shaped)
		}
	}
	for _, length := range e.lengths {
		parts = append(parts, logic.Fact(logic.Le(logic.Int(0), length)))
	}
	for _, c := range e.requires {
		if p := l.clause(c); p.Op() != logic.OpFact || !l.constants.isTrue(p.Arg(0)) {
			parts = append(parts, p)
		}
	}
	return logic.Conj(parts...)
}

func (l *lowerer) programBody(e *entity) logic.Comp {
	if e.body.last == nil {
		return l.block(e.body, yield{}).term
	}
	body := l.block(e.body, yield{typ: e.yields.lower(), name: resultName(l.decl)})
	l.sameShape(body.shape, resultShape(l.decl.Results), e.body.last.info().span.FirstLine(), "the result")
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

// tupleName names a variable that holds several, as a pattern would.
func tupleName(n int, name func(i int) string) string {
	names := make([]string, n)
	for i := range names {
		names[i] = syntax.QuoteName(name(i))
	}
	return "(" + strings.Join(names, ", ") + ")"
}

// bindResults lets the results' names stand for all that the program yields, or for its fields.
func (l *lowerer) bindResults(e *entity, result value) {
	if len(e.results) == 1 {
		l.values[e.results[0]] = result
		return
	}
	for i, v := range e.results {
		l.values[v] = result.field(i)
	}
}

func (l *lowerer) ensures(e *entity) {
	d, goal := l.decl, func(p logic.Prop) logic.Prop { return p }
	labels := labelCheck{checker: l.checker, decl: d, flow: newFlow()}
	if !d.IsLemma() {
		result := d.Results[0].Var
		if len(d.Results) > 1 {
			result = l.fresh(resultName(d), e.yields.lower(), true)
		}
		l.bindResults(e, value{result, resultShape(d.Results)})
		l.describeResults(e, result)
		goal, labels.result = func(p logic.Prop) logic.Prop { return logic.Wp(result, d.Body, p) }, result
	}
	for _, c := range e.ensures {
		p := l.clause(c)
		labels.checkLabels(c.formula, p, func() *labelSet { return labels.flow.of(d.Body) }, source.Warning)
		l.claim(unit.Ensures, c.span, c.formula.span.Text(), func() logic.Prop { return goal(p) })
	}
	for _, list := range [][]*unit.Claim{d.Claims, d.Hazards} {
		slices.SortStableFunc(list, func(a, b *unit.Claim) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	}
}
