package algebra

import (
	"math"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra/interval"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

type bounds = interval.Interval

// precisions are tried in turn, in bits.
var precisions = []uint{80, 320, 1280, 5120}

type enclosure struct {
	atom *atom
	prec uint
}

// refine encloses a closed p ever more tightly until that is enough.
func (e *engine) refine(p poly, enough func(bounds) bool) bool {
	for _, x := range p {
		for m := x.Mono; m != nil; m = m.Rest {
			if !m.First.Term.Closed() {
				return false
			}
		}
	}
	return slices.ContainsFunc(precisions, func(prec uint) bool {
		b := e.enclose(p, prec)
		return b.Bounded() && enough(b)
	})
}

// sign gives the sign of a closed p, if it can be found.
func (e *engine) sign(p poly) (sign int, ok bool) {
	if c, ok := p.Constant(); ok {
		return c.Sign(), true
	}
	e.refine(p, func(b bounds) bool { sign, ok = b.Sign(); return ok })
	return sign, ok
}

func (e *engine) closedFloor(p poly) (floor rat.Rat, ok bool) {
	if c, ok := p.Constant(); ok {
		return c.Floor(), true
	}
	ok = e.refine(p, func(b bounds) bool {
		lo, hi, ok := rationalEnds(b)
		floor = lo.Floor()
		return ok && floor.Cmp(hi.Floor()) == 0
	})
	return floor, ok
}

// rationalEnds gives the ends of an interval, unless they are too long to write.
func rationalEnds(b bounds) (lo, hi rat.Rat, ok bool) {
	if !b.Bounded() {
		return lo, hi, false
	}
	const longest = 1 << 13
	l, h := b.Ends()
	if max(l.MantExp(nil), -l.MantExp(nil), h.MantExp(nil), -h.MantExp(nil)) > longest {
		return lo, hi, false
	}
	exact := func(f *big.Float) rat.Rat { r, _ := f.Rat(nil); return rat.FromBig(r) }
	return exact(l), exact(h), true
}

func (e *engine) approximate(p poly) (x float64, ok bool) {
	ok = e.refine(p, func(b bounds) bool {
		lo, hi := b.Ends()
		x, _ = lo.Float64()
		y, _ := hi.Float64()
		if x == 0 {
			x = 0 // not its negative twin
		}
		return x == y || math.Nextafter(x, y) == y
	})
	return x, ok
}

func (e *engine) enclose(p poly, prec uint) bounds {
	sum := interval.Of(new(big.Rat), prec)
	for _, x := range p {
		e.Spend((x.Coef.Cost() + x.Mono.Degree()) * int(prec) / 16)
		part := interval.Of(x.Coef.Big(), prec)
		for m := x.Mono; m != nil; m = m.Rest {
			key := enclosure{m.First, prec}
			if _, ok := e.enclosed[key]; !ok {
				e.enclosed[key] = e.encloseAtom(m.First.Term, prec)
			}
			part = part.Mul(e.enclosed[key])
		}
		sum = sum.Add(part)
	}
	return sum
}

func (e *engine) encloseAtom(t *term, prec uint) bounds {
	arg := func(i int) bounds { return e.enclose(e.Parse(t.Arg(i)), prec) }
	series := func(b bounds) bounds { e.Spend(int(prec * (4 + prec/256))); return b }
	switch t.Op() {
	case logic.OpPi:
		return series(interval.Pi(prec))
	case logic.OpExp:
		return series(arg(0).Exp())
	case logic.OpLog:
		if sign, ok := arg(0).Sign(); ok && sign <= 0 {
			return e.enclose(nil, prec)
		}
		return series(arg(0).Log())
	case logic.OpQuo:
		return arg(0).Mul(arg(1).Inv())
	case logic.OpPow, logic.OpIntPow:
		if k, ok := e.Parse(t.Arg(1)).Constant(); ok && k.Bits() < 256 && (k.Sign() > 0 || k.Sign() < 0 && t.Op() == logic.OpPow) {
			return series(arg(0).Pow(k.Big().Num()))
		}
	case logic.OpAbs:
		return arg(0).Max(arg(0).Neg())
	case logic.OpMax:
		return arg(0).Max(arg(1))
	case logic.OpMin:
		return arg(0).Neg().Max(arg(1).Neg()).Neg()
	}
	return bounds{}
}
