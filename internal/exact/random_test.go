package exact_test

import (
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A writer makes well-typed terms of every form, with lists of any length and draws that may be invalid.
type writer struct {
	*rand.Rand
	serial, draws int
}

var (
	bools, ints, reals = logic.ListOf(logic.BoolType), logic.ListOf(logic.IntType), logic.ListOf(logic.RealType)
	pair               = logic.TupleOf(logic.IntType, logic.BoolType)
	types              = []*logic.Type{
		logic.BoolType, logic.BoolType, logic.IntType, logic.IntType, logic.RealType, logic.LabelType,
		bools, ints, reals, pair, logic.ListOf(ints), logic.ListOf(pair),
	}
)

func oneOf[T any](w *writer, items ...T) T { return items[w.IntN(len(items))] }

func (w *writer) fresh(typ *logic.Type, random bool) *logic.Term {
	w.serial++
	return logic.Var("x", w.serial, typ, random)
}

func (w *writer) between(lo, hi int64) *logic.Term { return logic.Int(lo + w.Int64N(hi-lo+1)) }

func (w *writer) written(typ *logic.Type, vars []*logic.Term, depth int) *logic.Term {
	switch typ.Kind() {
	case logic.KindBool:
		return logic.Bool(w.IntN(2) == 0)
	case logic.KindInt:
		return oneOf(w, w.between(1, 3), w.between(1, 3), w.between(-3, 4), w.between(0, 2), w.between(1<<30-2, 1<<30))
	case logic.KindReal:
		return logic.Real(w.Int64N(4), 1+w.Int64N(5))
	case logic.KindLabel:
		return logic.Const(logic.LabelValue(oneOf(w, "", "a", "b")), typ)
	case logic.KindTuple:
		return logic.Tuple(w.expression(typ.Fields()[0], vars, depth), w.expression(typ.Fields()[1], vars, depth))
	}
	items := make([]*logic.Term, oneOf(w, 0, 2, 3, 3, 3, 3))
	for i := range items {
		items[i] = w.expression(typ.Elem(), vars, depth)
	}
	return logic.Array(typ.Elem(), items...)
}

func (w *writer) expression(typ *logic.Type, vars []*logic.Term, depth int) *logic.Term {
	if depth <= 0 || w.IntN(6) == 0 {
		fit := slices.DeleteFunc(slices.Clone(vars), func(x *logic.Term) bool { return x.Type() != typ })
		if len(fit) > 0 && w.IntN(5) > 0 {
			return oneOf(w, fit...)
		}
		return w.written(typ, oneOf(w, vars, nil), 0)
	}
	of := func(typ *logic.Type) *logic.Term { return w.expression(typ, vars, depth-1) }
	switch w.IntN(8) {
	case 0:
		return logic.If(of(logic.BoolType), of(typ), of(typ))
	case 1:
		return logic.App(logic.OpIndex, of(logic.ListOf(typ)), of(logic.IntType))
	}
	switch typ.Kind() {
	case logic.KindBool:
		return w.boolean(of)
	case logic.KindInt, logic.KindReal:
		return w.number(typ, of)
	case logic.KindList:
		if typ == bools && w.IntN(2) == 0 {
			return oneOf(w, logic.Not(of(typ)), logic.App(oneOf(w, logic.OpAnd, logic.OpXor), of(typ), of(typ)))
		}
		i := w.fresh(logic.IntType, false)
		return oneOf(w, logic.App(logic.OpUpdate, of(typ), of(logic.IntType), of(typ.Elem())),
			logic.Tabulate(i, logic.Int(1), logic.Int(3), w.expression(typ.Elem(), append(slices.Clip(vars), i), depth-1)))
	}
	return w.written(typ, vars, depth-1)
}

func (w *writer) boolean(of func(*logic.Type) *logic.Term) *logic.Term {
	switch typ, number := oneOf(w, types...), oneOf(w, logic.IntType, logic.IntType, logic.RealType); w.IntN(7) {
	case 0:
		return logic.Eq(of(typ), of(typ))
	case 1, 2:
		return logic.App(oneOf(w, logic.OpLt, logic.OpLe, logic.OpEq), of(number), of(number))
	case 3:
		return oneOf(w, logic.Not(of(logic.BoolType)), logic.Field(of(pair), 1))
	case 4:
		return logic.App(oneOf(w, logic.OpAll, logic.OpAny, logic.OpParity), of(bools))
	}
	return logic.App(oneOf(w, logic.OpAnd, logic.OpOr, logic.OpXor), of(logic.BoolType), of(logic.BoolType))
}

func (w *writer) number(typ *logic.Type, of func(*logic.Type) *logic.Term) *logic.Term {
	switch n := w.IntN(10); {
	case n < 4:
		return logic.App(oneOf(w, logic.OpAdd, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpMod, logic.OpMin, logic.OpMax), of(typ), of(typ))
	case n == 4:
		return logic.App(oneOf(w, logic.OpNeg, logic.OpAbs), of(typ))
	case n == 5:
		return logic.App(oneOf(w, logic.OpSum, logic.OpProd, logic.OpMinOf, logic.OpMaxOf), of(logic.ListOf(typ)))
	case typ == logic.RealType:
		return oneOf(w, logic.App(logic.OpToReal, of(logic.IntType)), logic.App(logic.OpQuo, of(typ), of(typ)))
	case n == 6:
		return logic.App(oneOf(w, logic.OpArgmin, logic.OpArgmax, logic.OpLen), of(oneOf(w, ints, reals)))
	case n == 7:
		return oneOf(w, logic.App(logic.OpCount, of(bools)), logic.App(logic.OpInd, of(logic.BoolType)))
	case n == 8:
		return logic.App(oneOf(w, logic.OpFloor, logic.OpCeil), of(logic.RealType))
	}
	return oneOf(w, logic.App(logic.OpDiv, of(typ), of(typ)), logic.Field(of(pair), 0))
}

func (w *writer) draw(typ *logic.Type, vars []*logic.Term) logic.Comp {
	of := func(typ *logic.Type) *logic.Term { return w.expression(typ, vars, w.IntN(3)) }
	bias := oneOf(w, logic.Real(1, 3), logic.If(of(logic.BoolType), logic.Real(1, 2), logic.Real(1, 5)), of(logic.RealType))
	end := func() *logic.Term { return logic.App(logic.OpMod, of(logic.IntType), logic.Int(4)) }
	switch w.draws++; {
	case w.draws > 6:
	case typ == logic.BoolType:
		return logic.Sample(logic.Flip, bias)
	case typ == logic.IntType:
		return oneOf(w, logic.Sample(logic.Randint, w.between(-1, 1), logic.Int(2)), logic.Sample(logic.Randint, end(), end()),
			logic.Sample(logic.Categorical, of(reals)))
	case typ == bools:
		return logic.Sample(logic.Flips, oneOf(w, logic.Int(2), w.between(-1, 3)), bias)
	case typ == ints:
		return logic.Sample(logic.Permutation, oneOf(w, logic.Int(3), w.between(-1, 3)))
	}
	w.draws--
	return logic.Ret(w.expression(typ, vars, 2))
}

func (w *writer) computation(typ *logic.Type, vars []*logic.Term, depth int) logic.Comp {
	if depth == 0 {
		return w.draw(typ, vars)
	}
	switch w.IntN(9) {
	case 0, 1:
		return logic.App(logic.OpCond, w.expression(logic.BoolType, vars, 1), w.computation(typ, vars, depth-1), w.computation(typ, vars, depth-1))
	case 2:
		i, x := w.fresh(logic.IntType, false), w.fresh(typ, true)
		body := w.computation(typ, append(slices.Clip(vars), i, x), depth-1)
		return logic.For(i, logic.Int(1), w.between(0, 2), x, w.expression(typ, vars, 1), body, logic.Tuple())
	case 3:
		return logic.App(logic.OpRepeat, w.block(logic.TupleOf(typ, logic.BoolType), vars, depth-1), w.expression(typ, vars, 1))
	case 4:
		x := w.fresh(oneOf(w, types...), true)
		return logic.Call(logic.Program("p", []*logic.Term{x}, w.block(typ, []*logic.Term{x}, depth-1)), w.expression(x.Type(), vars, 1))
	case 5:
		return w.block(typ, vars, depth-1)
	}
	return w.draw(typ, vars)
}

func (w *writer) block(typ *logic.Type, vars []*logic.Term, depth int) logic.Comp {
	block := logic.NewBlock()
	for range 2 {
		x := w.fresh(oneOf(w, logic.BoolType, logic.IntType), true)
		block, vars = block.Then(x, w.computation(x.Type(), vars, depth)), append(slices.Clip(vars), x)
	}
	return block.Do(w.expression(typ, vars, 2))
}
