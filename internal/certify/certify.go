// Package certify writes derivations as certificates.
//
// It needs no trust: whatever it writes, reading that gives only theorems that the kernel derives.
package certify

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lilac-logic/lilac/internal/certificate"
	"github.com/lilac-logic/lilac/internal/kernel"
	"github.com/lilac-logic/lilac/internal/logic"
)

// A Writer gathers claims and their derivations. Its text depends on what they say, and not on which of
// them share memory. It is for one goroutine.
type Writer struct {
	text    []byte
	records int
	err     error // the first limit passed

	written map[string]int // the number of each type, term and step, by its letter and text
	counts  map[byte]int
	types   map[*logic.Type]entry
	terms   map[*logic.Term]int
	steps   map[kernel.Theorem]int
}

// An entry is the number of a type's record, and the number of its parts when it is written out.
type entry struct{ number, size int }

// NewWriter has no claims.
func NewWriter() *Writer {
	return &Writer{
		text: fmt.Appendf(nil, "%s%d\n", certificate.Magic, certificate.Version), written: map[string]int{}, counts: map[byte]int{},
		types: map[*logic.Type]entry{}, terms: map[*logic.Term]int{}, steps: map[kernel.Theorem]int{},
	}
}

// Add writes the steps of a theorem that are not yet written, and claims it. The theorem is an entailment.
func (w *Writer) Add(label certificate.Label, theorem kernel.Theorem) {
	// Only the last step keeps the names of bound variables: it is the only one that is shown.
	_, _, premises := theorem.Step()
	for _, premise := range premises {
		w.derivation(premise)
	}
	last := w.step(theorem, func(t *logic.Term) *logic.Term { return t })
	w.line(fmt.Appendf(nil, "claim s%d %s %d %d %s %s", last, quote(label.File), label.Line, label.Column, quote(label.Owner), quote(label.Kind)))
}

// Bytes gives the certificate. Its only error is a [*logic.LimitError].
func (w *Writer) Bytes() ([]byte, error) {
	end := certificate.LastLine(w.text)
	if w.limit(len(w.text)+len(end) <= certificate.MaxSize, certificate.ErrSize); w.err != nil {
		return nil, w.err
	}
	return append(w.text[:len(w.text):len(w.text)], end...), nil
}

func (w *Writer) limit(ok bool, err error) {
	if !ok && w.err == nil {
		w.err = err
	}
}

func (w *Writer) line(text []byte) {
	w.records++
	w.limit(w.records <= certificate.MaxRecords, certificate.ErrRecords)
	if w.limit(len(w.text) <= certificate.MaxSize, certificate.ErrSize); w.err == nil {
		w.text = append(append(w.text, text...), '\n')
	}
}

// record gives the number of a record, which is its letter and then its text, and writes it if it is new.
func (w *Writer) record(record []byte) int {
	number, ok := w.written[string(record)]
	if letter := record[0]; !ok && w.err == nil {
		w.counts[letter]++
		number = w.counts[letter]
		w.written[string(record)] = number
		w.line(append(strconv.AppendInt([]byte{letter}, int64(number), 10), record[1:]...))
	}
	return number
}

func appendWord(text []byte, word string) []byte { return append(append(text, ' '), word...) }

func appendReference(text []byte, letter byte, number int) []byte {
	return strconv.AppendInt(append(text, ' ', letter), int64(number), 10)
}

// quote gives any text as one word of ASCII.
func quote(s string) string { return strings.ReplaceAll(strconv.QuoteToASCII(s), " ", `\x20`) }

func (w *Writer) derivation(theorem kernel.Theorem) int {
	number, ok := w.steps[theorem]
	if !ok && w.err == nil {
		_, _, premises := theorem.Step()
		for _, premise := range premises {
			w.derivation(premise)
		}
		number = w.step(theorem, (*logic.Term).Key)
		w.steps[theorem] = number
	}
	return number
}

// step writes the last step of a theorem whose premises are written, with its terms in the given form.
func (w *Writer) step(theorem kernel.Theorem, form func(*logic.Term) *logic.Term) int {
	rule, terms, premises := theorem.Step()
	text := appendWord([]byte("s"), rule.Name())
	appendTerms := func(terms []*logic.Term) {
		for _, t := range terms {
			text = appendReference(text, 't', w.term(form(t)))
		}
	}
	appendTerms(terms)
	for _, premise := range premises {
		text = appendReference(text, 's', w.steps[premise])
	}
	c := certificate.ConclusionOf(theorem)
	if !c.IsTriple() {
		text = appendWord(text, "entails")
	} else if text = appendWord(text, "triple"); c.Base == kernel.NoGhosts {
		text = appendWord(text, "none")
	} else {
		text = appendWord(text, strconv.Itoa(c.Base+1))
	}
	appendTerms(c.Terms)
	return w.record(text)
}

func (w *Writer) term(t *logic.Term) int {
	number, ok := w.terms[t]
	if w.limit(!certificate.TooDeep(t), certificate.ErrDepth); ok || w.err != nil {
		return number
	}
	text, attr := appendWord([]byte("t"), t.Op().String()), t.Attr()
	for _, a := range certificate.Attributes[t.Op()] {
		text = appendWord(text, w.attribute(a, attr))
	}
	for _, arg := range t.Args() {
		text = appendReference(text, 't', w.term(arg))
	}
	if attr.Hint != "" {
		text = appendWord(text, quote(attr.Hint))
	}
	number = w.record(text)
	w.terms[t] = number
	return number
}

func (w *Writer) attribute(a certificate.Attribute, attr logic.Attr) string {
	switch a {
	case certificate.AttrName:
		return quote(attr.Name)
	case certificate.AttrIndex:
		return strconv.Itoa(attr.Index)
	case certificate.AttrDist:
		return logic.Dist(attr.Index).String()
	case certificate.AttrClass:
		return certificate.ClassName(attr.Random)
	case certificate.AttrType:
		word, _ := w.typ(attr.Type)
		return word
	}
	if attr.Type == logic.LabelType {
		return quote(attr.Value.Label())
	}
	word := attr.Value.String()
	w.limit(len(word) <= certificate.MaxDigits, certificate.ErrDigits)
	return word
}

func (w *Writer) typ(t *logic.Type) (word string, size int) {
	if !t.IsList() && !t.IsTuple() {
		return t.String(), 1
	}
	e, ok := w.types[t]
	if !ok && w.err == nil {
		text := []byte("y tuple")
		if t.IsList() {
			text = []byte("y list")
		}
		e.size = 1
		for _, part := range t.Fields() {
			word, size := w.typ(part)
			text, e.size = appendWord(text, word), e.size+size
			w.limit(e.size <= certificate.MaxTypeSize, certificate.ErrTypeSize)
		}
		e.number = w.record(text)
		w.types[t] = e
	}
	return "y" + strconv.Itoa(e.number), e.size
}
