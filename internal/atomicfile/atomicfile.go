// Package atomicfile replaces a file so that a reader, or a crash, finds all of the old contents or all of the new.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes a file, or replaces one that may be written. It follows symbolic links, and keeps the
// file's permissions, and its owner where the system lets it.
func Write(path string, data []byte) error {
	old, err := writable(path)
	mode := fs.FileMode(0o666)
	if err == nil {
		mode = old.Mode().Perm()
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil && (old != nil || !errors.Is(err, fs.ErrNotExist)) {
		return err
	}
	draft, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".lilac-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if old != nil {
		keepOwner(draft, old)
		draft.Chmod(old.Mode()) // not every file system has permissions
	}
	_, err = draft.Write(data)
	if err := cmp.Or(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}

// writable tries the file's own permission, as renaming asks only for the folder's.
func writable(path string) (fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Stat()
}
