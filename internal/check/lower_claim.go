package check

import (
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/notation"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A context is the way from the start of a body to a point in it, as a list from the inside out. Claims
// share it, and build their goals from it only when asked.
type context struct {
	outer *context
	wrap  func(logic.Prop) logic.Prop
	taken *logic.Term // instead of wrap: the random condition of a branch
}

// branch gives the context in which c is known to hold.
func (x *context) branch(c *logic.Term) *context {
	if c.Random() {
		return &context{outer: x, taken: c}
	}
	return &context{outer: x, wrap: func(p logic.Prop) logic.Prop { return logic.Implies(logic.Fact(c), p) }}
}

// path gives the bool that says that the random branches on the way are taken, or nil if there are none.
func (x *context) path() *logic.Term {
	var conds []*logic.Term
	for ; x != nil; x = x.outer {
		if x.taken != nil {
			conds = append(conds, x.taken)
		}
	}
	if conds == nil {
		return nil
	}
	slices.Reverse(conds)
	return logic.And(conds...)
}

func (x *context) around(p logic.Prop) logic.Prop {
	for ; x != nil; x = x.outer {
		if x.wrap != nil {
			p = x.wrap(p)
		}
	}
	return p
}

// holds gives the goal that p holds here, conditioned on the path. The serial number is a fresh one.
func (x *context) holds(p logic.Prop, serial int) logic.Prop {
	if path := x.path(); path != nil {
		c := logic.Var("taken", serial, logic.BoolType, false)
		p = logic.Given(c, path, logic.Implies(logic.Fact(c), p))
	}
	return x.around(p)
}

// surely gives the goal that a bool is true whenever this point is reached.
func (x *context) surely(ok *logic.Term) logic.Prop {
	if path := x.path(); path != nil {
		ok = logic.Or(logic.Not(path), ok)
	}
	if ok.Random() {
		return x.around(logic.Almost(ok))
	}
	return x.around(logic.Fact(ok))
}

// mayAccept gives the goal that a round of a repeat, which ends here, can meet its condition.
func (x *context) mayAccept(until *logic.Term, round logic.Comp, serial int) logic.Prop {
	p := logic.Compare(logic.Lt(logic.Real(0, 1), logic.Pr(until)))
	outer := slices.DeleteFunc(logic.FreeVars(round), func(v *logic.Term) bool { return !v.Random() })
	path := x.path()
	if path != nil {
		outer = slices.Insert(outer, 0, path)
	}
	if len(outer) == 0 {
		return x.around(p)
	}
	given := logic.Group(outer)
	fixed := logic.Var("outer", serial, given.Type(), false)
	if path != nil && len(outer) == 1 {
		p = logic.Implies(logic.Fact(fixed), p)
	} else if path != nil {
		p = logic.Implies(logic.Fact(logic.Field(fixed, 0)), p)
	}
	return x.around(logic.Given(fixed, given, p))
}

func (l *lowerer) claim(kind unit.Kind, at source.Span, text string, goal func() logic.Prop) *unit.Claim {
	c := &unit.Claim{Owner: l.decl, Kind: kind, Span: at, Text: text, Goal: goal}
	l.decl.Claims = append(l.decl.Claims, c)
	return c
}

// reserve gives a serial number for a variable that a goal will bind.
func (l *lowerer) reserve() int {
	l.serial++
	return l.serial - 1
}

// claimAt claims that a proposition holds at a point of the body. A lemma's body is all one point.
func (l *lowerer) claimAt(here *context, kind unit.Kind, at source.Span, text string, p func() logic.Prop) *unit.Claim {
	if len(l.decl.Results) == 0 {
		here = nil
	}
	serial := l.reserve()
	return l.claim(kind, at, text, func() logic.Prop { return here.holds(p(), serial) })
}

// sited ties a computation to its place in the source.
func (l *lowerer) sited(m logic.Comp, site unit.Site) logic.Comp {
	if l.inAssertion {
		return m
	}
	l.sites = append(l.sites, site)
	return m.At(len(l.sites) - 1)
}

// demands says in words what each distribution needs of its arguments, which stand for $1 and $2.
var demands = map[logic.Dist]string{
	logic.Flip:        "0 <= $1 <= 1",
	logic.Unif:        "$1 < $2",
	logic.Randint:     "$1 <= $2",
	logic.Categorical: "min($1) >= 0 && max($1) > 0",
	logic.Permutation: "$1 >= 0",
}

// demandOf words what a draw needs. Of the two demands of flips, it leaves out one that constants meet.
func (l *lowerer) demandOf(d *draw, args []*logic.Term) string {
	if d.dist != logic.Flips {
		return worded(d.dist, d.args)
	}
	var parts []string
	for i, like := range []logic.Dist{logic.Permutation, logic.Flip} {
		if truth, decided := l.decide(like.Valid(args[i])); !decided || !truth {
			parts = append(parts, worded(like, d.args[i:i+1]))
		}
	}
	return strings.Join(parts, " && ")
}

func worded(dist logic.Dist, args []*expr) string {
	var pairs []string
	for i, a := range args {
		text := a.span.Text()
		if a.form == formIf && !strings.HasPrefix(text, "(") {
			text = "(" + text + ")"
		}
		pairs = append(pairs, "$"+string(rune('1'+i)), text)
	}
	return strings.NewReplacer(pairs...).Replace(demands[dist])
}

// argumentClaims gives the claim of a draw, unless constants settle it.
func (l *lowerer) argumentClaims(d *draw, args []*logic.Term) []*unit.Claim {
	valid := d.dist.Valid(args...)
	truth, decided := l.decide(valid)
	if decided && !truth {
		l.errorf(d.span, "%s has invalid arguments: it needs %s", quote(d.span), phrase.Quote(l.demandOf(d, args)))
	}
	if decided || l.inAssertion {
		return nil
	}
	here := l.context
	return []*unit.Claim{l.claim(unit.Argument, d.span, l.demandOf(d, args), func() logic.Prop { return here.surely(valid) })}
}

// decide is the evaluator's truth, for a conjunction that may have conjunctions in it.
func (l *lowerer) decide(b *logic.Term) (truth, decided bool) {
	if b.Op() != logic.OpAnd {
		return l.constants.truth(b)
	}
	decided = true
	for _, part := range b.Args() {
		truth, known := l.decide(part)
		if known && !truth {
			return false, true
		}
		decided = decided && known
	}
	return decided, decided
}

// requiresClaims gives the claim of a call or a use, if the callee needs anything.
func (l *lowerer) requiresClaims(c *call, by map[*logic.Term]*logic.Term) []*unit.Claim {
	var needs []string
	for _, r := range c.callee.requires {
		if text := r.formula.span.Text(); len(c.callee.requires) > 1 {
			needs = append(needs, "("+text+")")
		} else {
			needs = append(needs, text)
		}
	}
	for _, length := range l.doubtfulLengths(c, by) {
		needs = append(needs, notation.Brief(length)+" >= 0")
	}
	if needs == nil || l.inAssertion {
		return nil
	}
	text, pre := strings.Join(needs, ` /\ `), c.callee.lowered.Pre
	if len(needs) > 1 {
		l.spend(len(text) / 64)
	}
	return []*unit.Claim{l.claimAt(l.context, unit.Requires, c.span, text, func() logic.Prop { return logic.Substitute(pre, by) })}
}

// doubtfulLengths lists the lengths in the callee's signature that may be negative at these arguments.
func (l *lowerer) doubtfulLengths(c *call, by map[*logic.Term]*logic.Term) (doubtful []*logic.Term) {
	for _, declared := range c.callee.lengths {
		length := l.normal(l.substitute(declared, by))
		if sign(length) < 0 {
			l.errorf(c.span, "an array's length can't be negative, and %s makes %s be %s", quote(c.span), show(declared), show(length))
		}
		if length.Op() != logic.OpLiteral && !slices.ContainsFunc(l.lengths, func(own *logic.Term) bool { return l.surelyAtMost(own, length) }) {
			doubtful = append(doubtful, declared)
		}
	}
	return doubtful
}
