package exact

import (
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/integrate"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A continuum writes nodes as terms in independent uniform samples, one for each draw. A repeat is one
// round of its block, under a weight: the density of the rounds that end it among all rounds.
type continuum struct {
	space   *integrate.Space
	terms   map[*node]*logic.Term
	repeats map[*node]ending
}

// An ending has the bool that a repeat can end, and its weight. Whatever the inputs of the repeat, the
// weight has mean 1 over the round's own samples.
type ending struct{ possible, weight *logic.Term }

func (m *Model) uniforms() *continuum {
	if m.continuum == nil {
		m.continuum = &continuum{integrate.NewSpace(m.Context()), map[*node]*logic.Term{}, map[*node]ending{}}
	}
	return m.continuum
}

var realZero, realOne = logic.Real(0, 1), logic.Real(1, 1)

// expression gives a node's value, of the given type.
func (m *Model) expression(n *node, typ *logic.Type) *logic.Term {
	switch n.kind {
	case failedNode:
		budget.Fail(n.obstacle)
	case constantNode:
		return m.term(n.value, typ)
	case bundleNode:
		return m.listOf(m.parts(n), typ)
	}
	t := m.uniforms().terms[n]
	if t == nil {
		m.enter()
		m.Spend(100)
		if n.kind == drawNode {
			t = m.drawnFromUniform(n)
		} else {
			t = m.operationOn(n)
		}
		m.continuum.terms[n] = t
		m.nesting--
	}
	switch {
	case t.Type() == logic.IntType && typ == logic.RealType:
		return logic.App(logic.OpToReal, t)
	case t.Type() != typ:
		budget.Fail(errContinuous)
	}
	return t
}

func (m *Model) listOf(items []*node, typ *logic.Type) *logic.Term {
	terms := make([]*logic.Term, len(items))
	for i, item := range items {
		terms[i] = m.expression(item, typ.Part(i))
	}
	if typ.IsTuple() {
		return logic.Tuple(terms...)
	}
	return logic.Array(typ.Elem(), terms...)
}

// typeOf gives the type of a node that is not a constant, and otherwise nil.
func typeOf(n *node) *logic.Type {
	switch {
	case n.kind == failedNode:
		budget.Fail(n.obstacle)
	case n.isPrimitive():
		return n.draw.dist.Result()
	}
	return n.typ
}

// commonType gives a type that two nodes have, of which at most one is a constant.
func (m *Model) commonType(a, b *node) *logic.Type {
	if a.kind == constantNode {
		a, b = b, a
	}
	fraction := b.kind == constantNode && (b.inexact || !m.decode(b.value).IsInt())
	if typeOf(a) == logic.IntType && (fraction || typeOf(b) == logic.RealType) {
		return logic.RealType
	}
	return typeOf(a)
}

func (m *Model) operationOn(n *node) *logic.Term {
	first, last := n.args[0], n.args[len(n.args)-1]
	var types []*logic.Type // of the arguments. The last stands for all that follow it
	switch n.op {
	case logic.OpTuple, logic.OpArray:
		return m.listOf(n.args, n.typ)
	case logic.OpField:
		return m.fieldOf(first, n)
	case logic.OpEq, logic.OpLt, logic.OpLe:
		types = append(types, m.commonType(first, last))
	case logic.OpIf:
		types = append(types, logic.BoolType, n.typ)
	case logic.OpInd:
		types = append(types, logic.BoolType)
	case logic.OpFloor, logic.OpCeil:
		types = append(types, logic.RealType)
	case logic.OpPow:
		types = append(types, logic.RealType, logic.IntType)
	case logic.OpIndex:
		types = append(types, logic.ListOf(n.typ), logic.IntType)
	case logic.OpUpdate:
		types = append(types, n.typ, logic.IntType, n.typ.Elem())
	default:
		if _, fold := folds[n.op]; fold || n.op == logic.OpLen {
			types = append(types, typeOf(first))
		} else {
			types = append(types, n.typ)
		}
	}
	args := make([]*logic.Term, len(n.args))
	for i, a := range n.args {
		args[i] = m.expression(a, types[min(i, len(types)-1)])
	}
	return logic.App(n.op, args...)
}

func (m *Model) fieldOf(tuple, n *node) *logic.Term {
	switch {
	case tuple.kind != drawNode:
		return logic.Field(m.expression(tuple, typeOf(tuple)), int(n.field))
	case n.field == 0:
		return m.endingOf(tuple).possible
	}
	return m.expression(tuple.draw.round.results[n.field-1], n.typ)
}

// drawnFromUniform inverts the distribution function of a primitive draw. Invalid arguments give the default.
func (m *Model) drawnFromUniform(n *node) *logic.Term {
	u := logic.Var("U", int(n.id), logic.RealType, true)
	params := n.draw.dist.Params()
	a, b := m.expression(n.args[0], params[0]), m.expression(n.args[len(n.args)-1], params[len(params)-1])
	app := logic.App
	switch n.draw.dist {
	case logic.Flip:
		return logic.Or(logic.Lt(a, realZero), logic.Lt(u, a))
	case logic.Unif:
		if n.args[0].equals(0) && n.args[1].equals(1) {
			return u
		}
		return where(logic.Lt(a, b), app(logic.OpAdd, a, app(logic.OpMul, app(logic.OpSub, b, a), u)), realZero)
	case logic.Randint:
		count := app(logic.OpToReal, app(logic.OpAdd, app(logic.OpSub, b, a), logic.Int(1)))
		return where(logic.Le(a, b), app(logic.OpAdd, a, app(logic.OpFloor, app(logic.OpMul, count, u))), logic.Int(0))
	}
	return m.categoricalFrom(u, n.args[0], params[0])
}

// where is an if, or one of its branches if constants decide the condition.
func where(condition, a, b *logic.Term) *logic.Term {
	if condition.Closed() {
		return budget.Must(logic.Reduce(logic.If(condition, a, b)))
	}
	return logic.If(condition, a, b)
}

func (m *Model) categoricalFrom(u *logic.Term, list *node, typ *logic.Type) *logic.Term {
	weights := m.spread(list, typ)
	if weights == nil {
		budget.Fail(errContinuous)
	}
	total, valid := realZero, []*logic.Term(nil)
	var upTo []*logic.Term
	for _, w := range m.expression(weights, typ).Args() {
		m.Spend(400)
		total = logic.App(logic.OpAdd, total, w)
		upTo, valid = append(upTo, total), append(valid, logic.Le(realZero, w))
	}
	position := logic.Int(int64(len(upTo)))
	for i := len(upTo) - 1; i >= 1; i-- {
		position = logic.If(logic.Lt(logic.App(logic.OpMul, u, total), upTo[i-1]), logic.Int(int64(i)), position)
	}
	return where(logic.And(append(valid, logic.Lt(realZero, total))...), position, logic.Int(0))
}

// repeatsBehind lists the repeats on which some nodes depend, from the oldest.
func (m *Model) repeatsBehind(roots []*node) (repeats []*node) {
	for _, n := range m.ancestors(roots, func(n *node) []*node {
		if !n.isRepeat() {
			return n.args
		}
		return append(append([]*node{n.draw.round.done}, n.draw.round.results...), n.args...)
	}) {
		if n.isRepeat() {
			repeats = append(repeats, n)
		}
	}
	return repeats
}

// endingOf divides the indicator that a round ends the repeat by its chance, given the inputs.
func (m *Model) endingOf(repeat *node) ending {
	if e, ok := m.uniforms().repeats[repeat]; ok {
		return e
	}
	m.enter()
	done := repeat.draw.round.done
	ends := logic.Indicator(m.expression(done, logic.BoolType))
	outer, inputs := map[*node]bool{}, make([]*logic.Term, len(repeat.args))
	for _, r := range m.repeatsBehind(repeat.args) {
		outer[r] = true
	}
	for i, input := range repeat.args {
		inputs[i] = m.expression(input, typeOf(input))
	}
	factors := []*logic.Term{ends}
	for _, r := range m.repeatsBehind([]*node{done}) {
		if !outer[r] {
			factors = append(factors, m.endingOf(r).weight)
		}
	}
	chance := m.chanceGiven(logic.App(logic.OpMul, factors...), logic.Tuple(inputs...))
	possible := logic.Lt(realZero, chance)
	e := ending{where(possible, logic.Bool(true), logic.Bool(false)), where(possible, logic.App(logic.OpQuo, ends, chance), realOne)}
	m.continuum.repeats[repeat] = e
	m.nesting--
	return e
}

// chanceGiven integrates f over the samples that the inputs do not mention.
func (m *Model) chanceGiven(f, inputs *logic.Term) *logic.Term {
	var kept []*logic.Term
	for _, u := range logic.FreeVars(inputs) {
		if m.Spend(1000); f.Mentions(u) {
			kept = append(kept, u)
		}
	}
	if kept == nil {
		return m.expectation(f)
	}
	return integrating(m, func(s *integrate.Space) (*logic.Term, error) { return s.Marginal(f, kept...) })
}
