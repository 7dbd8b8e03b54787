package refute

import (
	"iter"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A chooser picks values for the deterministic parameters, one after another.
type chooser struct {
	*search
	order []unit.Param
	vars  []*logic.Term // in step with order
	// guards has, at each parameter, the conjuncts of the premise that it is the last to complete.
	// comparisons has the same for the comparisons anywhere in the claim.
	guards, comparisons [][]*logic.Term
	stopped             bool
}

// A choice is values for the first few parameters, which meet their guards.
type choice struct {
	values  []logic.Value
	untried []logic.Value // for the next parameter
	next    []*choice
	visited bool
}

func (s *search) newChooser() *chooser {
	c := &chooser{search: s}
	facts := slices.DeleteFunc(conjuncts(s.pre), func(p logic.Prop) bool { return slices.ContainsFunc(logic.FreeVars(p), (*logic.Term).Random) })
	c.arrange(slices.DeleteFunc(slices.Clone(s.params), func(p unit.Param) bool { return p.Var.Random() }), facts)
	c.guards, c.comparisons = byLastVariable(facts, c.vars), byLastVariable(comparisons(s.pre, s.goal), c.vars)
	return c
}

// byLastVariable files each term under the last of vars that it mentions, if it mentions no others.
func byLastVariable(terms, vars []*logic.Term) [][]*logic.Term {
	filed := make([][]*logic.Term, len(vars))
	for _, t := range terms {
		if at := positions(logic.FreeVars(t), vars); len(at) > 0 && slices.Min(at) >= 0 {
			filed[slices.Max(at)] = append(filed[slices.Max(at)], t)
		}
	}
	return filed
}

func positions(some, vars []*logic.Term) []int {
	at := make([]int, len(some))
	for i, x := range some {
		at[i] = slices.Index(vars, x)
	}
	return at
}

// arrange puts each parameter after those that give its lengths and, where it can, after those that
// an equation defines it from.
func (c *chooser) arrange(params []unit.Param, facts []logic.Prop) {
	sources := map[*logic.Term][]*logic.Term{}
	for _, f := range facts {
		if f.Op() != logic.OpFact || f.Arg(0).Op() != logic.OpEq {
			continue
		}
		for side, x := range f.Arg(0).Args() {
			if x.Op() == logic.OpVar {
				sources[x] = append(sources[x], logic.FreeVars(f.Arg(0).Arg(1-side))...)
			}
		}
	}
	placed := func(vars []*logic.Term) bool { return !slices.Contains(positions(vars, c.vars), -1) }
	sized := func(p unit.Param) bool { return placed(lengthVars(p.Shape)) }
	for len(params) > 0 {
		at := slices.IndexFunc(params, func(p unit.Param) bool { return sized(p) && placed(sources[p.Var]) })
		if at < 0 {
			at = max(0, slices.IndexFunc(params, sized))
		}
		c.order, c.vars = append(c.order, params[at]), append(c.vars, params[at].Var)
		params = slices.Delete(params, at, at+1)
	}
}

func lengthVars(s unit.Shape) (vars []*logic.Term) {
	if s.Length != nil {
		vars = logic.FreeVars(s.Length)
	}
	for _, part := range s.Parts {
		vars = append(vars, lengthVars(part)...)
	}
	return vars
}

// all yields values for vars, by the total of their ranks among the candidates that meet the guards.
// With many parameters that stays long near the first candidates, so irregular choices are mixed in.
func (c *chooser) all() iter.Seq[[]logic.Value] {
	return func(yield func([]logic.Value) bool) {
		root, rng := c.choice(nil), noise()
		visit := func(leaf *choice) {
			if !c.stopped && leaf != nil && !leaf.visited {
				leaf.visited, c.stopped = true, !yield(leaf.values)
			}
		}
		for level, more := 0, true; more && !c.stopped && c.left > 0; level++ {
			more = c.descend(root, level, visit)
			for i := 0; i < 4 && level > 0 && len(c.order) > 2; i++ {
				visit(c.wander(root, func() int { return rng.IntN(level + 2) }))
			}
		}
	}
}

// descend visits the complete choices whose further ranks add up to the level, and reports whether a
// higher level may have any.
func (c *chooser) descend(from *choice, level int, visit func(*choice)) (more bool) {
	if c.left--; len(from.values) == len(c.order) {
		if level == 0 {
			visit(from)
		}
		return false
	}
	for rank := 0; rank <= level && !c.stopped && c.left > 0; rank++ {
		next := c.child(from, rank)
		if next == nil {
			return more
		}
		more = c.descend(next, level-rank, visit) || more
	}
	return true
}

func (c *chooser) wander(from *choice, rank func() int) *choice {
	for from != nil && len(from.values) < len(c.order) {
		r := rank()
		if c.child(from, r); len(from.next) == 0 {
			return nil
		}
		from = from.next[r%len(from.next)]
	}
	return from
}

func (c *chooser) child(from *choice, rank int) *choice {
	for len(from.next) <= rank && len(from.untried) > 0 && c.left > 0 {
		if c.admits(from.values, from.untried[0]) {
			from.next = append(from.next, c.choice(append(slices.Clip(from.values), from.untried[0])))
		}
		from.untried = from.untried[1:]
	}
	if rank < len(from.next) {
		return from.next[rank]
	}
	return nil
}

func (c *chooser) admits(earlier []logic.Value, v logic.Value) bool {
	return c.passes(c.guards[len(earlier)], c.vars, append(slices.Clip(earlier), v))
}

func (c *chooser) choice(values []logic.Value) *choice {
	at := len(values)
	if at == len(c.order) {
		return &choice{values: values}
	}
	p, edges := c.order[at], c.edges(c.comparisons[at], c.vars[:at+1], values)
	if kind := p.Var.Type().Kind(); kind != logic.KindList && kind != logic.KindTuple {
		untried := c.scalars(p.Var.Type(), edges)
		c.left -= 4 * len(untried)
		return &choice{values: values, untried: untried}
	}
	// Where the guards confine every element alike, the arrays of one repeated element show to what.
	fitting := c.composites(p.Var.Type(), p.Shape, c.vars, values, func(v logic.Value) bool { return c.admits(values, v) })
	untried := distinct(edges, fitting, c.composites(p.Var.Type(), p.Shape, c.vars, values, nil))
	if len(untried) > 0 && !slices.ContainsFunc(untried, func(v logic.Value) bool { return c.left <= 0 || c.admits(values, v) }) {
		untried = c.repaired(values, untried[0])
	}
	return &choice{values: values, untried: untried}
}

// repaired changes the scalar parts of a short array or tuple, one at a time, to meet more of its guards.
// It gives each value on the way that met as many as any before it.
func (c *chooser) repaired(earlier []logic.Value, v logic.Value) (path []logic.Value) {
	const longest = 8
	typ, wrap, most := c.vars[len(earlier)].Type(), logic.ListValue, 0
	if typ.IsTuple() {
		wrap = logic.TupleValue
	}
	for i := 0; i < len(v.Items()) && len(v.Items()) <= longest; i++ {
		part := typ.Part(i)
		if part.Kind() >= logic.KindList {
			continue
		}
		for _, scalar := range c.scalars(part, nil) {
			changed, met := wrap(slices.Replace(slices.Clone(v.Items()), i, i+1, scalar)), 0
			for _, guard := range c.guards[len(earlier)] {
				if c.left > 0 && c.passes([]logic.Prop{guard}, c.vars, append(slices.Clip(earlier), changed)) {
					met++
				}
			}
			if met >= most {
				path = append(path, changed)
			}
			if met > most {
				v, most = changed, met
			}
		}
	}
	return distinct(path)
}
