package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/atomicfile"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/source"
)

// A formatter is `lilac fmt` with its flags.
type formatter struct {
	*output
	write, list bool
}

func fmtCommand(o *output) *cobra.Command {
	f := formatter{output: o}
	cmd := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Give source files the canonical layout",
		Long: `Fmt prints the files, and the .lilac files under the folders, in the canonical
layout. With no path, or with "-", it reads standard input.`,
		Example: `  lilac fmt -w .
  test -z "$(lilac fmt -l .)"`,
		ValidArgsFunction: filesEnding("lilac"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			piped := len(paths) == 0 || len(paths) == 1 && paths[0] == "-"
			switch {
			case piped && f.write:
				return errors.New("-w needs the files or folders to rewrite")
			case piped:
				o.fail(f.format(cmd.Context(), "<stdin>", func() ([]byte, error) { return source.Read(cmd.InOrStdin()) }))
				return nil
			}
			files, problems := sources(paths)
			o.diagnose(problems...)
			for _, path := range files {
				if o.fail(f.formatFile(cmd.Context(), path)); o.interrupted {
					break
				}
			}
			return nil
		},
	}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "rewrite the files instead of printing them")
	cmd.Flags().BoolVarP(&f.list, "list", "l", false, "print only the names of the files whose layout differs")
	withoutJSON(cmd, "fmt prints source text, and takes no --json")
	return cmd
}

func (f formatter) formatFile(ctx context.Context, path string) error {
	if f.write {
		if _, err := lilac.Load(ctx, path); err != nil {
			return err
		}
	}
	return f.format(ctx, path, func() ([]byte, error) { return source.ReadFile(path) })
}

func (f formatter) format(ctx context.Context, path string, read func() ([]byte, error)) error {
	text, err := guard.Await(ctx, read)
	if err != nil {
		return cmp.Or(ctx.Err(), fileError(path, "read", err))
	}
	formatted, err := lilac.Format(ctx, path, text)
	switch {
	case err != nil:
		return err
	case !f.write && !f.list:
		_, err = f.stdout.Write(formatted)
		return err
	case bytes.Equal(formatted, text):
		return nil
	}
	if f.write {
		err = fileError(path, "rewrite", atomicfile.Write(path, formatted))
	}
	if err == nil && f.list {
		if strings.ContainsFunc(path, func(r rune) bool { return !strconv.IsGraphic(r) }) {
			path = strconv.Quote(path)
		}
		_, err = fmt.Fprintln(f.stdout, path)
	}
	return err
}

// fileError blames a file for an error of the system's, if there is one.
func fileError(path, verb string, err error) error {
	if err == nil {
		return nil
	}
	return &lilac.Error{Diagnostics: []lilac.Diagnostic{{Span: lilac.Span{File: path}, Message: fmt.Sprintf("can't %s this file: %s", verb, source.WithoutPath(err))}}}
}
