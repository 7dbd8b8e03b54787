package integrate

import (
	"errors"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/rat"
)

// positive reports whether p is positive on the cell. If not, it is nowhere positive.
func (c *cell) positive(p poly) bool {
	if r := p.reach(); r.level == 0 && r.symbolic {
		return c.plainSign(p) > 0 || c.decide(c.isPositive(p))
	}
	return c.sign(p) > 0
}

// sign shrinks the cell until p has one sign on it, and gives that sign.
func (c *cell) sign(p poly) int {
	if s := c.plainSign(p); s != 0 || len(p) == 0 {
		return s
	}
	c.Spend(10 * len(p))
	key := p.key()
	if s, ok := c.signs[key]; ok {
		return s
	}
	const deepest = 2000
	if c.solving++; c.solving > deepest {
		unsolved()
	}
	s := c.signAfresh(p)
	c.solving--
	return remember(c, c.signs, key, s)
}

// plainSign gives the sign that all the summands plainly have, or 0.
func (c *cell) plainSign(p poly) int {
	for _, s := range p {
		if s.coef.Sign() != p[0].coef.Sign() || slices.ContainsFunc(s.mono.powers, func(f power) bool { return !c.plainlyPositive(f.base) }) {
			return 0
		}
	}
	if len(p) == 0 {
		return 0
	}
	return p[0].coef.Sign()
}

func (c *cell) plainlyPositive(a *atom) bool {
	switch a.kind {
	case variableAtom:
		return c.extents[a.level].nonnegative
	case opaqueAtom:
		return a.term.Op() == logic.OpPi
	case logAtom:
		return a.of.kind == primeAtom
	}
	return true
}

func (c *cell) signAfresh(p poly) int {
	r := p.reach()
	if len(p) == 1 {
		return p[0].coef.Sign() * c.signOfPowers(p[0].mono.powers)
	}
	if shared, rest := c.content(p); shared != nil {
		if s := c.sign(rest); s != 0 {
			return s * c.signOfPowers(shared)
		}
		return 0
	}
	if r.level == 0 {
		return c.signOfFixed(p)
	}
	return c.solve(p, r.level)
}

func (c *cell) signOfPowers(powers []power) int {
	sign := 1
	for _, f := range powers {
		s := c.signOfAtom(f.base)
		if s == 0 {
			return 0
		}
		if k, _ := f.exponent.constant(); s < 0 && !k.Mul(rat.Frac(1, 2)).IsInt() {
			sign = -sign
		}
	}
	return sign
}

func (c *cell) signOfAtom(a *atom) int {
	switch {
	case c.plainlyPositive(a):
		return 1
	case a.kind == opaqueAtom:
		return c.signOfFixed(c.valueOf(a))
	}
	return c.compareAtom(a, nil)
}

// compareAtom gives the sign of a variable or a logarithm, minus a function of the earlier variables.
func (c *cell) compareAtom(a *atom, point poly) int {
	if a.kind == variableAtom {
		return c.side(a.level, point)
	}
	return c.sign(c.sub(c.valueOf(a.of), c.exp(point)))
}

// signOfFixed gives the sign of a poly that has no variable of integration.
func (c *cell) signOfFixed(p poly) int {
	if p.reach().symbolic {
		switch {
		case c.decide(c.isPositive(p)):
			return 1
		case c.decide(c.isPositive(c.neg(p))):
			return -1
		}
		return 0
	}
	return c.closedSign(c.render(p))
}

func (w *work) closedSign(t *term) int {
	if v, ok := t.Value(); ok {
		return v.Sign()
	}
	w.Spend(algebraSteps)
	sign, err := algebra.Sign(w.Context(), t)
	if errors.Is(err, algebra.ErrNotShown) {
		noForm("it is not known whether " + notation.Brief(t) + " is 0")
	}
	return budget.Must(sign, err)
}

// solve gives the sign of p by solving p = 0 for its last variable.
func (c *cell) solve(p poly, level int) int {
	groups := c.groups(p, level)
	last := groups[len(groups)-1]
	if len(groups) <= 2 {
		var first group
		if len(groups) == 2 {
			first = groups[0]
		}
		return c.signOfTwo(last, first, level)
	}
	if groups[0].mono == unit && len(groups) == 3 {
		for i, g := range groups[1:] {
			if square := groups[2-i]; c.raise(g.mono.poly(), 2).equal(square.mono.poly()) {
				return c.signOfQuadratic(square.coef, g.coef, groups[0].coef, g.mono.poly())
			}
		}
	}
	if !slices.ContainsFunc(groups, func(g group) bool { return g.mono != unit && g.mono.lone(logAtom) == nil }) {
		return c.sign(c.sub(c.exp(p), one))
	}
	return c.signWithRoot(p, level)
}

