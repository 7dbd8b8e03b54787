package lilac

import (
	"crypto/rand"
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

// replaceFile writes a new file beside path, and renames it once it is on the disk.
func replaceFile(path string, data []byte) error {
	temporary := filepath.Join(filepath.Dir(path), ".lilac-"+rand.Text())
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	if old, err := os.Stat(path); err == nil {
		f.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	if _, err = f.Write(data); err == nil {
		err = f.Sync()
	}
	if closing := f.Close(); err == nil {
		err = closing
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
