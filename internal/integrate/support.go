package integrate

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A support is a set of random variables, with a bit for each. It is never changed.
type support struct{ *big.Int }

var noVariables = support{new(big.Int)}

func (a support) size() (n int) {
	for _, word := range a.Bits() {
		n += bits.OnesCount(uint(word))
	}
	return n
}

func (a support) meets(b support) bool { return new(big.Int).And(a.Int, b.Int).Sign() != 0 }

func (s *Space) union(a, b support) support {
	if a.Sign() == 0 {
		return b
	}
	s.Spend(5 + len(a.Bits()) + len(b.Bits()))
	return support{new(big.Int).Or(a.Int, b.Int)}
}

func (s *Space) support(t *term) support {
	if !t.Random() {
		return noVariables
	}
	found, ok := s.supports[t]
	if !ok {
		s.enter()
		found = noVariables
		if t.Op() == logic.OpVar {
			s.positions[t] = len(s.positions)
			found = support{new(big.Int).SetBit(found.Int, s.positions[t], 1)}
		}
		for _, a := range t.Args() {
			found = s.union(found, s.support(a))
		}
		s.supports[t] = found
		s.leave()
	}
	return found
}

// independent puts terms in as many groups as it can that share no variable. Each keeps their order.
func (s *Space) independent(terms []*term) [][]*term {
	type class struct {
		support
		members []int
	}
	var classes []class
	all := noVariables
	for i, t := range terms {
		joined := class{s.support(t), nil}
		if joined.meets(all) {
			s.Spend(len(classes) * (5 + len(all.Bits())))
			classes = slices.DeleteFunc(classes, func(c class) bool {
				meets := c.meets(s.support(t))
				if meets {
					joined = class{s.union(joined.support, c.support), append(c.members, joined.members...)}
				}
				return meets
			})
		}
		joined.members = append(joined.members, i)
		classes, all = append(classes, joined), s.union(all, s.support(t))
	}
	groups := make([][]*term, len(classes))
	for i, c := range classes {
		slices.Sort(c.members)
		for _, member := range c.members {
			groups[i] = append(groups[i], terms[member])
		}
	}
	return groups
}
