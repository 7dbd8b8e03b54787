package exact

import "github.com/lilac-logic/lilac/internal/logic"

// A span, if it is known, says that a value is an integer from lo to hi, which are small.
type span struct {
	known  bool
	lo, hi int32
}

func spanOf(lo, hi int64) span {
	if !isSmall(lo) || !isSmall(hi) {
		return span{}
	}
	return span{true, int32(lo), int32(hi)}
}

func (s span) with(t span) span { return span{s.known && t.known, min(s.lo, t.lo), max(s.hi, t.hi)} }

func (m *Model) spanOfOperation(o operator, args []*node) span {
	first, last := args[0], args[len(args)-1]
	a, b, c, d := int64(first.lo), int64(first.hi), int64(last.lo), int64(last.hi)
	switch {
	case o.op == logic.OpInd:
		return spanOf(0, 1)
	case o.op == logic.OpIf:
		return args[1].with(last.span)
	case o.op == logic.OpMod && (first.known || o.typ == logic.IntType) && last.known && c > 0:
		return spanOf(0, d-1)
	case !first.known || !last.known:
		return span{}
	}
	switch o.op {
	case logic.OpAdd:
		return spanOf(a+c, b+d)
	case logic.OpSub:
		return spanOf(a-d, b-c)
	case logic.OpNeg:
		return spanOf(-b, -a)
	case logic.OpAbs:
		return spanOf(0, max(-a, b))
	case logic.OpMul:
		return spanOf(min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d))
	case logic.OpMin:
		return spanOf(min(a, c), min(b, d))
	case logic.OpMax:
		return spanOf(max(a, c), max(b, d))
	case logic.OpDiv:
		if a >= 0 && c > 0 {
			return spanOf(a/d, b/c)
		}
	}
	return span{}
}

// positions gives the range of the positions among n that i may be, and whether it may be none of them.
func positions(i *node, n int) (lo, hi int, outside bool) {
	if !i.known {
		return 1, n, true
	}
	return max(1, int(i.lo)), min(n, int(i.hi)), i.lo < 1 || int(i.hi) > n
}
