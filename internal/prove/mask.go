package prove

import (
	"cmp"
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// maskWide is mask where there is too much to count, and maskNarrow is mask elsewhere.
func (p *prover) maskWide(c *facts, goal prop) theorem {
	if laws := p.masksIn(c, goal); isWide(laws) && !shuffles(goal) {
		return p.mask(c, goal)
	}
	return none
}

func (p *prover) maskNarrow(c *facts, goal prop) theorem {
	if laws := p.masksIn(c, goal); len(laws) > 0 && (!isWide(laws) || shuffles(goal)) {
		return p.mask(c, goal)
	}
	return none
}

// maskEvents is mask for a comparison of quantities in which something is added.
func (p *prover) maskEvents(c *facts, goal prop) theorem {
	if !has(goal, logic.OpXor, logic.OpMod) || len(p.masksIn(c, goal)) == 0 {
		return none
	}
	return p.mask(c, goal)
}

// shuffles reports whether an array is written at a random position. No trade undoes that, so counting comes first.
func shuffles(goal prop) bool {
	return hasSubterm(goal, func(t term) bool { return t.Op() == logic.OpUpdate && t.Arg(1).Random() })
}

// isWide reports whether some uniform laws have many outcomes together. A great many small sources are left to
// be counted first, which takes less time over a long chain.
func isWide(laws []prop) bool {
	const fewBits, manySources = 10, 256
	total := 0
	for _, law := range laws {
		bits := 1
		switch m := lawOfEach(law); m.Dist() {
		case logic.Flips:
			n, _ := m.Arg(0).Int64()
			bits = int(min(n, fewBits+1))
		case logic.Randint:
			if v, constant := m.Arg(1).Value(); constant {
				bits = v.Rat().Num().BitLen()
			}
		}
		if total += bits; bits > fewBits || law.Op() == logic.OpSepIn {
			return true
		}
	}
	return total > fewBits && len(laws) <= manySources
}

// isUniform reports whether a law, or a sep of laws, is one that can mask.
func isUniform(q prop) bool {
	m := lawOfEach(q)
	if m == nil || subjectOf(q) == nil || !subjectOf(q).Random() {
		return false
	}
	switch m.Dist() {
	case logic.Flip, logic.Flips:
		return m.Body() == logic.Real(1, 2)
	case logic.Unif:
		return m.Arg(0) == zero
	}
	return m.Dist() == logic.Randint
}

// masksIn lists the known uniform laws of terms in a goal.
func (p *prover) masksIn(c *facts, goal prop) []prop {
	if p.unmasked {
		return nil
	}
	laws := filter(c.leaves, isUniform)
	if len(laws) == 0 {
		return nil
	}
	present := map[term]bool{}
	logic.Walk(goal, func(t term) bool { present[t.Key()] = true; return t.Serial() >= 0 })
	turns := has(goal, logic.OpMod, logic.OpFloor)
	return filter(laws, func(law prop) bool {
		return present[subjectOf(law).Key()] && (turns || lawOfEach(law).Dist() != logic.Unif)
	})
}

// viewsWithMasks lists the few views that set the most sources apart.
func (p *prover) viewsWithMasks(c *facts, goal prop) []*view {
	const most = 2
	views := p.allViews(c)
	if len(views) == 0 {
		return []*view{p.undivided(c)}
	}
	slices.SortStableFunc(views, func(a, b *view) int { return cmp.Compare(len(b.parts), len(a.parts)) })
	if len(views[0].parts) > len(views[len(views)-1].parts) && len(c.stars) == 2 {
		return views[:1] // it is the other one with a part opened
	}
	return views[:min(len(views), most)]
}

// mask trades uniform sources for the values that they hide, and proves what the goal then says. Package masking
// finds the trades. Where there are none to be had with whole words and families, it tries their elements.
func (p *prover) mask(c *facts, goal prop) theorem {
	if !kernel.Local(goal) {
		return none
	}
	p.spend()
	for _, v := range p.viewsWithMasks(c, goal) {
		if s := p.newSpace(c, v, goal); s != nil {
			if t := s.hide(goal); t.OK() {
				return t
			}
			if t := s.byElements(v, goal); t.OK() {
				return t
			}
		}
	}
	if !p.guessing && has(goal, logic.OpXor, logic.OpMod) {
		p.doubtNow() // what masks do not hide most often leaks
	}
	return none
}
