package bif

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
)

// A scanner reads words on demand, since what ends a word depends on where it stands.
type scanner struct {
	file        *source.File
	text        string
	at          int
	lastLength  int // of a list, as the next is likely to be as long
	diagnostics []source.Diagnostic
}

// A stop unwinds the reader at the first error.
type stop struct{}

func (s *scanner) span(w word) source.Span {
	return source.Span{File: s.file, Start: w.start, End: w.end}
}

func (s *scanner) fail(at word, format string, args ...any) {
	s.diagnostics = append(s.diagnostics, source.Diagnostic{Span: s.span(at), Message: fmt.Sprintf(format, args...)})
	panic(stop{})
}

func (w word) String() string { return phrase.Quote(w.text) }

func (s *scanner) since(start int) word { return word{s.text[start:s.at], start, s.at} }

// byteOrderMark counts as a space, as joining two files leaves one in the middle.
const byteOrderMark = "\ufeff"

func isSpace(c byte) bool { return c <= ' ' }

func (s *scanner) atComment() bool {
	return s.text[s.at] == '/' && s.at+1 < len(s.text) && (s.text[s.at+1] == '/' || s.text[s.at+1] == '*')
}

// peek skips spaces and comments, and gives the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case isSpace(c):
			s.at++
		case c == byteOrderMark[0] && strings.HasPrefix(s.text[s.at:], byteOrderMark):
			s.at += len(byteOrderMark)
		case !s.atComment():
			return c
		case s.text[s.at+1] == '/':
			line, _, _ := strings.Cut(s.text[s.at:], "\n")
			s.at += len(line)
		default:
			inside, _, closed := strings.Cut(s.text[s.at+2:], "*/")
			if !closed {
				s.fail(word{"", s.at, s.at + 2}, "this comment is not closed; end it with `*/`")
			}
			s.at += len(inside) + 4
		}
	}
	return 0
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.at++
	return true
}

func (s *scanner) expect(c byte, where string) {
	if !s.accept(c) {
		s.unexpected(fmt.Sprintf("`%c` %s", c, where))
	}
}

// unexpected fails at the next word or symbol.
func (s *scanner) unexpected(want string) {
	if s.peek() == 0 {
		end := len(strings.TrimRight(s.text, " \t\n"))
		s.fail(word{"", end, end}, "the file ends here; want %s", want)
	}
	got := s.bare(punctuation)
	if got.text == "" {
		_, size := utf8.DecodeRuneInString(s.text[s.at:])
		s.at += size
		got = s.since(got.start)
	}
	s.fail(got, "got %s, want %s", got, want)
}

// A byteSet has the bytes that end a word.
type byteSet [256]bool

func setOf(members string) *byteSet {
	var set byteSet
	for i := range len(members) {
		set[members[i]] = true
	}
	return &set
}

var (
	punctuation = setOf(`{}()[],;|"`)
	endsName    = setOf(`{}(),;|"`)
	endsState   = setOf(`{},;"`)
	endsLabel   = setOf(`{}),;"`)
)

// bare reads a word that is not quoted, which may be empty. If it may open a parenthesis, it may close it.
func (s *scanner) bare(ends *byteSet) word {
	s.peek()
	start, open := s.at, 0
	for ; s.at < len(s.text) && !isSpace(s.text[s.at]) && !s.atComment(); s.at++ {
		switch c := s.text[s.at]; {
		case c == ')' && open > 0:
			open--
		case ends[c]:
			return s.since(start)
		case c == '(':
			open++
		}
	}
	return s.since(start)
}

// word reads a name or a state, in quotes or not.
func (s *scanner) word(ends *byteSet, want string) (w word) {
	if s.peek() == '"' {
		w = s.quoted()
	} else if w = s.bare(ends); w.text == "" {
		s.unexpected(want)
	}
	if len(w.text) > maxName {
		s.fail(w, "this is longer than the limit of %d bytes", maxName)
	}
	return w
}

func (s *scanner) quoted() word {
	start := s.at
	length := strings.IndexAny(s.text[start+1:], "\"\n")
	if length < 0 || s.text[start+1+length] == '\n' {
		s.fail(word{"", start, start + 1}, "this quote is not closed on its line")
	}
	s.at += length + 2
	return word{s.text[start+1 : s.at-1], start, s.at}
}

// keyword reads one of some words, in any case, or gives "".
func (s *scanner) keyword(choices ...string) word {
	w := s.bare(punctuation)
	for _, choice := range choices {
		if strings.EqualFold(w.text, choice) {
			return word{choice, w.start, w.end}
		}
	}
	s.at = w.start
	return word{}
}

// startsEntry matches a line that is a row or a declaration.
var startsEntry = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?i)[ \t]*(\(|(table|default|type|property|variable|probability)\b)`)
})

// property skips the rest of a property, which is any text up to a semicolon that is not in quotes. One that
// lacks its semicolon must not take the next entry with it, so it may not run into that, or out of its block.
func (s *scanner) property(keyword word) {
	for quoted, open := false, 0; s.at < len(s.text) && open >= 0; s.at++ {
		switch c := s.text[s.at]; {
		case c == '"':
			quoted = !quoted
		case c == '\n' && !quoted && startsEntry().MatchString(s.text[s.at+1:]):
			open = -1
		case c == '\n':
			quoted = false
		case quoted:
		case c == '{':
			open++
		case c == '}':
			open--
		case c == ';':
			s.at++
			return
		}
	}
	s.fail(keyword, "this property is not closed; end it with `;`")
}
