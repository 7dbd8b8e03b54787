package model

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// The supports of a proposition in a space are the σ-algebras in it whose spaces satisfy the proposition.
// Satisfaction is monotone, so the least ones tell them all.
type supports struct {
	least   []partition
	partial bool // there may be others
}

func (r supports) truth() Truth {
	if len(r.least) > 0 {
		return Yes
	}
	return No.unless(r.partial)
}

func (r *supports) add(f partition) {
	if !slices.ContainsFunc(r.least, f.contains) {
		r.least = append(slices.DeleteFunc(r.least, func(g partition) bool { return g.contains(f) }), f)
	}
}

// uniformly gives the supports of what has one truth wherever f is contained.
func uniformly(t Truth, f partition) supports {
	if t == Yes {
		return supports{least: []partition{f}}
	}
	return supports{partial: t == Unknown}
}

func (u *universe) support(p logic.Prop, s Space) supports {
	if isAtom(p) && !u.literal {
		return uniformly(u.holds(p, s), u.atom(p, s.weights).footprint)
	}
	q := question{p, s.key()}
	r, known := u.supports[q]
	switch {
	case known:
		return r
	case !u.spend(4 * u.size):
		return supports{partial: true}
	case u.literal:
		r = u.trySubspaces(p, s)
	default:
		r = u.deriveSupport(p, s)
	}
	u.supports[q] = r
	return r
}

// deriveSupport finds supports from those of p's parts where it can, which needs no list of σ-algebras.
func (u *universe) deriveSupport(p logic.Prop, s Space) supports {
	switch op := p.Op(); op {
	case logic.OpBox:
		return uniformly(u.holds(p, s), trivial(u.size))
	case logic.OpImplies, logic.OpWand, logic.OpGiven, logic.OpWp:
		if (op == logic.OpImplies || op == logic.OpWand) && p.Arg(0).Op() == logic.OpFact && u.holds(p.Arg(0), s) == Yes {
			return u.support(p.Arg(1), s)
		}
		if u.holds(p, s) == No {
			return supports{}
		}
		return u.trySubspaces(p, s)
	}
	d := u.domain(p)
	if d.joint != logic.OpDisj {
		return u.combined(d, s)
	}
	r := supports{partial: d.partial}
	for _, part := range d.parts {
		found := u.support(part, s)
		r.partial = r.partial || found.partial
		for _, f := range found.least {
			r.add(f)
		}
	}
	return r
}

func (u *universe) trySubspaces(p logic.Prop, s Space) supports {
	algebras, all := u.subalgebras(s.cells)
	r := supports{partial: !all}
	for _, f := range algebras {
		if !u.literal && slices.ContainsFunc(r.least, f.contains) {
			continue
		}
		switch u.holds(p, s.with(f)) {
		case Yes:
			r.least = append(r.least, f)
		case Unknown:
			r.partial = true
		}
	}
	r.partial = r.partial && !slices.Contains(r.least, trivial(u.size))
	return r
}

// combined gives the supports of a conjunction, or of a separating one: each part takes a space, and for
// the second those must have an independent combination within s.
func (u *universe) combined(d domain, s Space) supports {
	r := supports{least: []partition{trivial(u.size)}}
	for _, part := range d.parts {
		found := u.support(part, s)
		if found.truth() == No {
			return found
		}
		next := supports{partial: r.partial || found.partial}
		for _, f := range r.least {
			for _, g := range found.least {
				if d.joint == logic.OpConj || u.combines(s, f, g) {
					next.add(f.join(g))
				}
			}
		}
		if r = next; r.truth() == No {
			return r
		}
	}
	if d.partial {
		return supports{partial: true}
	}
	return r
}

func (u *universe) combines(s Space, f, g partition) bool {
	if !u.literal {
		return s.weights.separates(f, g)
	}
	both, defined := s.with(f).Combine(s.with(g))
	return defined && both.Within(s)
}
