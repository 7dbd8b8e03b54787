package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac/internal/lsp"
)

func lspCommand(o *output) *cobra.Command {
	options := lsp.Options{Version: version()}
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor on standard input and output",
		Long: `Lsp is a language server. An editor starts it, and then shows errors and verdicts
as you type, with hover, definitions, symbols, completion, formatting and fixes.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), o.stdout, options)
			if o.abandoned = errors.Is(err, lsp.ErrNoShutdown); !o.abandoned {
				o.fail(err)
			}
			return nil
		},
	}
	timeoutFlag(cmd, &options.Timeout, "one claim is unknown")
	cmd.Flags().Bool("stdio", true, "changes nothing; some editors always pass it")
	withoutJSON(cmd, "lsp speaks its own protocol, and takes no --json")
	return cmd
}
