package check

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// own lowers an expression at its own type.
func (l *lowerer) own(e *expr) value { return l.expr(e, e.typ.lower()) }

// expr lowers an expression at a type that it converts to. The conversion goes inward where it can.
func (l *lowerer) expr(e *expr, want *logic.Type) value {
	switch e.form {
	case formArithmetic:
		return value{term: logic.App(e.op, l.terms(e.args, want)...)}
	case formPower:
		return value{term: l.power(e, want)}
	case formTuple:
		return l.tuple(e, want)
	case formArray:
		return l.array(e, want)
	case formEach:
		return l.comprehension(e, want)
	case formDef:
		return l.expansion(e, want)
	}
	return l.convert(l.unconverted(e), want)
}

func (l *lowerer) unconverted(e *expr) value {
	switch e.form {
	case formConstant:
		return value{term: e.constant}
	case formVariable:
		l.describe(e.mention, l.values[e.v])
		return l.values[e.v]
	case formApply:
		return l.apply(e)
	case formCompare:
		return value{term: l.comparison(e)}
	case formLogical:
		return value{term: l.logical(e)}
	case formIf:
		return l.conditional(e)
	case formField:
		return l.own(e.args[0]).field(e.number)
	case formIndex:
		return l.read(l.own(e.args[0]), l.own(e.args[1]).term, e)
	}
	return value{term: l.quantity(e)}
}

func (l *lowerer) terms(args []*expr, want *logic.Type) []*logic.Term {
	terms := make([]*logic.Term, len(args))
	for i, a := range args {
		terms[i] = l.expr(a, want).term
	}
	return terms
}

// uniform lowers expressions of one type and one shape.
func (l *lowerer) uniform(args []*expr, want *logic.Type) (terms []*logic.Term, shape unit.Shape) {
	agree := true
	for i, a := range args {
		v := l.expr(a, want)
		if terms = append(terms, v.term); i == 0 {
			shape = v.shape
		} else if agree && v.shape.Parts != nil {
			agree = l.sameShape(v.shape, shape, a.span, quote(args[0].span))
		}
	}
	return terms, shape
}

func (l *lowerer) tuple(e *expr, want *logic.Type) value {
	fields := make([]value, len(e.args))
	for i, field := range e.args {
		fields[i] = l.expr(field, want.Fields()[i])
	}
	return tupleOf(fields)
}

func (l *lowerer) array(e *expr, want *logic.Type) value {
	if len(e.args) == 0 {
		l.spend(e.typ.size)
		return value{logic.Array(want.Elem()), emptyShape(want)}
	}
	items, shape := l.uniform(e.args, want.Elem())
	return value{logic.Array(want.Elem(), items...), arrayShape(logic.Int(int64(len(items))), shape)}
}

// indices makes the variables that go over a range.
func (l *lowerer) indices(b *binder) (vars []*logic.Term, r indexRange) {
	r = indexRange{l.own(b.lo).term, l.own(b.hi).term}
	for _, v := range b.vars {
		i := l.fresh(v.name, logic.IntType, false)
		vars, l.values[v], l.ranges[i] = append(vars, i), value{term: i}, r
	}
	return vars, r
}

func (l *lowerer) comprehension(e *expr, want *logic.Type) value {
	vars, r := l.indices(e.binder)
	i, outer := vars[0], l.guard
	l.guard = &guard{outer: outer, index: i, over: r}
	elem := l.expr(e.args[0], want.Elem())
	l.guard = outer
	shape := l.mapLengths(elem.shape, func(length *logic.Term) *logic.Term {
		if length.Serial() < i.Serial() {
			return length
		}
		l.errorf(e.args[0].span, "the elements of an array must be equally long, and the length of %s depends on %s", quote(e.args[0].span), phrase.Quote(i.Name()))
		return logic.Int(0)
	})
	length := l.length(logic.App(logic.OpAdd, logic.App(logic.OpSub, r.hi, r.lo), one))
	return value{logic.Tabulate(i, r.lo, r.hi, elem.term), arrayShape(length, shape)}
}

