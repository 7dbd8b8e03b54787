package proof

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A role is what a theorem is to the line that needs it.
type role uint8

const (
	goal       role = iota // it is what a scope sets out to show, however plain
	reason                 // it gets a line if it says something of probability
	arithmetic             // the same, but the line that needs it continues its calculation
	division               // the same, but the line that needs it shows how the space is divided
)

// maxFrom bounds the lines that one is said to follow from.
const maxFrom = 6

// joins has the rules that only pass on what their premises say.
var joins = ruleSet("Assume Cut Restate Instantiate Weaken Monotone And-Intro Fold Unfold Range Rewrite Forall-Elim C-And C-Persist")

// chores has the rules whose results a reader takes for granted, unless they are the goal.
var chores = ruleSet("Linearity Support Sep/all Sep/empty Sep/zip Sep/unzip Equal-Refl Equal-Sym Name-Value C-Own Implies-Elim")

func ruleSet(names string) func(*kernel.Rule) bool {
	list := strings.Fields(names)
	return func(r *kernel.Rule) bool {
		name, _, _ := strings.Cut(r.Name(), "/")
		return slices.Contains(list, name) || slices.Contains(list, r.Name())
	}
}

// sideCondition reports whether p says only that something is owned, has a mean, or is true by arithmetic.
func sideCondition(p logic.Prop) bool {
	switch p.Op() {
	case logic.OpOwn, logic.OpIntegrable, logic.OpFact:
		return true
	case logic.OpForall, logic.OpAllIn, logic.OpImplies:
		return sideCondition(p.Body())
	}
	return false
}

// derive adds the lines for an entailment, and gives those that stand for its conclusion.
func (w *walker) derive(t kernel.Theorem, as role) []*Line {
	if lines, done := w.shown[t]; done && (lines != nil || as != goal) || w.ctx.Err() != nil {
		return lines
	}
	lines := w.step(t, as)
	w.shown[t] = lines
	w.fold(t)
	return lines
}

func (w *walker) step(t kernel.Theorem, as role) []*Line {
	rule, terms, premises := t.Step()
	if c := w.cited[t]; w.isCited(t) {
		w.folded[t] = true
		return []*Line{w.add(&Line{Kind: Known, Text: oneLine(c.Text), Cites: c})}
	}
	if as != goal && sideCondition(t.Concl()) {
		return nil
	}
	switch rule {
	case kernel.WpIntro:
		return w.program(t)
	case kernel.WpTotal:
		return w.anyResult(t)
	case kernel.Weaken:
		return w.selection(premises[0], t.Concl(), as)
	case kernel.Cut:
		if last, _, _ := premises[1].Step(); last == kernel.Gather {
			return w.cases(premises[0], as)
		} else if joins(last) && len(premisesOf(premises[1])) == 0 {
			return w.derive(premises[0], as)
		} else if last == kernel.Weaken && isAssumed(premisesOf(premises[1])[0]) {
			return w.selection(premises[0], t.Concl(), as)
		}
		before := w.derive(premises[0], reason)
		if after := w.derive(premises[1], as); after != nil {
			return after
		}
		return before
	case kernel.CEntail:
		from := w.derive(premises[0], reason)
		return w.state(t, union(from, w.within(premises[1], func() string {
			return "given " + w.Name(terms[1], w.valueName(terms[0])) + " <- " + w.Brief(w.tidy(terms[0].Arg(0)))
		})))
	case kernel.ForallIntro:
		return w.forall(t, terms[1], premises[0])
	case kernel.ImpliesIntro, kernel.WandIntro:
		supposed := premises[0].Hyp().Arg(1)
		return w.state(t, w.within(premises[0], func() string { return "suppose " + w.formula(supposed) }))
	case kernel.OrElim:
		var from []*Line
		for i, p := range premises {
			from = union(from, w.within(p, func() string { return "case " + w.formula(terms[1].Arg(i)) }))
		}
		return w.state(t, from)
	case kernel.ExistsElim:
		w.say(t, w.news(terms[1].Open(terms[2])), nil)
		return w.derive(premises[0], as)
	case kernel.SepMono:
		from := w.derive(premises[0], reason)
		return w.state(t, union(from, w.elementwise(terms[0], terms[1], premises[3])))
	}
	return w.plainStep(t, as)
}

// selection derives a theorem of which only some conjuncts are wanted. The others are no goal.
func (w *walker) selection(t kernel.Theorem, wanted logic.Prop, as role) (from []*Line) {
	if as != goal {
		return w.derive(t, as)
	}
	if ruleOf(t) == kernel.AndIntro && w.shown[t] == nil && !w.folded[t] {
		for _, p := range premisesOf(t) {
			from = union(from, w.selection(p, wanted, as))
		}
		w.shown[t] = from
		w.fold(t)
		return from
	}
	want := conjuncts(wanted)
	if !slices.ContainsFunc(conjuncts(t.Concl()), func(q logic.Prop) bool { return slices.Contains(want, q) }) {
		as = reason
	}
	return w.derive(t, as)
}

