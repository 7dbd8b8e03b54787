// Package syntax reads source text into a tree that keeps positions and comments.
//
// Whatever is long in the text and not nested is flat in the tree: a run of operators of one level is
// one [Chain], and a run of "else if" is one [If] or [Cond]. So [MaxNesting] bounds the depth of a tree,
// and code that walks one may recurse.
package syntax

import (
	"slices"

	"github.com/lilac-logic/lilac/internal/source"
)

// A Node is a part of the tree.
type Node interface{ Span() source.Span }

type node struct{ span source.Span }

func (n *node) Span() source.Span { return n.span }

// A File is a parsed source file.
type File struct {
	Source     *source.File
	Imports    []*Import
	Decls      []*Decl
	Comments   []source.Span // in order, each with its delimiters
	Tokens     int           // how many words and symbols it has
	Statements int
	// Partial reports that text outside any declaration could not be read, so names may be missing.
	Partial bool
}

// An Import is `import "Path"`.
type Import struct {
	node
	Path *String
}

// A Decl is a def, a program or a lemma.
type Decl struct {
	node
	Kind    Token // KwDef, KwProgram or KwLemma
	Name    *Name
	Params  []*Group
	Results []*Group  // of a program
	Clauses []*Clause // requires and ensures, in order
	Body    *Block    // nil for a def, and for a lemma without one
	Formula Expr      // of a def
	// Broken reports a syntax error inside. Only Kind and Name are then sure to be there.
	Broken bool
}

// A Group declares names that share a type, `[random] a, b: Type`, or in a quantifier a range, `i, j in Range`.
type Group struct {
	node
	Random bool
	Names  []*Name
	Type   Type
	Range  *Range
}

// A Range is `Lo..Hi`.
type Range struct {
	node
	Lo, Hi Expr
}

// A Clause is a keyword and its formula. As a statement it is an assert.
type Clause struct {
	node
	Kind    Token // KwRequires, KwEnsures, KwInvariant or KwAssert
	Formula Expr
}

// A Type is a *Name, an *ArrayType or a *TupleType.
type Type interface {
	Node
	isType()
}

// An ArrayType is `[Len]Elem`.
type ArrayType struct {
	node
	Len  Expr
	Elem Type
}

// A TupleType is `(A, B)`.
type TupleType struct {
	node
	Elems []Type
}

// A Stmt is a *Bind, an *Assign, an assert *Clause, a *Use, a *Repeat or a Comp.
type Stmt interface {
	Node
	isStmt()
}

// A Comp is a computation: a *Ret, a *Call, a *Block, an *If or a *For.
type Comp interface {
	Stmt
	isComp()
}

// A Bind is `Target <- Comp`.
type Bind struct {
	node
	Target Target
	Arrow  source.Span
	Comp   Comp
}

// An Assign is `Target = Value`.
type Assign struct {
	node
	Target Target
	Equals source.Span
	Value  Expr
}

// A Use is `use Call`.
type Use struct {
	node
	Call *Call
}

// A Repeat is `repeat Body until Until`.
type Repeat struct {
	node
	Body  *Block
	Until Expr
}

// A Ret is `ret Value`.
type Ret struct {
	node
	Value Expr
}

// A Block is `{ Stmts }`.
type Block struct {
	node
	Stmts []Stmt
}

// An If is `if … { } else if … { } else { }`.
type If struct {
	node
	Arms []Arm
	Else *Block // nil if there is none
}

// Blocks lists those of the arms, and then that of the `else` if there is one.
func (s *If) Blocks() (blocks []*Block) {
	for _, arm := range s.Arms {
		blocks = append(blocks, arm.Body)
	}
	if s.Else != nil {
		blocks = append(blocks, s.Else)
	}
	return blocks
}

// An Arm is one condition of an If and the block that it guards.
type Arm struct {
	Cond Expr
	Body *Block
}

// A For is `for Index in Range [with With] Invariants Body`.
type For struct {
	node
	Index      *Name
	Range      *Range
	With       *Assign // nil if there is none
	Invariants []*Clause
	Body       *Block
}

// A Target is what a statement assigns: a *Discard, a *Place or a *Pattern.
type Target interface {
	Node
	isTarget()
}

// A Discard is `_`.
type Discard struct{ node }

// A Place is a variable or an element of one, `Name[i][j]`.
type Place struct {
	node
	Name    *Name
	Indices []Expr
}

// A Pattern takes a tuple apart, `(A, B)`. With one element it is only parentheses.
type Pattern struct {
	node
	Elems []Target
}

// An Expr is a formula: an expression or an assertion.
type Expr interface {
	Node
	isExpr()
}

// A Name is an identifier. Text is without backquotes.
type Name struct {
	node
	Text string
}

// A Number is a numeric literal. Its digits are the text of its span.
type Number struct{ node }

// A Bool is `true` or `false`.
type Bool struct {
	node
	Value bool
}

// A String is a quoted literal, with its escapes resolved.
type String struct {
	node
	Value string
}

// A Paren is `(X)`.
type Paren struct {
	node
	X Expr
}

// A Tuple is `(a, b)`, with at least two elements.
type Tuple struct {
	node
	Elems []Expr
}

// An Array is `[a, b]`.
type Array struct {
	node
	Elems []Expr
}

// A Comprehension is `[Elem for Index in Range]`. As a call's only argument it may lack the brackets.
type Comprehension struct {
	node
	Elem  Expr
	Index *Name
	Range *Range
}

// An Index is `X[Index]` or `X[Index | Given]`. E[…], Pr[…] and Var[…] are written so too.
type Index struct {
	node
	X, Index Expr
	Given    Expr // nil if there is none
}

// A Call is `Fun(Args)` or `Fun(Args | Given)`.
type Call struct {
	node
	Fun         *Name
	Args, Given []Expr
}

// An Operator is a token and where it stands.
type Operator struct {
	Token Token
	Span  source.Span
}

// A Prefix is `-X`, `!X`, `own X`, `integrable X` or `box X`.
type Prefix struct {
	node
	Op Token
	X  Expr
}

// A Binary is one of the operators that don't group to the left: -> -* ~ ^.
type Binary struct {
	node
	Op   Operator
	X, Y Expr
}

// A Chain is two or more operands joined by operators of one level. Ops[i] stands after Operands[i].
type Chain struct {
	node
	Operands []Expr
	Ops      []Operator
}

// A Cond is `if Conds[0] then Thens[0] else if … else Else`.
type Cond struct {
	node
	Conds, Thens []Expr
	Else         Expr
}

// A Quantifier is `forall Binders :: Body`, or the same with exists or sep.
type Quantifier struct {
	node
	Kind    Token // KwForall, KwExists or KwSep
	Binders []*Group
	Body    Expr
}

// A Given is `given Target <- X :: Body`.
type Given struct {
	node
	Target  Target
	X, Body Expr
}

// A Wp is `wp Target <- Comp :: Body`.
type Wp struct {
	node
	Target Target
	Comp   Comp
	Body   Expr
}

// Unparen gives e without the parentheses around it.
func Unparen(e Expr) Expr {
	for {
		p, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = p.X
	}
}

// HasValue reports whether a statement is a computation with a value.
func HasValue(s Stmt) bool {
	switch s := s.(type) {
	case *Ret, *Call:
		return true
	case *For:
		return s.With != nil
	case *Block:
		return len(s.Stmts) > 0 && HasValue(s.Stmts[len(s.Stmts)-1])
	case *If:
		return slices.ContainsFunc(s.Blocks(), func(b *Block) bool { return HasValue(b) })
	}
	return false
}
