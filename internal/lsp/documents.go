package lsp

import (
	"context"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A buffer is one version of a file that is open in the editor.
type buffer struct {
	uri     uri.URI // as the editor spells it
	path    string
	version int32
	data    []byte
}

// A document is a file that is or was open. Only the server's loop touches it.
type document struct {
	buffer
	run    *run // nil once it is closed
	cancel context.CancelFunc
	memory *memory
}

// An event has the parameters of every notification about files. The standard library decodes it, as that
// mends a lone surrogate where the protocol's decoder would drop the edit.
type event struct {
	TextDocument struct {
		URI, Text string
		Version   int32
	}
	ContentChanges []change
	Changes        []struct{ URI string }
}

var events = map[string]func(*server, context.Context, event){
	protocol.MethodTextDocumentDidOpen:            (*server).opened,
	protocol.MethodTextDocumentDidChange:          (*server).edited,
	protocol.MethodTextDocumentDidSave:            (*server).saved,
	protocol.MethodTextDocumentDidClose:           (*server).closed,
	protocol.MethodWorkspaceDidChangeWatchedFiles: (*server).changedOnDisk,
}

// pathOf gives the path of a file, and a name of its own to a buffer that has none.
func pathOf(address string) string {
	if u, err := uri.Parse(address); err == nil && u.IsFile() {
		return u.FsPath()
	}
	return address
}

// realPath gives the one name that all paths to a file share, even if it has not been saved yet.
func realPath(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

func (e event) key() string { return realPath(pathOf(e.TextDocument.URI)) }

func (s *server) opened(ctx context.Context, e event) {
	key, t := e.key(), e.TextDocument
	if old := s.documents[key]; old != nil {
		old.cancel()
	}
	s.documents[key] = &document{buffer: buffer{uri.URI(t.URI), pathOf(t.URI), t.Version, []byte(t.Text)}, cancel: func() {}, memory: &memory{}}
	s.refresh(ctx, key)
}

func (s *server) edited(ctx context.Context, e event) {
	key := e.key()
	if d := s.documents[key]; d != nil && d.isOpen() {
		for _, c := range e.ContentChanges {
			d.data = c.apply(d.data)
		}
		d.version = e.TextDocument.Version
		s.refresh(ctx, key)
	}
}

// saved reads the imports again, for editors that do not watch the disk.
func (s *server) saved(ctx context.Context, e event) { s.refresh(ctx, e.key()) }

func (s *server) closed(ctx context.Context, e event) {
	key := e.key()
	d := s.documents[key]
	if d == nil {
		return
	}
	d.cancel()
	clearing, cancel := context.WithCancel(ctx)
	s.documents[key] = &document{cancel: cancel}
	go s.publish(clearing, protocol.PublishDiagnosticsParams{URI: uri.URI(e.TextDocument.URI)})
	s.refresh(ctx, key)
}

func (s *server) changedOnDisk(ctx context.Context, e event) {
	for _, c := range e.Changes {
		if key := realPath(pathOf(c.URI)); !s.documents[key].isOpen() {
			s.refresh(ctx, key)
		}
	}
}

func (d *document) isOpen() bool { return d != nil && d.memory != nil }

// refresh starts anew on each open document that a file bears on.
func (s *server) refresh(ctx context.Context, changed string) {
	buffers := map[string]buffer{}
	for key, d := range s.documents {
		if d.isOpen() {
			buffers[key] = d.buffer
		}
	}
	for key, d := range s.documents {
		if d.isOpen() && (key == changed || d.run.hasRead(changed)) {
			d.cancel()
			var current context.Context
			current, d.cancel = context.WithCancel(ctx)
			d.run = s.start(current, newSnapshot(d.buffer, buffers), d.memory)
		}
	}
}
