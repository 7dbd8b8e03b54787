package exact

import (
	"errors"
	"math"
	"slices"

	"github.com/lilac-logic/lilac/internal/algebra"
	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
)

// An operator is a function on values.
type operator struct {
	op    logic.Op
	field int32
	typ   *logic.Type // of the result
}

// operate applies an operator. The common cases need no decoding, and the rest go to [logic.Apply].
func (p *pool) operate(o operator, args []Code) (Code, error) {
	if c, ok := p.operateOnCodes(o, args); ok {
		return c, nil
	}
	if slices.ContainsFunc(args, p.irrational) {
		return p.operateOnTerms(o, args)
	}
	var buffer [3]logic.Value
	values, words := buffer[:0], 0
	for _, a := range args {
		values, words = append(values, p.decode(a)), words+p.words(a)
	}
	v, err := logic.Apply(o.op, o.typ, values...)
	if errors.Is(err, logic.ErrIrrational) {
		return p.operateOnTerms(o, args)
	} else if err != nil {
		return 0, err
	}
	c := p.encode(v)
	if words += p.words(c); o.typ.IsNumber() {
		words *= 12 + words/16 // fractions need a gcd
	}
	p.work.Spend(4 + words)
	return c, nil
}

func (p *pool) operateOnCodes(o operator, args []Code) (Code, bool) {
	switch o.op {
	case logic.OpIf:
		if args[0] == yes {
			return args[1], true
		}
		return args[2], true
	case logic.OpInd:
		return args[0] - no, true
	case logic.OpEq:
		return truth(args[0] == args[1]), !p.irrational(args[0]) && !p.irrational(args[1])
	case logic.OpNot:
		return truth(args[0] == no), o.typ == logic.BoolType
	case logic.OpAnd:
		return min(args[0], args[1]), o.typ == logic.BoolType
	case logic.OpOr:
		return max(args[0], args[1]), true
	case logic.OpXor:
		return truth(args[0] != args[1]), o.typ == logic.BoolType
	case logic.OpField:
		return p.items(args[0])[o.field], true
	case logic.OpIndex:
		if items := p.items(args[0]); 1 <= args[1] && int(args[1]) <= len(items) {
			return items[args[1]-1], true
		}
		return p.encode(logic.Default(o.typ)), true
	}
	if len(args) != 2 || !args[0].small() || !args[1].small() {
		return 0, false
	}
	return operateOnIntegers(o.op, int64(args[0]), int64(args[1]))
}

func operateOnIntegers(op logic.Op, a, b int64) (Code, bool) {
	switch op {
	case logic.OpAdd:
		return Code(a + b), isSmall(a + b)
	case logic.OpSub:
		return Code(a - b), isSmall(a - b)
	case logic.OpMul:
		return Code(a * b), isSmall(a * b)
	case logic.OpMod:
		if a >= 0 && b > 0 {
			return Code(a % b), true
		}
	case logic.OpLt:
		return truth(a < b), true
	case logic.OpLe:
		return truth(a <= b), true
	}
	return 0, false
}

// operateOnTerms applies an operator where an argument or the result is irrational.
func (p *pool) operateOnTerms(o operator, args []Code) (Code, error) {
	p.work.Spend(300)
	switch o.op {
	case logic.OpEq:
		return truth(p.compare(args[0], args[1]) == 0), nil
	case logic.OpLt:
		return truth(p.compare(args[0], args[1]) < 0), nil
	case logic.OpLe:
		return truth(p.compare(args[0], args[1]) <= 0), nil
	case logic.OpMin:
		return slices.MinFunc(args, p.compare), nil
	case logic.OpMax:
		return slices.MaxFunc(args, p.compare), nil
	case logic.OpFloor, logic.OpCeil:
		return p.round(args[0], o.op == logic.OpCeil)
	}
	if o.typ != logic.RealType {
		return 0, errIrrational
	}
	terms := make([]*logic.Term, len(args))
	for i, a := range args {
		terms[i] = p.term(a, logic.RealType)
	}
	if o.op == logic.OpPow {
		terms[1] = p.term(args[1], logic.IntType)
	}
	return p.encodeTerm(logic.App(o.op, terms...)), nil
}

// signCost is the work of one call of package algebra.
const signCost = 30_000

// round finds the floor or the ceiling of an irrational value. An approximation only says where to look.
func (p *pool) round(x Code, up bool) (Code, error) {
	p.work.Spend(signCost)
	guess, err := algebra.Approximate(p.work.Context(), p.term(x, logic.RealType))
	if err != nil && !errors.Is(err, algebra.ErrNotShown) {
		return 0, err
	} else if !(math.Abs(guess) < smallBound/2) {
		return 0, errIrrational
	}
	near := Code(math.Round(guess))
	side := Code(p.compare(x, near))
	switch {
	case side == 0:
		return near, nil
	case Code(p.compare(x, near+side)) != -side:
		return 0, errIrrational
	case up:
		return max(near, near+side), nil
	}
	return min(near, near+side), nil
}

func (p *pool) compareIrrational(a, b Code) int {
	p.work.Spend(signCost)
	return p.sign(logic.App(logic.OpSub, p.term(a, logic.RealType), p.term(b, logic.RealType)))
}

// sign is that of a closed real. The caller pays for it.
func (p *pool) sign(closed *logic.Term) int {
	sign, err := algebra.Sign(p.work.Context(), closed)
	if errors.Is(err, algebra.ErrNotShown) {
		err = &UnsupportedError{Irrational, "it is not known whether " + notation.Brief(closed) + " is 0"}
	}
	return budget.Must(sign, err)
}