func (w *walker) plainStep(t kernel.Theorem, as role) (from []*Line) {
	rule, _, premises := t.Step()
	next := reason
	switch {
	case joins(rule):
		next = as
	case rule == kernel.Algebra:
		if next = arithmetic; as != arithmetic {
			defer func(outer logic.Prop) { w.aim = outer }(w.aim)
			w.aim = t.Concl()
		}
	case rule == kernel.Separate || rule == kernel.CIndep || rule == kernel.CFrame || strings.HasPrefix(rule.Name(), "Indep-"):
		next = division
	}
	for _, p := range premises {
		if _, concl, ok := p.Entailment(); ok && concl.Op() == logic.OpWp && !joins(rule) {
			from = union(from, w.otherRun(p))
		} else if ok {
			from = union(from, w.derive(p, next))
		}
	}
	switch {
	case joins(rule):
	case as == goal, rule == kernel.Linearity && w.restatesGoal(t.Concl()):
		return w.state(t, from)
	case chores(rule), rule == kernel.Algebra && as == arithmetic, rule == kernel.StarMono && (as == division || from != nil):
	default:
		return w.state(t, from)
	}
	return from
}

// restatesGoal reports whether an equation rewrites the quantity that a calculation sets out to find.
func (w *walker) restatesGoal(equation logic.Prop) bool {
	left, right := equation.Arg(0).Arg(0), equation.Arg(0).Arg(1)
	if w.aim == nil || w.aim.Op() != logic.OpCompare || !slices.ContainsFunc(w.aim.Arg(0).Args(), func(side *logic.Term) bool { return logic.Same(side, left) }) {
		return false
	}
	// A product in another order is no news.
	return right.Op() != logic.OpExpect || left.Arg(0).Op() != logic.OpMul || right.Arg(0).Op() != logic.OpMul
}

// otherRun shows a premise about a program that a formula names.
func (w *walker) otherRun(t kernel.Theorem) []*Line {
	if way := search(t, w.isCited); way != nil {
		c := w.cited[way[len(way)-1]]
		w.fold(t)
		return []*Line{w.add(&Line{Kind: Known, Text: w.formula(t.Concl()), Cites: c})}
	}
	outer := w.cursor
	defer func() { w.cursor = outer }()
	return w.within(t, func() string { w.file = nil; return "in a run of its own" })
}

func (w *walker) isCited(t kernel.Theorem) bool {
	return w.cited[t] != nil && w.cited[t] != w.claim && !isAssumed(t)
}

// aiming derives the goal of a scope.
func (w *walker) aiming(t kernel.Theorem) []*Line {
	defer func(outer logic.Prop) { w.aim = outer }(w.aim)
	w.aim = t.Concl()
	return w.derive(t, goal)
}

func premisesOf(t kernel.Theorem) []kernel.Theorem {
	_, _, premises := t.Step()
	return premises
}

func ruleOf(t kernel.Theorem) *kernel.Rule {
	rule, _, _ := t.Step()
	return rule
}

func isAssumed(t kernel.Theorem) bool { return ruleOf(t) == kernel.Assume }

// state gives a theorem's conclusion a line. One about a program has none, as the program stands for it.
func (w *walker) state(t kernel.Theorem, from []*Line) []*Line {
	if p := t.Concl(); trivial(p) || aboutProgram(p) {
		return from
	}
	return w.say(t, w.news(t.Concl()), from)
}

func aboutProgram(p logic.Prop) bool {
	for slices.Contains([]logic.Op{logic.OpForall, logic.OpAllIn, logic.OpImplies}, p.Op()) {
		p = p.Body()
	}
	return p.Op() == logic.OpWp && p.Arg(0).Size() > 0 && p.Arg(0).Arg(1).Site()+p.Arg(0).Site() != 0
}

func (w *walker) say(t kernel.Theorem, text string, from []*Line) []*Line {
	if earlier := w.said[text]; earlier != nil {
		return []*Line{earlier}
	}
	rule := ruleOf(t)
	if rule != kernel.ExistsElim {
		for _, p := range premisesOf(t) {
			w.fold(p)
		}
	}
	w.folded[t] = true
	w.said[text] = w.add(&Line{Kind: Known, Text: text, Rules: []string{rule.Name()}, From: from})
	return []*Line{w.said[text]}
}

