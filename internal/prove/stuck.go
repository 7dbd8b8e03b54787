package prove

import (
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Stuck is where a search gave up.
type Stuck struct {
	Goal, Known logic.Prop
	// False says that calculation showed Goal to be false of what is known.
	False bool
	// Place says at which point of a loop the goal arose, if it is an invariant's.
	Place Place
}

// A Place is where an invariant must be shown.
type Place uint8

// The places.
const (
	Elsewhere Place = iota
	Entry
	Round
)

// quietly runs a search whose failure explains nothing.
func (p *prover) quietly(search func() theorem) theorem {
	defer restore(&p.stuck, p.stuck)
	return search()
}

// try is prove for a goal that may well be false.
func (p *prover) try(c *facts, goal prop) theorem {
	defer restore(&p.stuck, p.stuck)
	return p.prove(c, goal)
}

// tentatively runs a guess whose failure explains nothing.
func (p *prover) tentatively(search func() theorem) theorem {
	defer restore(&p.stuck, p.stuck)
	return p.guess(search)
}

// disproved reports that the search failed on a goal that calculation shows to be false.
func (p *prover) disproved() bool { return p.stuck != nil && p.stuck.False }
