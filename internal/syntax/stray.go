package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// This file words the errors for characters that start no token.

const curlyQuotes = "“”„‟‘’‚‛«»"

// stray reports a character that starts no token.
func (s *scanner) stray() Token {
	start := s.at
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	s.at += size
	if r == '\'' || strings.ContainsRune(curlyQuotes, r) {
		return s.wrongQuotes(start, r)
	}
	if r == '.' && s.skip(digits) {
		at := s.span(start, s.at)
		s.report(at, &source.Fix{Span: at, Text: "0" + at.Text()}, "a number starts with a digit; write `0%s`", phrase.Brief(at.Text()))
		return Illegal
	}
	what := fmt.Sprintf("%#U", r)
	if meant, ok := lookalikes[r]; ok {
		at := s.span(start, s.at)
		s.report(at, &source.Fix{Span: at, Text: meant}, "unexpected character %s; write `%s`", what, meant)
		return Illegal
	}
	if r == '?' {
		return s.illegal(start, "unexpected character `?`; a choice is written `if c then a else b`")
	}
	return s.illegal(start, "unexpected character %s", what)
}

var lookalikes = map[rune]string{
	'–': "-", '—': "-", '‐': "-", '‑': "-", '·': "*", '⋅': "*", '÷': "/", '²': "^2", '³': "^3", '…': "..",
	'⇒': "->", '∈': "in", '∣': "|", '′': "'", '（': "(", '）': ")", '，': ",", '；': ";", '：': ":",
}

// wrongQuotes reports a text in curly or single quotes as one mistake.
func (s *scanner) wrongQuotes(start int, open rune) Token {
	var fix *source.Fix
	if n := strings.IndexAny(s.text[s.at:], curlyQuotes+"\"'\n"); n >= 0 && s.text[s.at+n] != '\n' {
		inside := s.text[s.at : s.at+n]
		_, size := utf8.DecodeRuneInString(s.text[s.at+n:])
		s.at += n + size
		fix = &source.Fix{Span: s.span(start, s.at), Text: `"` + inside + `"`}
	}
	if open == '\'' {
		s.report(s.span(start, s.at), fix, "a label is written in double quotes, as in `\"yes\"`")
	} else {
		s.report(s.span(start, s.at), fix, "%c is a curly quote; use straight quotes: `\"` around a label, `'` after a name", open)
	}
	return Illegal
}
