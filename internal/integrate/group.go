package integrate

import (
	"cmp"
	"slices"
)

// A group is a monomial in which every power depends on one variable, times a poly without it.
type group struct {
	mono *monomial
	coef poly
}

// groups writes p, whose last variable is at most that of the level, as a sum of groups.
func (r *ring) groups(p poly, level int) (all []group) {
	position := map[*monomial]int{}
	for _, s := range p {
		with, without := r.separate(s.mono, level)
		i, ok := position[with]
		if !ok {
			i, position[with] = len(all), len(all)
			all = append(all, group{mono: with})
		}
		all[i].coef = append(all[i].coef, summand{s.coef, without})
	}
	for i := range all {
		all[i].coef = r.collect(all[i].coef)
	}
	slices.SortFunc(all, func(a, b group) int { return cmp.Compare(a.mono.id, b.mono.id) })
	return all
}

func (r *ring) separate(m *monomial, level int) (with, without *monomial) {
	if m.level < level {
		return unit, m
	}
	var in, out []power
	for _, p := range m.powers {
		if p.base.level == level {
			in = append(in, p)
			continue
		}
		var moving, still poly
		for _, s := range p.exponent {
			if s.mono.level == level {
				moving = append(moving, s)
			} else {
				still = append(still, s)
			}
		}
		if moving != nil {
			in = append(in, power{p.base, moving})
		}
		if still != nil {
			out = append(out, power{p.base, still})
		}
	}
	return r.monomial(in), r.monomial(out)
}
