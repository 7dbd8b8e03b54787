package exact

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Hazard is the event that a draw is reached with invalid arguments, or that a repeat is reached and cannot end.
type Hazard struct {
	Site    int
	happens *node
}

// Obstacle says why the hazard's probability cannot be counted, if it cannot.
func (h Hazard) Obstacle() error { return h.happens.obstacle }

// Continuous reports whether the obstacle is a continuous sample.
func (h Hazard) Continuous() bool { return isContinuous(h.happens) }

// Hazards lists those of the computations that were given to [Model.Bind], except the ones to skip.
func (m *OpenModel) Hazards(skip func(logic.Comp) bool) (hazards []Hazard) {
	for _, b := range m.bound {
		if !skip(b.comp) {
			m.force(b)
			hazards = append(hazards, b.hazards...)
		}
	}
	return hazards
}

// Possible reports whether one of some hazards has positive probability. A continuous one must come alone.
func (m *OpenModel) Possible(hazards ...Hazard) bool {
	if len(hazards) == 1 && hazards[0].Continuous() {
		return Space{m: m.Model}.occurs(hazards[0].happens)
	}
	var safe []observation
	for _, h := range hazards {
		safe = m.observe(h.happens, no, safe)
	}
	return !m.certain(safe)
}

// abandon stands for a computation that cannot be unrolled, and whose draws may be invalid.
func (m *Model) abandon(c logic.Comp, err error) *node {
	m.require(c, m.failure(err))
	return m.failure(err)
}

// require records that c is invalid where ok is false.
func (m *Model) require(c logic.Comp, ok *node) {
	if happens := m.and(m.path, m.not(ok)); !happens.equals(no) {
		m.binding.hazards = append(m.binding.hazards, Hazard{c.Site(), happens})
	}
}

func (m *Model) requireValid(c logic.Comp, args []*node) {
	params := make([]*logic.Term, len(args))
	for i, typ := range c.Dist().Params() {
		params[i] = logic.Bound(len(args)-1-i, typ, true)
		m.push(args[i])
	}
	m.require(c, m.eval(c.Dist().Valid(params...)))
	m.pop(len(args))
}
