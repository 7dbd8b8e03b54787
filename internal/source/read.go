package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// Read reads until the end, or until it has more than [Decode] takes.
func Read(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, MaxFileSize+1)) }

// ReadFile is [Read] for a regular file. Opening a pipe or a device may never return, so those are refused.
func ReadFile(path string) ([]byte, error) {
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
	return Read(f)
}

// WithoutPath gives the cause of an error of the file system, for a message that names the file itself.
func WithoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

// Unreadable is the error for a file that can't be read or decoded.
func Unreadable(path string, err error) Diagnostic {
	return Diagnostic{Span: Whole(path), Message: "can't read this file: " + WithoutPath(err).Error()}
}
