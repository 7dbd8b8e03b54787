package model

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A step is a computation to make room for.
type step struct {
	comp logic.Comp
	// sourced asks for a fresh uniform as well, from which the result is drawn.
	sourced bool
}

// An extension is a sample space with room for one more result.
type extension struct {
	*universe
	result *logic.Term
	shares measure // what each point gets of its origin's weight
}

// wp decides a weakest precondition, as the package's comment describes.
func (u *universe) wp(p logic.Prop, s Space) Truth {
	path, post := u.perform(p)
	if post == nil {
		return Unknown
	}
	measures, _ := u.extensions(s)
	t := Yes.unless(u.world.grid == nil)
	for i := 0; i < len(measures) && t != No; i++ {
		t = min(t, u.framesSurvive(Space{s.cells, measures[i]}, path, post))
	}
	return t
}

// framesSurvive asks, for each frame of s under its weights, for a space that is separate from the frame
// and satisfies post.
func (u *universe) framesSurvive(s Space, path []*extension, post logic.Prop) Truth {
	last, after := u, s.weights
	for _, x := range path {
		if last, after = x.universe, x.split(after); after == nil {
			return Unknown
		}
	}
	found := last.support(post, Space{discrete(last.size), after})
	if len(found.least) == 0 {
		return found.truth()
	}
	for _, frame := range u.algebras() {
		if !s.weights.separates(frame, s.cells) {
			continue
		}
		for _, x := range path {
			frame = frame.through(x.origin)
		}
		if !slices.ContainsFunc(found.least, func(f partition) bool { return after.separates(frame, f) }) {
			return No.unless(found.partial)
		}
	}
	return Yes
}

// split extends a measure to the new points. It gives nil if the weights grow too large.
func (x *extension) split(before measure) measure {
	after := make(measure, x.size)
	for i, from := range x.origin {
		after[i] = before[from] * x.shares[i]
	}
	if after.lowest().total() > maxTotal {
		return nil
	}
	return after
}

// perform makes room for each step of a wp, and gives the postcondition at their results, or nil.
func (u *universe) perform(p logic.Prop) (path []*extension, post logic.Prop) {
	var results *logic.Env
	sourced := asksForSource(p.Arg(1))
	for _, then := range logic.Steps(p.Arg(0)) {
		next := step{logic.Instantiate(then.Arg(1), results), sourced}
		x, known := u.children[next]
		if !known {
			x = u.extend(next)
			u.children[next] = x
		}
		if x == nil {
			return nil, nil
		}
		u, path, results = x.universe, append(path, x), results.Push(x.result)
	}
	return path, logic.Instantiate(p.Arg(1), results)
}

// asksForSource reports whether a postcondition says that a random real exists.
func asksForSource(post logic.Prop) bool {
	asks := func(t *logic.Term) bool {
		return t.Op() == logic.OpExists && t.Attr().Random && t.Attr().Type == logic.RealType
	}
	return logic.Has(post, asks, func(t *logic.Term) bool { return t.Type() == logic.PropType })
}

// extend splits each point by the outcomes of a step. It gives nil if it can't do so exactly.
func (u *universe) extend(next step) *extension {
	e, name := u.evaluator(), "sample "+strconv.Itoa(u.serial)
	var origin []int
	var results, sources []logic.Value
	var chances []*big.Rat
	for e.point = range u.size {
		outcomes, uniforms := e.outcomes(next, name)
		for _, o := range outcomes {
			origin, results, chances = append(origin, e.point), append(results, o.value), append(chances, o.chance)
		}
		sources = append(sources, uniforms...)
	}
	shares := overOneDenominator(chances)
	if e.inexact || len(origin) > maxPoints || shares == nil {
		return nil
	}
	child := u.newUniverse(len(origin))
	if child.parent, child.origin = u, origin; child.size == u.size {
		child.grid = u.grid
	}
	result := child.introduce(next.comp.Type().Elem(), results)
	child.variables = append(slices.Clip(u.variables), result)
	if len(sources) == child.size {
		child.variables = append(child.variables, child.introduce(logic.RealType, sources))
	}
	return &extension{child, result, shares}
}

// outcomes gives the branches of a step at one point, and the value of its source in each, if it has one.
func (e *evaluator) outcomes(next step, name string) (branches []outcome, sources []logic.Value) {
	continuous := e.isStandardUniform(next.comp, nil)
	var l law
	if !continuous {
		if l = e.run(next.comp, nil); !next.sourced || next.comp.Op() == logic.OpRet {
			return l, nil
		}
	}
	for quarter := range quarters {
		source := uniformValue(name, quarter)
		v, exact := source, true
		if !continuous {
			v, exact = l.quantile(source)
		}
		if !exact {
			return l, nil
		}
		branches, sources = append(branches, outcome{v, big.NewRat(1, quarters)}), append(sources, source)
	}
	return branches, sources
}

// overOneDenominator gives weights in proportion to the chances, or nil if they would be large.
func overOneDenominator(chances []*big.Rat) measure {
	const largest = 1 << 20
	common := int64(1)
	for _, c := range chances {
		if !c.Denom().IsInt64() || c.Denom().Int64() > largest {
			return nil
		}
		if common *= c.Denom().Int64() / rat.GCD(common, c.Denom().Int64()); common > largest {
			return nil
		}
	}
	weights := make(measure, len(chances))
	for i, c := range chances {
		weights[i] = c.Num().Int64() * (common / c.Denom().Int64())
	}
	return weights
}
