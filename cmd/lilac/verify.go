package main

import (
	"context"
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/report"
)

func verifyCommand(o *output) *cobra.Command {
	var options lilac.Options
	var cert string
	var sarif, watching bool
	cmd := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Prove or refute the claims in files and folders",
		Long: `Verify gives each claim in the files, and in the .lilac files under the folders,
one of three verdicts: proved, refuted with a counterexample, or unknown with a
reason. An imported file's claims are reported if it is among the paths.`,
		Example: `  lilac verify shuffle.lilac
  lilac verify --timeout 1m samplers/ protocols/
  lilac verify --watch .
  lilac verify --json . | jq '.claims[] | select(.verdict != "proved")'`,
		ValidArgsFunction: filesEnding("lilac"),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if json, _ := cmd.Flags().GetBool("json"); json && (sarif || watching) || sarif && watching {
				return errors.New("give only one of --json, --sarif and --watch")
			}
			if sarif {
				root, _ := os.Getwd() // without it, paths stay as they were given
				o.printer = report.NewSARIF(o.stdout, root, version())
			}
			if len(paths) == 0 {
				return errors.New("give the files or folders to verify")
			}
			verify := func(ctx context.Context, o *output) {
				var err error
				if cmd.Flags().Changed("cert") {
					options.Certificate, err = lilac.NewCertificate(cert)
				}
				if o.fail(err); err == nil {
					verifyPaths(ctx, o, paths, options, cert)
				}
			}
			if o.interrupted = watching; watching {
				watch(cmd.Context(), o.system, paths, verify)
			} else {
				verify(cmd.Context(), o)
			}
			return nil
		},
	}
	timeoutFlag(cmd, &options.Timeout, "one claim is unknown")
	cmd.Flags().StringVar(&cert, "cert", "", "write the proofs to `FILE`, for \"lilac check\"")
	cmd.Flags().BoolVar(&sarif, "sarif", false, "print a SARIF 2.1.0 log of what is not proved, for code review tools")
	cmd.Flags().BoolVar(&watching, "watch", false, "verify again whenever a file changes")
	return cmd
}

func verifyPaths(ctx context.Context, o *output, paths []string, options lilac.Options, cert string) {
	started := o.now()
	files, problems := sources(paths)
	o.diagnose(problems...)
	for _, path := range files {
		if o.fail(verifyFile(ctx, o, path, options)); o.interrupted {
			return
		}
	}
	if options.Certificate != nil {
		o.fail(saveCertificate(o, options.Certificate, cert))
	}
	o.printer.Summary(o.tally, o.now().Sub(started))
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
	o.diagnose(warningsOf(file, report)...)
	for _, c := range report.Claims {
		if cutShort := err != nil && c.Verdict == lilac.Unknown; !cutShort {
			o.tally.Count(c.Verdict)
			o.printer.Claim(c)
		}
	}
	return err
}
