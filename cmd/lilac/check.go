package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

func checkCommand(o *output) *cobra.Command {
	var options lilac.Options
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Replay a certificate, and print what it proves",
		Long: `Check replays a certificate from "lilac verify --cert" through the kernel alone,
with no search and no source files. If every step is accepted, it prints each
statement that the kernel concluded, in full. Read those: the labels above them
are copied from the file, and are not checked.`,
		Example: `  lilac verify --cert shuffle.cert shuffle.lilac
  lilac check shuffle.cert`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one certificate to check")
			}
			started, statements := o.now(), 0
			bar := o.progress(args[0])
			defer bar.Stop()
			options.Progress = bar.Set
			for statement, err := range lilac.Check(cmd.Context(), args[0], &options) {
				if bar.Stop(); err != nil {
					o.fail(err)
					return nil
				}
				statements++
				if o.printer.Statement(statement); o.printer.Flush() != nil {
					return nil // closing the report gives the error
				}
			}
			bar.Stop()
			o.printer.Checked(statements, o.now().Sub(started))
			return nil
		},
	}
	timeoutFlag(cmd, &options.Timeout, "one claim's replay is given up")
	return cmd
}
