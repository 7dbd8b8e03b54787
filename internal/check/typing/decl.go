package typing

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func (c *checker) typeDecl(e *entity) {
	if e.isTyped {
		return
	}
	outer := c.At
	c.At, c.active, e.active = e.Syntax.Name.Span(), append(c.active, e), true
	if len(c.active) > pass.MaxCallDepth {
		c.chainTooLong()
	}
	t := c.newTyper(e.file)
	t.decl = e.Syntax
	t.signature(e)
	if e.Syntax.Kind == syntax.KwDef {
		e.Formula = t.expr(e.Syntax.Formula)
	} else {
		e.Requires = t.clauses(e.Syntax.Clauses, syntax.KwRequires)
		e.Body = t.body(e)
	}
	t.finish()
	if e.Syntax.Kind == syntax.KwDef {
		e.Yields = c.settled(e.Formula.Type)
	}
	if e.height = t.height + 1; e.height > pass.MaxCallDepth {
		c.chainTooLong()
	}
	e.active, e.isTyped, e.Failed = false, true, t.failed
	c.At, c.active, c.ordered = outer, c.active[:len(c.active)-1], append(c.ordered, e.Decl)
}

func (c *checker) chainTooLong() {
	c.Stop(c.At, "this is part of a chain of calls longer than the limit of %d", pass.MaxCallDepth)
}

func (c *checker) typeEnsures(e *entity) {
	c.At = e.Syntax.Name.Span()
	t := c.newTyper(e.file)
	t.decl = e.Syntax
	for _, v := range slices.Concat(e.Params, e.Results) {
		t.names[v.Name] = v
		t.Observer.Variable(v.Span, v)
	}
	ensures := t.clauses(e.Syntax.Clauses, syntax.KwEnsures)
	if t.finish(); !t.failed {
		e.Ensures = ensures
	}
}

func (t *typer) clauses(all []*syntax.Clause, kind syntax.Token) (clauses []typed.Clause) {
	for _, c := range all {
		if c.Kind == kind {
			clauses = append(clauses, t.clause(c))
		}
	}
	return clauses
}

func (t *typer) clause(c *syntax.Clause) typed.Clause {
	t.At = c.Span()
	return typed.Clause{Span: c.Span(), Formula: t.assertion(c.Formula)}
}

func (t *typer) body(e *entity) *typed.Block {
	switch {
	case e.Syntax.Body == nil:
		return &typed.Block{}
	case e.Syntax.Kind == syntax.KwLemma:
		return t.lemmaBody(e.Syntax.Body)
	case !syntax.HasValue(e.Syntax.Body):
		t.assignsResults = true
		return t.block(e.Syntax.Body, func(b *typed.Block) { b.Results = t.resultsAtEnd(e) })
	}
	b := t.block(e.Syntax.Body, func(b *typed.Block) {
		if b.Type.Kind != typed.KindBad {
			t.Report(t.advice.Overridden(e.Decl)...)
		}
	})
	t.fitComp(b, e.Yields, "the result of "+phrase.Quote(e.Syntax.Name.Text))
	return b
}

func (t *typer) lemmaBody(body *syntax.Block) *typed.Block {
	b := &typed.Block{}
	for _, s := range body.Stmts {
		switch s.(type) {
		case *syntax.Clause, *syntax.Use:
			b.Stmts = append(b.Stmts, t.stmt(s))
		default:
			t.Errorf(s.Span().FirstLine(), "a lemma's block holds only `assert` and `use`")
		}
	}
	return b
}

func (t *typer) resultsAtEnd(e *entity) (vars []*typed.Variable) {
	for _, r := range e.Results {
		if v := t.names[r.Name]; v != nil {
			t.mention(v, r.Span)
			vars = append(vars, v)
		} else {
			t.Refuse(t.advice.Unassigned(r))
		}
	}
	return vars
}
