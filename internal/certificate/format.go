// Package certificate reads derivations from text, and replays them through the kernel.
//
// docs/certificates.md defines the format. Reading makes terms with [logic.Make] and theorems with
// [kernel.Rule.Apply], so no file can make it give a theorem that the rules do not. This file has what
// the reader shares with package certify, which writes the text.
package certificate

import (
	"crypto/sha256"
	"fmt"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// The first line is Magic and Version, and the last starts with Trailer.
const (
	Magic   = "lilac certificate "
	Version = 1
	Trailer = "end sha256 "
)

// The limits of the format. The writer keeps to them too, so that it writes no file that [Read] refuses.
const (
	MaxSize     = 64 << 20 // bytes
	MaxRecords  = 1 << 21
	MaxDepth    = 1 << 17 // of a term
	MaxTypeSize = 1 << 17 // parts of a type when it is written out
	MaxDigits   = 1 << 18 // characters of a number
)

// The errors for passing each limit.
var (
	ErrSize     = &logic.LimitError{What: "MiB in a certificate", Limit: MaxSize >> 20}
	ErrRecords  = &logic.LimitError{What: "lines in a certificate", Limit: MaxRecords}
	ErrDepth    = &logic.LimitError{What: "nested terms in a certificate", Limit: MaxDepth}
	ErrTypeSize = &logic.LimitError{What: "parts of a type in a certificate", Limit: MaxTypeSize}
	ErrDigits   = &logic.LimitError{What: "digits of a number in a certificate", Limit: MaxDigits}
)

// TooDeep reports whether a term passes [MaxDepth].
func TooDeep(t *logic.Term) bool { return t.Depth() > MaxDepth }

// A Label says where a claim stood in its source. Nothing checks it.
type Label struct {
	File         string
	Line, Column int
	Owner, Kind  string
}

// An Attribute is a part of a [logic.Attr], written as one word.
type Attribute uint8

// The attributes.
const (
	AttrName Attribute = iota
	AttrIndex
	AttrDist
	AttrClass
	AttrType
	AttrValue // of the type before it
)

// Attributes has, for each operation, the words that stand between its name and its arguments.
var Attributes = map[logic.Op][]Attribute{
	logic.OpVar:     {AttrName, AttrIndex, AttrClass, AttrType},
	logic.OpBound:   {AttrIndex, AttrClass, AttrType},
	logic.OpLiteral: {AttrType, AttrValue},
	logic.OpField:   {AttrIndex},
	logic.OpArray:   {AttrType},
	logic.OpSample:  {AttrDist},
	logic.OpProgram: {AttrName, AttrType},
	logic.OpForall:  {AttrClass, AttrType},
	logic.OpExists:  {AttrClass, AttrType},
}

// ClassName gives the word for the class of a variable.
func ClassName(random bool) string {
	if random {
		return "random"
	}
	return "fixed"
}

// A Conclusion is what a step states: the two sides of an entailment, or the precondition, computation,
// postcondition and value of a triple. A triple about a block's steps states the value of the last one, or ()
// if there is none, as its premises have stated the others.
type Conclusion struct {
	Terms []*logic.Term
	Base  int // of a triple
}

// ConclusionOf gives what the last step of a theorem states.
func ConclusionOf(theorem kernel.Theorem) Conclusion {
	t, ok := theorem.Triple()
	if !ok {
		return Conclusion{Terms: []*logic.Term{theorem.Hyp(), theorem.Concl()}}
	}
	switch {
	case t.Value != nil:
	case t.Values.Len() > 0:
		t.Value = t.Values.At(0)
	default:
		t.Value = logic.Tuple()
	}
	return Conclusion{[]*logic.Term{t.Pre, t.Comp, t.Post, t.Value}, t.Base}
}

// IsTriple tells a triple from an entailment.
func (c Conclusion) IsTriple() bool { return len(c.Terms) > 2 }

// LastLine gives the line that ends a certificate whose other lines are body.
func LastLine(body []byte) string { return fmt.Sprintf("%s%x\n", Trailer, sha256.Sum256(body)) }
