package typing

import (
	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// compound makes an array or a tuple type. It is bad if a part is.
func (c *checker) compound(k typed.Kind, parts ...*typed.Type) *typed.Type {
	t := &typed.Type{Kind: k, Parts: parts}
	for _, p := range parts {
		if p.Kind == typed.KindBad {
			return typed.Bad
		}
		if t.Size, t.Depth = t.Size+p.Size+1, max(t.Depth, p.Depth+1); t.Size >= pass.MaxTypeSize || t.Depth > syntax.MaxNesting {
			c.Stop(c.At, "a type here passes the limit of %d parts or %d levels", pass.MaxTypeSize, syntax.MaxNesting)
		}
	}
	return t
}

// mapNumbers copies a type, with other types for the numbers in it.
func (c *checker) mapNumbers(t *typed.Type, number func(*typed.Type) *typed.Type) *typed.Type {
	if t.Kind == typed.KindNumber {
		return number(t)
	}
	if t.Parts == nil {
		return t
	}
	c.Spend(len(t.Parts))
	parts := make([]*typed.Type, len(t.Parts))
	for i, p := range t.Parts {
		parts[i] = c.mapNumbers(p, number)
	}
	return c.compound(t.Kind, parts...)
}

// widenable gives the type of a variable whose first value has type t.
func (c *checker) widenable(t *typed.Type) *typed.Type {
	return c.mapNumbers(t, func(n *typed.Type) *typed.Type {
		if n.Real.Holds() {
			return typed.Real
		}
		open := &typed.Type{Kind: typed.KindNumber, Real: new(typed.Flag), Open: true}
		n.Real.Implies(open.Real)
		return open
	})
}

// settled gives a type that inference has finished with, cut loose from the flags that made it.
func (c *checker) settled(t *typed.Type) *typed.Type {
	return c.mapNumbers(t, func(n *typed.Type) *typed.Type { return typed.Number(n.Real.Settled()) })
}

// alike reports whether two types are the same but for int and real, and visits their numbers in pairs.
func (c *checker) alike(a, b *typed.Type, numbers func(a, b *typed.Type)) bool {
	switch {
	case a == b || a.Kind == typed.KindBad || b.Kind == typed.KindBad:
		return true
	case a.Kind != b.Kind || len(a.Parts) != len(b.Parts):
		return false
	case a.Kind == typed.KindNumber:
		numbers(a, b)
	}
	c.Spend(len(a.Parts))
	for i := range a.Parts {
		if !c.alike(a.Parts[i], b.Parts[i], numbers) {
			return false
		}
	}
	return true
}

// join gives the least type that both convert to, or nil.
func (c *checker) join(a, b *typed.Type) *typed.Type {
	switch {
	case a == b:
		return a
	case a.Kind == typed.KindBad || b.Kind == typed.KindBad:
		return typed.Bad
	case a.Kind != b.Kind || len(a.Parts) != len(b.Parts):
		return nil
	case a.Kind == typed.KindNumber:
		return typed.Number(typed.Either(a.Real, b.Real))
	}
	parts := make([]*typed.Type, len(a.Parts))
	for i := range parts {
		if parts[i] = c.join(a.Parts[i], b.Parts[i]); parts[i] == nil {
			return nil
		}
	}
	c.Spend(len(parts))
	return c.compound(a.Kind, parts...)
}

// raiseType gives the type for one of the logic's.
func (c *checker) raiseType(t *logic.Type) *typed.Type {
	if t.IsList() {
		return c.compound(typed.KindArray, c.raiseType(t.Elem()))
	}
	if t.IsTuple() {
		fields := make([]*typed.Type, len(t.Fields()))
		for i, field := range t.Fields() {
			fields[i] = c.raiseType(field)
		}
		return c.compound(typed.KindTuple, fields...)
	}
	return [...]*typed.Type{logic.KindBool: typed.Bool, logic.KindInt: typed.Int, logic.KindReal: typed.Real, logic.KindLabel: typed.Label}[t.Kind()]
}
