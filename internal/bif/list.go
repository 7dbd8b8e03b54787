package bif

import "strings"

// A list is words, which commas may separate.
type list struct {
	words []word
	// phrases has the same words, with those joined that only spaces separate, if there are any such.
	phrases []word
}

// list reads words up to a closing bracket.
func (s *scanner) list(ends *byteSet, closing byte, want string) (l list) {
	for separated := true; !s.accept(closing); separated = s.accept(',') {
		w := s.word(ends, want)
		if n := len(l.words); !separated && s.joinable(l.words[n-1], w) {
			if l.phrases == nil {
				l.phrases = append(l.phrases, l.words...)
			}
			last := &l.phrases[len(l.phrases)-1]
			*last = word{s.text[last.start:w.end], last.start, w.end}
		} else if l.phrases != nil {
			l.phrases = append(l.phrases, w)
		}
		if l.words == nil {
			l.words = make([]word, 0, s.lastLength)
		}
		if l.words = append(l.words, w); len(l.words) > MaxEntries {
			s.fail(w, "this list passes the limit of %d entries", MaxEntries)
		}
	}
	s.lastLength = min(len(l.words), MaxParents)
	return l
}

func (s *scanner) joinable(a, b word) bool {
	return s.text[a.start] != '"' && s.text[b.start] != '"' && strings.Trim(s.text[a.end:b.start], " ") == ""
}

// items reads a list so that it has n entries, if it can: `very low, high` may be two states or three.
func (l list) items(n int) []word {
	if l.phrases != nil && len(l.phrases) == n {
		return l.phrases
	}
	return l.words
}
