package model

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A domain is a proposition written out as a conjunction, a disjunction or a separating conjunction.
type domain struct {
	joint   logic.Op
	parts   []logic.Prop
	partial bool // there are more parts
}

var joints = map[logic.Op]logic.Op{
	logic.OpForall: logic.OpConj, logic.OpAllIn: logic.OpConj, logic.OpSepIn: logic.OpStar,
	logic.OpExists: logic.OpDisj, logic.OpSomeIn: logic.OpDisj, logic.OpPin: logic.OpDisj,
}

func (u *universe) domain(p logic.Prop) domain {
	joint, binds := joints[p.Op()]
	if !binds {
		return domain{joint: p.Op(), parts: p.Args()}
	}
	d, known := u.domains[p]
	if !known {
		values, all := u.instances(p)
		d = domain{joint: joint, partial: !all}
		for _, v := range values {
			d.parts = append(d.parts, p.Open(v))
		}
		u.domains[p] = d
	}
	return d
}

func constants(values []logic.Value, typ *logic.Type) (terms []*logic.Term) {
	for _, v := range values {
		terms = append(terms, logic.Const(v, typ))
	}
	return terms
}

// instances lists terms for the variable that p binds, and says whether they stand for all its values.
func (u *universe) instances(p logic.Prop) (terms []*logic.Term, all bool) {
	e := u.evaluator()
	switch p.Op() {
	case logic.OpForall, logic.OpExists:
		return u.witnesses(p)
	case logic.OpPin:
		x := e.everywhere(p.Arg(0), nil)
		if varies := generatedBy(x).count() > 1; varies || e.inexact || holdsUniform(x[0]) {
			return nil, !e.inexact
		}
		return constants(x[:1], p.Arg(0).Type()), true
	}
	ints := e.rangeOf(p, nil)
	if e.inexact {
		return nil, false
	}
	return constants(ints, logic.IntType), true
}

func (u *universe) witnesses(p logic.Prop) (terms []*logic.Term, all bool) {
	typ, random := p.Attr().Type, p.Attr().Random
	values, finite := someValues(typ)
	switch {
	case !p.Arg(0).Loose():
		return constants(values[:1], typ), true
	case finite && !random:
		return constants(values, typ), true
	case typ == logic.BoolType && u.grid != nil && u.fixed:
		return u.events(), true
	}
	terms = constants(values, typ)
	consider := func(t *logic.Term) bool {
		if t.Type() != typ || t.Loose() {
			return true
		}
		if t.Stateful() {
			t = u.quantityAt(t)
		}
		if t != nil && (random || !t.Random()) && !slices.Contains(terms, t) {
			terms = append(terms, t)
		}
		return true
	}
	logic.Walk(p, consider)
	for _, x := range u.variables {
		consider(x)
	}
	return terms, false
}

// quantityAt gives the constant that t is under the world's own measure, or nil.
func (u *universe) quantityAt(t *logic.Term) *logic.Term {
	if u.parent != nil {
		return nil
	}
	e := &evaluator{universe: u, weights: u.world.weights, footprint: trivial(u.size)}
	if v := e.value(t, nil); !e.inexact && !e.undefined && !holdsUniform(v) {
		return logic.Const(v, t.Type())
	}
	return nil
}

// events lists every random bool.
func (u *universe) events() (terms []*logic.Term) {
	for event := range 1 << u.size {
		values := make([]logic.Value, u.size)
		for i := range values {
			values[i] = logic.BoolValue(event>>i&1 == 1)
		}
		terms = append(terms, u.introduce(logic.BoolType, values))
	}
	return terms
}

// someValues lists values of a type, and says whether it has no others.
func someValues(typ *logic.Type) (values []logic.Value, all bool) {
	switch typ.Kind() {
	case logic.KindBool:
		return []logic.Value{logic.BoolValue(false), logic.BoolValue(true)}, true
	case logic.KindInt:
		return []logic.Value{logic.IntValue(0), logic.IntValue(1), logic.IntValue(2), logic.IntValue(-1)}, false
	case logic.KindReal:
		return []logic.Value{logic.IntValue(0), logic.IntValue(1), logic.RatValue(big.NewRat(1, 2)), logic.IntValue(-1)}, false
	case logic.KindLabel:
		return []logic.Value{logic.LabelValue(""), logic.LabelValue("a")}, false
	case logic.KindList:
		items, _ := someValues(typ.Elem())
		return []logic.Value{logic.ListValue(nil), logic.ListValue(items[:1]), logic.ListValue(items[:min(2, len(items))])}, false
	}
	const most = 16
	values, all = []logic.Value{logic.TupleValue(nil)}, true
	for _, field := range typ.Fields() {
		options, finite := someValues(field)
		var longer []logic.Value
		for _, before := range values {
			for _, v := range options {
				longer = append(longer, logic.TupleValue(stack(before.Items()).push(v)))
			}
		}
		values, all = longer[:min(len(longer), most)], all && finite && len(longer) <= most
	}
	return values, all
}
