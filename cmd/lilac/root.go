package main

import (
	"errors"
	"runtime/debug"

	"github.com/spf13/cobra"
)

func rootCommand(o *output) *cobra.Command {
	root := &cobra.Command{
		Use:   "lilac",
		Short: "Verify probabilistic programs",
		Long: `Lilac proves or refutes claims about probabilistic programs, answers exact
questions about them, and samples them.

Exit status: 0 all proved or answered; 1 something refuted; 2 bad input or
usage; 3 something unknown and nothing refuted.`,
		Example: `  lilac verify shuffle.lilac
  lilac query dice.lilac --call 'dice(3)' 'Pr[S > 12]'
  lilac run dice.lilac --call 'dice(3)' -n 5`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("give a command, as in `lilac verify FILE`")
		},
	}
	root.PersistentFlags().Bool("json", false, "print one JSON object, also for bad input")
	root.AddCommand(verifyCommand(o), proofCommand(o), checkCommand(o), queryCommand(o), runCommand(o), importCommand(o), fmtCommand(o), lspCommand(o))
	return root
}

// version gives the module's version, which the go command derives from the tag or commit that it builds.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
