package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
	"github.com/lilac-logic/lilac/internal/guard"
	"github.com/lilac-logic/lilac/internal/report"
)

// A system is what a command needs from the process around it.
type system struct {
	stdout, stderr report.Stream
	now            func() time.Time
}

// execute runs one command line.
func execute(ctx context.Context, args []string, sys system) status {
	o := &output{system: sys, printer: report.NewText(sys.stdout, sys.stderr)}
	root := rootCommand(o)
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	root.SetOut(sys.stdout)
	root.SetErr(sys.stderr)
	if wantsJSON(args) {
		o.printer = report.NewJSON(sys.stdout)
		root.SetOut(sys.stderr)
	}
	o.fail(guard.Catch(func() error {
		if cmd, err := root.ExecuteContextC(ctx); err != nil {
			problem := strings.TrimSpace(unfold.Replace(err.Error()))
			if cmd == root && len(args) > 0 && filepath.Ext(args[0]) == ".lilac" {
				problem = fmt.Sprintf("give a command before the file, as in `lilac verify %s`", args[0])
			}
			o.diagnose(lilac.Diagnostic{Message: fmt.Sprintf("%s\nSee `%s --help`.", problem, cmd.CommandPath())})
		}
		return nil
	}))
	return o.close()
}

// unfold closes up the layout of cobra's spelling suggestions.
var unfold = strings.NewReplacer("\n\n", "\n", "\n\t", " ")

// wantsJSON finds the flag by itself, so that it holds where the rest of the line does not parse.
func wantsJSON(args []string) (wants bool) {
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if name, value, _ := strings.Cut(arg, "="); name == "--json" {
			on, err := strconv.ParseBool(value)
			wants = on || err != nil
		}
	}
	return wants
}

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
	help := root.HelpFunc()
	root.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		root.PersistentFlags().Lookup("json").Hidden = !slices.Contains([]string{"lilac", "verify", "check", "query", "run"}, cmd.Name())
		help(cmd, args)
	})
	for _, cmd := range root.Commands() {
		if kinds := extensions[cmd.Name()]; kinds != nil {
			cmd.ValidArgsFunction = cobra.FixedCompletions(kinds, cobra.ShellCompDirectiveFilterFileExt)
		}
	}
	return root
}

// extensions has the kinds of file that a shell offers to each command.
var extensions = map[string][]string{
	"verify": {"lilac"}, "proof": {"lilac"}, "fmt": {"lilac"},
	"query": {"lilac", "bif", "gz"}, "run": {"lilac", "bif", "gz"}, "import": {"bif", "gz"},
}

// version gives the module's version, which the go command derives from the tag or commit that it builds.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// A timeout is the value of --timeout.
type timeout time.Duration

func (t *timeout) String() string { return time.Duration(*t).String() }
func (t *timeout) Type() string   { return "duration" }

func (t *timeout) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return errors.New("want a positive time with its unit, such as 500ms, 10s or 2m")
	}
	*t = timeout(d)
	return nil
}

func timeoutFlag(cmd *cobra.Command, d *time.Duration, what string) {
	*d = lilac.DefaultTimeout
	cmd.Flags().Var((*timeout)(d), "timeout", "time after which one "+what+" is unknown")
}
