// Package lsp is the language server.
//
// One goroutine reads messages and applies edits, in order. Each edit makes an immutable [snapshot] of the
// documents that it bears on, and starts a [run] that checks and verifies it, in place of the one before.
// A request is answered on a goroutine of its own, from the snapshot that was current when it came.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/guard"
)

// Options adjust a server.
type Options struct {
	Version string
	Timeout time.Duration // for each claim
	// onClaim is told the owner of each claim whose verification starts. It may block until ctx ends.
	onClaim func(ctx context.Context, owner string)
}

// ErrNoShutdown says that the editor left without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

type phase uint8

const (
	starting phase = iota
	serving
	shutDown
)

type server struct {
	*connection
	Options
	phase     phase
	editor    abilities
	documents map[string]*document // by real path

	checking chan struct{} // holds a token for each check under way, as those can't be cancelled
	requests sync.WaitGroup
	mu       sync.Mutex
	pending  map[jsonrpc2.ID]context.CancelFunc
}

// abilities are the editor's capabilities that change what the server does.
type abilities struct {
	TextDocument struct {
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
	}
	Workspace struct {
		InlayHint             struct{ RefreshSupport bool }
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
	}
}

// Serve speaks the Language Server Protocol until the editor leaves or ctx ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{connection: newConnection(in, out), Options: options, documents: map[string]*document{},
		checking: make(chan struct{}, 2), pending: map[jsonrpc2.ID]context.CancelFunc{}}
	for {
		message, err := s.read(ctx)
		if errors.Is(err, io.EOF) {
			return s.leave()
		} else if err != nil {
			return fmt.Errorf("can't read a message of the Language Server Protocol: %w", err)
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			s.call(ctx, m)
		case *jsonrpc2.Notification:
			if m.Method() == protocol.MethodExit {
				return s.leave()
			}
			if err := guard.Catch(func() error { return s.notification(ctx, m) }); err != nil {
				s.log(fmt.Errorf("%s: %w", m.Method(), err))
			}
		}
	}
}

func (s *server) leave() error {
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) call(ctx context.Context, m *jsonrpc2.Call) {
	refuse := func(code jsonrpc2.Code, why string) { s.reply(m.ID(), nil, jsonrpc2.NewError(code, why)) }
	switch method := m.Method(); {
	case method == protocol.MethodInitialize && s.phase == starting:
		result, err := s.initialize(m.Params())
		s.reply(m.ID(), result, err)
	case s.phase == starting:
		refuse(jsonrpc2.Code(protocol.ErrorCodesServerNotInitialized), "the first request must be initialize")
	case s.phase == shutDown || method == protocol.MethodInitialize:
		refuse(jsonrpc2.InvalidRequest, "it is too late for "+method)
	case method == protocol.MethodShutdown:
		s.phase = shutDown
		for _, d := range s.documents {
			d.cancel()
		}
		s.requests.Wait()
		s.reply(m.ID(), null, nil)
	case features[method] == nil:
		refuse(jsonrpc2.MethodNotFound, "lilac does not support "+method)
	default:
		var q question
		if err := json.Unmarshal(m.Params(), &q); err != nil {
			refuse(jsonrpc2.InvalidParams, err.Error())
		} else {
			s.answer(ctx, m.ID(), features[method], q)
		}
	}
}

var null = jsonrpc2.RawMessage("null")

func (s *server) initialize(params jsonrpc2.RawMessage) ([]byte, error) {
	var p struct{ Capabilities abilities }
	json.Unmarshal(params, &p) // what can't be read counts as absent; Lua writes an empty object as []
	s.editor, s.phase = p.Capabilities, serving
	yes := protocol.Boolean(true)
	return protocol.Marshal(&protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "lilac", Version: protocol.NewOptional(s.Version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKindUTF16,
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
			},
			CompletionProvider: &protocol.CompletionOptions{},
			HoverProvider:      yes, DefinitionProvider: yes, DocumentSymbolProvider: yes,
			CodeActionProvider: yes, DocumentFormattingProvider: yes, InlayHintProvider: yes,
		},
	})
}

const watchSources = `{"registrations": [{"id": "sources", "method": "workspace/didChangeWatchedFiles",
	"registerOptions": {"watchers": [{"globPattern": "**/*.lilac"}]}}]}`

func (s *server) notification(ctx context.Context, m *jsonrpc2.Notification) error {
	if s.phase != serving {
		return nil
	}
	switch m.Method() {
	case protocol.MethodInitialized:
		if s.editor.Workspace.DidChangeWatchedFiles.DynamicRegistration {
			s.ask(protocol.MethodClientRegisterCapability, jsonrpc2.RawMessage(watchSources))
		}
	case protocol.MethodCancelRequest:
		var p protocol.CancelParams
		if err := protocol.Unmarshal(m.Params(), &p); err != nil {
			return err
		}
		switch id := p.ID.(type) {
		case protocol.Integer:
			s.cancelRequest(jsonrpc2.NewNumberID(int64(id)))
		case protocol.String:
			s.cancelRequest(jsonrpc2.NewStringID(string(id)))
		}
	default:
		if apply := events[m.Method()]; apply != nil {
			var e event
			if err := json.Unmarshal(m.Params(), &e); err != nil {
				return err
			}
			apply(s, ctx, e)
		}
	}
	return nil
}
