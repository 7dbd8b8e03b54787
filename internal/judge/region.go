package judge

import (
	"math/big"
	"slices"

	"github.com/lilac-logic/lilac/internal/logic"
)

// A region is a set of values for a variable. The zero region has them all.
type region struct {
	finite bool
	points []*logic.Term // closed, if the region is finite
	lo, hi *big.Rat      // inclusive bounds on a number, if there are any
	length *logic.Term   // of a list, if it is known
	// hints are values worth a try. They do not narrow the region.
	hints []*logic.Term
}

func only(points ...*logic.Term) region { return region{finite: true, points: points} }

// meet gives a region that includes the intersection of two.
func (r region) meet(s region) region {
	if s.finite && (!r.finite || len(s.points) < len(r.points)) {
		r.finite, r.points = true, s.points
	}
	if r.lo == nil || s.lo != nil && s.lo.Cmp(r.lo) > 0 {
		r.lo = s.lo
	}
	if r.hi == nil || s.hi != nil && s.hi.Cmp(r.hi) < 0 {
		r.hi = s.hi
	}
	if r.length == nil {
		r.length = s.length
	}
	r.hints = append(r.hints, s.hints...)
	return r
}

// join gives a region that includes the union of two.
func (r region) join(s region, typ *logic.Type) region {
	a, aFinite := r.list(typ)
	b, bFinite := s.list(typ)
	if aFinite && bFinite && len(a)+len(b) <= mostCandidates {
		return only(append(a, b...)...)
	}
	return region{hints: slices.Concat(r.hints, s.hints, a, b)}
}

// list gives the region's values of a type, if they are few.
func (r region) list(typ *logic.Type) (values []*logic.Term, ok bool) {
	switch {
	case r.finite:
		return logic.Distinct(r.points), true
	case r.length != nil:
		const longest = 12
		if n, ok := r.length.Int64(); ok && 0 <= n && n <= longest {
			array := func(items ...*logic.Term) *logic.Term { return logic.Array(typ.Elem(), items...) }
			return combinations(slices.Repeat([]*logic.Type{typ.Elem()}, int(n)), array)
		}
	case r.lo == nil || r.hi == nil:
	case typ == logic.IntType:
		lo := ceil(r.lo)
		if new(big.Rat).Sub(r.hi, lo).Cmp(big.NewRat(mostCandidates, 1)) >= 0 {
			return nil, false
		}
		for i := int64(0); shifted(lo, i).Rat().Cmp(r.hi) <= 0; i++ {
			values = append(values, logic.Const(shifted(lo, i), typ))
		}
		return values, true
	case r.lo.Cmp(r.hi) >= 0:
		return []*logic.Term{logic.Const(logic.RatValue(r.lo), typ)}, true
	}
	return nil, false
}