func (l *lowerer) apply(e *expr) value {
	operand := e.args[0].typ
	if e.operand != nil {
		operand = e.operand
	}
	args, shape := l.uniform(e.args, operand.lower())
	l.checkDomain(e, args)
	switch {
	case e.op == logic.OpDiv && operand.lower() == logic.RealType:
		return value{term: logic.App(logic.OpFloor, logic.App(logic.OpQuo, args...))}
	case e.typ.kind == kindArray:
		return value{logic.App(e.op, args...), shape}
	}
	return value{term: logic.App(e.op, args...)}
}

func (l *lowerer) power(e *expr, want *logic.Type) *logic.Term {
	base, exponent := l.expr(e.args[0], want).term, l.own(e.args[1]).term
	op := logic.OpIntPow
	if exponent.Type() == logic.RealType {
		op = logic.OpRealPow
	} else if want == logic.RealType {
		op = logic.OpPow
	}
	power := logic.App(op, base, exponent)
	l.checkPower(e, power)
	return power
}

func (l *lowerer) comparison(e *expr) *logic.Term {
	sides, _ := l.uniform(e.args, e.operand.lower())
	parts := make([]*logic.Term, len(e.relations))
	for i, relation := range e.relations {
		switch a, b := sides[i], sides[i+1]; relation.Token {
		case syntax.Eq:
			parts[i] = logic.Eq(a, b)
		case syntax.Ne:
			parts[i] = logic.Not(logic.Eq(a, b))
		case syntax.Lt:
			parts[i] = logic.Lt(a, b)
		case syntax.Le:
			parts[i] = logic.Le(a, b)
		case syntax.Gt:
			parts[i] = logic.Lt(b, a)
		case syntax.Ge:
			parts[i] = logic.Le(b, a)
		}
	}
	return logic.And(parts...)
}

func (l *lowerer) logical(e *expr) *logic.Term {
	outer := l.guard
	parts := make([]*logic.Term, len(e.args))
	for i, a := range e.args {
		parts[i] = l.own(a).term
		l.guard = &guard{outer: l.guard, cond: parts[i], is: e.op == logic.OpAnd}
	}
	l.guard = outer
	return logic.App(e.op, parts...)
}

func (l *lowerer) conditional(e *expr) value {
	outer, want := l.guard, e.typ.lower()
	var conds []*logic.Term
	var branches []value
	for i := 0; i < len(e.args); i += 2 {
		branch, otherwise := e.args[i], l.guard
		if i+1 < len(e.args) {
			c := l.own(e.args[i]).term
			branch, conds = e.args[i+1], append(conds, c)
			l.guard, otherwise = &guard{outer: l.guard, cond: c, is: true}, &guard{outer: l.guard, cond: c}
		}
		branches = append(branches, l.expr(branch, want))
		l.sameShape(branches[i/2].shape, branches[0].shape, branch.span, "the first branch")
		l.guard = otherwise
	}
	l.guard = outer
	term := branches[len(conds)].term
	for i, c := range slices.Backward(conds) {
		term = logic.If(c, branches[i].term, term)
	}
	return value{term, branches[0].shape}
}

// read gives array[index].
func (l *lowerer) read(array value, index *logic.Term, e *expr) value {
	elem := value{logic.App(logic.OpIndex, array.term, index), array.shape.Parts[0]}
	inRange := l.checkIndex(index, array.shape.Length, e.args[1].span, e.span, "reads outside the array, which gives a default value")
	if !inRange && l.hasArrays(elem.shape) {
		elem.term = logic.If(logic.Between(one, index, array.shape.Length), elem.term, l.defaultOf(elem.term.Type(), elem.shape))
	}
	return elem
}

func (l *lowerer) quantity(e *expr) *logic.Term {
	var of *logic.Term
	if e.args[0].typ.kind == kindBool {
		of = logic.Indicator(l.own(e.args[0]).term)
	} else {
		of = l.expr(e.args[0], logic.RealType).term
	}
	switch {
	case e.op == logic.OpVariance:
		return logic.App(e.op, of)
	case len(e.args) == 1:
		return logic.Mean(of)
	}
	return logic.App(e.op, of, l.own(e.args[1]).term)
}
