package integrate

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/lilac-logic/lilac/internal/budget"
	"github.com/lilac-logic/lilac/internal/logic"
	"github.com/lilac-logic/lilac/internal/rat"
)

// A poly is a sum of rational multiples of distinct monomials, in the order of their ids. Its exponents
// are polys too. It has a meaning only on the cell in which it was made, and on parts of that cell. There,
// a base is not 0 unless its exponent is a natural constant, and is positive unless that is an integer constant.
type poly []summand

type summand struct {
	coef rat.Rat
	mono *monomial
}

// A monomial is an interned product of powers of distinct atoms, in the order of their ids.
type monomial struct {
	id     int
	powers []power
	reach
}

type power struct {
	base     *atom
	exponent poly
}

// A reach says what a formula depends on.
type reach struct {
	level    int  // the position, from 1, of its last variable of integration, or 0
	symbolic bool // whether it has parameters
}

func (r reach) with(s reach) reach { return reach{max(r.level, s.level), r.symbolic || s.symbolic} }

type atomKind uint8

const (
	variableAtom atomKind = iota // term, a variable of integration
	opaqueAtom                   // term, which has no variable of integration
	eulerAtom                    // e
	primeAtom                    // value, an integer above 1
	sumAtom                      // value, which is positive
	logAtom                      // the logarithm of the positive atom of
)

type atom struct {
	id    int
	kind  atomKind
	term  *term
	value poly
	of    *atom
	reach
}

type atomKey struct {
	kind  atomKind
	term  *term
	value string
	of    *atom
}

// A ring interns the atoms and monomials of one order of the variables.
type ring struct {
	*work
	atoms     map[atomKey]*atom
	monomials map[string]*monomial
	products  map[[2]*monomial]poly
}

var (
	unit = &monomial{}
	one  = integer(1)
)

func constant(k rat.Rat) poly {
	if k.Sign() == 0 {
		return nil
	}
	return poly{{k, unit}}
}

func integer(n int) poly { return constant(rat.Int(int64(n))) }

func (m *monomial) poly() poly { return poly{{rat.One, m}} }

func (p poly) constant() (rat.Rat, bool) {
	if len(p) == 0 {
		return rat.Rat{}, true
	}
	return p[0].coef, len(p) == 1 && p[0].mono == unit
}

// small gives the value of a constant that is an integer of moderate size.
func (p poly) small() (int, bool) {
	if k, ok := p.constant(); ok {
		return k.Small()
	}
	return 0, false
}

func (p poly) natural() (int, bool) {
	n, ok := p.small()
	return n, ok && n >= 0
}

// parts gives the constant summand, and the others.
func (p poly) parts() (rat.Rat, poly) {
	if len(p) > 0 && p[0].mono == unit {
		return p[0].coef, p[1:]
	}
	return rat.Rat{}, p
}

func (p poly) reach() (r reach) {
	for _, s := range p {
		r = r.with(s.mono.reach)
	}
	return r
}

func (p poly) level() int { return p.reach().level }

func (p poly) equal(q poly) bool {
	return slices.EqualFunc(p, q, func(a, b summand) bool { return a.mono == b.mono && a.coef.Cmp(b.coef) == 0 })
}

func (p poly) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(p)))
	for _, s := range p {
		key = binary.AppendUvarint(key, uint64(s.mono.id))
		if n, ok := s.coef.Small(); ok {
			key = binary.AppendVarint(append(key, 0), int64(n))
			continue
		}
		r := s.coef.Big()
		key = append(r.Num().Append(append(key, 1), 16), '/')
		key = append(r.Denom().Append(key, 16), ';')
	}
	return key
}

func (p poly) key() string { return string(p.appendKey(nil)) }

func (r *ring) intern(a atom) *atom {
	key := atomKey{a.kind, a.term, a.value.key(), a.of}
	if r.atoms[key] == nil {
		r.Spend(40)
		a.id = len(r.atoms)
		r.atoms[key] = &a
	}
	return r.atoms[key]
}

func (r *ring) euler() *atom { return r.intern(atom{kind: eulerAtom}) }

func (r *ring) sumOf(p poly) *atom { return r.intern(atom{kind: sumAtom, value: p, reach: p.reach()}) }

func (r *ring) opaque(t *term) poly {
	return r.valueOf(r.intern(atom{kind: opaqueAtom, term: t.Key(), reach: reach{symbolic: !t.Closed()}}))
}

func (r *ring) valueOf(a *atom) poly {
	if a.value != nil {
		return a.value
	}
	return r.monomial([]power{{a, one}}).poly()
}

// monomial interns powers that are in order, and keeps them.
func (r *ring) monomial(powers []power) *monomial {
	if len(powers) == 0 {
		return unit
	}
	r.Spend(15 + 4*len(powers))
	key := make([]byte, 0, 64)
	var all reach
	for _, p := range powers {
		key = p.exponent.appendKey(binary.AppendUvarint(key, uint64(p.base.id)))
		all = all.with(p.reach())
	}
	m := r.monomials[string(key)]
	if m == nil {
		r.Spend(30 + 8*len(powers))
		m = &monomial{len(r.monomials) + 1, powers, all}
		r.monomials[string(key)] = m
	}
	return m
}

func (p power) reach() reach { return p.base.reach.with(p.exponent.reach()) }

// maxExpanded is the highest power of a sum that is multiplied out.
const maxExpanded = 64

