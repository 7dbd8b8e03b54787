package lsp

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/lilac-logic/lilac/internal/guard"
)

// A connection carries messages to and from the editor. Failing to write is not an error of its own: an
// editor that has gone closes the input too.
type connection struct {
	stream frames
	calls  atomic.Int64
	// publishing keeps diagnostics in the order of the texts that they are about.
	publishing sync.Mutex
}

// frames lets a message that does not parse be answered, where a plain stream would end.
type frames interface {
	jsonrpc2.Stream
	ReadFrame(context.Context) ([]byte, int64, error)
}

func newConnection(in io.Reader, out io.Writer) *connection {
	return &connection{stream: jsonrpc2.NewHeaderStream(struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(in), out}).(frames)}
}

// read gives the next message that parses.
func (c *connection) read(ctx context.Context) (jsonrpc2.Message, error) {
	for {
		frame, err := guard.Await(ctx, func() ([]byte, error) {
			frame, _, err := c.stream.ReadFrame(ctx)
			return bytes.Clone(frame), err
		})
		if err != nil {
			return nil, err
		}
		message, err := jsonrpc2.DecodeMessage(frame)
		if err == nil {
			return message, nil
		}
		c.reply(jsonrpc2.ID{}, nil, jsonrpc2.NewError(jsonrpc2.ParseError, err.Error()))
	}
}

func (c *connection) write(m jsonrpc2.Message) { c.stream.Write(context.Background(), m) }

func (c *connection) reply(id jsonrpc2.ID, result jsonrpc2.RawMessage, err error) {
	if _, coded := errors.AsType[*jsonrpc2.Error](err); errors.Is(err, context.Canceled) {
		err = protocol.ErrRequestCancelled
	} else if err != nil && !coded {
		err = jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	}
	c.write(jsonrpc2.NewResponse(id, result, err))
}

// ask sends a request whose answer does not matter.
func (c *connection) ask(method string, params jsonrpc2.RawMessage) {
	c.write(jsonrpc2.NewCall(jsonrpc2.NewNumberID(c.calls.Add(1)), method, params))
}

func (c *connection) log(err error) {
	if params, err := protocol.Marshal(protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: err.Error()}); err == nil {
		c.write(jsonrpc2.NewNotification(protocol.MethodWindowLogMessage, params))
	}
}

// publish sends diagnostics, unless ctx has ended because there is a newer text.
func (c *connection) publish(ctx context.Context, p protocol.PublishDiagnosticsParams) {
	params, err := protocol.Marshal(&p)
	if err != nil {
		c.log(err)
		return
	}
	c.publishing.Lock()
	defer c.publishing.Unlock()
	if ctx.Err() == nil {
		c.write(jsonrpc2.NewNotification(protocol.MethodTextDocumentPublishDiagnostics, params))
	}
}
