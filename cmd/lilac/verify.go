package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

func verifyCommand(o *output) *cobra.Command {
	var options lilac.Options
	var cert string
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
			if cmd.Flags().Changed("cert") {
				var err error
				if options.Certificate, err = lilac.NewCertificate(cert); err != nil {
					o.fail(err)
					return nil
				}
			}
			started := o.now()
			for _, path := range sources(o, paths) {
				if o.fail(verifyFile(cmd.Context(), o, path, options)); o.interrupted {
					return nil
				}
			}
			if options.Certificate != nil {
				o.fail(saveCertificate(o, options.Certificate, cert))
			}
			o.printer.Summary(o.tally, o.now().Sub(started))
			return nil
		},
	}
	timeoutFlag(cmd, &options.Timeout, "claim")
	cmd.Flags().StringVar(&cert, "cert", "", "write the proofs to `FILE`, for \"lilac check\"")
	return cmd
}

// saveCertificate leaves an older certificate in place after bad input, as the new one would lack some claims.
func saveCertificate(o *output, c *lilac.Certificate, path string) error {
	if o.tally.Errors == 0 {
		return c.Save()
	}
	o.diagnose(lilac.Diagnostic{Span: lilac.Span{File: path}, Severity: lilac.SeverityWarning, Message: "the certificate is not written, because of the errors above"})
	return nil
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
