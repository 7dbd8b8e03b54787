package lilac

import (
	"context"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/lilac-logic/lilac/internal/bif"
	"github.com/lilac-logic/lilac/internal/check"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/source"
)

// A File is a source file that has no errors, with all that it imports.
type File struct {
	checked  *check.Checked
	warnings []Diagnostic
}

// Load reads a file and its imports from disk, and checks their syntax and types.
// A path that ends in .bif or .bif.gz is a Bayesian network, which is read as the program that [Import] writes.
// If a file is unreadable or wrong, the error is an [*Error].
func Load(ctx context.Context, path string) (*File, error) {
	return load(ctx, path, nil)
}

// LoadFS is [Load] for files in fsys, such as an embed.FS.
func LoadFS(ctx context.Context, fsys fs.FS, path string) (*File, error) {
	return load(ctx, path, func(path string) ([]byte, error) {
		f, err := fsys.Open(filepath.ToSlash(path))
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return source.Read(f)
	})
}

func load(ctx context.Context, path string, read func(string) ([]byte, error)) (*File, error) {
	return guard.Await(ctx, func() (*File, error) {
		checked, found := loadChecked(path, read)
		if err := errorOf(found...); err != nil {
			return nil, err
		}
		return &File{checked, diagnosticsOf(found)}, nil
	})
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

// Warnings gives what loading found doubtful.
func (f *File) Warnings() []Diagnostic { return slices.Clone(f.warnings) }
