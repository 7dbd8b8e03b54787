package algebra

// For the tests of package simplify, which stand here to use this package's notation.
var (
	Statement        = statement
	RandomExpression = randomExpression
)
