package lower

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// own lowers an expression at its own type.
func (l *lowerer) own(e *typed.Expr) value { return l.expr(e, e.Type.Lower()) }

// expr lowers an expression at a type that it converts to. The conversion goes inward where it can.
func (l *lowerer) expr(e *typed.Expr, want *logic.Type) value {
	switch e.Form {
	case typed.FormArithmetic:
		return value{term: logic.App(e.Op, l.terms(e.Args, want)...)}
	case typed.FormPower:
		return value{term: l.power(e, want)}
	case typed.FormTuple:
		return l.tuple(e, want)
	case typed.FormArray:
		return l.array(e, want)
	case typed.FormEach:
		return l.comprehension(e, want)
	case typed.FormDef:
		return l.expansion(e, want)
	}
	return l.convert(l.unconverted(e), want)
}

func (l *lowerer) unconverted(e *typed.Expr) value {
	switch e.Form {
	case typed.FormConstant:
		return value{term: e.Constant}
	case typed.FormVariable:
		return l.valueAt(e.Name.Span(), e.Var)
	case typed.FormApply:
		return l.apply(e)
	case typed.FormCompare:
		return value{term: l.comparison(e)}
	case typed.FormLogical:
		return value{term: l.logical(e)}
	case typed.FormIf:
		return l.conditional(e)
	case typed.FormField:
		return l.own(e.Args[0]).field(e.Number)
	case typed.FormIndex:
		return l.read(l.own(e.Args[0]), l.own(e.Args[1]).term, e)
	}
	return value{term: l.quantity(e)}
}

func (l *lowerer) terms(args []*typed.Expr, want *logic.Type) []*logic.Term {
	terms := make([]*logic.Term, len(args))
	for i, a := range args {
		terms[i] = l.expr(a, want).term
	}
	return terms
}

// uniform lowers expressions of one type and one shape.
func (l *lowerer) uniform(args []*typed.Expr, want *logic.Type) (terms []*logic.Term, shape unit.Shape) {
	agree := true
	for i, a := range args {
		v := l.expr(a, want)
		if terms = append(terms, v.term); i == 0 {
			shape = v.shape
		} else if agree && v.shape.Parts != nil {
			shape, agree = l.join(v.shape, shape, a.Span, quote(args[0].Span))
		}
	}
	return terms, shape
}

func (l *lowerer) tuple(e *typed.Expr, want *logic.Type) value {
	fields := make([]value, len(e.Args))
	for i, field := range e.Args {
		fields[i] = l.expr(field, want.Fields()[i])
	}
	return tupleOf(fields)
}

func (l *lowerer) array(e *typed.Expr, want *logic.Type) value {
	if len(e.Args) == 0 {
		l.Spend(e.Type.Size)
		return value{logic.Array(want.Elem()), emptyShape(want)}
	}
	items, shape := l.uniform(e.Args, want.Elem())
	return value{logic.Array(want.Elem(), items...), arrayShape(logic.Int(int64(len(items))), shape)}
}

// indices makes the variables that go over a range.
func (l *lowerer) indices(b *typed.Binder) (vars []*logic.Term, r indexRange) {
	r = indexRange{l.own(b.Lo).term, l.own(b.Hi).term}
	for _, v := range b.Vars {
		i := l.fresh(v.Name, logic.IntType, false)
		vars, l.values[v], l.ranges[i] = append(vars, i), value{term: i}, r
	}
	return vars, r
}

func (l *lowerer) comprehension(e *typed.Expr, want *logic.Type) value {
	vars, r := l.indices(e.Binder)
	i, outer := vars[0], l.guard
	l.guard = outer.Over(i, r.lo, r.hi)
	elem := l.expr(e.Args[0], want.Elem())
	l.guard = outer
	shape := l.mapLengths(elem.shape, func(length *logic.Term) *logic.Term {
		if length.Serial() < i.Serial() {
			return length
		}
		l.Errorf(e.Args[0].Span, "the elements of an array must be equally long, and the length of %s depends on %s", quote(e.Args[0].Span), phrase.Quote(i.Name()))
		return logic.Int(0)
	})
	length := l.length(logic.App(logic.OpAdd, logic.App(logic.OpSub, r.hi, r.lo), one))
	return value{logic.Tabulate(i, r.lo, r.hi, elem.term), arrayShape(length, shape)}
}

