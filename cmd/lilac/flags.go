package main

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lilac-logic/lilac"
)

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

// withoutJSON makes a command refuse --json, with a message, and leaves the flag out of its help.
func withoutJSON(cmd *cobra.Command, message string) {
	cmd.Flags().Bool("json", false, "")
	cmd.Flag("json").Hidden = true
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if given, _ := cmd.Flags().GetBool("json"); given {
			return errors.New(message)
		}
		return nil
	}
}

func callFlag(cmd *cobra.Command, text *string) {
	cmd.Flags().StringVar(text, "call", "", "the program and its arguments, as in 'dice(3)'")
}

func timeoutFlag(cmd *cobra.Command, d *time.Duration, outcome string) {
	*d = lilac.DefaultTimeout
	cmd.Flags().Var((*timeout)(d), "timeout", "time after which "+outcome)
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

// filesEnding has a shell offer the files with some extensions.
func filesEnding(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}
