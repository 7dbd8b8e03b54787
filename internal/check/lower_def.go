package check

import (
	"fmt"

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
func (c *checker) template(def *entity, want *logic.Type) *template {
	if t := def.templates[want]; t != nil {
		return t
	}
	l := c.newLowerer()
	t := &template{params: l.signature(def.params)}
	if want == logic.PropType {
		t.term = l.prop(def.formula)
	} else {
		const most = 16 // without a bound, they double with each level of defs
		l.hazard = func(h hazard) {
			if len(t.hazards) < most {
				t.hazards = append(t.hazards, h)
			}
		}
		t.value = l.expr(def.formula, want)
	}
	if t.size = openSize(t.term); t.size > MaxDefSize {
		c.stop(def.Name.Span(), "%s expands past the limit of %d operations", phrase.Quote(def.Name.Text), MaxDefSize)
	}
	if len(def.templates) > 0 {
		c.spend(t.size + def.Span().End - def.Span().Start)
	} else {
		def.templates = map[*logic.Type]*template{}
	}
	def.templates[want] = t
	return t
}

func (l *lowerer) expansion(e *expr, want *logic.Type) value {
	t := l.template(e.callee, want)
	_, by := l.arguments(e.args, t.params, e.callee)
	// All uses are paid for at the first, so that too many are refused before they are expanded.
	l.spend(t.size * l.unpaid[e.callee])
	delete(l.unpaid, e.callee)
	for _, inner := range t.hazards {
		l.mayFail(hazard{e.span, inner.text, func() *logic.Term { return logic.Substitute(inner.ok(), by) }})
	}
	return value{logic.Substitute(t.term, by), l.shapeAt(t.shape, by)}
}

// arguments lowers those of a def, a program or a lemma, and gives them as a substitution too.
func (l *lowerer) arguments(args []*expr, params []unit.Param, callee *entity) ([]*logic.Term, map[*logic.Term]*logic.Term) {
	terms, shapes, by := make([]*logic.Term, len(args)), make([]unit.Shape, len(args)), map[*logic.Term]*logic.Term{}
	for i, p := range params {
		v := l.expr(args[i], p.Var.Type())
		terms[i], shapes[i], by[p.Var] = v.term, v.shape, v.term
	}
	for i, p := range params {
		if p.Shape.Parts != nil {
			what := fmt.Sprintf("the parameter %s of %s", phrase.Quote(p.Var.Name()), phrase.Quote(callee.Name.Text))
			l.sameShape(shapes[i], l.shapeAt(p.Shape, by), args[i].span, what)
		}
	}
	return terms, by
}
