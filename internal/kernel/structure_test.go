package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/logic/logictest"
)

func init() { register(structuralRules, connectiveRules, quantifierRules, rangeRules) }

func structuralRules() []entry {
	return []entry{{
		rule:    kernel.Assume,
		use:     func(t trial) call { return with(t.holding()) },
		misuses: misuses{"a bool": with(A)},
	}, {
		rule: kernel.Cut,
		use: func(t trial) call {
			p, q := t.holding(), t.holding()
			return by(weaken(Conj(p, q), q), either(q, q, t.Prop()))
		},
		misuses: misuses{"no link": by(assume(Own(A)), assume(Own(B)))},
	}, {
		rule: kernel.Restate,
		use: func(t trial) call {
			p, q := t.holding(), t.holding()
			return with(Conj(p, q), q).by(weaken(Conj(p, q), q))
		},
		misuses: misuses{
			"another hypothesis": with(True(), Own(A)).from(Own(A)),
			"another conclusion": with(Own(A), Own(B)).from(Own(A)),
		},
	}, {
		rule: kernel.Instantiate,
		use: func(t trial) call {
			p, q := t.about(A, c), t.about(B)
			return with(A, t.bit(), B, A, c, t.Pick(t.Fixed(BoolType), d, t.bit())).by(weaken(Conj(p, q), q))
		},
		misuses: misuses{
			"random for deterministic": with(c, A).by(with(c).from(True()).must(kernel.OwnCompose)),
			"a quantity":               with(p, Mean(X)).from(equation(Mean(Y), p)),
			"no variable":              with(Not(A), B).from(Own(Not(A))),
			"another type":             with(A, K).from(Own(B)),
		},
	}, {
		rule: kernel.Weaken,
		use: func(t trial) call {
			parts := []Prop{t.Holding(t.Atom), t.holding(), t.duplicable()}
			join := func(a, b Prop) Prop { return t.Pick(Conj(a, b), Star(a, b)) }
			h := t.Holding(func() Prop { return join(join(parts[0], parts[1]), parts[2]) })
			return with(join(t.Pick(parts...), t.Pick(t.Pick(parts...), join(t.Pick(parts...), t.Pick(parts...))))).from(h)
		},
		misuses: misuses{
			"a new conjunct":        with(Conj(Own(A), Own(B))).from(Own(A)),
			"conjunction to star":   with(Star(Own(A), Own(B))).from(Conj(Own(A), Own(B))),
			"copied ownership":      with(Star(Own(A), Own(A))).from(Star(Own(A), Own(B))),
			"a new part, nested":    with(Star(Own(A), Star(True(), Almost(B)))).from(Own(A)),
			"parts of two stars":    with(Star(Own(A), Own(C))).from(Conj(Star(Own(A), Own(B)), Star(Own(B), Own(C)))),
			"inside one part":       with(Star(Own(A), Own(B))).from(Star(Conj(Own(A), Own(B)), Own(C))),
			"a case":                with(Own(A)).from(Disj(Own(A), Own(B))),
			"a copied conditioning": with(Star(under(B, Own(A)), under(B, Own(A)))).from(under(B, Own(A))),
			"copied in a vast star": with(Star(logictest.Doubled(Fact(c), 21, func(a, b Prop) Prop { return Star(a, b) }), Star(Own(A), Own(A)))).
				from(Conj(Fact(c), Own(A))),
		},
	}, {
		rule: kernel.Monotone,
		use: func(t trial) call {
			p, q := t.apart(t.Prop, t.Prop)
			return with(t.Pick(Star(q, p), Conj(t.holding(), Star(p, q)), Implies(p, q))).by(either(p, p, t.Prop()))
		},
		misuses: misuses{"left of an implication": with(Implies(Own(A), False())).by(weaken(Own(A), True()))},
	}, {
		rule: kernel.StarMono,
		use: func(t trial) call {
			p, q := t.apart(t.Prop, t.Prop)
			return by(either(p, p, t.Prop()), weaken(Conj(q, t.duplicable()), q))
		},
		misuses: misuses{"a triple": by(assume(Own(A)), flipping(True(), S))},
	}}
}

