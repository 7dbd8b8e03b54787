package lsp

import (
	"context"
	"encoding/json"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// An editor drives a server in this process.
type editor struct {
	testing.TB
	*connection
	raw      io.WriteCloser
	folder   string
	texts    map[string]string
	versions map[string]int32
	inbox    chan jsonrpc2.Message
	shown    map[string]published // the latest, by file name
	ended    chan error
}

type published struct {
	URI         string
	Version     int32
	Diagnostics []struct {
		Range         protocol.Range
		Severity      int
		Code, Message string
	}
}

func newEditor(t testing.TB, options Options) *editor {
	in, raw := io.Pipe()
	replies, out := io.Pipe()
	e := &editor{TB: t, connection: newConnection(replies, raw), raw: raw, folder: t.TempDir(), texts: map[string]string{},
		versions: map[string]int32{}, inbox: make(chan jsonrpc2.Message, 1<<16), shown: map[string]published{}, ended: make(chan error, 1)}
	go func() { e.ended <- Serve(t.Context(), in, out, options) }()
	go func() {
		for m, err := e.read(t.Context()); err == nil; m, err = e.read(t.Context()) {
			e.inbox <- m
		}
	}()
	t.Cleanup(func() { raw.Close(); replies.Close() })
	e.request("initialize", `{"capabilities": {}}`)
	return e
}

func quoted[T string | protocol.Position | protocol.Range](v T) string {
	data, _ := json.Marshal(v)
	return string(data)
}

func (e *editor) next() jsonrpc2.Message {
	e.Helper()
	select {
	case m := <-e.inbox:
		if n, ok := m.(*jsonrpc2.Notification); ok {
			var p published
			if json.Unmarshal(n.Params(), &p); n.Method() != protocol.MethodTextDocumentPublishDiagnostics {
				e.Fatalf("the server says %s", n.Params())
			}
			e.shown[filepath.Base(pathOf(p.URI))] = p
		}
		return m
	case <-time.After(time.Minute):
		e.Fatalf("the server is silent, and shows %+v", e.shown)
		return nil
	}
}

func (e *editor) response() *jsonrpc2.Response {
	e.Helper()
	for {
		if r, ok := e.next().(*jsonrpc2.Response); ok {
			return r
		}
	}
}

func (e *editor) request(method, params string) string {
	e.Helper()
	e.ask(method, jsonrpc2.RawMessage(params))
	r := e.response()
	if r.Err() != nil {
		e.Fatalf("%s: %v", method, r.Err())
	}
	return string(r.Result())
}

func (e *editor) notify(method, params string) {
	e.write(jsonrpc2.NewNotification(method, jsonrpc2.RawMessage(params)))
}

func (e *editor) uri(name string) string {
	return quoted(string(uri.File(filepath.Join(e.folder, name))))
}

// document starts the parameters of a message about a file.
func (e *editor) document(name string) string {
	version, _ := json.Marshal(e.versions[name])
	return `{"textDocument": {"uri": ` + e.uri(name) + `, "version": ` + string(version)
}

func (e *editor) open(name, text string) {
	e.texts[name] = text
	e.versions[name]++
	e.notify("textDocument/didOpen", e.document(name)+`, "text": `+quoted(text)+`}}`)
}

// find gives the range of the first occurrence of some text. It shares no code with the server.
func (e *editor) find(name, part string) protocol.Range {
	e.Helper()
	before, _, ok := strings.Cut(e.texts[name], part)
	if !ok {
		e.Fatalf("%s has no %q", name, part)
	}
	end := func(s string) protocol.Position {
		last := []rune(s[strings.LastIndex(s, "\n")+1:])
		return protocol.Position{Line: uint32(strings.Count(s, "\n")), Character: uint32(len(utf16.Encode(last)))}
	}
	return protocol.Range{Start: end(before), End: end(before + part)}
}

func (e *editor) replace(name, old, text string) {
	at := e.find(name, old)
	e.texts[name] = strings.Replace(e.texts[name], old, text, 1)
	e.versions[name]++
	e.notify("textDocument/didChange", e.document(name)+`}, "contentChanges": [{"range": `+quoted(at)+`, "text": `+quoted(text)+`}]}`)
}

// at makes a request at the start of some text.
func (e *editor) at(method, name, part string) string {
	e.Helper()
	place := e.find(name, part)
	return e.request("textDocument/"+method, e.document(name)+`}, "position": `+quoted(place.Start)+`, "range": `+quoted(place)+`}`)
}

// expect waits until the current text shows one diagnostic for each of some words, in order.
func (e *editor) expect(name string, words ...string) published {
	e.Helper()
	for ; ; e.next() {
		p := e.shown[name]
		ok := p.Version == e.versions[name] && len(p.Diagnostics) == len(words)
		for i := 0; ok && i < len(words); i++ {
			ok = strings.Contains(p.Diagnostics[i].Message, words[i])
		}
		if ok {
			return p
		}
	}
}

// settle waits until so many claims are proved.
func (e *editor) settle(name string, proved int) {
	e.Helper()
	for range 60 {
		if strings.Count(e.at("inlayHint", name, e.texts[name]), "proved") == proved {
			return
		}
	}
	e.Fatalf("%d claims of %s are not proved", proved, name)
}

// counting gives options that send the owner of each claim that is verified.
func counting() (Options, chan string) {
	owners := make(chan string, 1000)
	return Options{onClaim: func(_ context.Context, owner string) { owners <- owner }}, owners
}
