package syntax

import (
	"strings"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// A bailout unwinds the parser to the nearest statement, clause or declaration.
type bailout struct{}

func (p *parser) bail() {
	p.broken = true
	panic(bailout{})
}

// try runs read, and reports whether it came to its end.
func (p *parser) try(read func()) (ok bool) {
	depth, inBrackets := p.depth, p.inBrackets
	defer func() {
		if ok {
			return
		}
		if r := recover(); r != (bailout{}) {
			panic(r)
		}
		p.depth, p.inBrackets = depth, inBrackets
		if p.stopped {
			p.at = len(p.lexemes) - 1
		}
	}()
	read()
	return true
}

func (p *parser) fail(at source.Span, format string, args ...any) {
	p.report(at, nil, format, args...)
	p.bail()
}

// failWithFix is fail, for an error that goes away when text is written in its place.
func (p *parser) failWithFix(at source.Span, text, message string) {
	p.report(at, &source.Fix{Span: at, Text: text}, "%s", message)
	p.bail()
}

// mend reports that the next token should be another, and goes on as if it were.
func (p *parser) mend(meant Token, format string, args ...any) {
	p.report(p.here(), &source.Fix{Span: p.here(), Text: meant.String()}, format, args...)
	p.broken = true
	p.lexemes[p.at].token = meant
}

// missing fails for want of something. If the line is over, that is where it is missing.
func (p *parser) missing(want string) {
	if p.at > 0 && (p.peek(0).startsLine || p.is(EOF)) && !p.is(Illegal) {
		last := p.lexemes[p.at-1]
		at := p.span(int(last.start), int(last.end))
		p.fail(at, "expected %s after `%s`", want, phrase.Brief(at.Text()))
	}
	p.unexpected(want)
}

// unexpected fails at the next token.
func (p *parser) unexpected(want string) {
	want = strings.TrimSuffix(want, ",") // which closes an example
	switch text := p.here().Text(); {
	case p.is(Illegal):
		p.bail()
	case p.is(EOF):
		p.fail(p.here(), "expected %s, found %s", want, EOF)
	case p.is(Bar):
		p.fail(p.here(), "`|` conditions, in `Pr[a | b]`, `E[X | b]` and `indep(A, B | Z)`; for \"or\", write `||`")
	default:
		p.fail(p.here(), "expected %s, found `%s`", want, phrase.Brief(text))
	}
}

func (p *parser) atDeclaration() bool {
	switch p.token() {
	case EOF:
		return true
	case KwImport:
		return p.peek(1).token == StringLit || p.peek(0).startsLine && p.peek(1).token != Equals && p.peek(1).token != Draw
	case KwDef, KwProgram, KwLemma:
		return p.peek(1).token == Ident || p.peek(0).startsLine && p.peek(2).token == LParen
	}
	return false
}

// skipStatement passes over the rest of a faulty statement that began at lexeme start.
// It reads the blocks on its way, for the errors in them.
func (p *parser) skipStatement(start int) {
	open := 0
	for _, l := range p.lexemes[start:p.at] {
		open += bracket(l.token)
	}
	for !p.atDeclaration() && !p.is(RBrace) {
		if p.at > start && (p.is(Semicolon) && open <= 0 || p.peek(0).startsLine && p.startsStatement(open)) {
			return
		}
		if p.is(LBrace) {
			p.try(func() { p.block() })
			continue
		}
		open += bracket(p.token())
		p.advance()
	}
}

func bracket(t Token) int {
	switch t {
	case LParen, LBracket:
		return 1
	case RParen, RBracket:
		return -1
	}
	return 0
}

// startsStatement guesses whether the next line is a new statement, when open brackets are unclosed.
func (p *parser) startsStatement(open int) bool {
	last := p.lexemes[p.at-1].token
	continued := open > 0 || levels[last] != levelNone || last == ColonColon || last == KwThen || last == KwElse
	if next := p.peek(1).token; next == Equals || next == Draw {
		return true
	}
	switch p.token() {
	case KwAssert, KwUse, KwRepeat, KwRet, KwWhile, KwObserve, KwReturn, KwRequires, KwEnsures:
		return true
	case Ident, Blank, KwIf, KwFor, LParen:
		return !continued
	}
	return false
}

// skipToClause passes over the rest of a faulty signature or clause.
func (p *parser) skipToClause() {
	for !p.atDeclaration() && !p.is(KwRequires) && !p.is(KwEnsures) && !p.is(LBrace) {
		p.advance()
	}
}
