package sample

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

func finite(f float64) bool { return !math.IsInf(f, 0) && !math.IsNaN(f) }

func (m *machine) approximate(f float64) Value {
	if !finite(f) {
		budget.Fail(ErrOverflow)
	}
	if f == 0 {
		f = 0 // the language has no negative zero
	}
	return Value{form: formFloat, float: f}
}

func (m *machine) float(v Value) float64 {
	m.Spend(words(v))
	f, ok := v.Float()
	if !ok {
		budget.Fail(ErrOverflow)
	}
	return f
}

// words gives the size of an exact number, and 0 for a machine integer or anything else.
func words(v Value) int {
	if _, small := v.exact.Int64(); small || v.form != formExact || v.exact.Kind() != logic.KindReal {
		return 0
	}
	r := v.exact.Rat()
	return 2 + (r.Num().BitLen()+r.Denom().BitLen())/64
}

func (v Value) sign() int {
	if v.form == formFloat {
		return cmp.Compare(v.float, 0)
	}
	return v.exact.Sign()
}

// bigStep is the cost of any operation on a big.Rat, in steps.
const bigStep = 48

func (m *machine) arithmetic(op logic.Op, a, b Value) Value {
	if a.form != formExact || b.form != formExact {
		return m.approximate(m.floatArithmetic(op, a, b))
	}
	x, xSmall := a.exact.Int64()
	y, ySmall := b.exact.Int64()
	if xSmall && ySmall {
		if n, ok := machineArithmetic(op, x, y); ok {
			m.Spend(1)
			return integer(n)
		}
	}
	if v, ok := m.exactly(op, a, b); ok {
		return v
	}
	return m.approximate(m.floatArithmetic(op, a, b))
}

// machineArithmetic does the common operations where they cannot overflow.
func machineArithmetic(op logic.Op, x, y int64) (int64, bool) {
	within := func(bound int64) bool { return -bound < x && x < bound && -bound < y && y < bound }
	switch {
	case op == logic.OpAdd:
		return x + y, within(1 << 62)
	case op == logic.OpSub:
		return x - y, within(1 << 62)
	case op == logic.OpMul:
		return x * y, within(1 << 31)
	case y <= 0 || !within(1<<62):
		return 0, false
	}
	remainder := (x%y + y) % y
	if op == logic.OpMod {
		return remainder, true
	}
	return (x - remainder) / y, op == logic.OpDiv
}

// exactly applies an operation to exact numbers, and reports false if the result is irrational.
func (m *machine) exactly(op logic.Op, args ...Value) (Value, bool) {
	values := make([]logic.Value, len(args))
	size, product, whole := 0, 1, true
	for i, a := range args {
		values[i], size, product, whole = a.exact, size+words(a), product*words(a), whole && a.exact.IsInt()
	}
	switch {
	case op == logic.OpSqrt:
		product = 4 * size * size
	case op == logic.OpRealPow && !values[1].IsInt():
		product = 256 * size * size // a root of a high degree takes many rounds
	case !whole:
		product = size * (24 + size/3) // the result is put in lowest terms
	case op == logic.OpAdd || op == logic.OpSub:
		product = 0
	}
	m.Spend(bigStep + size/4 + product/2)
	v, err := logic.Apply(op, logic.RealType, values...)
	if errors.Is(err, logic.ErrIrrational) {
		return Value{}, false
	} else if err != nil {
		budget.Fail(err)
	}
	grown := max(0, words(exact(v))-size)
	m.Spend(grown * grown / 64)
	return exact(v), true
}

func (m *machine) floatArithmetic(op logic.Op, a, b Value) float64 {
	m.Spend(2)
	if op == logic.OpRealPow {
		return m.realPower(a, m.float(b))
	}
	x, y := m.float(a), m.float(b)
	switch {
	case op == logic.OpAdd:
		return x + y
	case op == logic.OpSub:
		return x - y
	case op == logic.OpMul:
		return x * y
	case op == logic.OpMod && b.sign() == 0:
		return x
	case op == logic.OpMod:
		m.Spend(bigStep)
		return x - float64(y*math.Floor(x/y))
	case op == logic.OpQuo && b.sign() != 0:
		return x / y
	case op == logic.OpQuo || x == 0 && y < 0:
		return 0
	}
	m.Spend(8)
	if x < 0 && b.exact.Rat().Num().Bit(0) == 1 {
		return -math.Pow(-x, y)
	}
	return math.Pow(math.Abs(x), y)
}

func (m *machine) realPower(a Value, y float64) float64 {
	m.Spend(8)
	if a.sign() <= 0 {
		return 0
	}
	if x, ok := a.Float(); ok && x > 0 {
		return math.Pow(x, y)
	}
	return math.Exp(y * logarithm(a))
}

// logarithm takes a positive number, which may be outside the range of a float64.
func logarithm(a Value) float64 {
	if x, ok := a.Float(); ok && x > 0 {
		return math.Log(x)
	}
	var mantissa big.Float
	exponent := new(big.Float).SetPrec(64).SetRat(a.exact.Rat()).MantExp(&mantissa)
	x, _ := mantissa.Float64()
	return math.Log(x) + float64(float64(exponent)*math.Ln2)
}

func (m *machine) function(op logic.Op, a Value) Value {
	m.Spend(4)
	switch {
	case op == logic.OpAbs && a.sign() >= 0:
		return a
	case op == logic.OpAbs || op == logic.OpNeg:
		return m.arithmetic(logic.OpSub, integer(0), a)
	case a.form == formExact:
		if v, ok := m.exactly(op, a); ok {
			return v
		}
	}
	switch {
	case op == logic.OpFloor:
		return m.whole(math.Floor(a.float))
	case op == logic.OpCeil:
		return m.whole(math.Ceil(a.float))
	case op == logic.OpExp:
		return m.approximate(math.Exp(m.float(a)))
	case op == logic.OpSqrt:
		return m.approximate(m.realPower(a, 0.5))
	case a.sign() <= 0:
		return m.approximate(0)
	}
	return m.approximate(logarithm(a))
}

func (m *machine) whole(f float64) Value {
	if math.Abs(f) < 1<<62 {
		return integer(int64(f))
	}
	m.Spend(bigStep)
	return exact(logic.RatValue(new(big.Rat).SetFloat64(f)))
}

// compare orders two values of one type. Beside an approximate number, an exact one is rounded.
func (m *machine) compare(a, b Value) int {
	m.Spend(1)
	if a.parts != nil {
		return slices.CompareFunc(m.items(a), m.items(b), m.compare)
	}
	if x, y := words(a), words(b); x+y > 0 {
		m.Spend(bigStep/4 + x + y + x*y/16)
	}
	if a.form == formExact && b.form == formExact {
		return a.exact.Compare(b.exact)
	}
	x, xFits := a.Float()
	y, yFits := b.Float()
	switch {
	case !xFits:
		return a.sign()
	case !yFits:
		return -b.sign()
	}
	return cmp.Compare(x, y)
}

func (m *machine) order(op logic.Op, a, b Value) Value {
	switch order := m.compare(a, b); {
	case op == logic.OpEq:
		return boolean(order == 0)
	case op == logic.OpLt:
		return boolean(order < 0)
	case op == logic.OpLe:
		return boolean(order <= 0)
	case (op == logic.OpMin) == (order <= 0):
		return a
	}
	return b
}
