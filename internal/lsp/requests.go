package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/guard"
)

// A question has the parameters of every request about a document, as far as they matter here.
type question struct {
	TextDocument struct{ URI string }
	Position     protocol.Position
	Range        protocol.Range
	Context      struct{ Only []protocol.CodeActionKind }
}

// A feature answers one kind of request.
type feature func(context.Context, *run, question) ([]byte, error)

var features = map[string]feature{
	protocol.MethodTextDocumentHover:          encoded((*run).hover),
	protocol.MethodTextDocumentDefinition:     encoded((*run).definition),
	protocol.MethodTextDocumentDocumentSymbol: encoded((*run).symbols),
	protocol.MethodTextDocumentCompletion:     encoded((*run).completion),
	protocol.MethodTextDocumentFormatting:     encoded((*run).formatting),
	protocol.MethodTextDocumentCodeAction:     encoded((*run).fixes),
	protocol.MethodTextDocumentInlayHint:      encoded((*run).inlayHints),
}

func encoded[T any](answer func(*run, context.Context, question) T) feature {
	return func(ctx context.Context, r *run, q question) ([]byte, error) {
		if r.analysis().Tree == nil {
			return null, nil
		}
		return protocol.Marshal(answer(r, ctx, q))
	}
}

func (s *server) answer(ctx context.Context, id jsonrpc2.ID, f feature, q question) {
	d := s.documents[realPath(pathOf(q.TextDocument.URI))]
	if d == nil || d.run == nil {
		s.reply(id, null, nil)
		return
	}
	r := d.run
	ctx, cancel := context.WithCancel(ctx)
	s.mu.Lock()
	s.pending[id] = cancel
	s.mu.Unlock()
	s.requests.Go(func() {
		result, err := guard.Await(ctx, func() ([]byte, error) { return f(ctx, r, q) })
		s.cancelRequest(id)
		s.reply(id, result, err)
	})
}

func (s *server) cancelRequest(id jsonrpc2.ID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.pending[id]; cancel != nil {
		cancel()
		delete(s.pending, id)
	}
}
