package check

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// declare enters a file's declarations. They may come in any order.
func (c *checker) declare(f *file) {
	own := map[string]*entity{}
	for _, d := range f.tree.Decls {
		e := &entity{Decl: d, file: f, isTyped: d.Broken, failed: d.Broken}
		c.declared = append(c.declared, e)
		c.catalog.declaration(d.Name.Span(), e, nil)
		if first := own[d.Name.Text]; first != nil {
			c.errorf(d.Name.Span(), "%s is already declared, on line %d", phrase.Quote(d.Name.Text), first.Name.Span().Line())
			continue
		}
		own[d.Name.Text] = e
		c.entities[d.Name.Text] = append(c.entities[d.Name.Text], e)
	}
}

// typeAll types every `ensures` last: nothing depends on one, so programs may name each other there.
func (c *checker) typeAll() {
	for _, e := range c.declared {
		c.typeEntity(e)
	}
	for _, e := range c.declared {
		if !e.Broken {
			c.typeEnsures(e)
		}
	}
}

func (c *checker) typeEntity(e *entity) {
	if e.isTyped {
		return
	}
	outer := c.at
	c.at, c.active, e.typing = e.Name.Span(), append(c.active, e), true
	if len(c.active) > MaxCallDepth {
		c.chainTooLong()
	}
	t := c.newTyper(e.file)
	t.decl = e.Decl
	t.signature(e)
	if e.Kind == syntax.KwDef {
		e.formula = t.expr(e.Formula)
	} else {
		e.requires = t.clauses(e.Clauses, syntax.KwRequires)
		e.body = t.body(e)
	}
	t.finish()
	if e.Kind == syntax.KwDef {
		e.yields = c.settled(e.formula.typ)
	}
	if e.height = t.height + 1; e.height > MaxCallDepth {
		c.chainTooLong()
	}
	e.typing, e.isTyped, e.failed = false, true, t.failed
	c.at, c.active, c.typed = outer, c.active[:len(c.active)-1], append(c.typed, e)
}

func (c *checker) chainTooLong() {
	c.stop(c.at, "this is part of a chain of calls longer than the limit of %d", MaxCallDepth)
}

func (c *checker) typeEnsures(e *entity) {
	c.at = e.Name.Span()
	t := c.newTyper(e.file)
	t.decl = e.Decl
	for _, v := range slices.Concat(e.params, e.results) {
		t.names[v.name] = v
		t.catalog.variable(v.span, v, v.random)
	}
	ensures := t.clauses(e.Clauses, syntax.KwEnsures)
	if t.finish(); !t.failed {
		e.ensures = ensures
	}
}

func (t *typer) clauses(all []*syntax.Clause, kind syntax.Token) (typed []clause) {
	for _, c := range all {
		if c.Kind == kind {
			typed = append(typed, t.clause(c))
		}
	}
	return typed
}

func (t *typer) clause(c *syntax.Clause) clause {
	t.at = c.Span()
	return clause{c.Span(), t.assertion(c.Formula)}
}

func (t *typer) signature(e *entity) {
	seen := map[string]bool{}
	for _, g := range slices.Concat(e.Params, e.Results) {
		for _, name := range g.Names {
			if seen[name.Text] {
				t.errorf(name.Span(), "%s is already in this signature", phrase.Quote(name.Text))
			}
			seen[name.Text] = true
		}
	}
	for _, g := range e.Results {
		for _, name := range g.Names {
			t.results[name.Text] = nil
		}
	}
	e.params = t.parameters(e.Params)
	var types []*typ
	for _, g := range e.Results {
		for _, v := range t.typedGroup(g, roleBound) {
			v.random = always
			e.results, types, t.results[v.name] = append(e.results, v), append(types, v.typ), v
		}
	}
	if len(types) == 1 {
		e.yields = types[0]
	} else if len(types) > 1 {
		e.yields = t.compound(kindTuple, types...)
	}
}

// parameters declares those of a simple type first, so that a length may name one that comes later.
func (t *typer) parameters(groups []*syntax.Group) []*variable {
	vars := make([][]*variable, len(groups))
	for _, simple := range []bool{true, false} {
		for i, g := range groups {
			if _, isName := g.Type.(*syntax.Name); isName == simple {
				vars[i] = t.typedGroup(g, roleParameter)
				for _, v := range vars[i] {
					t.names[v.name] = v
				}
			}
		}
	}
	return slices.Concat(vars...)
}

// typedGroup makes the variables of `a, b: T`, and leaves it to the caller to bring them into scope.
func (t *typer) typedGroup(g *syntax.Group, role role) (vars []*variable) {
	typ, written := t.typeOf(g.Type)
	for _, name := range g.Names {
		t.spend(typ.size)
		v := &variable{name: name.Text, span: name.Span(), role: role, typ: typ, written: written, typeText: g.Type.Span().Text()}
		if g.Random {
			v.random = always
		}
		vars = append(vars, v)
	}
	return vars
}

