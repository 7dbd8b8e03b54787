package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lilac-logic/lilac"
)

func queryCommand(o *output) *cobra.Command {
	var call string
	var options lilac.Options
	cmd := &cobra.Command{
		Use:   "query FILE [QUERY...]",
		Short: "Answer questions about a program exactly",
		Long: `Query gives the exact value of a quantity, the distribution of an expression, or
the verdict of an assertion. With no query, it gives each result's distribution.
--call may be left out if the file has one program and it has no parameters.`,
		Example: `  lilac query dice.lilac --call 'dice(3)'
  lilac query dice.lilac --call 'dice(3)' 'E[S]' 'Pr[S > 12 | First == 6]'
  lilac query alarm.lilac 'indep(Burglary, Quake | Alarm)'`,
		ValidArgsFunction: filesEnding("lilac", "bif", "gz"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("give the file to query")
			}
			o.fail(queryFile(cmd.Context(), o, args[0], call, args[1:], options))
			return nil
		},
	}
	callFlag(cmd, &call)
	cmd.Flags().BoolVar(&options.Float, "float", false, "find probabilities in floating point; verdicts stay exact")
	timeoutFlag(cmd, &options.Timeout, "one assertion is unknown")
	cmd.SetFlagErrorFunc(func(_ *cobra.Command, err error) error {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() != "" {
			return fmt.Errorf("%w; put -- before a query that starts with a minus", err)
		}
		return err
	})
	return cmd
}

func queryFile(ctx context.Context, o *output, path, text string, queries []string, options lilac.Options) error {
	call, err := loadCall(ctx, o, path, text)
	if err != nil {
		return err
	}
	bar := o.progress(path)
	defer bar.Stop()
	options.Progress = bar.Set
	answers, err := call.Query(ctx, queries, &options)
	bar.Stop()
	for _, a := range answers {
		o.diagnose(a.Warnings...)
		if a.Result != nil {
			o.tally.Count(a.Result.Verdict)
		}
		o.printer.Answer(a)
	}
	return err
}
