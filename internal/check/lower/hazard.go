package lower

import (
	"github.com/lilac-logic/lilac/internal/advice"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A hazard is an operation that may be outside its domain.
type hazard struct {
	span source.Span
	text string
	ok   func() *logic.Term // the bool that says that it isn't
}

func (l *lowerer) mayFail(h hazard) {
	if l.hazard != nil {
		g := l.guard
		l.hazard(hazard{h.span, h.text, func() *logic.Term { return g.Around(h.ok()) }})
	}
}

func (l *lowerer) claimHazard(h hazard) {
	here := l.context
	l.decl.Hazards = append(l.decl.Hazards, &unit.Claim{Owner: l.decl, Kind: unit.Hazard, Span: h.span, Text: h.text,
		Goal: func() logic.Prop { return here.surely(h.ok()) }})
}

// checkDomain reports an error if constants put an operation outside its domain, and a hazard if they leave that open.
func (l *lowerer) checkDomain(op logic.Op, args []*logic.Term, at source.Span) {
	ok, otherwise := advice.Domain(op, args)
	if ok == nil {
		return
	}
	switch truth, decided := l.constants.truth(ok); {
	case !decided:
		l.mayFail(hazard{at, quote(at) + " " + otherwise, func() *logic.Term { return ok }})
	case !truth:
		l.Errorf(at, "%s %s", quote(at), otherwise)
	}
}

// checkIndex looks at a read or a write, and reports whether it is surely in range.
func (l *lowerer) checkIndex(index, length *logic.Term, at, access source.Span, otherwise string) bool {
	if r, ok := l.ranges[index]; ok && l.surelyAtMost(one, r.lo) && l.surelyAtMost(r.hi, length) {
		return true
	}
	if value, err := l.constants.value(index); err == nil {
		switch size, known := length.Value(); {
		case value.Sign() <= 0:
			l.Errorf(at, "the index %s is out of range: arrays count from 1, and this one has the indices 1..%s", show(index), show(length))
			return false
		case known && value.Compare(size) > 0:
			l.Errorf(at, "the index %s is out of range: this array has the indices 1..%s", show(index), show(length))
			return false
		case known:
			return true
		}
	}
	if l.hazard != nil {
		l.mayFail(hazard{access, quote(access) + " " + otherwise, func() *logic.Term { return logic.Between(one, index, length) }})
	}
	return false
}
