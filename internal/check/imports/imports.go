// Package imports reads and parses a file and all that it imports.
package imports

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/lilac-logic/lilac/internal/check/pass"
	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A File is a parsed source file.
type File struct {
	Tree *syntax.File
	// Imported has the file that each of its imports reads, unless that failed.
	Imported map[*syntax.Import]*File
	// Sees has the file itself and all that it imports, directly or not.
	Sees map[*File]bool
	// Partial says that some declarations that the file should see could not be read.
	Partial bool
}

// A Store is where files come from.
type Store struct {
	Read   func(path string) ([]byte, error)
	OnDisk bool // its paths are those of the disk, and so may lead through symbolic links
}

type loader struct {
	*pass.State
	Store
	files                     []*File
	loaded                    map[string]*File // by identity
	open                      []*File          // the chain of imports that leads here
	bytes, tokens, statements int
}

// Load gives each file after those that it imports, so the one at path is the last. It stops if that can't be read.
func Load(s *pass.State, from Store, path string) []*File {
	l := &loader{State: s, Store: from, loaded: map[string]*File{}}
	text, err := l.text(path)
	if err != nil {
		s.Report(source.Unreadable(path, err))
		s.Abandon()
	}
	l.load(text, source.Whole(path))
	return l.files
}

func (l *loader) text(path string) (*source.File, error) {
	data, err := l.Read(path)
	if err != nil {
		return nil, err
	}
	return source.Decode(path, data)
}

// identity is the same for all paths to one file.
func (l *loader) identity(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if l.OnDisk {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return resolved
		}
	}
	return path
}

func (l *loader) load(text *source.File, from source.Span) *File {
	if l.bytes += len(text.Text); len(l.loaded) > 0 && l.bytes > source.MaxFileSize {
		l.Stop(from, "with this import, the files together pass the limit of %d MiB", source.MaxFileSize>>20)
	}
	if len(l.loaded) == pass.MaxFiles {
		l.Stop(from, "this import passes the limit of %d files", pass.MaxFiles)
	}
	tree, diagnostics := syntax.ParseFile(text)
	if l.tokens += tree.Tokens; len(l.loaded) > 0 && l.tokens > syntax.MaxTokens {
		l.Stop(from, "with this import, the files together pass the limit of %d words and symbols", syntax.MaxTokens)
	}
	l.Add(diagnostics...)
	if tree.Statements > syntax.MaxStatements {
		l.Abandon() // the parser has said so, and what came before would be slow to check
	}
	if l.statements += tree.Statements; l.statements > syntax.MaxStatements {
		l.Stop(from, "with this import, the files together pass the limit of %d statements", syntax.MaxStatements)
	}
	f := &File{Tree: tree, Imported: map[*syntax.Import]*File{}, Partial: tree.Partial}
	f.Sees = map[*File]bool{f: true}
	l.loaded[l.identity(text.Path)] = f
	l.open = append(l.open, f)
	for _, i := range tree.Imports {
		imported := l.follow(f, i.Path)
		if imported == nil {
			f.Partial = true
			continue
		}
		if f.Imported[i] = imported; !f.Sees[imported] {
			maps.Copy(f.Sees, imported.Sees)
			f.Partial = f.Partial || imported.Partial
		}
	}
	l.open = l.open[:len(l.open)-1]
	l.files = append(l.files, f)
	l.Rank(text)
	return f
}

func (l *loader) follow(from *File, written *syntax.String) *File {
	path := filepath.FromSlash(written.Value)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Tree.Source.Path), path)
	}
	if f := l.loaded[l.identity(path)]; f != nil {
		if i := slices.Index(l.open, f); i >= 0 {
			l.Errorf(written.Span(), "import cycle: %s", phrase.Cycle(l.open[i:], "imports", func(f *File) string {
				return filepath.Base(f.Tree.Source.Path)
			}))
			return nil
		}
		return f
	}
	text, err := l.text(path)
	if err != nil {
		hint := ""
		if filepath.Ext(path) == "" {
			hint = "; write the path in full, with its `.lilac`"
		}
		l.Errorf(written.Span(), "can't import %s: %s%s", phrase.Quote(written.Value), source.WithoutPath(err), hint)
		return nil
	}
	return l.load(text, written.Span())
}
