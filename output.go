package lilac

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// outputTarget gives the file to replace, which is the one that the path leads to if it is a link.
func outputTarget(path string, inputs []string, example string) (string, error) {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return "", errors.New("its name is empty")
	case strings.EqualFold(filepath.Ext(path), ".lilac"):
		return "", errors.New("a name that ends in .lilac is for a source file; choose another, such as " + example)
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return "", errors.New("its folder does not exist")
		}
		return path, nil
	case err != nil:
		return "", err
	case info.IsDir():
		return "", errors.New("this is a folder")
	case !info.Mode().IsRegular():
		return "", errors.New("this is not a regular file")
	}
	for _, input := range inputs {
		if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
			return "", errors.New("it would replace " + input + ", which is one of its inputs")
		}
	}
	return filepath.EvalSymlinks(path)
}
