package masking

import (
	"math/big"
	"slices"
	"strings"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A ring is where a mask is added. The zero ring is none.
type ring struct {
	kind kind
	size term // the length of a word, or the modulus
}

type kind uint8

const (
	noRing   kind = iota
	bits          // bools, under xor and and
	words         // lists of bools, element by element
	residues      // ints modulo the size
	circle        // reals modulo the size, which can only be added
)

func (r ring) boolean() bool { return r.kind == bits || r.kind == words }

// fits reports whether a mask of one ring can hide a value of the other. Words that meet have one length.
func (r ring) fits(other ring) bool {
	return r.kind == other.kind && (r.boolean() || r.size == other.size)
}

// characteristic gives the number that is 0 in the ring, or nil if no constant is known to be.
func (r ring) characteristic() *big.Int {
	if r.boolean() {
		return big.NewInt(2)
	}
	if r.kind == residues {
		if n := integerOf(r.size); n != nil && n.Sign() > 0 {
			return n
		}
	}
	return nil
}

// integerOf gives the value of a literal that is a whole number, or nil.
func integerOf(t term) *big.Int {
	if t.Op() != logic.OpLiteral || !t.Type().IsNumber() {
		return nil
	}
	if v, _ := t.Value(); v.Rat().IsInt() {
		return v.Rat().Num()
	}
	return nil
}

// A poly is a sum of monomials in increasing order, none with the coefficient 0. An atom that is a bool stands
// for 1 or 0, whatever the ring: that is how a selection becomes a product.
type poly []summand

type summand struct {
	monomial
	coefficient *big.Int
}

// A monomial has a rune for each atom, which is its number, in increasing order.
type monomial string

var one = poly{{"", big.NewInt(1)}}

func (p poly) equal(q poly) bool {
	return slices.EqualFunc(p, q, func(a, b summand) bool { return a.monomial == b.monomial && a.coefficient.Cmp(b.coefficient) == 0 })
}

// atoms lists the numbers of p's atoms, in order.
func (p poly) atoms() (list []rune) {
	for _, x := range p {
		list = append(list, []rune(x.monomial)...)
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// atom gives the number of a term that is not taken apart.
func (s *solver) atom(t term) rune {
	const most = 0xd000 // the runes below this are all valid
	n, known := s.numbers[t.Key()]
	if !known {
		if len(s.atoms) >= most {
			s.Spend(MaxSteps)
		}
		n, s.atoms = rune(len(s.atoms)), append(s.atoms, t)
		s.numbers[t.Key()] = n
	}
	return n
}

func (s *solver) single(t term) poly { return poly{{monomial(s.atom(t)), one[0].coefficient}} }

// collect makes a poly of any summands, which it may change.
func (s *solver) collect(r ring, list []summand) poly {
	s.Spend(len(list))
	slices.SortStableFunc(list, func(a, b summand) int { return strings.Compare(string(a.monomial), string(b.monomial)) })
	p, characteristic := poly(list[:0]), r.characteristic()
	for i := 0; i < len(list); {
		x := list[i]
		for i++; i < len(list) && list[i].monomial == x.monomial; i++ {
			x.coefficient = new(big.Int).Add(x.coefficient, list[i].coefficient)
		}
		if characteristic != nil && (x.coefficient.Sign() < 0 || x.coefficient.Cmp(characteristic) >= 0) {
			x.coefficient = new(big.Int).Mod(x.coefficient, characteristic)
		}
		if s.Spend(x.coefficient.BitLen() / 64); x.coefficient.Sign() != 0 {
			p = append(p, x)
		}
	}
	return p
}

func (s *solver) add(r ring, parts ...poly) poly { return s.collect(r, slices.Concat(parts...)) }

func (s *solver) sub(r ring, p, q poly) poly { return s.add(r, p, s.mul(r, s.number(r, -1), q)) }

func (s *solver) number(r ring, n int64) poly { return s.collect(r, []summand{{"", big.NewInt(n)}}) }

func (s *solver) mul(r ring, p, q poly) poly {
	s.Spend(len(p) * len(q))
	list := make([]summand, 0, len(p)*len(q))
	for _, a := range p {
		for _, b := range q {
			list = append(list, summand{s.times(a.monomial, b.monomial), new(big.Int).Mul(a.coefficient, b.coefficient)})
		}
	}
	return s.collect(r, list)
}

// times multiplies monomials. Every atom but a number is its own square.
func (s *solver) times(a, b monomial) monomial {
	if a == "" || b == "" {
		return a + b
	}
	list := []rune(a + b)
	s.Spend(len(list) / 4)
	slices.Sort(list)
	return monomial(slices.CompactFunc(list, func(x, y rune) bool { return x == y && !s.atoms[x].Type().IsNumber() }))
}

// divide writes p as quotient * x + rest, where rest does not have the atom x.
func (s *solver) divide(r ring, p poly, x rune) (quotient, rest poly) {
	s.Spend(len(p) / 4)
	for _, part := range p {
		if before, after, found := strings.Cut(string(part.monomial), string(x)); found {
			quotient = append(quotient, summand{monomial(before + after), part.coefficient})
		} else {
			rest = append(rest, part)
		}
	}
	return s.collect(r, quotient), rest
}

// inverse gives 1 / p, or nil. It knows constants, and signs that coins choose.
func (s *solver) inverse(r ring, p poly) poly {
	if characteristic := r.characteristic(); len(p) == 1 && p[0].monomial == "" && characteristic != nil {
		if n := new(big.Int).ModInverse(p[0].coefficient, characteristic); n != nil {
			return poly{{"", n}}
		}
	}
	const longest = 8
	if !r.boolean() && len(p) <= longest && s.mul(r, p, p).equal(one) {
		return p
	}
	return nil
}
