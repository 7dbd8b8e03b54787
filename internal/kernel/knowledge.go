package kernel

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// Knowledge is what the conjuncts of a proposition say outright. Nothing in it may be changed.
type Knowledge struct {
	// Sure has bools that are true at every point.
	Sure []*logic.Term
	// Almost has bools that are true with probability 1.
	Almost []*logic.Term
	// Compared has true comparisons of quantities.
	Compared []*logic.Term
	// Owned has random terms that are owned, with tuples and arrays taken apart.
	Owned []*logic.Term

	owned map[*logic.Term]bool
	exist map[*logic.Term]bool // see quantities
}

// Knowledge reads the theorem's conclusion.
func (t Theorem) Knowledge() *Knowledge {
	k := *t.knowledge.get(func() *Knowledge { return KnowledgeOf(t.concl) })
	// The caller gets a copy, and cannot add to what the rules will read.
	k.Sure, k.Almost, k.Compared, k.Owned = slices.Clip(k.Sure), slices.Clip(k.Almost), slices.Clip(k.Compared), slices.Clip(k.Owned)
	return &k
}

// KnowledgeOf reads a proposition.
func KnowledgeOf(p logic.Prop) *Knowledge {
	k := &Knowledge{owned: map[*logic.Term]bool{}, exist: map[*logic.Term]bool{}}
	k.read(p, nil)
	return k
}

// All lists every bool that is known to be true with probability 1.
func (k *Knowledge) All() []*logic.Term { return slices.Concat(k.Sure, k.Almost, k.Compared) }

// Plain lists the facts that are known of deterministic values.
func (k *Knowledge) Plain() []*logic.Term {
	return slices.DeleteFunc(slices.Clone(k.Sure), (*logic.Term).Random)
}

// A scope is the ranged binders around a subterm, from the outermost.
type scope []*logic.Term

func (sc scope) enter(binder *logic.Term) scope { return append(sc[:len(sc):len(sc)], binder) }

// each gives the list, of lists if need be, of t's values throughout the scope.
func (sc scope) each(t *logic.Term) *logic.Term {
	for i := len(sc) - 1; i >= 0; i-- {
		t = sc[i].Rebind(logic.OpTabulate, t)
	}
	return t
}

// all gives the bool that says that b is true throughout the scope.
func (sc scope) all(b *logic.Term) *logic.Term {
	for i := len(sc) - 1; i >= 0; i-- {
		b = logic.App(logic.OpAll, sc[i].Rebind(logic.OpTabulate, b))
	}
	return b
}

func (k *Knowledge) read(whole logic.Prop, sc scope) {
	logic.Walk(whole, func(p logic.Prop) bool {
		switch p.Op() {
		case logic.OpConj, logic.OpStar:
			return true
		case logic.OpAllIn, logic.OpSepIn:
			k.read(p.Body(), sc.enter(p))
		case logic.OpOwn, logic.OpLaw:
			k.own(p.Arg(0), sc)
		case logic.OpEqual:
			k.readEqual(p.Arg(0), p.Arg(1), sc)
		case logic.OpIntegrable:
			k.readQuantities(logic.Mean(p.Arg(0)), sc)
		case logic.OpCompare:
			k.Compared = append(k.Compared, sc.all(p.Arg(0)))
			k.readQuantities(p.Arg(0), sc)
		default:
			if b := AsBool(p); b != nil && !b.IsBool(true) {
				k.Sure = append(k.Sure, sc.all(b))
			}
		}
		return false
	})
}

// readEqual takes from x ≗ y the event that they are equal, and either side if the other is deterministic.
func (k *Knowledge) readEqual(x, y *logic.Term, sc scope) {
	event := logic.Eq(x, y)
	if y.IsBool(true) {
		event = x
	}
	k.Almost = append(k.Almost, sc.all(event))
	switch {
	case !y.Random():
		k.own(x, sc)
	case !x.Random():
		k.own(y, sc)
	default:
		k.own(event, sc)
	}
}

func (k *Knowledge) readQuantities(t *logic.Term, sc scope) {
	quantities(t, sc, func(q *logic.Term, sc scope) {
		k.exist[sc.each(q).Key()] = true
		for _, x := range q.Args() {
			k.own(x, sc)
		}
	})
}

// quantities visits each quantity in t, with the comprehensions around it. A quantity exists there
// if it exists at each of their indices.
func quantities(whole *logic.Term, sc scope, visit func(q *logic.Term, sc scope)) {
	logic.Walk(whole, func(t *logic.Term) bool {
		switch {
		case t.Op().IsQuantity():
			visit(t, sc)
		case t.Op() == logic.OpTabulate:
			quantities(t.Arg(0), sc, visit)
			quantities(t.Arg(1), sc, visit)
			quantities(t.Body(), sc.enter(t), visit)
		default:
			return t.Stateful()
		}
		return false
	})
}

func (k *Knowledge) own(x *logic.Term, sc scope) {
	if !x.Random() {
		return
	}
	whole := sc.each(x)
	if k.owned[whole.Key()] {
		return
	}
	k.owned[whole.Key()] = true
	switch x.Op() {
	case logic.OpTuple, logic.OpArray, logic.OpToReal, logic.OpInd, logic.OpNot, logic.OpNeg: // these lose nothing
		for _, part := range x.Args() {
			k.own(part, sc)
		}
	default:
		k.Owned = append(k.Owned, whole)
	}
}

// Exist reports whether every quantity in t is known to exist.
func (k *Knowledge) Exist(t *logic.Term) bool {
	all := true
	quantities(t, nil, func(q *logic.Term, sc scope) { all = all && k.exist[sc.each(q).Key()] })
	return all
}

// Owns reports whether t is built from owned terms and deterministic ones.
func (k *Knowledge) Owns(t *logic.Term) bool {
	all := true
	logic.Walk(t, func(t *logic.Term) bool {
		if !all || t.Serial() < 0 || !t.Random() || k.owned[t.Key()] {
			return false
		}
		all = t.Op() != logic.OpVar
		return true
	})
	return all
}
