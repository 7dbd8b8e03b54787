package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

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
