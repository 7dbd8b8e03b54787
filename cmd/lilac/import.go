package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

func importCommand(o *output) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Print a Bayesian network as a program",
		Long: `Import reads a network in BIF, compressed with gzip or not, and prints a program
with a label result for each node. Query and run read .bif and .bif.gz directly.`,
		Example:           `  lilac import alarm.bif.gz > alarm.lilac`,
		ValidArgsFunction: filesEnding("bif", "gz"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0:
				return errors.New("give the network to import")
			case len(args) > 1:
				return fmt.Errorf("got %d arguments, want one file", len(args))
			}
			o.fail(importFile(cmd.Context(), o, args[0]))
			return nil
		},
	}
	withoutJSON(cmd, "import prints source text, and takes no --json")
	return cmd
}

func importFile(ctx context.Context, o *output, path string) error {
	bar := o.progress("reading " + path)
	program, warnings, err := lilac.Import(ctx, path)
	if bar.Stop(); err != nil {
		return err
	}
	o.diagnose(warnings...)
	_, err = io.WriteString(o.stdout, program)
	return err
}
