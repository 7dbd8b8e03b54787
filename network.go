package lilac

import (
	"context"

	"github.com/lilac-logic/lilac/internal/bif"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/source"
)

// Import reads a Bayesian network in BIF, compressed with gzip or not, and writes it as a program with a
// label result for each node. If the file is unreadable or malformed, the error is an [*Error].
func Import(ctx context.Context, path string) (program string, warnings []Diagnostic, err error) {
	type imported struct {
		program string
		found   []source.Diagnostic
	}
	result, err := guard.Await(ctx, func() (imported, error) {
		network, found := readNetwork(path, nil)
		if network == nil {
			return imported{}, errorOf(found...)
		}
		program, err := network.Source()
		if err != nil {
			return imported{}, errorAt(Span{File: path}, err.Error())
		}
		return imported{program, found}, nil
	})
	return result.program, diagnosticsOf(result.found), err
}

func readNetwork(path string, read func(string) ([]byte, error)) (*bif.Network, []source.Diagnostic) {
	if read == nil {
		read = source.ReadFile
	}
	data, err := read(path)
	if err != nil {
		return nil, []source.Diagnostic{source.Unreadable(path, err)}
	}
	return bif.Read(path, data)
}
