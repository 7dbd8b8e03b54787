// Package certificate writes derivations as text, and replays such text through the kernel.
//
// docs/certificates.md defines the format. Reading makes terms with [logic.Make] and theorems with
// [kernel.Rule.Apply], so no file can make it give a theorem that the rules do not.
package certificate

import (
	"crypto/sha256"
	"fmt"

	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

const (
	magic   = "lilac certificate "
	version = 1
	trailer = "end sha256 "
)

// The limits of the format. A [Writer] keeps to them too, so that it writes no file that [Read] refuses.
const (
	MaxSize     = 64 << 20 // bytes
	maxRecords  = 1 << 21
	maxDepth    = 1 << 17 // of a term
	maxTypeSize = 1 << 17 // parts of a type when it is written out
	maxDigits   = 1 << 18 // characters of a number
)

var (
	errSize     = &logic.LimitError{What: "MiB in a certificate", Limit: MaxSize >> 20}
	errRecords  = &logic.LimitError{What: "lines in a certificate", Limit: maxRecords}
	errDepth    = &logic.LimitError{What: "nested terms in a certificate", Limit: maxDepth}
	errTypeSize = &logic.LimitError{What: "parts of a type in a certificate", Limit: maxTypeSize}
	errDigits   = &logic.LimitError{What: "digits of a number in a certificate", Limit: maxDigits}
)

func tooDeep(t *logic.Term) bool { return t.Depth() > maxDepth }

// A Label says where a claim stood in its source. Nothing checks it.
type Label struct {
	File         string
	Line, Column int
	Owner, Kind  string
}

// An attribute is a part of a [logic.Attr], written as one word.
type attribute uint8

const (
	attrName attribute = iota
	attrIndex
	attrDist
	attrClass
	attrType
	attrValue // of the type before it
)

// attributes has, for each operation, the words that stand between its name and its arguments.
var attributes = map[logic.Op][]attribute{
	logic.OpVar:     {attrName, attrIndex, attrClass, attrType},
	logic.OpBound:   {attrIndex, attrClass, attrType},
	logic.OpLiteral: {attrType, attrValue},
	logic.OpField:   {attrIndex},
	logic.OpArray:   {attrType},
	logic.OpSample:  {attrDist},
	logic.OpProgram: {attrName, attrType},
	logic.OpForall:  {attrClass, attrType},
	logic.OpExists:  {attrClass, attrType},
}

var scalars = map[string]*logic.Type{"bool": logic.BoolType, "int": logic.IntType, "real": logic.RealType, "label": logic.LabelType}

func className(random bool) string {
	if random {
		return "random"
	}
	return "fixed"
}

// A conclusion is what a step states: the two sides of an entailment, or the precondition, computation,
// postcondition and value of a triple. A triple about a block's steps states the value of the last one, or ()
// if there is none, as its premises have stated the others.
type conclusion struct {
	terms []*logic.Term
	base  int // of a triple
}

func conclusionOf(theorem kernel.Theorem) conclusion {
	t, ok := theorem.Triple()
	if !ok {
		return conclusion{terms: []*logic.Term{theorem.Hyp(), theorem.Concl()}}
	}
	switch {
	case t.Value != nil:
	case t.Values.Len() > 0:
		t.Value = t.Values.At(0)
	default:
		t.Value = logic.Tuple()
	}
	return conclusion{[]*logic.Term{t.Pre, t.Comp, t.Post, t.Value}, t.Base}
}

func (c conclusion) isTriple() bool { return len(c.terms) > 2 }

// lastLine gives the line that ends a certificate whose other lines are body.
func lastLine(body []byte) string { return fmt.Sprintf("%s%x\n", trailer, sha256.Sum256(body)) }
