package lower

import (
	"fmt"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A template is a def lowered once, with its parameters free. A use substitutes into the shared term, so
// it costs the number of distinct operations, however long the def would be if written out.
type template struct {
	value
	params  []unit.Param
	size    int
	hazards []hazard
}

// template lowers a def at a type that it converts to: as an abbreviation, it lets the conversion go inward.
func (j *job) template(def *typed.Decl, want *logic.Type) *template {
	if t := j.templates[def][want]; t != nil {
		return t
	}
	l := j.newLowerer()
	t := &template{params: l.signature(def.Params)}
	if want == logic.PropType {
		t.term = l.prop(def.Formula)
	} else {
		const most = 16 // without a bound, they double with each level of defs
		l.hazard = func(h hazard) {
			if len(t.hazards) < most {
				t.hazards = append(t.hazards, h)
			}
		}
		t.value = l.expr(def.Formula, want)
	}
	if t.size = openSize(t.term); t.size > pass.MaxDefSize {
		j.Stop(def.Syntax.Name.Span(), "%s expands past the limit of %d operations", phrase.Quote(def.Syntax.Name.Text), pass.MaxDefSize)
	}
	if len(j.templates[def]) > 0 {
		j.Spend(t.size + def.Syntax.Span().End - def.Syntax.Span().Start)
	} else {
		j.templates[def] = map[*logic.Type]*template{}
	}
	j.templates[def][want] = t
	return t
}

func (l *lowerer) expansion(e *typed.Expr, want *logic.Type) value {
	t := l.template(e.Callee, want)
	_, by := l.arguments(e.Args, t.params, e.Callee)
	l.PayFor(e.Callee, t.size)
	for _, inner := range t.hazards {
		l.mayFail(hazard{e.Span, inner.text, func() *logic.Term { return logic.Substitute(inner.ok(), by) }})
	}
	return value{logic.Substitute(t.term, by), l.shapeAt(t.shape, by)}
}

// arguments lowers those of a def, a program or a lemma, and gives them as a substitution too.
func (l *lowerer) arguments(args []*typed.Expr, params []unit.Param, callee *typed.Decl) ([]*logic.Term, map[*logic.Term]*logic.Term) {
	terms, shapes, by := make([]*logic.Term, len(args)), make([]unit.Shape, len(args)), map[*logic.Term]*logic.Term{}
	for i, p := range params {
		v := l.expr(args[i], p.Var.Type())
		terms[i], shapes[i], by[p.Var] = v.term, v.shape, v.term
	}
	for i, p := range params {
		if p.Shape.Parts != nil {
			what := fmt.Sprintf("the parameter %s of %s", phrase.Quote(p.Var.Name()), phrase.Quote(callee.Syntax.Name.Text))
			l.sameShape(shapes[i], l.shapeAt(p.Shape, by), args[i].Span, what)
		}
	}
	return terms, by
}
