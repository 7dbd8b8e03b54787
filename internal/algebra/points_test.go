package algebra

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/seq"
)

func randomConstant(r *rand.Rand, typ *logic.Type) *term {
	switch typ.Kind() {
	case logic.KindBool:
		return logic.Bool(r.IntN(2) == 0)
	case logic.KindInt:
		return logic.Int(pick(r, []int64{-3, -2, -1, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4}))
	case logic.KindReal:
		return logic.Real(pick(r, []int64{-4, -1, 0, 0, 1, 1, 1, 2, 3, 4, 9}), pick(r, []int64{1, 1, 1, 2, 4}))
	case logic.KindLabel:
		return expr(pick(r, []string{`"u"`, `"v"`, `"w"`}))
	case logic.KindTuple:
		return logic.Tuple(seq.Map(typ.Fields(), func(f *logic.Type) *term { return randomConstant(r, f) })...)
	}
	return logic.Array(typ.Elem(), seq.Map(make([]int, r.IntN(4)), func(int) *term { return randomConstant(r, typ.Elem()) })...)
}

// counterexample looks for a point at which the bool is false, by logic.Reduce or, where that leaves
// irrational numbers, by a wide margin in floats.
func counterexample(r *rand.Rand, claim *term, points int) *term {
	vars := logic.FreeVars(claim)
	for range points {
		point, equations := map[*term]*term{}, []*term{}
		for _, x := range vars {
			point[x] = randomConstant(r, x.Type())
			equations = append(equations, eq(x, point[x]))
		}
		if value, err := logic.Reduce(logic.Substitute(claim, point)); err == nil && estimate(value, map[*term]float64{}) == 0 {
			return and(equations...)
		}
	}
	return nil
}

// estimate gives a reduced closed number, or 0 or 1 for a bool, or NaN where rounding might decide it.
func estimate(t *term, memo map[*term]float64) float64 {
	if v, ok := t.Value(); ok && t.Type() == logic.BoolType {
		return map[bool]float64{true: 1}[v.Bool()]
	} else if ok && t.Type().IsNumber() {
		x, _ := v.Rat().Float64()
		return x
	}
	if x, ok := memo[t]; ok {
		return x
	}
	op, args := t.Op(), t.Args()
	if op == logic.OpSum || op == logic.OpProd || op == logic.OpAll {
		op = steps[op]
		args, _ = t.Arg(0).Elements()
	}
	x := estimateOp(op, seq.Map(args, func(a *term) float64 { return estimate(a, memo) }))
	if math.Abs(x) > 1e6 {
		x = math.NaN()
	}
	memo[t] = x
	return x
}

func estimateOp(op logic.Op, a []float64) float64 {
	bySign := func(x, negative, positive float64) float64 {
		if x > 1e-4 {
			return positive
		} else if x < -1e-4 {
			return negative
		}
		return math.NaN()
	}
	fold := func(f func(x, y float64) float64) float64 {
		for _, y := range a[1:] {
			a[0] = f(a[0], y)
		}
		return a[0]
	}
	switch {
	case op == logic.OpPi:
		return math.Pi
	case op == logic.OpAnd && slices.Contains(a, 0):
		return 0
	case op == logic.OpOr && slices.Contains(a, 1):
		return 1
	case op == logic.OpIf && !math.IsNaN(a[0]):
		return a[2-int(a[0])]
	case len(a) == 0 || slices.ContainsFunc(a, math.IsNaN):
		return math.NaN()
	}
	switch op {
	case logic.OpAdd:
		return fold(func(x, y float64) float64 { return x + y })
	case logic.OpMul:
		return fold(func(x, y float64) float64 { return x * y })
	case logic.OpXor:
		return fold(func(x, y float64) float64 { return math.Abs(x - y) })
	case logic.OpMin, logic.OpAnd:
		return slices.Min(a)
	case logic.OpMax, logic.OpOr:
		return slices.Max(a)
	case logic.OpSub:
		return a[0] - a[1]
	case logic.OpNeg:
		return -a[0]
	case logic.OpNot:
		return 1 - a[0]
	case logic.OpToReal, logic.OpInd:
		return a[0]
	case logic.OpAbs:
		return math.Abs(a[0])
	case logic.OpQuo:
		return bySign(a[1], a[0]/a[1], a[0]/a[1])
	case logic.OpPow:
		return bySign(math.Abs(a[0]), 0, math.Pow(a[0], a[1]))
	case logic.OpRealPow:
		return bySign(a[0], 0, math.Pow(a[0], a[1]))
	case logic.OpSqrt:
		return bySign(a[0], 0, math.Sqrt(a[0]))
	case logic.OpLog:
		return bySign(a[0], 0, math.Log(a[0]))
	case logic.OpExp:
		return math.Exp(a[0])
	case logic.OpEq:
		return bySign((a[0]-a[1])/(1+math.Abs(a[0])), 0, 0)
	case logic.OpLt, logic.OpLe:
		return bySign((a[0]-a[1])/(1+math.Abs(a[0])), 1, 0)
	}
	return math.NaN()
}
