package lilac

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lilac-logic/lilac/internal/atomicfile"
	"github.com/lilac-logic/lilac/internal/source"
)

// An outputFile is a place to save what was made from some source files.
type outputFile struct {
	path           string
	holds, example string // for messages: what it is, and a good name for it
	inputs         []string
}

func (o outputFile) save(data []byte) error {
	err := o.unfit()
	if err == nil {
		err = atomicfile.Write(o.path, data)
	}
	if err != nil {
		return o.unwritten(err)
	}
	return nil
}

// unfit says why the path should not be written, if that is plain beforehand.
func (o outputFile) unfit() error {
	info, err := os.Stat(o.path)
	switch {
	case o.path == "":
		return errors.New("its name is empty")
	case strings.EqualFold(filepath.Ext(o.path), ".lilac"):
		return errors.New("a name that ends in .lilac is for a source file; choose another, such as " + o.example)
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(o.path)); err != nil {
			return errors.New("its folder does not exist")
		}
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("this is a folder")
	case !info.Mode().IsRegular():
		return errors.New("this is not a regular file")
	}
	for _, input := range o.inputs {
		if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
			return errors.New("it would replace " + input + ", which is one of its inputs")
		}
	}
	return nil
}

func (o outputFile) unwritten(err error) error {
	return errorAt(Span{File: o.path}, "can't write the "+o.holds+": "+source.WithoutPath(err).Error())
}