func connectiveRules() []entry {
	cases := Disj(Own(A), Own(B))
	return []entry{{
		rule:    kernel.AndIntro,
		use:     func(t trial) call { return from(t.holding(), t.holding(), t.holding()) },
		misuses: misuses{"two hypotheses": by(assume(Own(A)), assume(Own(B))), "no premise": by()},
	}, {
		rule:    kernel.OrIntro,
		use:     func(t trial) call { p := t.holding(); return with(Disj(t.Prop(), p)).from(p) },
		misuses: misuses{"no case": with(cases).from(Own(C)), "a conjunction": with(Conj(Own(A), Own(B))).from(Own(A))},
	}, {
		rule: kernel.OrElim,
		use: func(t trial) call {
			p, r := t.apart(t.Prop, t.Prop)
			q := t.Prop()
			side := func(one Prop) kernel.Theorem {
				return with(Disj(Star(p, r), Star(q, r))).by(weaken(Star(r, one), Star(one, r))).must(kernel.OrIntro)
			}
			return with(Star(r, Disj(q, p)), Disj(q, p)).by(side(q), side(p))
		},
		misuses: misuses{
			"a missing case":  with(cases, cases).by(assume(Own(A))),
			"one case twice":  with(cases, cases).by(assume(Own(A)), assume(Own(A))),
			"two conclusions": with(cases, cases).by(assume(Own(A)), assume(Own(B))),
			"no conjunct":     with(True(), Disj(Own(A), Own(A))).by(assume(Own(A)), assume(Own(A))),
		},
	}, {
		rule: kernel.FalseElim,
		// No hypothesis that entails false holds, so the trials can only show that none gets through.
		use:     func(t trial) call { return with(t.Prop()).from(t.Pick(False(), t.holding())) },
		direct:  falseGivesAnything,
		misuses: misuses{"not false": with(Own(A)).from(Fact(c))},
	}, {
		rule: kernel.ImpliesIntro,
		use: func(t trial) call {
			h, p := t.holding(), t.Prop()
			return by(weaken(t.Pick(Conj(h, p), Conj(h, p), Star(h, p)), t.Pick(p, Conj(p, h))))
		},
		misuses: misuses{
			"a star":      by(assume(Star(Own(A), Own(B)))),
			"three parts": by(assume(Conj(Own(A), Own(B), Own(C)))),
		},
	}, {
		rule: kernel.ImpliesElim,
		use: func(t trial) call {
			p := t.holding()
			return from(t.Pick(Implies(p, t.holding()), Wand(p, t.Prop())), p)
		},
		misuses: misuses{
			"another premise": from(Implies(Own(A), Own(B)), Own(C)),
			"a wand":          from(Wand(Own(A), Own(B)), Own(A)),
		},
	}, {
		rule:    kernel.WandIntro,
		use:     func(t trial) call { h, p := t.holding(), t.Prop(); return by(weaken(Star(h, p), Star(p, h))) },
		misuses: misuses{"a disjunction": by(assume(cases)), "three parts": by(assume(Star(Own(A), Own(B), Own(C))))},
	}, {
		rule:    kernel.WandElim,
		use:     func(t trial) call { return with(Wand(t.holding(), t.holding())) },
		misuses: misuses{"a disjunction": with(cases)},
	}, {
		rule: kernel.BoxIntro,
		use:  func(t trial) call { return from(t.pure()) },
		misuses: misuses{
			"ownership":              from(Own(A)),
			"almost-sure equality":   from(Equal(A, B)),
			"an impure consequent":   from(Implies(Fact(c), Own(A))),
			"an impure antecedent":   from(Implies(Own(A), False())),
			"an impure witness body": from(Exists(c, Equal(A, c))),
		},
	}, {
		rule:    kernel.BoxElim,
		use:     func(t trial) call { return from(t.Holding(func() Prop { return Box(t.Prop()) })) },
		misuses: misuses{"no box": from(Implies(Own(A), False()))},
	}}
}

// quantified gives a variable of either class, most often of a finite type, and a proposition about it.
func (t trial) quantified() (x *Term, body Prop) {
	x = t.Fresh(t.Pick(A, A, A, K).Type(), t.IntN(3) == 0)
	return x, t.about(x)
}

func (t trial) valueFor(x *Term) *Term {
	if x.Random() || t.IntN(5) == 0 {
		return t.Expr(x.Type())
	}
	return t.Fixed(x.Type())
}

