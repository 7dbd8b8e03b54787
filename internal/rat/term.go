package rat

import "github.com/lilac-logic/lilac/internal/logic"

// Of gives the value of a literal int or real.
func Of(literal *logic.Term) Rat {
	if n, ok := literal.Int64(); ok {
		return Int(n)
	}
	return FromBig(literal.Attr().Value.Rat())
}

// Literal writes the number as a term of a type that has it.
func (a Rat) Literal(typ *logic.Type) *logic.Term {
	if n, ok := a.Small(); ok {
		return logic.Const(logic.IntValue(int64(n)), typ)
	}
	return logic.Const(logic.RatValue(a.Big()), typ)
}
