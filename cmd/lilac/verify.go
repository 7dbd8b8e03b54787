package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

func verifyCommand(o *output) *cobra.Command {
	var options lilac.Options
	cmd := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Prove or refute the claims in files and folders",
		Long: `Verify gives each claim in the files, and in the .lilac files under the folders,
one of three verdicts: proved, refuted with a counterexample, or unknown with a
reason. An imported file's claims are reported if it is among the paths.`,
		Example: `  lilac verify shuffle.lilac
  lilac verify --timeout 1m samplers/ protocols/
  lilac verify --json . | jq '.claims[] | select(.verdict != "proved")'`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New("give the files or folders to verify")
			}
			started := o.now()
			for _, path := range sources(o, paths) {
				if o.fail(verifyFile(cmd.Context(), o, path, options)); o.interrupted {
					return nil
				}
			}
			o.printer.Summary(o.tally, o.now().Sub(started))
			return nil
		},
	}
	timeoutFlag(cmd, &options.Timeout, "claim")
	return cmd
}

func verifyFile(ctx context.Context, o *output, path string, options lilac.Options) error {
	file, err := load(ctx, o, path)
	if err != nil {
		return err
	}
	bar := o.progress(path)
	defer bar.Stop()
	options.Progress = bar.Set
	report, err := file.Verify(ctx, &options)
	bar.Stop()
	o.diagnose(report.Warnings...)
	for _, c := range report.Claims {
		if cutShort := err != nil && c.Verdict == lilac.Unknown; !cutShort {
			o.tally.Count(c.Verdict)
			o.printer.Claim(c)
		}
	}
	return err
}
