package check

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/lilac-logic/lilac/internal/phrase"
	"github.com/lilac-logic/lilac/internal/source"
	"github.com/lilac-logic/lilac/internal/syntax"
)

// A file is a parsed source file.
type file struct {
	tree *syntax.File
	// sees has the file itself and all that it imports, directly or not.
	sees map[*file]bool
	// partial says that some declarations that the file should see could not be read.
	partial bool
}

// A loader follows imports.
type loader struct {
	*checker
	read                      func(path string) ([]byte, error)
	onDisk                    bool             // paths may lead through symbolic links
	loaded                    map[string]*file // by identity
	open                      []*file          // the chain of imports that leads here
	bytes, tokens, statements int
}

func (c *checker) loadRoot(path string, read func(string) ([]byte, error), onDisk bool) *file {
	l := &loader{checker: c, read: read, onDisk: onDisk, loaded: map[string]*file{}}
	c.at = source.Whole(path)
	text, err := l.text(path)
	if err != nil {
		c.report(source.Unreadable(path, err))
		return nil
	}
	return l.load(text, c.at)
}

func (l *loader) text(path string) (*source.File, error) {
	read := l.read
	if read == nil {
		read = source.ReadFile
	}
	data, err := read(path)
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
	if l.onDisk {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return resolved
		}
	}
	return path
}

func (l *loader) load(text *source.File, from source.Span) *file {
	if l.bytes += len(text.Text); len(l.loaded) > 0 && l.bytes > source.MaxFileSize {
		l.stop(from, "with this import, the files together pass the limit of %d MiB", source.MaxFileSize>>20)
	}
	if len(l.loaded) == MaxFiles {
		l.stop(from, "this import passes the limit of %d files", MaxFiles)
	}
	tree, diagnostics := syntax.ParseFile(text)
	if l.tokens += tree.Tokens; len(l.loaded) > 0 && l.tokens > syntax.MaxTokens {
		l.stop(from, "with this import, the files together pass the limit of %d words and symbols", syntax.MaxTokens)
	}
	l.diagnostics = append(l.diagnostics, diagnostics...)
	if tree.Statements > syntax.MaxStatements {
		panic(abort{}) // the parser has said so, and what came before would be slow to check
	}
	if l.statements += tree.Statements; l.statements > syntax.MaxStatements {
		l.stop(from, "with this import, the files together pass the limit of %d statements", syntax.MaxStatements)
	}
	f := &file{tree: tree, partial: tree.Partial}
	f.sees = map[*file]bool{f: true}
	l.loaded[l.identity(text.Path)] = f
	l.open = append(l.open, f)
	for _, i := range tree.Imports {
		imported := l.follow(f, i.Path)
		if l.catalog != nil {
			l.catalog.imports[i.Path] = imported
		}
		switch {
		case imported == nil:
			f.partial = true
		case !f.sees[imported]:
			maps.Copy(f.sees, imported.sees)
			f.partial = f.partial || imported.partial
		}
	}
	l.open = l.open[:len(l.open)-1]
	l.files = append(l.files, f)
	l.declare(f)
	return f
}

func (l *loader) follow(from *file, written *syntax.String) *file {
	path := filepath.FromSlash(written.Value)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.tree.Source.Path), path)
	}
	if f := l.loaded[l.identity(path)]; f != nil {
		if i := slices.Index(l.open, f); i >= 0 {
			l.errorf(written.Span(), "import cycle: %s", phrase.Cycle(l.open[i:], "imports", func(f *file) string {
				return filepath.Base(f.tree.Source.Path)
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
		l.errorf(written.Span(), "can't import %s: %s%s", phrase.Quote(written.Value), source.WithoutPath(err), hint)
		return nil
	}
	return l.load(text, written.Span())
}
