package syntax

// The limits on one source text, beside source.MaxFileSize.
const (
	// MaxTokens bounds the words and symbols in a file, and with them the memory of its tree.
	MaxTokens = 2_000_000
	// MaxStatements bounds the statements, as written.
	MaxStatements = 100_000
	// MaxNesting bounds how deep brackets, blocks, types and prefix or right-grouping operators go.
	MaxNesting = 500
	// MaxChain bounds the operands in a run of operators and the arms in a run of "else if".
	MaxChain = 100_000
	// MaxLiteral bounds the bytes in a number, a string or a name.
	MaxLiteral = 20_000
	// MaxExponent bounds the size of the exponent in a number such as 1e-3.
	MaxExponent = 1000
	// MaxErrors is the number of errors after which reading stops.
	MaxErrors = 100
)
