package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lilac-logic/lilac"
)

// sources lists the files that the paths name, each once, and reports the folders that give none.
func sources(o *output, paths []string) (files []string) {
	seen := map[string]bool{}
	for _, path := range paths {
		found := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			found = sourcesUnder(o, path)
		}
		for _, file := range found {
			if real := realPath(file); !seen[real] {
				seen[real] = true
				files = append(files, file)
			}
		}
	}
	return files
}

// sourcesUnder lists the .lilac files under a folder, sorted by name. It follows no link to another folder,
// and skips hidden names, as editors and file systems keep their own files under them.
func sourcesUnder(o *output, folder string) (files []string) {
	complain := func(path, message string) {
		o.diagnose(lilac.Diagnostic{Span: lilac.Span{File: filepath.Clean(path)}, Message: message})
	}
	root, readable := folder+string(filepath.Separator), true // the separator enters a root that is a link
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			if cause, ok := errors.AsType[*fs.PathError](err); ok {
				err = cause.Err
			}
			readable = false
			complain(path, "cannot read this folder: "+err.Error())
		case path != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".lilac"):
			files = append(files, path)
		}
		return nil
	})
	if files == nil && readable {
		complain(folder, "this folder has no .lilac files")
	}
	return files
}

// realPath gives the one name that all paths to a file share, as far as it can be found.
func realPath(path string) string {
	real, err := filepath.Abs(path)
	if err != nil || path == "" {
		return path
	}
	if resolved, err := filepath.EvalSymlinks(real); err == nil {
		return resolved
	}
	return real
}
