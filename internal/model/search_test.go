package model

import (
	"testing"

	. "github.com/lilac-logic/lilac/internal/logic"
)

func TestFalseRulesAreCaught(t *testing.T) {
	masked, b := Law(xor(A, S), coin), Var("b", 103, BoolType, false)
	for name, rule := range map[string][2]Prop{
		"conjunction to star":          {Conj(Own(A), Own(B)), Star(Own(A), Own(B))},
		"duplicating ownership":        {Own(A), Star(Own(A), Own(A))},
		"pairwise independence":        {Conj(Star(Own(A), Own(B)), Star(Own(B), Own(C)), Star(Own(A), Own(C))), Star(Own(A), Own(B), Own(C))},
		"excluded middle":              {True(), Disj(Own(A), Implies(Own(A), False()))},
		"wand as implication":          {Wand(Own(A), Star(Own(A), Own(B))), Implies(Own(A), Star(Own(A), Own(B)))},
		"dropping given":               {Given(c, C, Star(Own(A), Own(B))), Star(Own(A), Own(B))},
		"adding given":                 {Star(Own(A), Own(B)), Given(c, C, Star(Own(A), Own(B)))},
		"given over disjunction":       {Given(c, A, Disj(Almost(A), Almost(Not(A)))), Disj(Given(c, A, Almost(A)), Given(c, A, Almost(Not(A))))},
		"given over exists":            {Given(c, A, Exists(b, Equal(A, b))), Exists(b, Given(c, A, Equal(A, b)))},
		"C-Subst without ownership":    {True(), Given(c, A, Equal(A, c))},
		"C-Indep without separation":   {Conj(Own(B), Law(A, coin)), Given(c, B, Law(A, coin))},
		"box of ownership":             {Own(A), Box(Own(A))},
		"box of equality":              {Equal(A, B), Box(Equal(A, B))},
		"equality owns":                {Equal(A, B), Own(A)},
		"almost surely is surely":      {Almost(A), Fact(A)},
		"congruence without ownership": {Equal(A, B), Equal(And(A, C), And(B, C))},
		"weakening without ownership":  {Almost(A), Almost(Or(A, B))},
		"product of dependent means":   {Conj(Own(X), Own(Y)), Compare(Eq(Mean(App(OpMul, X, Y)), App(OpMul, Mean(X), Mean(Y))))},
		"null condition":               {Conj(Own(A), Own(B)), Compare(Le(Real(0, 1), App(OpExpect, Indicator(A), B)))},
		"conjunction rule for wp":      {Conj(Wp(S, coin, Own(S)), Wp(S, coin, masked)), Wp(S, coin, Conj(Own(S), masked))},
		"owning an input":              {True(), Wp(S, Ret(A), Own(S))},
		"a copy is fresh":              {Own(A), Wp(S, Ret(A), Star(Own(A), Own(S)))},
		"a random argument is unseen":  {Own(X), Wp(S, Sample(Flip, X), Star(Own(X), Own(S)))},
		"framing across conjunction":   {Conj(Own(A), Wp(S, Ret(A), Own(S))), Wp(S, Ret(A), Star(Own(A), Own(S)))},
		"a sample is deterministic":    {True(), Wp(c, coin, Fact(Or(c, Not(c))))},
		"one source for two draws":     {True(), Wp(U, uniform, Star(Own(App(OpDraw, coin, U)), Own(App(OpDraw, Sample(Flip, Real(1, 4)), U))))},
	} {
		if r := Entails(3000, Mixed, rule[0], rule[1]); r.Countermodel == "" {
			t.Errorf("%s: %v", name, r)
		}
	}
}

// The approximations are at their most delicate in these laws, whose parts range over all propositions.
func TestSoundRulesStand(t *testing.T) {
	type rule = func(g *Generator, p, q Prop) (_, _ Prop)
	post := func(g *Generator) Prop { return g.With(g.Prop, S) }
	for name, instance := range map[string]rule{
		"modus ponens":      func(_ *Generator, p, q Prop) (_, _ Prop) { return Conj(p, Implies(p, q)), q },
		"wand elimination":  func(_ *Generator, p, q Prop) (_, _ Prop) { return Star(p, Wand(p, q)), q },
		"wand introduction": func(_ *Generator, p, q Prop) (_, _ Prop) { return p, Wand(q, Star(p, q)) },
		"box is copied":     func(_ *Generator, p, q Prop) (_, _ Prop) { return Conj(Box(p), q), Star(Box(p), q) },
		"C-Indep": func(_ *Generator, p, _ Prop) (_, _ Prop) {
			return Star(Own(A), p), Given(Var("a", 104, BoolType, false), A, p)
		},
		"equality is copied": func(g *Generator, p, _ Prop) (_, _ Prop) {
			same := Equal(K, g.Twin(K))
			return Conj(p, same), Star(p, same)
		},
		"wp of ret": func(g *Generator, _, _ Prop) (_, _ Prop) {
			q, e := post(g), g.Expr(BoolType)
			return Substitute(q, map[*Term]*Term{S: e}), Wp(S, Ret(e), q)
		},
		"wp frame": func(g *Generator, p, _ Prop) (_, _ Prop) {
			m, q := g.Comp(BoolType), post(g)
			return Star(p, Wp(S, m, q)), Wp(S, m, Star(p, q))
		},
		"wp bind": func(g *Generator, _, _ Prop) (_, _ Prop) {
			first, second, q := g.Comp(BoolType), g.With(func() Comp { return g.Comp(BoolType) }, T), post(g)
			return Wp(T, first, Wp(S, second, q)), Wp(S, NewBlock().Then(T, first).Then(S, second).Do(S), q)
		},
		"draw from a fresh source": func(g *Generator, p, _ Prop) (_, _ Prop) {
			m := Sample(Flip, g.Expr(RealType))
			return p, Wp(S, m, Exists(U, Star(p, Law(U, uniform), Fact(Eq(S, App(OpDraw, m, U))))))
		},
	} {
		r := Search(300, Small, func(g *Generator) (_, _ Prop) { return instance(g, g.Prop(), g.Prop()) })
		if r.Countermodel != "" || r.Confirmed < 40 {
			t.Errorf("%s: %v", name, r)
		}
	}
}

func BenchmarkTrial(b *testing.B) {
	b.ReportAllocs()
	Search(b.N, Mixed, func(g *Generator) (_, _ Prop) {
		p, q := g.Prop(), g.Prop()
		return Star(p, q), Star(q, p)
	})
}
