// Package semigraphoid finds what follows from conditional independences by symmetry, decomposition, weak union
// and contraction. It proves nothing: it gives derivations over numbered atoms, and package prove has the kernel
// check them.
//
// A statement is elementary if each side is one atom. Only those are stored, since every other statement that
// follows is a chain of contractions of them.
package semigraphoid

// MaxAtoms is the number of atoms that a Set can have.
const MaxAtoms = 32

// maxElementary bounds the statements that are stored. Past it, some that follow are not found.
const maxElementary = 1 << 14

// A Set has a bit for each of its atoms.
type Set uint32

// Members yields each atom, as a set of its own, in order.
func (s Set) Members(yield func(Set) bool) {
	for ; s != 0 && yield(s.least()); s &^= s.least() {
	}
}

func (s Set) least() Set { return s & -s }

// A Statement says that A is independent of B given C. The sets are disjoint, and only C may be empty.
type Statement struct{ A, B, C Set }

func (s Statement) flipped() Statement { return Statement{s.B, s.A, s.C} }

// A Law is the last step of a derivation.
type Law uint8

const (
	// Known has no premise: the statement was given.
	Known Law = iota
	// Narrow is symmetry, decomposition and weak union together. It has one premise, whose sides it may swap, and
	// some of whose atoms it may drop or condition on.
	Narrow
	// Contract gives (A, B D | C) from (A, B | C) and (A, D | B C).
	Contract
)

// A Derivation is a statement and the way to it.
type Derivation struct {
	Statement
	Law      Law
	Premises []*Derivation
}

func narrow(from *Derivation, to Statement) *Derivation {
	return &Derivation{to, Narrow, []*Derivation{from}}
}

func contract(first, second *Derivation) *Derivation {
	return &Derivation{Statement{first.A, first.B | second.B, first.C}, Contract, []*Derivation{first, second}}
}

// A Closure is all that follows from some statements.
type Closure struct {
	elementary map[Statement]*Derivation
	queue      []Statement
}

// Close works out what follows.
func Close(known []Statement) *Closure {
	c := &Closure{elementary: map[Statement]*Derivation{}}
	var atoms Set
	for _, s := range known {
		c.expand(&Derivation{Statement: s, Law: Known})
		atoms |= s.A | s.B | s.C
	}
	for ; len(c.queue) > 0 && len(c.elementary) < maxElementary; c.queue = c.queue[1:] {
		e := c.queue[0]
		for other := range (atoms &^ (e.A | e.B)).Members {
			if e.C&other == 0 {
				c.exchange(e.A, e.B, other, e.C)
			} else {
				c.exchange(e.A, other, e.B, e.C&^other)
			}
		}
	}
	return c
}

// expand records the elementary statements that one gives by decomposition and weak union.
func (c *Closure) expand(d *Derivation) {
	for a := range d.A.Members {
		for b := range d.B.Members {
			rest := (d.A | d.B) &^ (a | b)
			for moved := Set(0); len(c.elementary) < maxElementary; {
				if e := (Statement{a, b, d.C | moved}); c.elementary[e] == nil {
					c.record(narrow(d, e))
				}
				if moved = (moved - rest) & rest; moved == 0 { // the next subset
					break
				}
			}
		}
	}
}

// exchange applies the one law that elementary statements need: (a, b | given) and (a, d | b given) are together
// the same as (a, d | given) and (a, b | d given).
func (c *Closure) exchange(a, b, d, given Set) {
	first, second := c.elementary[Statement{a, b, given}], c.elementary[Statement{a, d, b | given}]
	if first == nil || second == nil {
		return
	}
	for _, e := range []Statement{{a, d, given}, {a, b, d | given}} {
		if c.elementary[e] == nil {
			c.record(narrow(contract(first, second), e))
		}
	}
}

func (c *Closure) record(d *Derivation) {
	c.elementary[d.Statement], c.elementary[d.flipped()] = d, narrow(d, d.flipped())
	c.queue = append(c.queue, d.Statement, d.flipped())
}

// Derive gives a derivation of a statement, or nil.
func (c *Closure) Derive(s Statement) *Derivation {
	switch b := s.B.least(); {
	case b != s.B:
		if first := c.Derive(Statement{s.A, b, s.C}); first != nil {
			if second := c.Derive(Statement{s.A, s.B &^ b, s.C | b}); second != nil {
				return contract(first, second)
			}
		}
	case s.A.least() != s.A:
		if flipped := c.Derive(s.flipped()); flipped != nil {
			return narrow(flipped, s)
		}
	default:
		return c.elementary[s]
	}
	return nil
}
