package proof

import (
	"maps"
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
var joins = ruleSet(
	kernel.Assume, kernel.Cut, kernel.Restate, kernel.Weaken, kernel.Monotone, kernel.AndIntro, kernel.Fold,
	kernel.Unfold, kernel.Spread, kernel.Gather, kernel.Rewrite, kernel.ForallElim, kernel.CAnd, kernel.CPersist,
)

// chores has the rules whose results a reader takes for granted, unless they are the goal.
var chores = ruleSet(
	kernel.Linearity, kernel.Support, kernel.SepAll, kernel.SepEmpty, kernel.SepZip, kernel.SepUnzip, kernel.EqualRefl,
	kernel.EqualSym, kernel.NameValue, kernel.COwn, kernel.ImpliesElim,
)

func ruleSet(rules ...*kernel.Rule) func(*kernel.Rule) bool {
	return func(r *kernel.Rule) bool { return slices.Contains(rules, r) }
}

// sideCondition reports whether p says only that something is owned, has a mean, or is true by arithmetic.
func sideCondition(p logic.Prop) bool {
	switch p.Op() {
	case logic.OpOwn, logic.OpIntegrable, logic.OpFact:
		return true
	case logic.OpEqual:
		return p.Arg(1).IsBool(true) && isLength(logic.Fact(p.Arg(0)))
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
	if cited := t; w.isCited(t) || rule == kernel.Instantiate && w.isCited(premises[0]) {
		if !w.isCited(t) {
			cited = premises[0]
		}
		w.folded[t] = true
		return []*Line{w.add(&Line{Kind: Known, Text: w.news(t.Concl()), Cites: w.cited[cited]})}
	}
	if as != goal && sideCondition(t.Concl()) {
		return nil
	}
	switch rule {
	case kernel.WpIntro:
		return w.program(t)
	case kernel.WpTotal:
		return w.anyResult(t)
	case kernel.Instantiate:
		return w.instance(t, as)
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
		next = arithmetic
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
	case as == goal, rule == kernel.Linearity && !w.rearranges(t.Concl()):
		return w.state(t, from)
	case chores(rule), rule == kernel.Algebra && as == arithmetic, rule == kernel.StarMono && (as == division || from != nil || onlyJoins(premises)):
	default:
		return w.state(t, from)
	}
	return from
}

// rearranges reports whether an equation of means has the same random terms on both sides, but for the
// arithmetic between them.
func (w *walker) rearranges(equation logic.Prop) bool {
	var sides [2]map[*logic.Term]bool
	for i, side := range equation.Arg(0).Args() {
		sides[i] = map[*logic.Term]bool{}
		logic.Walk(w.tidy(side), func(t *logic.Term) bool {
			inside := slices.Contains(arithmeticOps, t.Op()) || t.Op() == logic.OpEq && t.Arg(0).Type() == logic.BoolType
			if !inside && t.Random() {
				sides[i][t.Key()] = true
			}
			return inside
		})
	}
	return maps.Equal(sides[0], sides[1])
}

var arithmeticOps = []logic.Op{
	logic.OpExpect, logic.OpAdd, logic.OpSub, logic.OpMul, logic.OpQuo, logic.OpNeg, logic.OpPow, logic.OpIntPow,
	logic.OpToReal, logic.OpInd, logic.OpAnd, logic.OpNot,
}

// instance shows a general argument at the terms that it is used for, or only its end if it has been shown before.
func (w *walker) instance(t kernel.Theorem, as role) []*Line {
	_, pairs, premises := t.Step()
	if from := w.shown[premises[0]]; from != nil {
		return w.state(t, from)
	}
	by := map[*logic.Term]*logic.Term{}
	for pair := range slices.Chunk(pairs, 2) {
		by[pair[0]] = pair[1]
	}
	w.instances = append(w.instances, by)
	defer func() { w.instances = w.instances[:len(w.instances)-1] }()
	return w.derive(premises[0], as)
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

func onlyJoins(list []kernel.Theorem) bool {
	return !slices.ContainsFunc(list, func(t kernel.Theorem) bool { return !joins(ruleOf(t)) })
}

// state gives a theorem's conclusion a line. One about a program has none, as the program stands for it.
func (w *walker) state(t kernel.Theorem, from []*Line) []*Line {
	if p := t.Concl(); aboutProgram(p) || trivial(w.tidy(p)) {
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
