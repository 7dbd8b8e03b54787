package algebra

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/polynomial"
	"github.com/lilac-logic/lilac/internal/rat"
)

// axioms adds what an atom means.
func (g *search) axioms(t *term) {
	// The lemmas are rewritten, and may speak of another form of t.
	if t.Type() == logic.BoolType && g.rewrite(t) != t {
		g.learn(not(logic.App(logic.OpXor, t, g.rewrite(t))))
	}
	if t.Type().IsNumber() {
		g.learn(g.comparison(logic.OpEq, g.Sub(g.Single(t), g.poly(t))))
		g.encloseClosed(t)
	}
	switch a := t.Args(); t.Op() {
	case logic.OpIf:
		g.lemma(implies(a[0], eq(t, a[1])), or(a[0], eq(t, a[2])))
		if isIndicator(t) {
			g.lemma(within(zero, t, one))
		}
	case logic.OpAbs:
		g.lemma(le(a[0], t), le(negative(a[0]), t), implies(le(zero, a[0]), eq(t, a[0])), implies(lt(a[0], zero), eq(t, negative(a[0]))))
	case logic.OpMin:
		g.lemma(le(t, a[0]), le(t, a[1]), implies(le(a[0], a[1]), eq(t, a[0])), implies(lt(a[1], a[0]), eq(t, a[1])))
	case logic.OpMax:
		g.lemma(le(a[0], t), le(a[1], t), implies(le(a[0], a[1]), eq(t, a[1])), implies(lt(a[1], a[0]), eq(t, a[0])))
	case logic.OpFloor:
		g.lemma(le(t, a[0]), lt(a[0], plus(t, one)))
	case logic.OpQuo:
		g.lemma(eq(lt(zero, a[1]), lt(zero, t)), eq(lt(a[1], zero), lt(t, zero)))
	case logic.OpMod:
		g.modAxioms(t, a[0], a[1])
	case logic.OpIntPow:
		g.lemma(implies(le(zero, a[1]), eq(t, logic.App(logic.OpPow, logic.AsReal(a[0]), a[1]))), implies(lt(a[1], zero), eq(t, zero)))
	case logic.OpPow:
		g.powAxioms(t, a[0], a[1])
	case logic.OpExp:
		g.learn(g.signed(g.Single(t), 1))
		g.rootAxiom(t)
		g.granting(t, func(s *scope) poly { return s.exp(s.cancel(s.Parse(a[0]))) })
	case logic.OpLog:
		g.lemma(implies(le(a[0], zero), eq(t, zero)))
		g.granting(t, func(s *scope) poly { return s.log(s.Parse(a[0])) })
	case logic.OpLen:
		g.lemma(le(zero, t))
	case logic.OpIndex:
		g.readAxioms(t, a[0], a[1])
	case logic.OpDraw:
		g.drawAxioms(t, a[0])
	case logic.OpSum, logic.OpProd, logic.OpParity, logic.OpAll, logic.OpMinOf, logic.OpMaxOf, logic.OpArgmin, logic.OpArgmax:
		g.foldAxioms(t, a[0])
	}
}

// encloseClosed puts an irrational constant between two short fractions.
func (g *search) encloseClosed(t *term) {
	if !t.Closed() {
		return
	}
	if lo, hi, ok := rationalEnds(g.enclose(g.Single(t), precisions[0])); ok {
		grain := rat.Int(1 << 20).Inv()
		lo, hi = lo.Sub(lo.Mod(grain)), hi.Sub(hi.Mod(grain)).Add(grain)
		g.learn(g.comparison(logic.OpLe, g.Sub(polynomial.Constant(lo), g.Single(t))))
		g.learn(g.comparison(logic.OpLe, g.Sub(g.Single(t), polynomial.Constant(hi))))
	}
}

// granting says that t has the form that rewriting gives it, wherever the side conditions for that hold.
func (g *search) granting(t *term, rewrite func(*scope) poly) {
	var conditions []*term
	hopeful := *g.scope
	hopeful.granted = &conditions
	p := rewrite(&hopeful)
	g.lemma(implies(and(conditions...), eq(t, g.Term(p))))
}

func (g *search) modAxioms(t, x, m *term) {
	g.lemma(implies(lt(zero, m), and(le(zero, t), lt(t, m))), implies(lt(m, zero), and(lt(m, t), le(t, zero))))
	if m.Op() == logic.OpLiteral {
		g.lemma(byQuotient(t))
		return
	}
	g.lemma(implies(eq(m, zero), eq(t, x)))
	for _, near := range []*term{x, minus(x, m), plus(x, m)} {
		g.lemma(implies(and(le(zero, near), lt(near, m)), eq(t, near)))
	}
}

// byQuotient is the definition of a remainder.
func byQuotient(t *term) *term {
	return eq(t, minus(t.Arg(0), times(t.Arg(1), logic.App(logic.OpDiv, t.Args()...))))
}

