// Package atomicfile replaces a file so that a reader, or a crash, finds all of the old contents or all of the new.
package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
)

// Write replaces the contents of a file that exists and may be written. It follows symbolic links, and
// keeps the file's permissions, and its owner where the system lets it.
func Write(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	// Renaming asks only for the folder's permission, so the file's own is tried first.
	old, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	info, err := old.Stat()
	if err := errors.Join(err, old.Close()); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".lilac-*")
	if err != nil {
		return err
	}
	if err = fill(draft, data, info); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		os.Remove(draft.Name())
	}
	return err
}

func fill(f *os.File, data []byte, like os.FileInfo) error {
	keepOwner(f, like)
	_, err := f.Write(data)
	return errors.Join(err, f.Chmod(like.Mode()), f.Sync(), f.Close())
}
