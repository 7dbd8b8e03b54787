package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

func proofCommand(o *output) *cobra.Command {
	var request proofRequest
	cmd := &cobra.Command{
		Use:   "proof FILE [NAME]",
		Short: "Show the proofs of a file's claims, as annotated programs",
		Long: `Proof verifies the claims of a file, or of the program or lemma NAME in it. For
each proved claim it prints the program with what is known after each line, and
then the steps that end in the claim, each with its rule. Any other claim gets
its counterexample or reason. With --html it writes all this as one page, with
pictures, that needs no network.`,
		Example: `  lilac proof pad.lilac
  lilac proof --all reservoir.lilac reservoir
  lilac proof --html proof.html reservoir.lilac`,
		ValidArgsFunction: filesEnding("lilac"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0 || len(args) > 2:
				return errors.New("give one file, and perhaps the name of a program or lemma in it")
			case cmd.Flags().Changed("html") && request.html == "":
				return errors.New("give the name of the page after --html")
			case len(args) == 2:
				request.name = args[1]
			}
			o.fail(request.show(cmd.Context(), o, args[0]))
			return nil
		},
	}
	timeoutFlag(cmd, &request.options.Timeout, "one claim is unknown")
	cmd.Flags().BoolVar(&request.all, "all", false, "list the bookkeeping steps too")
	cmd.Flags().StringVar(&request.html, "html", "", "write a page to `FILE`, in place of the text")
	cmd.MarkFlagsMutuallyExclusive("all", "html")
	withoutJSON(cmd, "a proof has no JSON form; `lilac verify --json` gives verdicts and rules")
	return cmd
}

type proofRequest struct {
	name, html string
	all        bool
	options    lilac.Options
}

func (r proofRequest) show(ctx context.Context, o *output, path string) error {
	started := o.now()
	file, err := load(ctx, o, path)
	if err != nil {
		return err
	}
	bar := o.progress(path)
	defer bar.Stop()
	r.options.Progress = bar.Set
	proof, err := file.Prove(ctx, r.name, &r.options)
	if bar.Stop(); err != nil {
		return err
	}
	o.diagnose(warningsOf(file, &proof.Report)...)
	for _, c := range proof.Claims {
		o.tally.Count(c.Verdict)
	}
	if err := r.write(ctx, o, proof); err != nil {
		return err
	}
	o.printer.Summary(o.tally, o.now().Sub(started))
	return nil
}

func (r proofRequest) write(ctx context.Context, o *output, proof *lilac.Proof) error {
	const widest = 120
	if r.html != "" {
		return proof.SaveHTML(ctx, r.html)
	}
	err := proof.WriteText(ctx, o.stdout, lilac.Layout{Width: min(o.stdout.Width, widest), All: r.all})
	if err == nil && len(proof.Claims) > 0 {
		_, err = fmt.Fprintln(o.stdout)
	}
	return err
}
