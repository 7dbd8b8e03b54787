package judge

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// forall and exists judge the body at some values. Any values can refute a forall or prove an exists;
// the other verdict needs values that stand for all.

func (at place) forall(p logic.Prop) verdict {
	c := at.candidates(p)
	v := all(at.instances(p, c))
	switch {
	case v.truth == False:
		return v
	case !c.complete:
		return v.doubted(p, "no counterexample was found, but "+p.Hint(0)+" has too many values to try them all")
	case c.exhaustive:
		return v
	}
	// The values that were not tried have footprints too.
	v.ways = nil
	if v.truth == True {
		v.ways = []footprint{mentions(p)}
	}
	return v
}

func (at place) exists(p logic.Prop) verdict {
	c := at.candidates(p)
	v := at.some(p, at.instances(p, c))
	if v.truth == False && !c.complete {
		v = v.doubted(p, "no value of "+p.Hint(0)+" was found, but it has too many to try them all")
	}
	if !c.exhaustive && !c.confined {
		v.needs = nothing()
	}
	return v
}

func (at place) instances(p logic.Prop, c candidates) verdicts {
	return at.each(int64(len(c.values)), func(i int64) verdict { return at.instance(p, c.values[i]) })
}

// candidates are values for a quantifier's variable.
type candidates struct {
	values []*logic.Term
	// complete says that at any other value the body has the truth that it has at one of these, or the
	// truth that leaves the quantifier's alone. confined says the latter. exhaustive says that there is
	// no other value, or that the body does not mention the variable.
	complete, confined, exhaustive bool
}

// mostCandidates bounds the values that are listed for one variable.
const mostCandidates = 1 << 16

func (at place) candidates(p logic.Prop) candidates {
	typ := p.Attr().Type
	x := p.Fresh(p.Serial() + 1)
	body := at.open(p, x)
	fallback := logic.Const(logic.Default(typ), typ)
	switch {
	case !has(body, x):
		return candidates{values: []*logic.Term{fallback}, complete: true, exhaustive: true}
	case x.Random():
		return candidates{values: append(randomCandidates(p, x, body), at.guesses(x, body)...)}
	}
	if values, ok := inhabitants(typ); ok {
		return candidates{values: values, complete: true, exhaustive: true}
	}
	s := solver{at, x}
	bound := s.confine(body)
	if p.Op() == logic.OpForall {
		bound = s.confineFailure(body)
	}
	if values, ok := bound.list(typ); ok {
		return candidates{values: values, complete: true, confined: true}
	}
	if values, ok := at.representatives(x, body); ok {
		return candidates{values: values, complete: true}
	}
	return candidates{values: distinct(slices.Concat(bound.hints, at.guesses(x, body)))}
}

// has reports whether t mentions x, which has the largest serial number of all its variables.
func has(t, x *logic.Term) bool { return t.Serial() >= x.Serial() }

// inhabitants lists the values of a finite type.
func inhabitants(typ *logic.Type) ([]*logic.Term, bool) {
	switch typ.Kind() {
	case logic.KindBool:
		return []*logic.Term{logic.Bool(false), logic.Bool(true)}, true
	case logic.KindTuple:
		return combinations(typ.Fields(), logic.Tuple)
	}
	return nil, false
}

// combinations builds a term from each way to pick a value of each type.
func combinations(types []*logic.Type, build func(...*logic.Term) *logic.Term) (values []*logic.Term, ok bool) {
	const most = 1 << 12
	rows := [][]*logic.Term{nil}
	for _, typ := range types {
		items, ok := inhabitants(typ)
		if !ok || len(rows)*len(items) > most {
			return nil, false
		}
		var longer [][]*logic.Term
		for _, row := range rows {
			for _, item := range items {
				longer = append(longer, append(slices.Clip(row), item))
			}
		}
		rows = longer
	}
	for _, row := range rows {
		values = append(values, build(row...))
	}
	return values, true
}

// randomCandidates gives the terms that x is equated with, and then the others of its type that the
// quantifier p mentions.
func randomCandidates(p logic.Prop, x *logic.Term, body logic.Prop) []*logic.Term {
	const most = 16
	var equated []*logic.Term
	fits := func(t *logic.Term) bool { return t.Type() == x.Type() && !t.Loose() && !t.Stateful() && !has(t, x) }
	logic.Walk(body, func(t *logic.Term) bool {
		if t.Op() == logic.OpEqual || t.Op() == logic.OpEq {
			if i := slices.Index(t.Args(), x); i >= 0 && fits(t.Arg(1-i)) {
				equated = append(equated, t.Arg(1-i))
			}
		}
		return has(t, x)
	})
	others := slices.DeleteFunc(mentions(p).terms, func(t *logic.Term) bool { return !fits(t) })
	return distinct(append(equated, others[:min(len(others), most)]...))
}

// guesses gives likely values: constants, and the values of the terms that the body mentions.
func (at place) guesses(x *logic.Term, body logic.Prop) []*logic.Term {
	const most = 64
	if values, ok := inhabitants(x.Type()); ok {
		return values
	}
	points := []logic.Value{logic.Default(x.Type())}
	logic.Walk(body, func(t *logic.Term) bool {
		switch {
		case len(points) > most || t.Op() == logic.OpProgram:
			return false
		case t.Loose() || t.Type() != x.Type() && !(t.Type().IsNumber() && x.Type().IsNumber()) || has(t, x):
			return true
		}
		values, _ := at.support(t)
		if len(values) > most {
			values = slices.Concat(values[:most/2], values[len(values)-most/2:])
		}
		points = append(points, values...)
		return true
	})
	return around(points, x.Type())
}

// support lists the values that a term has with positive probability.
func (at place) support(t *logic.Term) (values []logic.Value, ok bool) {
	if t.Stateful() {
		var err error
		if t, err = at.value(t); err != nil {
			return nil, false
		}
	}
	outcomes, err := at.space.Distribution(t)
	for _, o := range outcomes {
		values = append(values, o.Value)
	}
	return values, err == nil
}

// representatives applies where x is only ever compared with terms of finite support. Two values that
// lie alike among those supports give comparisons that are almost surely the same, under any condition.
func (at place) representatives(x *logic.Term, body logic.Prop) ([]*logic.Term, bool) {
	if composite := x.Type().Kind() == logic.KindList || x.Type().Kind() == logic.KindTuple; composite {
		return nil, false
	}
	isX := func(t *logic.Term) bool { return t == x || t.Op() == logic.OpToReal && t.Arg(0) == x }
	points, ok := []logic.Value{logic.Default(x.Type())}, true
	logic.Walk(body, func(t *logic.Term) bool {
		if i := slices.IndexFunc(t.Args(), isX); ok && i >= 0 && (isComparison(t) || t.Op() == logic.OpEqual) {
			other := t.Arg(1 - i)
			if ok = !other.Loose() && !other.Stateful() && !has(other, x); ok {
				var values []logic.Value
				values, ok = at.support(other)
				points = append(points, values...)
			}
			return false
		}
		ok = ok && t != x && len(points) <= mostCandidates
		return ok && has(t, x)
	})
	if !ok || len(points) > mostCandidates {
		return nil, false
	}
	return around(points, x.Type()), true
}
