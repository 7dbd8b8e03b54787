package lsp

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/lilac-logic/lilac/internal/analysis"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
	"github.com/lilac-logic/lilac/internal/unit"
)

// A snapshot is one version of a document, with the other buffers as they then were. It is checked when first asked.
type snapshot struct {
	buffer
	buffers  map[string]buffer // by real path
	text     func() *text
	analysis func() *analysis.File

	mu    sync.Mutex
	read  map[string][]byte // by real path, every file that checking has asked for
	ended bool              // checking will ask for no more
}

func newSnapshot(b buffer, buffers map[string]buffer) *snapshot {
	s := &snapshot{buffer: b, buffers: buffers, read: map[string][]byte{}}
	s.text = sync.OnceValue(func() *text { return newText(b.data) })
	s.analysis = sync.OnceValue(func() *analysis.File {
		a, bug := guard.Try(func() *analysis.File { return analysis.Of(b.path, s.readFile) })
		if bug != nil {
			a = &analysis.File{Diagnostics: []source.Diagnostic{{Message: bug.Error()}}}
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		s.ended = true
		return a
	})
	return s
}

func (s *snapshot) readFile(path string) (data []byte, err error) {
	key := realPath(path)
	if b, open := s.buffers[key]; path == s.path {
		data = s.data
	} else if open {
		data = b.data
	} else {
		data, err = source.ReadFile(path)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.read[key] = data
	return data, err
}

// hasRead reports whether the analysis may depend on a file.
func (s *snapshot) hasRead(key string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, read := s.read[key]
	return read || !s.ended
}

// locate finds a span of any file of the analysis.
func (s *snapshot) locate(at source.Span) protocol.Location {
	if at.File.Path == s.path {
		return protocol.Location{URI: s.uri, Range: s.text().rangeOf(at)}
	}
	key := realPath(at.File.Path)
	if b, open := s.buffers[key]; open {
		return protocol.Location{URI: b.uri, Range: newText(b.data).rangeOf(at)}
	}
	return protocol.Location{URI: uri.File(at.File.Path), Range: savedText(s.read[key], at.File).rangeOf(at)}
}

func touches(s source.Span, offset int) bool { return s.Start <= offset && offset <= s.End }

// mentionAt finds the name at an offset, or just before it.
func (s *snapshot) mentionAt(offset int) *analysis.Mention {
	all := s.analysis().Mentions
	if i := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > offset }); i > 0 && touches(all[i-1].Span, offset) {
		return all[i-1]
	}
	return nil
}

// declAt finds the last declaration that starts by an offset.
func (s *snapshot) declAt(offset int) *syntax.Decl {
	all := s.analysis().Tree.Decls
	if i := sort.Search(len(all), func(i int) bool { return all[i].Span().Start > offset }); i > 0 {
		return all[i-1]
	}
	return nil
}

// lowered gives the programs and lemmas of the document itself. There are none if it has errors.
func (s *snapshot) lowered() []*unit.Decl {
	u := s.analysis().Unit
	if u == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(u.Decls), func(d *unit.Decl) bool { return d.Span.File != u.File })
}

// loweredAt finds the program or lemma around an offset.
func (s *snapshot) loweredAt(offset int) *unit.Decl {
	d, all := s.declAt(offset), s.lowered()
	if d == nil || !touches(d.Span(), offset) {
		return nil
	}
	if i, ok := slices.BinarySearchFunc(all, d.Name.Span().Start, func(u *unit.Decl, start int) int { return cmp.Compare(u.Span.Start, start) }); ok {
		return all[i]
	}
	return nil
}
