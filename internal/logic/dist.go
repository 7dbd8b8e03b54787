package logic

// A Dist is a primitive distribution.
type Dist uint8

// The distributions. With invalid arguments, each yields the [Default] of its type, except that Flips
// yields max(n, 0) times true.
const (
	Flip        Dist = iota // real p
	Flips                   // int n, real p
	Unif                    // reals a, b
	Randint                 // ints a, b
	Categorical             // a list of reals
	Permutation             // int n
)

var dists = [...]struct {
	name   string
	params []*Type
	result *Type
	valid  func(args []*Term) *Term
}{
	Flip: {"flip", []*Type{RealType}, BoolType, func(a []*Term) *Term { return isProbability(a[0]) }},
	Flips: {"flips", []*Type{IntType, RealType}, ListOf(BoolType), func(a []*Term) *Term {
		return And(Le(Int(0), a[0]), isProbability(a[1]))
	}},
	Unif:    {"unif", []*Type{RealType, RealType}, RealType, func(a []*Term) *Term { return Lt(a[0], a[1]) }},
	Randint: {"randint", []*Type{IntType, IntType}, IntType, func(a []*Term) *Term { return Le(a[0], a[1]) }},
	Categorical: {"categorical", []*Type{ListOf(RealType)}, IntType, func(a []*Term) *Term {
		return And(Le(Real(0, 1), App(OpMinOf, a[0])), Lt(Real(0, 1), App(OpMaxOf, a[0])))
	}},
	Permutation: {"permutation", []*Type{IntType}, ListOf(IntType), func(a []*Term) *Term { return Le(Int(0), a[0]) }},
}

func isProbability(p *Term) *Term { return And(Le(Real(0, 1), p), Le(p, Real(1, 1))) }

// Dists lists the distributions.
func Dists() []Dist {
	all := make([]Dist, len(dists))
	for i := range all {
		all[i] = Dist(i)
	}
	return all
}

func (d Dist) String() string { return dists[d].name }

// Params gives the types of the distribution's arguments. The caller must not change them.
func (d Dist) Params() []*Type { return dists[d].params }

// Result gives the type of the distribution's values.
func (d Dist) Result() *Type { return dists[d].result }

// Valid gives the bool that says that the arguments are valid.
func (d Dist) Valid(args ...*Term) *Term { return dists[d].valid(args) }