// product multiplies powers in any order. It takes whole powers of primes and of sums out of the monomial.
func (r *ring) product(powers ...power) poly {
	powers = slices.Clone(powers)
	slices.SortStableFunc(powers, func(a, b power) int { return cmp.Compare(a.base.id, b.base.id) })
	kept, outside := powers[:0], one
	for i := 0; i < len(powers); {
		p := powers[i]
		for i++; i < len(powers) && powers[i].base == p.base; i++ {
			p.exponent = r.add(p.exponent, powers[i].exponent)
		}
		if n, ok := p.exponent.natural(); ok && p.base.kind == sumAtom && n <= maxExpanded {
			outside, p.exponent = r.mul(outside, r.raise(p.base.value, n)), nil
		} else if k, _ := p.exponent.parts(); p.base.kind == primeAtom && k.Floor().Sign() != 0 {
			outside = r.scale(outside, r.ratPower(p.base.value[0].coef, k.Floor()))
			p.exponent = r.sub(p.exponent, constant(k.Floor()))
		}
		if len(p.exponent) > 0 {
			kept = append(kept, p)
		}
	}
	return r.mul(outside, r.monomial(kept).poly())
}

// ratPower gives k^n for an integer n, and a k other than 0.
func (r *ring) ratPower(k, n rat.Rat) rat.Rat {
	if k.Cmp(rat.One) == 0 {
		return k
	}
	e, ok := n.Abs().Small()
	if !ok {
		budget.Fail(errNumber)
	}
	if n.Sign() < 0 {
		k = k.Inv()
	}
	result := rat.One
	for ; e > 0; e /= 2 {
		if e%2 == 1 {
			result = r.times(result, k)
		}
		if e > 1 {
			k = r.times(k, k)
		}
	}
	return result
}

func (w *work) times(a, b rat.Rat) rat.Rat { return w.charged(a.Mul(b)) }
func (w *work) plus(a, b rat.Rat) rat.Rat  { return w.charged(a.Add(b)) }

func (w *work) charged(k rat.Rat) rat.Rat {
	switch words := k.Bits() / 64; {
	case k.Bits() > logic.MaxNumberBits:
		budget.Fail(errNumber)
	case k.Bits() == 0:
		w.Spend(4)
	case k.IsInt():
		w.Spend(60 + 4*words + words*words/64)
	default: // a fraction needs a gcd
		w.Spend(120 + 60*words + words*words/8)
	}
	return k
}

// collect sums summands in any order, and reuses their memory.
func (r *ring) collect(all poly) poly {
	r.Spend(4 + 6*len(all))
	slices.SortFunc(all, func(a, b summand) int { return cmp.Compare(a.mono.id, b.mono.id) })
	sum := all[:0]
	for i := 0; i < len(all); {
		s := all[i]
		for i++; i < len(all) && all[i].mono == s.mono; i++ {
			s.coef = r.plus(s.coef, all[i].coef)
		}
		if s.coef.Sign() != 0 {
			sum = append(sum, s)
		}
	}
	return sum
}

func (r *ring) add(ps ...poly) poly { return r.collect(slices.Concat(ps...)) }
func (r *ring) sub(p, q poly) poly  { return r.add(p, r.neg(q)) }
func (r *ring) neg(p poly) poly     { return r.signed(-1, p) }

func (r *ring) signed(sign int, p poly) poly { return r.scale(p, rat.Int(int64(sign))) }

func (r *ring) scale(p poly, k rat.Rat) poly {
	switch {
	case k.Sign() == 0:
		return nil
	case k == rat.One:
		return p
	}
	scaled := make(poly, len(p))
	for i, s := range p {
		scaled[i] = summand{r.times(s.coef, k), s.mono}
	}
	return scaled
}

func (r *ring) mul(p, q poly) poly {
	if k, ok := p.constant(); ok {
		return r.scale(q, k)
	}
	if k, ok := q.constant(); ok {
		return r.scale(p, k)
	}
	r.Spend(10 * len(p) * len(q))
	all := make(poly, 0, len(p)*len(q))
	for _, a := range p {
		for _, b := range q {
			k := r.times(a.coef, b.coef)
			for _, s := range r.mulMonomials(a.mono, b.mono) {
				all = append(all, summand{r.times(k, s.coef), s.mono})
			}
		}
	}
	return r.collect(all)
}

func (r *ring) mulMonomials(a, b *monomial) poly {
	key := [2]*monomial{a, b}
	p, ok := r.products[key]
	if !ok {
		r.Spend(40 + 8*(len(a.powers)+len(b.powers)))
		p = r.product(slices.Concat(a.powers, b.powers)...)
		r.products[key] = p
	}
	return p
}

// raise multiplies out a natural power.
func (r *ring) raise(p poly, n int) poly {
	if n == 0 {
		return one
	}
	if len(p) == 1 && n > 1 {
		return r.scale(r.powersTo(p[0].mono.powers, integer(n)), r.ratPower(p[0].coef, rat.Int(int64(n))))
	}
	result := p
	for ; n > 1 && len(p) > 0; n-- {
		result = r.mul(result, p)
	}
	return result
}

// powersTo multiplies every exponent by e.
func (r *ring) powersTo(powers []power, e poly) poly {
	raised := make([]power, len(powers))
	for i, p := range powers {
		raised[i] = power{p.base, r.mul(p.exponent, e)}
	}
	return r.product(raised...)
}
