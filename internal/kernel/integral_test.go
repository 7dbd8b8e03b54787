package kernel_test

import (
	"testing"

	"github.com/lilac-logic/lilac/internal/kernel"
	. "github.com/lilac-logic/lilac/internal/logic"
)

func init() { register(integralRules) }

func integralRules() []entry {
	standard := func(y, value *Term, facts Prop) call { return with(y, value).from(Law(X, uniform), True(), facts) }
	return []entry{{
		rule: kernel.ExIntegral,
		use: func(t trial) call {
			u, cut := t.Uniform(), Real(t.Int64N(5), 4)
			return with(Indicator(Lt(u, cut)), t.Pick(cut, cut, half)).from(Law(u, uniform), True(), True())
		},
		direct: integralsOfUniforms,
		misuses: misuses{
			"a wrong value":        standard(times(X, X), half, True()),
			"a divergent integral": standard(App(OpQuo, one, X), zero, True()),
			"only a limit exists":  standard(App(OpQuo, one, minus(X, half)), zero, True()),
			"it may diverge":       standard(App(OpRealPow, X, p), App(OpQuo, one, plus(p, one)), True()),
			"out of range":         standard(Indicator(Lt(X, p)), p, Fact(Le(zero, p))),
			"another variable":     standard(times(X, Y), times(half, Y), True()),
			"a random value":       standard(X, plus(half, minus(Y, Y)), True()),
			"invalid arguments":    with(X, times(half, p)).from(Law(X, Sample(Unif, zero, p)), True(), True()),
			"another law":          with(Indicator(A), half).from(Law(A, coin), True(), True()),
		},
	}}
}

func integralsOfUniforms(t *testing.T) {
	positive := Fact(Lt(zero, p))
	for _, test := range []struct{ lo, hi, f, want *Term }{
		{zero, one, App(OpRealPow, X, p), App(OpQuo, one, plus(p, one))},
		{zero, one, App(OpLog, X), Real(-1, 1)},
		{zero, p, times(X, X), App(OpQuo, times(p, p), Real(3, 1))},
		{one, Real(2, 1), App(OpQuo, one, X), App(OpLog, Real(2, 1))},
		{Real(-1, 1), one, App(OpAbs, X), half},
	} {
		m := Sample(Unif, test.lo, test.hi)
		use := with(test.f, test.want).from(Law(X, m), valid(m), positive)
		if _, err := kernel.ExIntegral.Apply(t.Context(), use.terms, use.theorems()...); err != nil {
			t.Errorf("E[%v] for X ~ %v: got %v, want %v", test.f, m, err, test.want)
		}
	}
}
