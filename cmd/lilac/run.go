package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/spf13/cobra"
)

type runFlags struct {
	call  string
	count int
	seed  uint64
}

func runCommand(o *output) *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Sample a program",
		Long: `Run prints samples of a program's results, one on each line.
--call may be left out if the file has one program and it has no parameters.`,
		Example: `  lilac run alarm.lilac
  lilac run dice.lilac --call 'dice(3)' -n 1000 --seed 7 | sort | uniq -c`,
		ValidArgsFunction: filesEnding("lilac", "bif", "gz"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 0:
				return errors.New("give the file to run")
			case len(args) > 1:
				return fmt.Errorf("got %d arguments, want one file; name the program with --call", len(args))
			case flags.count < 0:
				return fmt.Errorf("-n is %d, but must be at least 0", flags.count)
			case !cmd.Flags().Changed("seed"):
				flags.seed = rand.Uint64N(1 << 53) // every JSON reader keeps this many bits
			}
			o.fail(runFile(cmd.Context(), o, args[0], flags))
			return nil
		},
	}
	callFlag(cmd, &flags.call)
	cmd.Flags().IntVarP(&flags.count, "samples", "n", 1, "how many samples to draw")
	cmd.Flags().Uint64Var(&flags.seed, "seed", 0, "draw the same samples each time (default: a new seed)")
	return cmd
}

func runFile(ctx context.Context, o *output, path string, flags runFlags) error {
	const flushEvery = 1024 // samples, so that a full disk ends the run
	call, err := loadCall(ctx, o, path, flags.call)
	if err != nil {
		return err
	}
	sampler := call.Sampler(flags.seed)
	o.printer.Sampling(call.Results(), flags.seed)
	bar := o.progress(path)
	defer bar.Stop()
	for i := range flags.count {
		values, err := sampler.Next(ctx)
		if err != nil {
			return err
		}
		if o.stdout.Terminal {
			bar.Stop() // from here on, the samples show the progress
		}
		bar.Set(i+1, flags.count)
		o.printer.Sample(values)
		if (o.stdout.Terminal || i%flushEvery == 0) && o.printer.Flush() != nil {
			break // close reports the error
		}
	}
	return nil
}
