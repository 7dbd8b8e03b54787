// Package plan suggests the order in which exact inference multiplies its tables, and estimates what that costs.
//
// It needs no trust. It sees the shape of a problem and never a weight, and every order gives the same product.
// Package exact checks that a plan takes in each factor once and sums out each variable only after its last use.
// An estimate can only choose between plans, or make a question give up.
package plan

// A Role says how a variable's factor is found.
type Role uint8

// The roles.
const (
	Draw      Role = iota // a table of its values for each row of its parents
	Operation             // one value for each row of its parents
	Summand               // a weight for each row of its parents, and no value
)

// A Variable has one factor in a product. Its parents come before it.
type Variable struct {
	Role     Role
	Parents  []int
	Size     float64 // about how many values it has
	Depth    int     // the length of the longest chain of its ancestors
	Observed bool
	Target   bool // it is not to be summed out
}

// size is the factor by which the variable may multiply the rows of a table.
func (v *Variable) size() float64 {
	if v.Observed || v.Role == Summand {
		return 1
	}
	return v.Size
}

// huge caps estimates, so that their products stay finite.
const huge = 1e100
