package check

import (
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// destructure matches a target with a value's type and class. It calls leaf for each variable or element.
func (t *typer) destructure(x syntax.Target, have *typ, c class, leaf func(*pattern, *syntax.Place, *typ)) *pattern {
	p := &pattern{span: x.Span(), typ: have, random: c.random}
	switch x := x.(type) {
	case *syntax.Place:
		leaf(p, x, have)
	case *syntax.Pattern:
		if len(x.Elems) == 1 {
			return t.destructure(x.Elems[0], have, c, leaf)
		}
		fits := have.kind == kindTuple && len(have.parts) == len(x.Elems)
		if !fits && have.kind != kindBad {
			t.errorf(x.Span(), "%s takes a tuple of %d, and the value is %s", quote(x.Span()), len(x.Elems), have)
		}
		for i, elem := range x.Elems {
			field := badType
			if fits {
				field = have.parts[i]
			}
			p.fields = append(p.fields, t.destructure(elem, field, c.field(i), leaf))
		}
		t.retype(p)
	}
	return p
}

// retype derives the types of tuples in a pattern from those of their fields.
func (t *typer) retype(p *pattern) {
	if p.fields == nil {
		return
	}
	types := make([]*typ, len(p.fields))
	for i, f := range p.fields {
		types[i] = f.typ
	}
	p.typ = t.compound(kindTuple, types...)
}

// boundPattern makes the variables that `given`, `wp` or `with` binds, each with a class from random.
func (t *typer) boundPattern(x syntax.Target, have *typ, random func() *flag) (_ *pattern, vars []*variable) {
	p := t.destructure(x, have, class{}, func(p *pattern, x *syntax.Place, have *typ) {
		if len(x.Indices) > 0 {
			t.errorf(x.Span(), "only a name or a tuple of names can be bound here")
		}
		p.random = random()
		p.v = &variable{name: x.Name.Text, span: x.Name.Span(), role: roleBound, typ: have, random: p.random}
		vars = append(vars, p.v)
	})
	return p, vars
}

// assign types the target of an assignment. Its indices see the variables as they were before it.
func (t *typer) assign(x syntax.Target, m comp) *pattern {
	var leaves []*pattern
	declared := map[string]bool{}
	info := m.info()
	_, isWhole := x.(*syntax.Place)
	whole := t.destructure(x, info.typ, info.class, func(p *pattern, x *syntax.Place, have *typ) {
		if len(x.Indices) == 0 {
			if declared[x.Name.Text] {
				t.errorf(x.Span(), "%s is assigned twice in this statement", phrase.Quote(x.Name.Text))
				return
			}
			declared[x.Name.Text] = true
		}
		if !t.target(p, x, have) {
			return
		}
		if leaves = append(leaves, p); isWhole {
			t.fitComp(m, p.typ, "a value for "+quote(p.span))
		} else {
			t.fitType(have, p.typ, p.span, "the value for "+quote(p.span), "it")
		}
	})
	for _, p := range leaves {
		t.store(p)
	}
	return whole
}

// target resolves a variable or an element of one, and reports whether it can be assigned.
func (t *typer) target(p *pattern, x *syntax.Place, have *typ) bool {
	v := t.names[x.Name.Text]
	switch {
	case v != nil:
		t.mention(v, x.Name.Span())
		if !t.assignable(v, x.Name.Span()) {
			return false
		}
	case len(x.Indices) > 0:
		t.unknownArray(x.Name)
		return false
	default:
		v = &variable{name: x.Name.Text, span: x.Name.Span()}
		if r := t.results[v.name]; r != nil && t.assignsResults {
			v.typ, v.written, v.typeText = r.typ, r.written, r.typeText
		} else {
			v.typ = t.widenable(have)
		}
	}
	p.v, p.typ, p.name = v, v.typ, x.Name.Span()
	for _, index := range x.Indices {
		e := t.plain(index)
		t.fit(e, intType, "an index")
		p.indices, p.typ = append(p.indices, e), t.element(p.typ, x.Name.Span())
	}
	t.spend(p.typ.size)
	return true
}

func (t *typer) unknownArray(name *syntax.Name) {
	if _, isResult := t.results[name.Text]; isResult && !t.lost[name.Text] {
		t.errorf(name.Span(), "%s has no elements yet; assign the whole array first, as in `%s = [0 for i in 1..n]`",
			phrase.Quote(name.Text), phrase.Brief(name.Text))
		t.lost[name.Text] = true
	}
	t.unknownVariable(name)
}

func (t *typer) canAssign(v *variable) bool { return v.role == roleLocal && v.level >= t.floor }

func (t *typer) assignable(v *variable, at source.Span) bool {
	switch name := phrase.Quote(v.name); {
	case t.canAssign(v):
		return true
	case v.role == roleParameter:
		t.errorf(at, "%s is a parameter, which can't be assigned; copy it to a new variable", name)
	case v.role == roleIndex:
		t.errorf(at, "%s is a loop's index, which can't be assigned", name)
	case v.role == roleBound && !t.inAssertion:
		t.errorf(at, "%s is the loop's accumulator, which can't be assigned; give its next value with `ret`", name)
	default:
		t.errorf(at, "%s can't assign the outer variable %s; use a new name inside it", t.wall, name)
	}
	return false
}

// store gives a variable the class of what has been assigned to it.
func (t *typer) store(p *pattern) {
	if p.indices == nil {
		p.v.random = p.random
	} else {
		p.after = either(p.v.random, p.random)
		for _, index := range p.indices {
			p.after = either(p.after, index.random)
		}
		p.v.random = p.after
	}
	p.mention = t.catalog.variable(p.name, p.v, p.v.random)
	if t.names[p.v.name] == nil {
		t.declareLocal(p.v)
	}
}