// signOfTwo gives the sign of a + b. The monomial of a is not 1, and b may be the zero group.
func (c *cell) signOfTwo(a, b group, level int) int {
	if b.mono == nil {
		b.mono = unit
	}
	signOfB := func() int { return c.sign(b.coef) * c.sign(b.mono.poly()) }
	s := c.sign(a.coef)
	if s == 0 {
		return signOfB()
	}
	if b.mono == unit && (a.mono.lone(variableAtom) != nil || a.mono.lone(logAtom) != nil) {
		return s * c.compareAtom(a.mono.powers[0].base, c.neg(c.quo(b.coef, a.coef)))
	}
	s *= c.sign(a.mono.poly())
	if t := signOfB(); s == 0 {
		return t
	} else if t != -s {
		return s
	}
	if a.mono.lone(logAtom) != nil && b.mono.lone(logAtom) != nil {
		return c.sign(c.sub(c.exp(c.mul(a.coef, a.mono.poly())), c.exp(c.neg(c.mul(b.coef, b.mono.poly())))))
	}
	ratio := c.magnitude(a.mono.poly())
	for _, f := range c.magnitude(b.mono.poly()) {
		if i := slices.IndexFunc(ratio, func(g power) bool { return g.base == f.base }); i >= 0 {
			ratio[i].exponent = c.sub(ratio[i].exponent, f.exponent)
		} else {
			ratio = append(ratio, power{f.base, c.neg(f.exponent)})
		}
	}
	ratio = slices.DeleteFunc(ratio, func(f power) bool { return len(f.exponent) == 0 })
	bound := c.quo(b.coef, a.coef)
	return s * c.comparePowers(ratio, c.signed(c.sign(bound), bound), level)
}

// comparePowers gives the sign of a product of powers of positive atoms, minus a positive bound that
// does not depend on the variable of the level. It takes a logarithm or a root of both.
func (c *cell) comparePowers(powers []power, bound poly, level int) int {
	whole := c.product(powers...)
	if !slices.ContainsFunc(powers, func(f power) bool { return f.base.level == level }) {
		return c.sign(c.sub(c.log(whole), c.log(bound)))
	}
	e := powers[0].exponent
	if e.level() == level {
		unsolved()
	}
	s, root := 1, c.valueOf(powers[0].base)
	if len(powers) > 1 {
		if n, ok := e.small(); ok && n*n == 1 {
			return c.signWithRoot(c.sub(whole, bound), level)
		}
		if s = c.sign(e); s == 0 {
			unsolved()
		}
		if root = c.powersTo(powers, c.quo(one, e)); len(root) == 1 && !root[0].mono.integral() {
			unsolved()
		}
	} else if s = c.sign(e); s == 0 {
		return c.sign(c.sub(one, bound))
	}
	return s * c.sign(c.sub(root, c.realPower(bound, c.quo(one, e))))
}

// signOfQuadratic gives the sign of a y² + b y + k.
func (c *cell) signOfQuadratic(a, b, k, y poly) int {
	s := c.sign(a)
	if s == 0 {
		return c.sign(c.add(c.mul(b, y), k))
	}
	discriminant := c.sub(c.mul(b, b), c.mulAll(integer(4), a, k))
	if c.sign(discriminant) < 0 {
		return s
	}
	middle, root := c.add(c.mulAll(integer(2), a, y), b), c.realPower(discriminant, half)
	return s * c.sign(c.sub(middle, root)) * c.sign(c.add(middle, root))
}

// signWithRoot writes p as a + b sqrt(v). Where the two differ in sign, their squares decide.
func (c *cell) signWithRoot(p poly, level int) int {
	var v *atom
	var a, b poly
	for _, s := range p {
		i := slices.IndexFunc(s.mono.powers, func(f power) bool {
			k, ok := f.exponent.constant()
			return ok && f.base.level == level && k.Den().Cmp(rat.Int(2)) == 0 && (v == nil || v == f.base)
		})
		if i < 0 {
			a = append(a, s)
		} else {
			v, b = s.mono.powers[i].base, append(b, s)
		}
	}
	if a == nil || b == nil {
		unsolved()
	}
	s, t := c.sign(a), c.sign(b)
	if s == 0 {
		return t
	} else if t != -s {
		return s
	}
	return s * c.sign(c.sub(c.mul(a, a), c.mul(b, b)))
}

func unsolved() {
	noForm("the boundary of a region cannot be solved for a sample")
}
