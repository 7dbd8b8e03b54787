package kernel_test

import (
	"context"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

// The variables of the fixed examples. Capitals are random, and S, T and U can be ghosts.
var (
	A, B, C = Var("A", 0, BoolType, true), Var("B", 1, BoolType, true), Var("C", 2, BoolType, true)
	J, K    = Var("J", 3, IntType, true), Var("K", 4, IntType, true)
	X, Y    = Var("X", 5, RealType, true), Var("Y", 6, RealType, true)
	V       = Var("V", 7, ListOf(BoolType), true)
	c, n, p = Var("c", 8, BoolType, false), Var("n", 9, IntType, false), Var("p", 10, RealType, false)
	d, i    = Var("d", 1001, BoolType, false), Var("i", 1002, IntType, false)
	S, T, U = Var("S", 1003, BoolType, true), Var("T", 1004, BoolType, true), Var("U", 1005, RealType, true)

	zero, half, one = Real(0, 1), Real(1, 2), Real(1, 1)
	coin, uniform   = Sample(Flip, half), Sample(Unif, zero, one)

	// mistyped binds a real, and yields it by an index that says that it is an int.
	mistyped = App(OpDo, NewBlock().Then(X, Ret(half)).Do(X).Arg(0), Bound(0, IntType, true))
)

func plus(a, b *Term) *Term       { return App(OpAdd, a, b) }
func minus(a, b *Term) *Term      { return App(OpSub, a, b) }
func times(a, b *Term) *Term      { return App(OpMul, a, b) }
func xor(a, b *Term) *Term        { return App(OpXor, a, b) }
func at(list, i *Term) *Term      { return App(OpIndex, list, i) }
func equation(a, b *Term) Prop    { return Compare(Eq(a, b)) }
func valid(m Comp) Prop           { return Fact(m.Dist().Valid(m.Args()...)) }
func put(t, x, e *Term) *Term     { return Substitute(t, map[*Term]*Term{x: e}) }
func sep(lo, hi, p *Term) Prop    { return Ranged(OpSepIn, i, lo, hi, p) }
func under(of *Term, p Prop) Prop { return App(OpGiven, of, p) }

// A call is the arguments of a rule.
type call struct {
	terms    []*Term
	premises []premise
}

// A premise is a theorem, or else H ⊢ known, where H joins all that its call knows with /\.
type premise struct {
	theorem kernel.Theorem
	known   Prop
}

func with(terms ...*Term) call { return call{terms: terms} }

func from(known ...Prop) call { return call{}.from(known...) }

func by(theorems ...kernel.Theorem) call { return call{}.by(theorems...) }

func (c call) from(known ...Prop) call {
	for _, p := range known {
		c.premises = append(slices.Clip(c.premises), premise{known: p})
	}
	return c
}

func (c call) by(theorems ...kernel.Theorem) call {
	for _, t := range theorems {
		c.premises = append(slices.Clip(c.premises), premise{theorem: t})
	}
	return c
}

func (c call) theorems() (list []kernel.Theorem) {
	var known []Prop
	for _, p := range c.premises {
		if p.known != nil {
			known = append(known, p.known)
		}
	}
	for _, p := range c.premises {
		if p.known != nil {
			p.theorem = weaken(Conj(known...), p.known)
		}
		list = append(list, p.theorem)
	}
	return list
}

// must applies a rule, and panics if it refuses.
func (c call) must(rule *kernel.Rule) kernel.Theorem {
	theorem, err := rule.Apply(context.Background(), c.terms, c.theorems()...)
	if err != nil {
		panic(err)
	}
	return theorem
}

// attempt runs build, and reports whether no rule refused and all terms were well typed.
func attempt(build func() kernel.Theorem) (_ kernel.Theorem, ok bool) {
	defer func() {
		switch failure := recover().(type) {
		case nil, *kernel.Misuse, *TypeError:
		default:
			panic(failure)
		}
	}()
	return build(), true
}

func assume(p Prop) kernel.Theorem { return with(p).must(kernel.Assume) }

func weaken(h, q Prop) kernel.Theorem { return with(q).by(assume(h)).must(kernel.Weaken) }

// either gives h ⊢ p \/ q, where h has the conjunct p.
func either(h, p, q Prop) kernel.Theorem {
	return with(Disj(p, q)).by(weaken(h, p)).must(kernel.OrIntro)
}

// returning gives {p} ret e {p; e}.
func returning(p Prop, e *Term) kernel.Theorem { return with(p, Ret(e)).must(kernel.HRet) }

// flipping gives {p} flip(1/2) {p ** ghost ~ flip(1/2); ghost}.
func flipping(p Prop, ghost *Term) kernel.Theorem {
	return with(p).by(with(coin, ghost).must(kernel.HFlip)).must(kernel.HFrame)
}
