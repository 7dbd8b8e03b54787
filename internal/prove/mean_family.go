package prove

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The items of a comprehension are independent if they read the members of seps at their own index. The functions of
// this file find those seps, and work out a quantity of each item under them.

// familyViews lists the views that have a sep in a part, and then each sep alone.
func (p *prover) familyViews(c *facts) (views []*view) {
	seps := c.each(logic.OpSepIn)
	if len(seps) == 0 {
		return nil
	}
	for _, v := range p.allViews(c) {
		if slices.ContainsFunc(v.parts, func(part prop) bool { return len(sepsIn(part)) > 0 }) {
			views = append(views, v)
		}
	}
	for _, sep := range seps {
		views = append(views, newView(p.leaf(c, sep)))
	}
	return views
}

func sepsIn(part prop) []prop {
	return ofForm(leavesOf(part), logic.OpSepIn)
}

// background lists the duplicable facts that reasoning about one element may need. It leaves out the
// definitions by folds, which only slow arithmetic down once they have been put in.
func (c *facts) background() []prop {
	return filter(c.shared().props, func(q prop) bool {
		return q.Op() != logic.OpEqual || !hasSubterm(logic.Tuple(q.Args()...), isComprehension)
	})
}

// A strand is the seps that a comprehension reads from, each in a part of its own of some view.
type strand struct {
	list        term
	parts, seps []prop
}

// strands finds separate seps for some comprehensions, or gives nil.
func (p *prover) strands(c *facts, v *view, lists []term) []strand {
	found, taken := make([]strand, len(lists)), map[int]bool{}
	for i, list := range lists {
		found[i].list = list
		for _, family := range listsRead(list) {
			if !slices.ContainsFunc(found[i].seps, func(sep prop) bool { return sep.Mentions(family) }) && !p.extend(c, v, &found[i], family, taken) {
				return nil
			}
		}
		if len(found[i].seps) == 0 {
			return nil
		}
	}
	return found
}

// extend adds to a strand the first free sep that speaks of a family throughout the strand's range.
func (p *prover) extend(c *facts, v *view, s *strand, family term, taken map[int]bool) bool {
	for _, n := range v.mentions[family] {
		for _, sep := range sepsIn(v.parts[n]) {
			if !taken[n] && sep.Mentions(family) && p.fact(c, kernel.Within(s.list, sep)).OK() {
				s.parts, s.seps, taken[n] = append(s.parts, v.parts[n]), append(s.seps, sep), true
				return true
			}
		}
	}
	return false
}

// A measure derives H ⊢ q == v, for some quantity q of an item.
type measure func(c *facts, item term) theorem

// measureApart derives, for each of some comprehensions, H ⊢ sep i in its range :: what the measure says of
// its item. It joins these by **.
func (p *prover) measureApart(c *facts, lists []term, of measure) theorem {
	for _, v := range p.familyViews(c) {
		strands := p.strands(c, v, lists)
		if strands == nil {
			continue
		}
		sections, proofs := make([]prop, len(lists)), make([]theorem, len(lists))
		for i, s := range strands {
			if proofs[i] = p.measureStrand(s, c.background(), of); !proofs[i].OK() {
				return none
			}
			sections[i] = proofs[i].Hyp()
		}
		return p.cut(p.divide(c, v, sections...), p.by(kernel.StarMono, nil, proofs...))
	}
	return none
}

// measureStrand derives the strand's parts ** background ⊢ sep i in its range :: what the measure says.
func (p *prover) measureStrand(s strand, background []prop, of measure) theorem {
	c := p.assuming(logic.Star(slices.Concat(s.parts, background)...))
	known := p.leaf(c, s.seps[0])
	if len(s.seps) > 1 {
		known = p.zip(c, s, background)
	}
	i := s.list.Fresh(logic.FreshSerial(c.Concl(), s.list))
	return p.mapSep(c, known, p.leaf(c, logic.Conj(background...)), s.list, i, func(at *facts, _ prop) theorem {
		item := reduce(s.list.Open(i))
		return of(p.draw(at, logic.Own(item)), item)
	})
}

// zip makes one sep, over the strand's range, of its several.
func (p *prover) zip(c *facts, s strand, background []prop) theorem {
	narrowed := make([]theorem, len(s.seps))
	for n, sep := range s.seps {
		alone := p.assuming(logic.Star(append(terms(s.parts[n]), background...)...))
		i := s.list.Fresh(logic.FreshSerial(alone.Concl(), s.list))
		narrowed[n] = p.mapSep(alone, p.leaf(alone, sep), p.leaf(alone, logic.Conj(background...)), s.list, i, p.leaf)
	}
	both := p.cut(p.by(kernel.StarMono, nil, narrowed...), p.zipping(s.list, s.seps))
	if !both.OK() {
		return none
	}
	return p.cut(p.leaf(c, both.Hyp()), both)
}
