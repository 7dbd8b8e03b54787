package lilac

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/lilac-logic/lilac/internal/bif"
	"github.com/lilac-logic/lilac/internal/check"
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
			return imported{}, errorOf(aboutFile(path, err.Error()))
		}
		return imported{program, found}, nil
	})
	return result.program, diagnosticsOf(result.found), err
}

// loadChecked reads a network or a source file, as the path's ending says.
func loadChecked(path string, read func(string) ([]byte, error)) (*check.Checked, []source.Diagnostic) {
	if !bif.Named(path) {
		return check.Load(path, read)
	}
	network, found := readNetwork(path, read)
	if network == nil {
		return nil, found
	}
	return check.Adopt(network.Unit()), found
}

func readNetwork(path string, read func(string) ([]byte, error)) (*bif.Network, []source.Diagnostic) {
	if read == nil {
		read = readRegular
	}
	data, err := read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, []source.Diagnostic{aboutFile(path, "can't read this file: "+err.Error())}
	}
	return bif.Read(path, data)
}

// readRegular stops once the file is known to be too large. Opening a pipe or a device may never return.
func readRegular(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, source.MaxFileSize+1))
}

func aboutFile(path, message string) source.Diagnostic {
	return source.Diagnostic{Span: source.Span{File: source.NewFile(path, "")}, Message: message}
}