// residues reads each equation that holds a remainder modulo its modulus, where the remainder drops out.
func (g *search) residues() {
	for _, c := range g.Comparisons {
		if c.Term.Op() != logic.OpEq || c.Term.Arg(0).Type() != logic.IntType || c.Depth > 0 || !g.once(takingResidues, c.Term) {
			continue
		}
		g.Depth = c.Depth + 1
		p := g.Difference(c.Term)
		for _, a := range p.Atoms(logic.OpMod) {
			x, m := g.Term(p), a.Term.Arg(1)
			if m.Op() == logic.OpLiteral && len(p.Atoms()) == 1 {
				continue
			}
			for _, y := range []*term{x, negative(x)} {
				divides := eq(logic.App(logic.OpMod, y, m), zero)
				g.lemma(implies(c.Term, divides), implies(and(divides, lt(x, m), lt(negative(m), x)), c.Term))
			}
		}
	}
}

func (g *search) powAxioms(t, x, k *term) {
	unit := within(zero, x, one)
	g.lemma(
		implies(eq(x, zero), eq(t, ite(eq(k, zero), one, zero))),
		implies(lt(zero, x), lt(zero, t)),
		implies(eq(t, zero), eq(x, zero)),
		implies(or(eq(k, zero), eq(x, one)), eq(t, one)),
		implies(eq(k, one), eq(t, x)),
		implies(and(unit, le(one, k)), le(t, x)),
		implies(and(le(one, x), le(one, k)), le(x, t)),
		implies(and(within(negative(one), x, one), le(zero, k)), within(negative(one), t, one)),
	)
	g.granting(t, func(s *scope) poly { return s.power(s.Parse(x), s.Parse(k)) })
}

// lastAxioms adds those that are seldom needed, or that bring in much.
func (g *search) lastAxioms() {
	for _, m := range g.relevant {
		t, a := m.term, m.term.Args()
		if g.Depth = m.depth + 1; m.depth > 1 || !g.once(addingLastAxioms, t) {
			continue
		}
		switch t.Op() {
		case logic.OpMod:
			g.lemma(byQuotient(t))
		case logic.OpPow:
			even := eq(binary(logic.OpMod, a[1], logic.Int(2)), zero)
			g.lemma(implies(lt(zero, a[0]), eq(t, logic.App(logic.OpExp, times(a[1], logOf(a[0]))))))
			g.lemma(implies(lt(a[0], zero), eq(even, lt(zero, t))))
		case logic.OpExp:
			g.Depth++
			g.lemma(le(plus(one, a[0]), t))
		case logic.OpLog:
			g.Depth++
			g.lemma(implies(lt(zero, a[0]), le(plus(one, t), a[0])))
		case logic.OpSum:
			g.meanAxioms(t, a[0])
			if list := a[0]; isIndicator(list.Arg(2)) {
				everywhere := logic.App(logic.OpAll, list.With(list.Arg(0), list.Arg(1), list.Arg(2).Arg(0)))
				g.lemma(eq(everywhere, le(size(list.Arg(0), list.Arg(1)), t)))
			}
		case logic.OpProd:
			k, lo, hi := g.witness(unlikeFactor, t, nil), a[0].Arg(0), a[0].Arg(1)
			first := element(a[0], lo)
			g.lemma(or(and(inRange(a[0], k), not(eq(element(a[0], k), first))), eq(t, raised(first, size(lo, hi)))))
		}
	}
}

// rootAxiom says what the square or the cube of a root is, which rewriting would take for granted.
func (g *search) rootAxiom(t *term) {
	exponent := g.Parse(t.Arg(0))
	if len(exponent) == 0 || !exponent.Has(logic.OpLog) {
		return
	}
	if k, ok := exponent[0].Coef.Den().Small(); ok && (k == 2 || k == 3) {
		power := g.Pow(g.Single(t), k)
		g.learn(g.comparison(logic.OpEq, g.Sub(power, g.product(power))))
	}
}

func (g *search) readAxioms(t, list, i *term) {
	if slices.Contains(g.functions, list) {
		return
	}
	inside := within(one, i, length(list))
	g.lemma(or(inside, eq(t, logic.DefaultTerm(t.Type()))))
	switch {
	case list.Op() == logic.OpTabulate: // at an index that cannot stand in its body, though its value can
		j := g.witness(readIndex, i, list.Arg(0))
		g.lemma(eq(j, minus(plus(i, list.Arg(0)), one)), implies(inside, eq(t, list.Open(j))))
	case list.Op() == logic.OpDraw && list.Arg(0).Op() == logic.OpSample && list.Arg(0).Dist() == logic.Permutation:
		g.lemma(implies(inside, within(one, t, length(list))))
	}
}

// drawAxioms says that a draw from a primitive distribution with valid arguments lies in its support.
func (g *search) drawAxioms(t, m *term) {
	if m.Op() != logic.OpSample {
		return
	}
	var support *term
	switch a := m.Args(); m.Dist() {
	case logic.Flip:
		support = ite(t, lt(zero, a[0]), lt(a[0], one))
	case logic.Unif, logic.Randint:
		support = within(a[0], t, a[1])
	case logic.Categorical:
		support = lt(zero, read(a[0], t))
	default:
		return
	}
	g.lemma(implies(m.Dist().Valid(m.Args()...), support))
}
