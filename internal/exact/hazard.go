package exact

import (
	"cmp"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A hazard is the event that a draw is reached and is invalid.
type hazard struct {
	site    int
	happens *node
}

// InvalidDraw finds the first draw that is reached with invalid arguments, or repeat that is reached and
// cannot end, with positive probability. It gives an error if it finds none but cannot tell of some.
func (m *Model) InvalidDraw() (site int, found bool, err error) {
	m.begin().renew()
	defer budget.Catch(&err)
	var hazards, continuous []hazard
	for _, b := range m.bound {
		if plainlyValid(b.comp) {
			continue
		}
		m.force(b)
		for _, h := range b.hazards {
			if isContinuous(h.happens) {
				continuous = append(continuous, h)
			} else if h.happens.obstacle != nil {
				err = h.happens.obstacle
			} else {
				hazards = append(hazards, h)
			}
		}
	}
	if h := m.firstPossible(hazards); h != nil {
		return h.site, true, nil
	}
	h, doubt := m.firstOccurring(continuous)
	if h != nil {
		return h.site, true, nil
	}
	return 0, false, cmp.Or(err, doubt)
}

// plainlyValid reports that every draw of a short computation has constant, valid arguments. Such a one need not
// be unrolled, which for a long array of flips would take far longer than reasoning about it.
func plainlyValid(comp logic.Comp) bool {
	const short = 1 << 10
	left, valid := short, true
	var visit func(t *logic.Term) bool
	visit = func(t *logic.Term) bool {
		if left--; left < 0 || t.Op() == logic.OpRepeat || t.Op() == logic.OpDraw {
			valid = false
		}
		switch {
		case !valid:
		case t.Op() == logic.OpCall && !t.Loose():
			logic.Walk(t.Inline(), visit)
			return false
		case t.Op() == logic.OpSample:
			if valid = t.Closed(); valid {
				ok, err := logic.Reduce(t.Dist().Valid(t.Args()...))
				valid = err == nil && ok.IsBool(true)
			}
		}
		return valid
	}
	logic.Walk(comp, visit)
	return valid
}

// firstPossible searches by halves. One elimination can clear many hazards, which share their ancestors
// if they come from a loop.
func (m *Model) firstPossible(hazards []hazard) *hazard {
	if len(hazards) == 1 || len(hazards) > fewEvents {
		var safe []observation
		for _, h := range hazards {
			safe = m.observe(h.happens, no, safe)
		}
		if m.certain(safe) {
			return nil
		}
	}
	switch len(hazards) {
	case 0:
		return nil
	case 1:
		return &hazards[0]
	}
	if h := m.firstPossible(hazards[:len(hazards)/2]); h != nil {
		return h
	}
	return m.firstPossible(hazards[len(hazards)/2:])
}

// abandon stands for a computation that cannot be unrolled, and whose draws may be invalid.
func (m *Model) abandon(c logic.Comp, err error) *node {
	m.require(c, m.failure(err))
	return m.failure(err)
}

// require records that c is invalid where ok is false.
func (m *Model) require(c logic.Comp, ok *node) {
	if happens := m.and(m.path, m.not(ok)); !happens.equals(no) {
		m.binding.hazards = append(m.binding.hazards, hazard{c.Site(), happens})
	}
}

func (m *Model) requireValid(c logic.Comp, args []*node) {
	params := make([]*logic.Term, len(args))
	for i, typ := range c.Dist().Params() {
		params[i] = budget.Must(logic.Make(logic.OpBound, logic.Attr{Index: len(args) - 1 - i, Type: typ, Random: true}))
		m.push(args[i])
	}
	m.require(c, m.eval(c.Dist().Valid(params...)))
	m.pop(len(args))
}