func (l *lowerer) apply(e *typed.Expr) value {
	operand := e.Args[0].Type
	if e.Operand != nil {
		operand = e.Operand
	}
	args, shape := l.uniform(e.Args, operand.Lower())
	l.checkDomain(e.Op, args, e.Span)
	switch {
	case e.Op == logic.OpDiv && operand.Lower() == logic.RealType:
		return value{term: logic.App(logic.OpFloor, logic.App(logic.OpQuo, args...))}
	case e.Type.Kind == typed.KindArray:
		return value{logic.App(e.Op, args...), shape}
	}
	return value{term: logic.App(e.Op, args...)}
}

func (l *lowerer) power(e *typed.Expr, want *logic.Type) *logic.Term {
	base, exponent := l.expr(e.Args[0], want).term, l.own(e.Args[1]).term
	op := logic.OpIntPow
	if exponent.Type() == logic.RealType {
		op = logic.OpRealPow
	} else if want == logic.RealType {
		op = logic.OpPow
	}
	power := logic.App(op, base, exponent)
	_, err := l.constants.value(power)
	if limit, ok := errors.AsType[*logic.LimitError](err); ok {
		l.Stop(e.Span, "%s is too large: %s", quote(e.Span), limit)
	}
	l.checkDomain(op, power.Args(), e.Span)
	return power
}

func (l *lowerer) comparison(e *typed.Expr) *logic.Term {
	sides, _ := l.uniform(e.Args, e.Operand.Lower())
	parts := make([]*logic.Term, len(e.Relations))
	for i, relation := range e.Relations {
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

func (l *lowerer) logical(e *typed.Expr) *logic.Term {
	outer := l.guard
	parts := make([]*logic.Term, len(e.Args))
	for i, a := range e.Args {
		parts[i] = l.own(a).term
		if e.Op == logic.OpAnd {
			l.guard = l.guard.If(parts[i])
		} else {
			l.guard = l.guard.Unless(parts[i])
		}
	}
	l.guard = outer
	return logic.App(e.Op, parts...)
}

func (l *lowerer) conditional(e *typed.Expr) value {
	outer, want := l.guard, e.Type.Lower()
	var conds []*logic.Term
	var branches []*logic.Term
	var shape unit.Shape
	for i := 0; i < len(e.Args); i += 2 {
		branch, otherwise := e.Args[i], l.guard
		if i+1 < len(e.Args) {
			c := l.own(e.Args[i]).term
			branch, conds = e.Args[i+1], append(conds, c)
			l.guard, otherwise = l.guard.If(c), l.guard.Unless(c)
		}
		v := l.expr(branch, want)
		if branches = append(branches, v.term); i == 0 {
			shape = v.shape
		} else {
			shape, _ = l.join(v.shape, shape, branch.Span, "the first branch")
		}
		l.guard = otherwise
	}
	l.guard = outer
	term := branches[len(conds)]
	for i, c := range slices.Backward(conds) {
		term = logic.If(c, branches[i], term)
	}
	return value{term, shape}
}

// read gives array[index].
func (l *lowerer) read(array value, index *logic.Term, e *typed.Expr) value {
	elem := value{logic.App(logic.OpIndex, array.term, index), array.shape.Parts[0]}
	inRange := l.checkIndex(index, array.shape.Length, e.Args[1].Span, e.Span, "reads outside the array, which gives a default value")
	if !inRange && l.hasArrays(elem.shape) {
		elem.term = logic.If(logic.Between(one, index, array.shape.Length), elem.term, l.defaultOf(elem.term.Type(), elem.shape))
	}
	return elem
}

func (l *lowerer) quantity(e *typed.Expr) *logic.Term {
	var of *logic.Term
	if e.Args[0].Type.Kind == typed.KindBool {
		of = logic.Indicator(l.own(e.Args[0]).term)
	} else {
		of = l.expr(e.Args[0], logic.RealType).term
	}
	switch {
	case e.Op == logic.OpVariance:
		return logic.App(e.Op, of)
	case len(e.Args) == 1:
		return logic.Mean(of)
	}
	return logic.App(e.Op, of, l.own(e.Args[1]).term)
}