func (t trial) abbreviation() call {
	x, lo, hi := t.Fresh(BoolType, false), t.Fixed(IntType), t.Fixed(IntType)
	return with(t.Pick(Ranged(OpAllIn, i, lo, hi, t.about(i)), Ranged(OpSomeIn, i, lo, hi, t.about(i)),
		Pin(x, t.Pick(t.bit(), c), t.about(x)), Integrable(t.real())))
}

func quantifierRules() []entry {
	ownsC := with(c).from(True()).must(kernel.OwnCompose)
	some := Exists(S, Own(S))
	return []entry{{
		rule: kernel.ForallIntro,
		use: func(t trial) call {
			x, q := t.quantified()
			h := t.Pick(t.holding(), t.holding(), q)
			return with(Forall(x, Disj(h, q)), x).by(either(h, h, q))
		},
		misuses: misuses{
			"free in the hypothesis":   with(Forall(A, Own(A)), A).from(Own(A)),
			"free in the conclusion":   with(Forall(B, Equal(A, B)), A).by(with(A, A).from(True()).must(kernel.EqualRefl)),
			"deterministic for random": with(Forall(A, Own(A)), c).by(ownsC),
			"no variable":              with(Forall(d, Fact(d)), Bool(true)).from(True()),
			"another body":             with(Forall(d, Fact(d)), d).from(True()),
		},
	}, {
		rule: kernel.ForallElim,
		use:  func(t trial) call { x, q := t.quantified(); return with(t.valueFor(x)).from(Forall(x, q)) },
		misuses: misuses{
			"random for deterministic": with(A).from(Forall(c, Own(c))),
			"a quantity":               with(Mean(X)).from(Forall(p, equation(times(zero, Mean(Y)), times(zero, p)))),
			"exists":                   with(A).from(some),
		},
	}, {
		rule: kernel.ExistsIntro,
		use: func(t trial) call {
			x, q := t.quantified()
			e := t.valueFor(x)
			return with(Exists(x, q), e).from(put(q, x, e))
		},
		misuses: misuses{
			"random for deterministic": with(Exists(c, Equal(A, c)), A).from(Equal(A, A)),
			"another body":             with(Exists(c, Equal(A, c)), d).from(Own(A)),
			"forall":                   with(Forall(S, Own(S)), A).from(Own(A)),
		},
	}, {
		rule: kernel.ExistsElim,
		use: func(t trial) call {
			x, p := t.quantified()
			r, some := t.Holding(t.Atom), Exists(x, p)
			again := with(some, x).by(assume(p)).must(kernel.ExistsIntro)
			if t.IntN(4) == 0 {
				again = assume(p)
			}
			return with(Star(r, some), some, x).by(by(assume(r), again).must(kernel.StarMono))
		},
		misuses: misuses{
			"free in the conclusion":   with(some, some, A).from(Own(A)),
			"free in the hypothesis":   with(Conj(Almost(A), some), some, A).by(weaken(Conj(Almost(A), Own(A)), True())),
			"deterministic for random": with(some, some, c).by(weaken(Own(c), True())),
			"another hypothesis":       with(some, some, A).from(False()),
		},
	},
		{rule: kernel.Unfold, use: trial.abbreviation, misuses: misuses{"no abbreviation": with(sep(n, n, Own(A)))}},
		{rule: kernel.Fold, use: trial.abbreviation, misuses: misuses{"no abbreviation": with(sep(n, n, Own(A)))}},
	}
}

// indexed gives a proposition about the index i, which can hold separately of several indices.
func (t trial) indexed() Prop {
	item := at(Array(BoolType, t.bit(), t.bit(), t.bit()), i)
	return t.Pick(Own(item), Own(item), Equal(item, item), t.With(t.Atom, i))
}

func (t trial) sep(body func() Prop) Prop {
	return t.Holding(func() Prop {
		return sep(t.Pick(Int(1), Int(1), t.Fixed(IntType)), t.Pick(Int(2), t.Fixed(IntType)), body())
	})
}

