package integrate

import "encoding/binary"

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
