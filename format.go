package lilac

import (
	"context"

	"github.com/lilac-logic/lilac/internal/format"
	"github.com/lilac-logic/lilac/internal/guard"
)

// Format gives source text in the canonical layout, and in the encoding that it has. The path is only
// for messages. If the text has errors of syntax, the error is an [*Error].
func Format(ctx context.Context, path string, text []byte) ([]byte, error) {
	return guard.Await(ctx, func() ([]byte, error) {
		formatted, found := format.Source(path, text)
		return formatted, errorOf(found...)
	})
}