func rangeRules() []entry {
	constant := func(t trial) call {
		return with(Ranged([]Op{OpAllIn, OpSomeIn, OpSepIn}[t.IntN(3)], i, Int(t.Int64N(3)), Int(t.Int64N(4)), t.indexed()))
	}
	notConstant := misuses{
		"a symbolic range": with(sep(Int(1), n, Own(A))),
		"a vast range":     with(sep(Int(1), Int(kernel.MaxSpread+1), Own(A))),
		"a loop":           with(Implies(Own(A), Own(B))),
	}
	zipped := func(t trial) call { return with(t.sep(func() Prop { return Star(t.indexed(), t.indexed()) })) }
	notZipped := misuses{
		"a conjunction": with(sep(Int(1), n, Conj(Own(A), Own(B)))),
		"forall":        with(Ranged(OpAllIn, i, Int(1), n, Star(Own(A), Own(B)))),
	}
	each, first := sep(Int(1), n, Own(at(V, i))), Int(1)
	mono := func(shared, within Prop, j *Term, q Prop, step kernel.Theorem) call {
		return with(q, j).from(each, shared, within).by(step)
	}
	round := func(shared Prop, j *Term) Prop { return Conj(shared, kernel.InRange(each, j), each.Open(j)) }
	all := kernel.Within(each, each)
	return []entry{
		{rule: kernel.Spread, use: constant, misuses: notConstant},
		{rule: kernel.Gather, use: constant, misuses: notConstant},
		{rule: kernel.SepZip, use: zipped, misuses: notZipped},
		{rule: kernel.SepUnzip, use: zipped, misuses: notZipped},
		{
			rule: kernel.SepSplit,
			use: func(t trial) call {
				p, k := t.sep(t.indexed), t.Fixed(IntType)
				return with(p, k).from(p, kernel.InRange(p, k))
			},
			misuses: misuses{
				"out of range":   with(each, first).from(each, True()),
				"a random index": with(each, K).from(each, kernel.InRange(each, K)),
				"another sep":    with(each, first).from(True(), kernel.InRange(each, first)),
			},
		}, {
			rule: kernel.SepJoin,
			use: func(t trial) call {
				p, k := t.sep(t.indexed), t.Fixed(IntType)
				return with(p, k).from(kernel.SplitAt(p, k), kernel.InRange(p, k))
			},
			misuses: misuses{
				"out of range":  with(each, first).from(kernel.SplitAt(each, first), True()),
				"a conjunction": with(each, first).from(Conj(kernel.SplitAt(each, first).Args()...), kernel.InRange(each, first)),
			},
		}, {
			rule: kernel.SepEmpty,
			use: func(t trial) call {
				lo, hi := t.Fixed(IntType), t.Fixed(IntType)
				return with(sep(lo, hi, t.Prop())).from(Fact(Lt(hi, lo)))
			},
			misuses: misuses{
				"one index": with(each).from(Fact(Le(n, first))),
				"exists":    with(Ranged(OpSomeIn, i, first, n, True())).from(Fact(Lt(n, first))),
			},
		}, {
			rule: kernel.SepMono,
			use: func(t trial) call {
				p, shared, j := t.sep(t.indexed), t.duplicable(), t.Fresh(IntType, false)
				q := sep(t.Pick(p.Arg(0), t.Fixed(IntType)), t.Pick(p.Arg(1), t.Fixed(IntType)), Conj(p.Open(i), shared))
				return with(q, j).from(p, shared, kernel.Within(q, p)).by(weaken(Conj(shared, kernel.InRange(q, j), p.Open(j)), q.Open(j)))
			},
			misuses: misuses{
				"shared ownership": mono(Own(A), all, i, sep(first, n, Own(A)), weaken(round(Own(A), i), Own(A))),
				"a captured index": mono(Fact(Eq(i, first)), all, i, sep(first, n, Fact(Eq(i, first))), weaken(round(Fact(Eq(i, first)), i), Fact(Eq(i, first)))),
				"an unknown range": mono(True(), True(), i, each, weaken(round(True(), i), each.Open(i))),
				"another step":     mono(True(), all, i, sep(first, n, False()), weaken(round(True(), i), True())),
			},
		}, {
			rule:    kernel.SepAll,
			use:     func(t trial) call { return from(t.sep(t.indexed)) },
			misuses: misuses{"exists": from(Ranged(OpSomeIn, i, first, n, Own(at(V, i))))},
		},
	}
}
