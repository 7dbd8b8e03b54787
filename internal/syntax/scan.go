package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// A lexeme is one token in the text.
type lexeme struct {
	token      Token
	startsLine bool
	start, end int32
}

type scanner struct {
	*reporter
	text     string
	at       int
	newLine  bool
	lexemes  []lexeme
	comments []source.Span
}

// scan splits a file into lexemes, of which the last is EOF.
func scan(r *reporter) ([]lexeme, []source.Span) {
	s := &scanner{reporter: r, text: r.file.Text, newLine: true}
	for s.skipSpace(); s.at < len(s.text) && !s.stopped; s.skipSpace() {
		start := s.at
		token := s.next()
		if s.at-start > MaxLiteral && token != Illegal {
			token = s.illegal(start, "this is longer than the limit of %d bytes for a number, string or name", MaxLiteral)
		}
		if len(s.lexemes) >= MaxTokens {
			s.stop(s.span(start, s.at), "the file has more words and symbols than the limit of %d", MaxTokens)
		}
		s.emit(token, start)
	}
	s.emit(EOF, s.at)
	return s.lexemes, s.comments
}

func (s *scanner) emit(token Token, start int) {
	s.lexemes = append(s.lexemes, lexeme{token, s.newLine, int32(start), int32(s.at)})
	s.newLine = false
}

func (s *scanner) illegal(start int, format string, args ...any) Token {
	s.report(s.span(start, s.at), nil, format, args...)
	return Illegal
}

// skipSpace passes over white space, invisible characters and comments.
func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		rest := s.text[s.at:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u2060':
			s.newLine = s.newLine || r == '\n'
			s.at += size
		case strings.HasPrefix(rest, "//"):
			s.comment(len(s.restOfLine()))
		case strings.HasPrefix(rest, "/*"):
			body, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				s.at += 2
				s.emit(s.illegal(s.at-2, "this comment is never closed; end it with `*/`"), s.at-2)
				s.at = len(s.text)
				return
			}
			s.newLine = s.newLine || strings.Contains(body, "\n")
			s.comment(len(body) + 4)
		case r == '#':
			at := s.span(s.at, s.at+1)
			s.report(at, &source.Fix{Span: at, Text: "//"}, "a comment starts with `//`, not `#`")
			s.comment(len(s.restOfLine()))
		default:
			return
		}
	}
}

func (s *scanner) comment(length int) {
	s.comments = append(s.comments, s.span(s.at, s.at+length))
	s.at += length
}

func (s *scanner) restOfLine() string {
	line, _, _ := strings.Cut(s.text[s.at:], "\n")
	return line
}

func (s *scanner) next() Token {
	rest := s.text[s.at:]
	switch c := rest[0]; {
	case isDigit(c):
		return s.number()
	case c == '"':
		return s.quoted()
	case c == '`':
		return s.backquoted()
	}
	for _, sym := range symbols[rest[0]] {
		if strings.HasPrefix(rest, sym.text) {
			s.at += len(sym.text)
			return sym.token
		}
	}
	n := nameLength(rest)
	if n == 0 {
		return s.stray()
	}
	s.at += n
	if token, ok := keywords[rest[:n]]; ok {
		return token
	}
	return Ident
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// skip passes over bytes of a set, and reports whether there were any.
func (s *scanner) skip(set string) bool {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], set))
	return s.at > start
}

// digitsAfter passes over one of the prefixes and the digits after it, if there are digits.
func (s *scanner) digitsAfter(prefixes ...string) bool {
	rest := s.text[s.at:]
	for _, prefix := range prefixes {
		if len(rest) > len(prefix) && strings.HasPrefix(rest, prefix) && isDigit(rest[len(prefix)]) {
			s.at += len(prefix)
			return s.skip(digits)
		}
	}
	return false
}

const digits = "0123456789"

func (s *scanner) number() Token {
	start := s.at
	if isHex(s.text[s.at:]) {
		s.at += 2
		if !s.skip(digits + "abcdefABCDEF") {
			return s.illegal(start, "`0x` must be followed by hexadecimal digits")
		}
	} else {
		s.skip(digits)
		s.digitsAfter(".")
		if mark := s.at; s.digitsAfter("e", "E", "e-", "E-", "e+", "E+") {
			if n, err := strconv.Atoi(s.text[mark+1 : s.at]); err != nil || n > MaxExponent || n < -MaxExponent {
				return s.illegal(start, "the exponent of this number is past the limit of %d", MaxExponent)
			}
		}
	}
	number, rest := s.text[start:s.at], s.text[s.at:]
	if n := nameLength(rest); n > 0 {
		s.at += n
		if rest[0] == '_' {
			return s.illegal(start, "a number is written without `_`")
		}
		return s.illegal(start, "a name can't start with a digit; for a product, write `%s * %s`", phrase.Brief(number), phrase.Brief(rest[:n]))
	}
	if strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		s.at++
		return s.illegal(start, "a number has at most one point, with digits on both sides, as in `2.0`")
	}
	return NumberLit
}

func (s *scanner) quoted() Token {
	start := s.at
	for s.at++; s.at < len(s.text) && s.text[s.at] != '\n'; s.at++ {
		switch s.text[s.at] {
		case '\\':
			if s.at+1 < len(s.text) && s.text[s.at+1] != '\n' {
				s.at++
			}
		case '"':
			s.at++
			if _, err := strconv.Unquote(s.text[start:s.at]); err != nil {
				return s.illegal(start, "this string has an unknown escape; write `\\\\` for a backslash")
			}
			return StringLit
		}
	}
	if strings.ContainsAny(s.text[start:s.at], curlyQuotes) {
		return s.illegal(start, "a curly quote doesn't close a string; use the straight quote `\"`")
	}
	return s.illegal(start, "this string is not closed on its line; end it with `\"`")
}

func (s *scanner) backquoted() Token {
	start := s.at
	s.at++
	n := strings.IndexAny(s.text[s.at:], "`\n")
	if n < 0 || s.text[s.at+n] == '\n' {
		s.at += len(s.restOfLine())
		return s.illegal(start, "this name is not closed on its line; end it with a backquote")
	}
	s.at += n + 1
	if n == 0 {
		return s.illegal(start, "a name in backquotes can't be empty")
	}
	return Ident
}
