package typing

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

func (t *typer) signature(e *entity) {
	seen := map[string]bool{}
	for _, g := range slices.Concat(e.Syntax.Params, e.Syntax.Results) {
		for _, name := range g.Names {
			if seen[name.Text] {
				t.Errorf(name.Span(), "%s is already in this signature", phrase.Quote(name.Text))
			}
			seen[name.Text] = true
		}
	}
	for _, g := range e.Syntax.Results {
		for _, name := range g.Names {
			t.results[name.Text] = nil
		}
	}
	e.Params = t.parameters(e.Syntax.Params)
	var types []*typed.Type
	for _, g := range e.Syntax.Results {
		for _, v := range t.typedGroup(g, typed.RoleBound) {
			v.Random = typed.Always
			e.Results, types, t.results[v.Name] = append(e.Results, v), append(types, v.Type), v
		}
	}
	if len(types) == 1 {
		e.Yields = types[0]
	} else if len(types) > 1 {
		e.Yields = t.compound(typed.KindTuple, types...)
	}
}

// parameters declares those of a simple type first, so that a length may name one that comes later.
func (t *typer) parameters(groups []*syntax.Group) []*typed.Variable {
	vars := make([][]*typed.Variable, len(groups))
	for _, simple := range []bool{true, false} {
		for i, g := range groups {
			if _, isName := g.Type.(*syntax.Name); isName == simple {
				vars[i] = t.typedGroup(g, typed.RoleParameter)
				for _, v := range vars[i] {
					t.names[v.Name] = v
				}
			}
		}
	}
	return slices.Concat(vars...)
}

// typedGroup makes the variables of `a, b: T`, and leaves it to the caller to bring them into scope.
func (t *typer) typedGroup(g *syntax.Group, role typed.Role) (vars []*typed.Variable) {
	typ, written := t.typeOf(g.Type)
	for _, name := range g.Names {
		t.Spend(typ.Size)
		v := &typed.Variable{Name: name.Text, Span: name.Span(), Role: role, Type: typ, Written: written}
		if g.Random {
			v.Random = typed.Always
		}
		vars = append(vars, v)
	}
	return vars
}

func (t *typer) typeOf(written syntax.Type) (*typed.Type, *typed.WrittenType) {
	switch written := written.(type) {
	case *syntax.ArrayType:
		length := t.fixedInt(written.Len, "an array's length")
		elem, inner := t.typeOf(written.Elem)
		return t.compound(typed.KindArray, elem), &typed.WrittenType{Span: written.Span(), Length: length, Parts: []*typed.WrittenType{inner}}
	case *syntax.TupleType:
		types, parts := make([]*typed.Type, len(written.Elems)), make([]*typed.WrittenType, len(written.Elems))
		for i, field := range written.Elems {
			types[i], parts[i] = t.typeOf(field)
		}
		return t.compound(typed.KindTuple, types...), &typed.WrittenType{Span: written.Span(), Parts: parts}
	}
	name := written.(*syntax.Name)
	if typ, ok := builtin.Types[name.Text]; ok {
		return typ, &typed.WrittenType{Span: written.Span()}
	}
	t.Refuse(t.advice.UnknownType(name))
	return typed.Bad, &typed.WrittenType{Span: written.Span()}
}
