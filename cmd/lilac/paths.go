package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/source"
)

// sources lists the files that the paths name, each once, and what is wrong with the folders among them.
func sources(paths []string) (files []string, problems []lilac.Diagnostic) {
	seen := map[string]bool{}
	for _, path := range paths {
		found := []string{path}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			var more []lilac.Diagnostic
			found, more = sourcesUnder(path)
			problems = append(problems, more...)
		}
		for _, file := range found {
			if real := realPath(file); !seen[real] {
				seen[real] = true
				files = append(files, file)
			}
		}
	}
	return files, problems
}

// sourcesUnder lists the .lilac files under a folder, sorted by name. It follows no link to another folder,
// and skips hidden names, as editors and file systems keep their own files under them.
func sourcesUnder(folder string) (files []string, problems []lilac.Diagnostic) {
	complain := func(path, message string) {
		problems = append(problems, lilac.Diagnostic{Span: lilac.Span{File: filepath.Clean(path)}, Message: message})
	}
	root := folder + string(filepath.Separator) // the separator enters a root that is a link
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			complain(path, "can't read this folder: "+source.WithoutPath(err).Error())
		case path != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".lilac"):
			files = append(files, path)
		}
		return nil
	})
	if files == nil && problems == nil {
		complain(folder, "this folder has no .lilac files")
	}
	return files, problems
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