var namedTypes = map[string]*typ{"bool": boolType, "int": intType, "real": realType, "label": labelType}

// foreignTypes has the names that the paper and other languages use.
var foreignTypes = map[string]string{
	"index": "int", "nat": "int", "integer": "int", "float": "real", "double": "real", "boolean": "bool",
	"bit": "bool", "string": "label", "str": "label",
}

func (t *typer) typeOf(written syntax.Type) (*typ, *writtenType) {
	switch written := written.(type) {
	case *syntax.ArrayType:
		length := t.fixedInt(written.Len, "an array's length")
		elem, inner := t.typeOf(written.Elem)
		return t.compound(kindArray, elem), &writtenType{length, []*writtenType{inner}}
	case *syntax.TupleType:
		types, parts := make([]*typ, len(written.Elems)), make([]*writtenType, len(written.Elems))
		for i, field := range written.Elems {
			types[i], parts[i] = t.typeOf(field)
		}
		return t.compound(kindTuple, types...), &writtenType{parts: parts}
	}
	name := written.(*syntax.Name)
	if typ, ok := namedTypes[name.Text]; ok {
		return typ, &writtenType{}
	}
	guess := foreignTypes[name.Text]
	if guess == "" {
		guess = t.speller.Closest(name.Text, []string{"bool", "int", "label", "real"})
	}
	t.unknown(name, "there is no type "+phrase.Quote(name.Text), guess)
	return badType, &writtenType{}
}

func (t *typer) body(e *entity) *block {
	switch {
	case e.Body == nil:
		return &block{}
	case e.Kind == syntax.KwLemma:
		return t.lemmaBody(e.Body)
	case !hasValue(e.Body):
		t.assignsResults = true
		return t.block(e.Body, func(b *block) { b.results = t.resultsAtEnd(e) })
	}
	b := t.block(e.Body, func(b *block) {
		if b.typ.kind != kindBad {
			t.warnOfOverride(e)
		}
	})
	t.fitComp(b, e.yields, "the result of "+phrase.Quote(e.Name.Text))
	return b
}

func (t *typer) lemmaBody(body *syntax.Block) *block {
	b := &block{}
	for _, s := range body.Stmts {
		switch s.(type) {
		case *syntax.Clause, *syntax.Use:
			b.stmts = append(b.stmts, t.stmt(s))
		default:
			t.errorf(s.Span().FirstLine(), "a lemma's block holds only `assert` and `use`")
		}
	}
	return b
}

func (t *typer) resultsAtEnd(e *entity) (vars []*variable) {
	for _, r := range e.results {
		v := t.names[r.name]
		switch _, wasLocal := t.gone[r.name]; {
		case v != nil:
			t.mention(v, r.span)
			vars = append(vars, v)
		case t.lost[r.name]:
			t.failed = true
		case wasLocal:
			t.errorf(r.span, "the result %s is not assigned on every path; assign it first, or in both branches of the `if`", phrase.Quote(r.name))
		default:
			t.errorf(r.span, "the result %s is never assigned%s", phrase.Quote(r.name), t.misspeltResult(r.name))
		}
	}
	return vars
}

func (t *typer) misspeltResult(name string) string {
	var locals []string
	for other, v := range t.names {
		if _, isResult := t.results[other]; v.role == roleLocal && !isResult {
			locals = append(locals, other)
		}
	}
	if guess := t.speller.Closest(name, locals); guess != "" {
		return "; is " + phrase.Quote(guess) + " meant to be it?"
	}
	return "; assign it, or end the block with `ret`"
}

// warnOfOverride warns if the body's value may differ from a result variable that it has assigned.
func (t *typer) warnOfOverride(e *entity) {
	for i, r := range e.results {
		if t.names[r.name] == nil {
			continue
		}
		if other := overriding(e.Body, r.name, i, len(e.results)); other != nil {
			t.report(source.Diagnostic{Severity: source.Warning, Span: other.Span().FirstLine(),
				Message: "this value is the program's result, and overrides what was assigned to " + phrase.Quote(r.name)})
			return
		}
	}
}

// overriding finds a last computation that does not plainly give the name as result number i of n.
func overriding(s syntax.Stmt, name string, i, n int) syntax.Stmt {
	switch s := s.(type) {
	case *syntax.Block:
		if len(s.Stmts) == 0 {
			return nil
		}
		return overriding(s.Stmts[len(s.Stmts)-1], name, i, n)
	case *syntax.If:
		for _, b := range s.Blocks() {
			if other := overriding(b, name, i, n); other != nil {
				return other
			}
		}
		return nil
	case *syntax.Ret:
		value := syntax.Unparen(s.Value)
		if tuple, ok := value.(*syntax.Tuple); ok && len(tuple.Elems) == n {
			value = syntax.Unparen(tuple.Elems[i])
		}
		if v, ok := value.(*syntax.Name); ok && v.Text == name {
			return nil
		}
	}
	return s
}
