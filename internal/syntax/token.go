package syntax

// A Token is a kind of word or symbol. The paper's symbols give the same tokens as their ASCII spellings.
type Token uint8

// The tokens.
const (
	EOF     Token = iota
	Illegal       // already reported by the scanner
	Ident
	NumberLit
	StringLit
	Blank

	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	Comma
	Semicolon
	Colon
	Bar
	Equals
	Draw
	ColonColon
	DotDot

	// The binary operators, and Xor and Div below.
	Arrow
	Wand
	Or
	And
	Star
	Tilde
	OrOr
	AndAnd
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Plus
	Minus
	Times
	Slash
	Percent
	Amp
	Caret

	Not

	// The keywords.
	Xor
	Div
	KwImport
	KwDef
	KwProgram
	KwLemma
	KwRandom
	KwRequires
	KwEnsures
	KwAssert
	KwUse
	KwRet
	KwIf
	KwThen
	KwElse
	KwFor
	KwIn
	KwWith
	KwInvariant
	KwRepeat
	KwUntil
	KwForall
	KwExists
	KwSep
	KwGiven
	KwWp
	KwOwn
	KwIntegrable
	KwBox
	KwTrue
	KwFalse
	KwWhile
	KwObserve
	KwReturn

	numTokens
)

var spellings = [numTokens]string{
	EOF: "the end of the input", Illegal: "an unknown symbol", Ident: "a name", NumberLit: "a number",
	StringLit: "a string", Blank: "_",
	LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}",
	Comma: ",", Semicolon: ";", Colon: ":", Bar: "|", Equals: "=", Draw: "<-", ColonColon: "::", DotDot: "..",
	Arrow: "->", Wand: "-*", Or: `\/`, And: `/\`, Star: "**", Tilde: "~", OrOr: "||", AndAnd: "&&",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=",
	Plus: "+", Minus: "-", Times: "*", Slash: "/", Percent: "%", Amp: "&", Caret: "^", Not: "!",
	Xor: "xor", Div: "div", KwImport: "import", KwDef: "def", KwProgram: "program", KwLemma: "lemma",
	KwRandom: "random", KwRequires: "requires", KwEnsures: "ensures", KwAssert: "assert", KwUse: "use",
	KwRet: "ret", KwIf: "if", KwThen: "then", KwElse: "else", KwFor: "for", KwIn: "in", KwWith: "with",
	KwInvariant: "invariant", KwRepeat: "repeat", KwUntil: "until", KwForall: "forall", KwExists: "exists",
	KwSep: "sep", KwGiven: "given", KwWp: "wp", KwOwn: "own", KwIntegrable: "integrable", KwBox: "box",
	KwTrue: "true", KwFalse: "false", KwWhile: "while", KwObserve: "observe", KwReturn: "return",
}

// String gives the token's ASCII spelling, or describes it if it has no fixed one.
func (t Token) String() string { return spellings[t] }

func (t Token) isKeyword() bool { return t >= Xor }

var keywords = func() map[string]Token {
	words := map[string]Token{"_": Blank}
	for t := Xor; t < numTokens; t++ {
		words[spellings[t]] = t
	}
	return words
}()

type symbol struct {
	text  string
	token Token
}

// symbols lists, for each first byte, the spellings that start with it, the longest first.
var symbols = func() (table [256][]symbol) {
	all := []symbol{
		{"−∗", Wand}, {"-∗", Wand}, {"−*", Wand}, {"−>", Arrow}, {"<−", Draw},
		{"←", Draw}, {"∗", Star}, {"∧", And}, {"∨", Or}, {"→", Arrow}, {"□", KwBox}, {"∀", KwForall},
		{"∃", KwExists}, {"∼", Tilde}, {"≗", Eq}, {"⊕", Xor}, {"⊤", KwTrue}, {"⊥", KwFalse},
		{"≤", Le}, {"≥", Ge}, {"≠", Ne}, {"×", Times}, {"−", Minus}, {"¬", Not},
	}
	for _, length := range []int{2, 1} {
		for t := LParen; t <= Not; t++ {
			if len(spellings[t]) == length {
				all = append(all, symbol{spellings[t], t})
			}
		}
	}
	for _, s := range all {
		table[s.text[0]] = append(table[s.text[0]], s)
	}
	return table
}()

// A level is how tightly an operator binds.
type level uint8

const (
	levelNone level = iota
	levelImplies
	levelOr
	levelAnd
	levelStar
	levelAtom // ~, own, integrable, box
	levelOrOr
	levelAndAnd
	levelCompare
	levelSum
	levelProduct
	levelPrefix
	levelPower
)

var levels = [numTokens]level{
	Arrow: levelImplies, Wand: levelImplies, Or: levelOr, And: levelAnd, Star: levelStar, Tilde: levelAtom,
	OrOr: levelOrOr, AndAnd: levelAndAnd,
	Eq: levelCompare, Ne: levelCompare, Lt: levelCompare, Le: levelCompare, Gt: levelCompare, Ge: levelCompare,
	Plus: levelSum, Minus: levelSum, Xor: levelSum,
	Times: levelProduct, Slash: levelProduct, Percent: levelProduct, Div: levelProduct, Amp: levelProduct,
	Caret: levelPower,
}

// IsComparison reports whether t is one of == != < <= > >=.
func (t Token) IsComparison() bool { return levels[t] == levelCompare }

var connectives = map[Token]Token{Times: Star, AndAnd: And, Amp: And, OrOr: Or}

// Connective gives, for an operator on values, the one on assertions that people mean by it.
func (t Token) Connective() (meant Token, ok bool) {
	meant, ok = connectives[t]
	return meant, ok
}
