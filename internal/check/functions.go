package check

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A function types a call of a built-in function, whose arguments are typed and not bad.
type function func(t *typer, x *syntax.Call, args []*expr) *expr

var functions map[string]function

func init() {
	functions = map[string]function{
		"abs":    ofOne(absolute),
		"floor":  fixed(logic.OpFloor, realType, intType),
		"ceil":   fixed(logic.OpCeil, realType, intType),
		"sqrt":   fixed(logic.OpSqrt, realType, realType),
		"exp":    fixed(logic.OpExp, realType, realType),
		"log":    fixed(logic.OpLog, realType, realType),
		"ind":    fixed(logic.OpInd, boolType, intType),
		"fst":    projection(0),
		"snd":    projection(1),
		"min":    extreme(logic.OpMin, logic.OpMinOf),
		"max":    extreme(logic.OpMax, logic.OpMaxOf),
		"sum":    numericFold(logic.OpSum, nil),
		"prod":   numericFold(logic.OpProd, nil),
		"argmin": numericFold(logic.OpArgmin, intType),
		"argmax": numericFold(logic.OpArgmax, intType),
		"count":  fixed(logic.OpCount, boolsType, intType),
		"all":    fixed(logic.OpAll, boolsType, boolType),
		"any":    fixed(logic.OpAny, boolsType, boolType),
		"parity": fixed(logic.OpParity, boolsType, boolType),
	}
}

func ofOne(f func(t *typer, x *syntax.Call, arg *expr) *expr) function {
	return func(t *typer, x *syntax.Call, args []*expr) *expr {
		if !t.arity(x, 1) {
			return bad(x.Span())
		}
		return f(t, x, args[0])
	}
}

func fixed(op logic.Op, param, result *typ) function {
	return ofOne(func(t *typer, x *syntax.Call, arg *expr) *expr {
		t.fit(arg, param, "the argument of `"+x.Fun.Text+"`")
		return t.applyAt(param, op, x.Span(), result, arg)
	})
}

func absolute(t *typer, x *syntax.Call, arg *expr) *expr {
	if !t.isNumber(arg, "abs") {
		return bad(x.Span())
	}
	return t.operation(formApply, logic.OpAbs, x.Span(), numberType(arg.typ.real), arg)
}

func projection(field int) function {
	return ofOne(func(t *typer, x *syntax.Call, arg *expr) *expr {
		if arg.typ.kind != kindTuple {
			t.errorf(arg.span, "%s is %s, and `%s` needs a tuple", quote(arg.span), arg.typ, x.Fun.Text)
			return bad(x.Span())
		}
		e := t.node(formField, x.Span(), arg.typ.parts[field], arg)
		e.detail = &detail{number: field}
		return e
	})
}

// numericFold makes a fold of an array of numbers. A nil result means the type of the elements.
func numericFold(op logic.Op, result *typ) function {
	return ofOne(func(t *typer, x *syntax.Call, arg *expr) *expr {
		if !arg.typ.isArrayOf(kindNumber) {
			hint := ""
			if op == logic.OpSum && arg.typ.isArrayOf(kindBool) {
				hint = "; `count` counts the true ones"
			}
			t.errorf(arg.span, "%s is %s, and `%s` needs an array of numbers%s", quote(arg.span), arg.typ, x.Fun.Text, hint)
			return bad(x.Span())
		}
		if result == nil {
			return t.operation(formApply, op, x.Span(), numberType(arg.typ.elem().real), arg)
		}
		return t.operation(formApply, op, x.Span(), result, arg)
	})
}

// extreme makes min or max, of an array or of several numbers.
func extreme(ofTwo, ofArray logic.Op) function {
	return func(t *typer, x *syntax.Call, args []*expr) *expr {
		if len(args) < 2 {
			return numericFold(ofArray, nil)(t, x, args)
		}
		for _, e := range args {
			if !t.isNumber(e, x.Fun.Text) {
				return bad(x.Span())
			}
		}
		operand, e := t.common(args, "the arguments"), args[0]
		for _, next := range args[1:] {
			e = t.applyAt(operand, ofTwo, x.Span(), operand, e, next)
		}
		return e
	}
}

func (t *typer) arity(x *syntax.Call, want int) bool {
	if len(x.Given) > 0 {
		t.errorf(x.Given[0].Span(), "%s takes no condition; for \"or\", write `||`", phrase.Quote(x.Fun.Text))
		return false
	}
	if len(x.Args) != want {
		t.errorf(x.Span(), "%s takes %s, and has %d here", phrase.Quote(x.Fun.Text), phrase.Plural(want, "argument"), len(x.Args))
	}
	return len(x.Args) == want
}

