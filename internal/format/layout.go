package format

import (
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

const (
	lineWidth = 100
	step      = 2 // of indentation
)

// A layout is the words of a file, and the choices that there are for the gaps between them.
type layout struct {
	file     *source.File
	words    []word  // the last is EOF
	groups   []group // in the order of their first words
	comments int
}

type word struct {
	syntax.Word
	gap   gap    // before it
	claim bool   // a claim may be reported at its line
	notes *notes // the comments in the gap, if there are any
}

// A group is a run of words that goes on one line if it can.
type group struct {
	first, last int
	blocks      bool // its soft gaps are those of blocks
}

// A breaking says when a gap becomes a line break.
type breaking uint8

const (
	never breaking = iota
	fill           // if what follows does not fit on the line
	soft           // if its group does not fit on one line
	hard
)

// A spacing says whether a line break may be an empty line.
type spacing uint8

const (
	tight     spacing = iota
	asWritten         // if the source has one
	apart             // always
)

type gap struct {
	flat     string // what stands there if the line goes on
	group    int32  // after a break, indentation counts from the line that this group starts on
	indent   int16
	breaking breaking
	spacing  spacing
	closes   bool // it comes before a closing bracket, so its comments stand one step further in
	nests    bool // if a comment breaks it, the rest of its group stands one step further in
	placed   bool // its group and indent are chosen
	newlines int8 // how many line breaks the source has just before the word, up to 2
}

// A builder makes a layout, as a walk over the tree takes each word in turn.
type builder struct {
	*layout
	source []syntax.Word // those that are not yet taken
	next   gap
	open   []int32
}

func layOut(tree *syntax.File) *layout {
	b := &builder{layout: &layout{file: tree.Source, comments: len(tree.Comments)}, source: syntax.Words(tree.Source)}
	b.words = make([]word, 0, len(b.source))
	b.group(func() { b.declarations(tree) })
	b.attach(tree.Comments)
	return b.layout
}

func (l *layout) text(w syntax.Word) source.Span {
	return source.Span{File: l.file, Start: w.Start, End: w.End}
}

// peek gives the next word that counts: no semicolon, and no comma that ends a list.
func (b *builder) peek() syntax.Token {
	for b.source[0].Token == syntax.Semicolon || b.source[0].Token == syntax.Comma && endsList(b.source[1].Token) {
		b.source = b.source[1:]
	}
	return b.source[0].Token
}

func endsList(t syntax.Token) bool {
	return t == syntax.RParen || t == syntax.RBracket || t == syntax.Bar || t == syntax.ColonColon
}

// take adds the next word.
func (b *builder) take() {
	b.peek()
	b.add(b.source[0])
	b.source = b.source[1:]
}

func (b *builder) add(w syntax.Word) {
	if !b.next.placed { // a comment may still force a break
		around := len(b.open) - 1
		for around > 0 && b.groups[b.open[around]].first == len(b.words) {
			around--
		}
		b.next.group, b.next.indent = b.open[around], step
	}
	b.words, b.next = append(b.words, word{Word: w, gap: b.next}), gap{}
}

// operator adds a binary operator. The scanner takes the `<` of `x<-1` and the `-` for one word.
func (b *builder) operator(op syntax.Operator) {
	if op.Token != syntax.Lt || b.peek() != syntax.Draw {
		b.take()
		return
	}
	b.add(syntax.Word{Token: op.Token, Start: op.Span.Start, End: op.Span.End})
	b.source[0].Token, b.source[0].Start = syntax.Minus, op.Span.End
}

func (b *builder) space() { b.next = gap{flat: " "} }

// spaced adds the next word with a space on each side.
func (b *builder) spaced() {
	b.space()
	b.keyword()
}

// keyword adds the next word and a space.
func (b *builder) keyword() {
	b.take()
	b.space()
}

// line allows a line break before the next word.
func (b *builder) line(when breaking, flat string, indent int) {
	b.next = gap{flat: flat, group: b.open[len(b.open)-1], indent: int16(indent), breaking: when, placed: true}
}

// otherwise adds an `else` that stands at some indent. If a comment ends its line, what follows is nested under it.
func (b *builder) otherwise(indent int) {
	b.take()
	b.line(never, " ", indent)
	b.next.nests = true
}

// closing adds a closing bracket, which starts a line if its group is broken.
func (b *builder) closing(when breaking, flat string) {
	b.line(when, flat, 0)
	b.next.closes = true
	b.take()
}

func (b *builder) group(inside func()) {
	id := len(b.groups)
	b.groups, b.open = append(b.groups, group{first: len(b.words)}), append(b.open, int32(id))
	inside()
	b.groups[id].last, b.open = len(b.words)-1, b.open[:len(b.open)-1]
}

// claiming marks the first word that inside adds as the place of a claim.
func (b *builder) claiming(inside func()) {
	first := len(b.words)
	inside()
	b.words[first].claim = true
}

// list adds items with commas between them.
func list[T syntax.Node](b *builder, items []T, when breaking, indent int, item func(T)) {
	for i, x := range items {
		if i > 0 {
			b.take()
			b.line(when, " ", indent)
		}
		item(x)
	}
}

// bracketed adds a pair of brackets, and what is between them on lines of its own if need be.
func (b *builder) bracketed(inside func()) {
	b.group(func() {
		if b.take(); endsList(b.peek()) && b.peek() != syntax.Bar {
			b.take()
			return
		}
		b.line(soft, "", step)
		inside()
		b.closing(soft, "")
	})
}
