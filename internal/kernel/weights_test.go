package kernel_test

import (
	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

func init() { register(weightRules) }

func weightRules() []entry {
	both, valid := Indicator(And(A, B)), Fact(Flip.Valid(p))
	bent := Sample(Flip, p)
	square := App(OpMul, p, p)
	return []entry{{
		rule: kernel.Weigh,
		use: func(t trial) call {
			laws := t.Holding(func() Prop {
				a, b := t.Fresh(BoolType, true), t.Fresh(BoolType, true)
				return Star(Law(a, t.LawOf(a)), Law(b, t.LawOf(b)))
			})
			a, b := laws.Arg(0).Arg(0), laws.Arg(1).Arg(0)
			event := t.Pick(And(a, b), Or(a, Not(b)), App(OpXor, a, b))
			return with(App(OpMul, p, Indicator(event)), App(OpMul, p, t.chance(event))).from(laws, True())
		},
		misuses: misuses{
			"another value":      with(both, p).from(Star(Law(A, bent), Law(B, bent)), valid),
			"invalid arguments":  with(both, square).from(Star(Law(A, bent), Law(B, bent)), True()),
			"dependent sources":  with(both, square).from(Conj(Law(A, bent), Law(B, bent)), valid),
			"an unknown source":  with(both, square).from(Law(A, bent), valid),
			"an int that is 1/2": with(Indicator(Eq(plus(K, K), Int(1))), one).from(Law(K, mistyped), True()),
			"a random value":     with(Indicator(A), Indicator(A)).from(Law(A, Sample(Flip, one)), Almost(A)),
		},
	}}
}