// application types a call in a formula.
func (t *typer) application(x *syntax.Call) *expr {
	name := x.Fun.Text
	callee, declared := t.resolve(x.Fun)
	f, isFunction := functions[name]
	switch {
	case declared && callee == nil:
	case declared && callee.Kind == syntax.KwDef:
		return t.expansion(x, callee)
	case declared && callee.Kind == syntax.KwLemma:
		t.errorf(x.Span(), "%s is a lemma; apply it with the statement `use`", phrase.Quote(name))
	case declared || isDist(name):
		t.errorf(x.Span(), "%s is drawn from, so it can't be part of an expression; bind it with `<-`, or state `X ~ %s(…)`",
			phrase.Quote(name), phrase.Brief(name))
	case name == "indep":
		return t.indep(x)
	case isFunction:
		args := t.values(x.Args)
		if t.arity(x, len(args)) && !slices.ContainsFunc(args, func(e *expr) bool { return e.typ.kind == kindBad }) {
			return f(t, x, args)
		}
	case isQuantity(name) || foreignQuantities[name] != "":
		if !isQuantity(name) {
			name = foreignQuantities[name]
		}
		t.errorf(x.Span(), "write this with square brackets: `%s[…]`", name)
	case name == "len" || name == "length":
		t.errorf(x.Fun.Span(), "there is no `%s`; an array's length is the `n` in its type `[n]T`", name)
	default:
		t.unknownCallee(x.Fun, "function", syntax.KwDef, append(slices.Collect(maps.Keys(functions)), "indep"))
	}
	return bad(x.Span())
}

// expansion types the use of a def.
func (t *typer) expansion(x *syntax.Call, def *entity) *expr {
	// A quantity may be passed only into a def that does nothing but compute with numbers.
	computes := def.yields.kind != kindAssertion && !def.formula.quantity && !def.formula.random.holds()
	args, ok := t.arguments(x, def, computes)
	if !ok {
		return bad(x.Span())
	}
	e := t.opaque(formDef, x.Span(), def.yields, args...)
	e.detail, e.quantity = &detail{callee: def}, def.formula.quantity
	t.unpaid[def] += 1 + t.rebuilds()
	for _, a := range args {
		e.quantity = e.quantity || a.quantity
		if def.formula.random.holds() {
			e.random = either(e.random, a.random)
		}
	}
	t.deepen(e, def.formula.depth)
	t.spend(def.yields.size)
	return e
}

// arguments types those of a def, a program or a lemma.
func (t *typer) arguments(x *syntax.Call, callee *entity, allowQuantities bool) (args []*expr, ok bool) {
	args = t.values(x.Args)
	if !t.arity(x, len(callee.params)) {
		return nil, false
	}
	for i, p := range callee.params {
		if !allowQuantities {
			args[i] = t.asPlain(args[i])
		}
		e, what := args[i], fmt.Sprintf("the parameter %s of %s", phrase.Quote(p.name), phrase.Quote(x.Fun.Text))
		if t.spend(p.typ.size); t.fit(e, p.typ, what) && p.random == nil {
			t.unless(e.random, func() {
				t.errorf(e.span, "%s is random, and %s is deterministic; mark it `random` there", quote(e.span), what)
			})
		}
	}
	return args, true
}

func distNamed(name string) (logic.Dist, bool) {
	i := slices.Index(distNames(), name)
	return logic.Dist(i), i >= 0
}

func isDist(name string) bool {
	_, ok := distNamed(name)
	return ok
}

func distNames() (names []string) {
	for _, d := range logic.Dists() {
		names = append(names, d.String())
	}
	return names
}

// call types a draw from a distribution or a run of a program.
func (t *typer) call(x *syntax.Call) comp {
	name := x.Fun.Text
	info := compInfo{x.Span(), badType, class{random: always}}
	callee, declared := t.resolve(x.Fun)
	dist, isDist := distNamed(name)
	_, isFunction := functions[name]
	switch {
	case declared && callee == nil:
	case declared && callee.Kind == syntax.KwProgram:
		args, _ := t.arguments(x, callee, false)
		info.typ = callee.yields
		t.spend(info.typ.size)
		return &call{info, callee, args}
	case declared && callee.Kind == syntax.KwLemma:
		t.errorf(x.Span(), "%s is a lemma; apply it with `use %s(…)`", phrase.Quote(name), phrase.Brief(name))
	case declared || isFunction:
		t.errorf(x.Span(), "%s is an expression, not a distribution or a program; it goes after `=` or `ret`", quote(x.Span()))
	case isDist:
		info.typ = t.raiseType(dist.Result())
		return &draw{info, dist, t.distArguments(x, dist)}
	default:
		t.unknownCallee(x.Fun, "distribution or program", syntax.KwProgram, distNames())
	}
	info.class = class{}
	return &draw{compInfo: info}
}

// isSized reports whether the distribution's first argument is the length of its values.
func isSized(d logic.Dist) bool { return d.Result().Kind() == logic.KindList }

func (t *typer) distArguments(x *syntax.Call, dist logic.Dist) (args []*expr) {
	if !t.arity(x, len(dist.Params())) {
		return nil
	}
	for i, param := range dist.Params() {
		e := t.plain(x.Args[i])
		if t.fit(e, t.raiseType(param), "this argument of `"+dist.String()+"`") && i == 0 && isSized(dist) {
			t.deterministic(e, "an array's length")
		}
		args = append(args, e)
	}
	return args
}
