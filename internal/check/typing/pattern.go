package typing

import (
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// destructure matches a target with a value's type and class. It calls leaf for each variable or element.
func (t *typer) destructure(x syntax.Target, have *typed.Type, c typed.Class, leaf func(*typed.Pattern, *syntax.Place, *typed.Type)) *typed.Pattern {
	p := &typed.Pattern{Span: x.Span(), Type: have, Random: c.Random}
	switch x := x.(type) {
	case *syntax.Place:
		leaf(p, x, have)
	case *syntax.Pattern:
		if len(x.Elems) == 1 {
			return t.destructure(x.Elems[0], have, c, leaf)
		}
		fits := have.Kind == typed.KindTuple && len(have.Parts) == len(x.Elems)
		if !fits && have.Kind != typed.KindBad {
			t.Errorf(x.Span(), "%s takes a tuple of %d, and the value is %s", quote(x.Span()), len(x.Elems), have)
		}
		types := make([]*typed.Type, len(x.Elems))
		for i, elem := range x.Elems {
			field := typed.Bad
			if fits {
				field = have.Parts[i]
			}
			p.Fields = append(p.Fields, t.destructure(elem, field, c.Field(i), leaf))
			types[i] = p.Fields[i].Type
		}
		p.Type = t.compound(typed.KindTuple, types...)
	}
	return p
}

// boundPattern makes the variables that `given`, `wp` or `with` binds, each with a class from random.
func (t *typer) boundPattern(x syntax.Target, have *typed.Type, random func() *typed.Flag) (_ *typed.Pattern, vars []*typed.Variable) {
	p := t.destructure(x, have, typed.Class{}, func(p *typed.Pattern, x *syntax.Place, have *typed.Type) {
		if len(x.Indices) > 0 {
			t.Errorf(x.Span(), "only a name or a tuple of names can be bound here")
		}
		p.Random = random()
		p.Var = &typed.Variable{Name: x.Name.Text, Span: x.Name.Span(), Role: typed.RoleBound, Type: have, Random: p.Random}
		vars = append(vars, p.Var)
	})
	return p, vars
}

// assign types the target of an assignment. Its indices see the variables as they were before it.
func (t *typer) assign(x syntax.Target, m typed.Comp) *typed.Pattern {
	var leaves []*typed.Pattern
	declared := map[string]bool{}
	info := m.Info()
	_, isWhole := x.(*syntax.Place)
	whole := t.destructure(x, info.Type, info.Class, func(p *typed.Pattern, x *syntax.Place, have *typed.Type) {
		if len(x.Indices) == 0 {
			if declared[x.Name.Text] {
				t.Errorf(x.Span(), "%s is assigned twice in this statement", phrase.Quote(x.Name.Text))
				return
			}
			declared[x.Name.Text] = true
		}
		if !t.target(p, x, have) {
			return
		}
		if leaves = append(leaves, p); isWhole {
			t.fitComp(m, p.Type, "a value for "+quote(p.Span))
		} else {
			t.fitType(have, p.Type, p.Span, "the value for "+quote(p.Span), "it")
		}
	})
	for _, p := range leaves {
		t.store(p)
	}
	return whole
}

// target resolves a variable or an element of one, and reports whether it can be assigned.
func (t *typer) target(p *typed.Pattern, x *syntax.Place, have *typed.Type) bool {
	v := t.names[x.Name.Text]
	switch {
	case v != nil:
		t.mention(v, x.Name.Span())
		if !t.assignable(v, x.Name.Span()) {
			return false
		}
	case len(x.Indices) > 0:
		t.Refuse(t.advice.UnknownArray(x.Name))
		return false
	default:
		v = &typed.Variable{Name: x.Name.Text, Span: x.Name.Span()}
		if r := t.results[v.Name]; r != nil && t.assignsResults {
			v.Type, v.Written = r.Type, r.Written
		} else {
			v.Type = t.widenable(have)
		}
	}
	p.Var, p.Type, p.Name = v, v.Type, x.Name.Span()
	for _, index := range x.Indices {
		e := t.plain(index)
		t.fit(e, typed.Int, "an index")
		p.Indices, p.Type = append(p.Indices, e), t.element(p.Type, x.Name.Span())
	}
	t.Spend(p.Type.Size)
	return true
}

func (t *typer) canAssign(v *typed.Variable) bool {
	return v.Role == typed.RoleLocal && v.Level >= t.floor
}

func (t *typer) assignable(v *typed.Variable, at source.Span) bool {
	switch name := phrase.Quote(v.Name); {
	case t.canAssign(v):
		return true
	case v.Role == typed.RoleParameter:
		t.Errorf(at, "%s is a parameter, which can't be assigned; copy it to a new variable", name)
	case v.Role == typed.RoleIndex:
		t.Errorf(at, "%s is a loop's index, which can't be assigned", name)
	case v.Role == typed.RoleBound && !t.inAssertion:
		t.Errorf(at, "%s is the loop's accumulator, which can't be assigned; give its next value with `ret`", name)
	default:
		t.Errorf(at, "%s can't assign the outer variable %s; use a new name inside it", t.wall, name)
	}
	return false
}

// store gives a variable the class of what has been assigned to it.
func (t *typer) store(p *typed.Pattern) {
	if p.Indices == nil {
		p.Var.Random = p.Random
	} else {
		p.After = typed.Either(p.Var.Random, p.Random)
		for _, index := range p.Indices {
			p.After = typed.Either(p.After, index.Random)
		}
		p.Var.Random = p.After
	}
	t.Observer.Variable(p.Name, p.Var)
	if t.names[p.Var.Name] == nil {
		t.declareLocal(p.Var)
	}
}
