package syntax

import "github.com/lilac-logic/lilac/internal/source"

// ParseFile reads a source file. It always gives a tree; declarations with errors in them are marked Broken.
func ParseFile(f *source.File) (*File, []source.Diagnostic) {
	p, comments := newParser(f)
	file := &File{Source: f, Comments: comments, Tokens: len(p.lexemes) - 1}
	p.declarations(file)
	file.Statements = p.statements
	return file, p.sorted()
}

// ParseFormula reads a text that is one formula, such as a query. It gives nil if there are errors.
func ParseFormula(f *source.File) (Expr, []source.Diagnostic) {
	p, _ := newParser(f)
	var e Expr
	p.try(func() {
		p.inBrackets = true
		e = p.formula()
		if !p.is(EOF) {
			p.unexpected("an operator or the end of the formula")
		}
	})
	if len(p.errors) > 0 {
		return nil, p.sorted()
	}
	return e, nil
}

// ParseCall reads a text that is one call, such as `dice(3)`. A lone name is a call without arguments.
// It gives nil if there are errors.
func ParseCall(f *source.File) (*Call, []source.Diagnostic) {
	e, errors := ParseFormula(f)
	switch e := e.(type) {
	case nil:
		return nil, errors
	case *Call:
		return e, nil
	case *Name:
		return &Call{node: e.node, Fun: e}, nil
	}
	return nil, []source.Diagnostic{{Span: e.Span(), Message: "expected a call of a program, such as `dice(3)`"}}
}

type parser struct {
	*reporter
	lexemes    []lexeme
	at         int
	depth      int
	statements int
	inBrackets bool // line breaks mean nothing here
	broken     bool // the current declaration has an error
}

func newParser(f *source.File) (*parser, []source.Span) {
	p := &parser{reporter: &reporter{file: f}}
	var comments []source.Span
	p.lexemes, comments = scan(p.reporter)
	return p, comments
}

// peek gives the lexeme n places on.
func (p *parser) peek(n int) lexeme { return p.lexemes[min(p.at+n, len(p.lexemes)-1)] }

func (p *parser) token() Token { return p.lexemes[p.at].token }

func (p *parser) is(t Token) bool { return p.token() == t }

// adjoins reports whether the next token is t, with no line break before it that could end a statement.
func (p *parser) adjoins(t Token) bool { return p.is(t) && (p.inBrackets || !p.peek(0).startsLine) }

// here gives the span of the next token.
func (p *parser) here() source.Span { return p.span(int(p.peek(0).start), int(p.peek(0).end)) }

func (p *parser) advance() source.Span {
	at := p.here()
	if !p.is(EOF) {
		p.at++
	}
	return at
}

func (p *parser) accept(t Token) bool {
	if !p.is(t) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(t Token) source.Span {
	if !p.is(t) {
		p.missing("`" + t.String() + "`")
	}
	return p.advance()
}

// from gives the node that reaches from start to the last token read.
func (p *parser) from(start source.Span) node {
	return node{p.span(start.Start, max(start.Start, int(p.lexemes[p.at-1].end)))}
}

// nest counts a level of nesting. The caller takes it off again with unnest.
func (p *parser) nest() {
	p.depth++
	if p.depth > MaxNesting {
		p.stop(p.here(), "this is nested deeper than the limit of %d levels", MaxNesting)
		p.bail()
	}
}

func (p *parser) unnest() { p.depth-- }

func (p *parser) limitChain(length int) {
	if length > MaxChain {
		p.fail(p.here(), "this chain is longer than the limit of %d parts", MaxChain)
	}
}

// enclosed reads an opening bracket, then whatever inside reads, then the closing bracket.
func (p *parser) enclosed(open, close Token, inside func()) {
	p.expect(open)
	outer := p.inBrackets
	p.inBrackets = true
	inside()
	p.expect(close)
	p.inBrackets = outer
}

// list reads items with commas between them, up to a closing token. The last may have a comma too.
func list[T Node](p *parser, item func() T) []T {
	var items []T
	for !p.endsList() {
		items = append(items, item())
		if !p.accept(Comma) {
			break
		}
	}
	return items
}

func (p *parser) endsList() bool {
	return p.is(RParen) || p.is(RBracket) || p.is(Bar) || p.is(ColonColon)
}

func (p *parser) name() *Name {
	if t := p.token(); t.isKeyword() && !p.peek(0).startsLine && p.here().Text() == t.String() {
		p.fail(p.here(), "`%s` is a keyword; to use it as a name, put it in backquotes", t)
	}
	if !p.is(Ident) {
		p.missing("a name")
	}
	at := p.advance()
	text := at.Text()
	if text[0] == '`' {
		text = text[1 : len(text)-1]
	} else if text == paperE {
		text = "E"
	}
	return &Name{node{at}, text}
}
