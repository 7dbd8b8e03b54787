package typing

import (
	"fmt"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/builtin"
	"github.com/lilac-logic/lilac/internal/check/typed"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// named gives the declaration that a name means, or nil. It is not typed yet, and may be one of several.
func (t *typer) named(name string) *syntax.Decl {
	if found := t.lookup(t.file, name); len(found) > 0 {
		return found[0].Syntax
	}
	return nil
}

// resolve finds and types the declaration that a call names. If there is one but it can't be used, it
// gives nil and true.
func (t *typer) resolve(name *syntax.Name) (_ *typed.Decl, declared bool) {
	found := t.lookup(t.file, name.Text)
	if len(found) == 0 {
		return nil, false
	}
	e := found[0]
	t.Observer.Declaration(name.Span(), e.Syntax, t.decl)
	switch {
	case len(found) > 1:
		t.Errorf(name.Span(), "%s is declared in both %s and %s; rename one", phrase.Quote(name.Text),
			phrase.Quote(e.file.Tree.Source.Path), phrase.Quote(found[1].file.Tree.Source.Path))
		return nil, true
	case e.active:
		verb := "uses"
		if e.Syntax.Kind == syntax.KwProgram {
			verb = "calls"
		}
		cycle := phrase.Cycle(t.active[slices.Index(t.active, e):], verb, func(e *entity) string { return e.Syntax.Name.Text })
		t.Errorf(name.Span(), "a %s can't be recursive, and %s", e.Syntax.Kind, cycle)
		return nil, true
	}
	t.typeDecl(e)
	if t.height = max(t.height, e.height); e.Failed {
		t.Refuse(nil)
	}
	if e.Syntax.Broken {
		return nil, true
	}
	return e.Decl, true
}

// application types a call in a formula.
func (t *typer) application(x *syntax.Call) *typed.Expr {
	callee, declared := t.resolve(x.Fun)
	switch b := builtin.Named(x.Fun.Text); {
	case declared && callee == nil:
	case declared && callee.Syntax.Kind == syntax.KwDef:
		return t.expansion(x, callee)
	case !declared && b.Is(builtin.Independence):
		return t.indep(x)
	case !declared && b.Is(builtin.Function):
		return t.function(x, b)
	default:
		t.Refuse(t.advice.NotFunction(x, t.named(x.Fun.Text)))
	}
	return bad(x.Span())
}

// call types a draw from a distribution or a run of a program.
func (t *typer) call(x *syntax.Call) typed.Comp {
	info := typed.CompInfo{Span: x.Span(), Class: typed.Class{Random: typed.Always}}
	callee, declared := t.resolve(x.Fun)
	switch b := builtin.Named(x.Fun.Text); {
	case declared && callee == nil:
	case declared && callee.Syntax.Kind == syntax.KwProgram:
		args, _ := t.arguments(x, callee)
		info.Type = callee.Yields
		t.Spend(info.Type.Size)
		return &typed.Call{CompInfo: info, Callee: callee, Args: args}
	case !declared && b.Is(builtin.Distribution):
		info.Type = t.raiseType(b.Dist.Result())
		return &typed.Draw{CompInfo: info, Dist: b.Dist, Args: t.distArguments(x, b.Dist)}
	default:
		t.Refuse(t.advice.NotDrawn(x, t.named(x.Fun.Text)))
	}
	return &typed.Draw{CompInfo: typed.CompInfo{Span: x.Span(), Type: typed.Bad}}
}

// use types the application of a lemma. It gives nil after an error.
func (t *typer) use(x *syntax.Call) *typed.Call {
	switch lemma, declared := t.resolve(x.Fun); {
	case declared && lemma == nil:
	case declared && lemma.Syntax.Kind == syntax.KwLemma:
		args, _ := t.arguments(x, lemma)
		return &typed.Call{CompInfo: typed.CompInfo{Span: x.Span()}, Callee: lemma, Args: args}
	default:
		t.Refuse(t.advice.NotLemma(x.Fun, t.named(x.Fun.Text)))
	}
	return nil
}

func (t *typer) arity(x *syntax.Call, want int) bool {
	if len(x.Given) > 0 {
		t.Errorf(x.Given[0].Span(), "%s takes no condition; for \"or\", write `||`", phrase.Quote(x.Fun.Text))
		return false
	}
	if len(x.Args) != want {
		t.Errorf(x.Span(), "%s takes %s, and has %d here", phrase.Quote(x.Fun.Text), phrase.Plural(want, "argument"), len(x.Args))
	}
	return len(x.Args) == want
}

// expansion types the use of a def.
func (t *typer) expansion(x *syntax.Call, def *typed.Decl) *typed.Expr {
	args, ok := t.arguments(x, def)
	if !ok {
		return bad(x.Span())
	}
	e := t.opaque(typed.FormDef, x.Span(), def.Yields, args...)
	e.Detail, e.Quantity = &typed.Detail{Callee: def}, def.Formula.Quantity
	t.Expands(def, 1+t.rebuilds())
	for _, a := range args {
		e.Quantity = e.Quantity || a.Quantity
		if def.Formula.Random.Holds() {
			e.Random = typed.Either(e.Random, a.Random)
		}
	}
	t.deepen(e, def.Formula.Depth)
	t.Spend(def.Yields.Size)
	return e
}

// arguments types those of a def, a program or a lemma.
func (t *typer) arguments(x *syntax.Call, callee *typed.Decl) (args []*typed.Expr, ok bool) {
	args = t.values(x.Args)
	if !t.arity(x, len(callee.Params)) {
		return nil, false
	}
	for i, p := range callee.Params {
		if !takesQuantities(callee) {
			args[i] = t.asPlain(args[i])
		}
		e, what := args[i], fmt.Sprintf("the parameter %s of %s", phrase.Quote(p.Name), phrase.Quote(x.Fun.Text))
		if t.Spend(p.Type.Size); t.fit(e, p.Type, what) && p.Random == nil {
			t.unless(e.Random, func() {
				t.Errorf(e.Span, "%s is random, and %s is deterministic; mark it `random` there", quote(e.Span), what)
			})
		}
	}
	return args, true
}

// takesQuantities reports whether d is a def that does nothing but compute with its arguments.
func takesQuantities(d *typed.Decl) bool {
	return d.Syntax.Kind == syntax.KwDef && d.Yields.Kind != typed.KindAssertion && !d.Formula.Quantity && !d.Formula.Random.Holds()
}

func (t *typer) distArguments(x *syntax.Call, dist logic.Dist) (args []*typed.Expr) {
	if !t.arity(x, len(dist.Params())) {
		return nil
	}
	for i, param := range dist.Params() {
		e := t.plain(x.Args[i])
		if t.fit(e, t.raiseType(param), "this argument of `"+dist.String()+"`") && i == 0 && dist.Result().IsList() {
			t.deterministic(e, "an array's length")
		}
		args = append(args, e)
	}
	return args
}
