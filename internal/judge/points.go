package judge

import (
	"iter"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// around gives the points that have a type. Of numbers, it also gives one in each gap between them that
// has any, and one beyond each end. Of labels, it also gives one that is none of them.
func around(points []logic.Value, typ *logic.Type) (values []*logic.Term) {
	points = sorted(points)
	var others []logic.Value
	switch typ {
	case logic.LabelType:
		others = append(others, logic.LabelValue(points[len(points)-1].Label()+"?"))
	case logic.RealType:
		others = append(others, shifted(points[len(points)-1].Rat(), 1), shifted(points[0].Rat(), -1))
		for i := 1; i < len(points); i++ {
			sum := new(big.Rat).Add(points[i-1].Rat(), points[i].Rat())
			others = append(others, logic.RatValue(sum.Quo(sum, big.NewRat(2, 1))))
		}
	case logic.IntType:
		for _, p := range points {
			others = append(others, shifted(floor(p.Rat()), 1))
		}
		others = append(others, shifted(floor(points[0].Rat()), -1))
		points = slices.DeleteFunc(points, func(p logic.Value) bool { return !p.IsInt() })
	}
	for _, v := range slices.Concat(points, others) {
		values = append(values, logic.Const(v, typ))
	}
	return logic.Distinct(values)
}

func sorted(points []logic.Value) []logic.Value {
	slices.SortFunc(points, logic.Value.Compare)
	return slices.CompactFunc(points, logic.Value.Equal)
}

func shifted(r *big.Rat, by int64) logic.Value {
	return logic.RatValue(new(big.Rat).Add(r, big.NewRat(by, 1)))
}

// floor relies on Euclidean division, which rounds down as the denominator is positive.
func floor(r *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())) }

func ceil(r *big.Rat) *big.Rat {
	down := floor(new(big.Rat).Neg(r))
	return down.Neg(down)
}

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

// support lists the values that a term has with positive probability.
func (at place) support(t *logic.Term) (values []logic.Value, ok bool) {
	if t.Stateful() {
		var err error
		if t, err = Value(at.space, t); err != nil {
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
	if x.Type().IsList() || x.Type().IsTuple() {
		return nil, false
	}
	isX := func(t *logic.Term) bool { return t == x || t.Op() == logic.OpToReal && t.Arg(0) == x }
	points, ok := []logic.Value{logic.Default(x.Type())}, true
	logic.Walk(body, func(t *logic.Term) bool {
		if i := slices.IndexFunc(t.Args(), isX); ok && i >= 0 && (t.Op().IsComparison() || t.Op() == logic.OpEqual) {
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

// near gives constants of a type, at and around the values of the first few terms that compare with them.
func (at place) near(terms iter.Seq[*logic.Term], typ *logic.Type) []*logic.Term {
	const most = 64
	points := []logic.Value{logic.Default(typ)}
	for t := range terms {
		if t.Loose() || t.Type() != typ && !(t.Type().IsNumber() && typ.IsNumber()) {
			continue
		}
		values, _ := at.support(t)
		if len(values) > most {
			values = slices.Concat(values[:most/2], values[len(values)-most/2:])
		}
		if points = append(points, values...); len(points) > most {
			break
		}
	}
	return around(points, typ)
}