// fold turns all of a derivation that has no line yet into bookkeeping.
func (w *walker) fold(t kernel.Theorem) {
	if w.folded[t] || w.ctx.Err() != nil {
		return
	}
	w.folded[t] = true
	if w.allowance == 0 {
		return
	}
	if c := w.cited[t]; w.isCited(t) {
		w.aside(func() *Line { return &Line{Kind: Known, Text: oneLine(c.Text), Cites: c} })
		return
	}
	rule, _, premises := t.Step()
	for _, p := range premises {
		w.fold(p)
	}
	w.aside(func() (l *Line) {
		w.Locally(func() { l = &Line{Kind: Known, Text: w.formula(t.Concl()), Rules: []string{rule.Name()}} })
		return l
	})
}

// within derives a theorem under a heading, which may name variables of its own.
func (w *walker) within(t kernel.Theorem, heading func() string) (lines []*Line) {
	w.nested++
	w.apart(func() {
		w.under(heading(), func() { w.assuming(t.Hyp(), func() { lines = w.aiming(t) }) })
	})
	w.nested--
	return lines
}

// forall puts a quantifier and the range of its variable in one heading.
func (w *walker) forall(t kernel.Theorem, x *logic.Term, body kernel.Theorem) []*Line {
	p := body.Concl()
	lo, hi, ranged := rangeOf(p, x)
	if !ranged {
		return w.state(t, w.within(body, func() string { return "forall " + w.Params(x) }))
	}
	for ruleOf(body) == kernel.Cut && ruleOf(premisesOf(body)[1]) == kernel.ImpliesIntro {
		w.derive(premisesOf(body)[0], reason)
		body = premisesOf(body)[1]
	}
	if ruleOf(body) == kernel.ImpliesIntro {
		body = premisesOf(body)[0]
	}
	from := w.within(body, func() string { return w.inRange(x, lo, hi) })
	if whole := logic.Ranged(logic.OpAllIn, x, lo, hi, p.Arg(1)); !aboutProgram(whole) {
		return w.say(t, w.news(whole), from)
	}
	return from
}

// rangeOf reads p as lo <= x <= hi -> Q.
func rangeOf(p logic.Prop, x *logic.Term) (lo, hi *logic.Term, ok bool) {
	if p.Op() != logic.OpImplies || p.Arg(0).Op() != logic.OpFact || x.Type() != logic.IntType || x.Random() {
		return nil, nil, false
	}
	b := p.Arg(0).Arg(0)
	if b.Op() != logic.OpAnd || len(b.Args()) != 2 || b.Arg(0).Op() != logic.OpLe || b.Arg(1).Op() != logic.OpLe {
		return nil, nil, false
	}
	lo, hi = b.Arg(0).Arg(0), b.Arg(1).Arg(1)
	return lo, hi, b.Arg(0).Arg(1) == x && b.Arg(1).Arg(0) == x && !lo.Mentions(x) && !hi.Mentions(x) && !lo.Random() && !hi.Random()
}

func (w *walker) inRange(x, lo, hi *logic.Term) string {
	return "forall " + w.Brief(x) + " in " + w.Brief(w.tidy(lo)) + ".." + w.Brief(w.tidy(hi))
}

// elementwise derives one part of an iterated ** from the same part of another.
func (w *walker) elementwise(sep, j *logic.Term, part kernel.Theorem) []*Line {
	if sideCondition(part.Concl()) {
		return nil
	}
	return w.within(part, func() string { return w.inRange(j, sep.Arg(0), sep.Arg(1)) })
}

// cases shows the first of the cases of a range of constants, where there are many.
func (w *walker) cases(all kernel.Theorem, as role) []*Line {
	const few = 3
	each := premisesOf(all)
	if ruleOf(all) != kernel.AndIntro || len(each) <= few {
		return w.derive(all, as)
	}
	before := len(w.lines)
	// The first case of an invariant is before any round, so the second says more.
	from := w.derive(each[0], as)
	done := 1
	if aboutProgram(each[1].Concl()) {
		from, done = w.derive(each[1], as), 2
	}
	if len(w.lines) > before {
		w.note("and %s, each with a proof of its own", plural(len(each)-done, "more case"))
	}
	return from
}

// anyResult shows that a claim holds by arithmetic, whatever the program samples.
func (w *walker) anyResult(t kernel.Theorem) []*Line {
	w.fold(premisesOf(t)[0])
	w.folded[t] = true
	w.note("the program need not be run: this holds of any results")
	rules := slices.DeleteFunc(t.Rules(), func(name string) bool { return name == "Assume" || name == "Cut" || name == "Weaken" })
	return []*Line{w.add(&Line{Kind: Known, Text: oneLine(w.claim.Text), Rules: rules})}
}

func union(a, b []*Line) []*Line {
	for _, l := range b {
		if len(a) < maxFrom && !slices.Contains(a, l) {
			a = append(slices.Clip(a), l)
		}
	}
	return a
}
