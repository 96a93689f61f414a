// Package cli is the command line. Its commands, flags, JSON and exit statuses are a contract.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
)

// version is that of FyneApp.toml. Go embeds nothing from a folder above, so make and tools/pack have the linker set it.
var version = "unknown"

// A Status is the program's exit status.
type Status int

// The exit statuses.
const (
	Done     Status = 0
	BadInput Status = 1 // also a method that does not apply, and a file that cannot be written
	BadUsage Status = 2
	NoPlan   Status = 3 // also a plan that breaks a rule
)

// A command declares its flags, and returns what to do once they are parsed.
type command struct {
	name, operands           string
	summary                  i18n.Phrase
	minOperands, maxOperands int // operands
	declare                  func(*pflag.FlagSet) action
	moreHelp                 func(io.Writer) // may be nil
}

type action func(ctx context.Context, c console, operands []string) error

type console struct{ out, err io.Writer }

func commands() []command {
	return []command{
		{"solve", "INPUT...", i18n.Say("plan a workbook, CSV files or a benchmark file; several files are read together"), 1, math.MaxInt, solveCommand, nil},
		{"check", "INPUT... PLAN", i18n.Say("hold a plan, in JSON or an exported workbook, to the rules"), 2, math.MaxInt, checkCommand, nil},
		{"promise", "INPUT... --product P --quantity Q", i18n.Say("the earliest date for a new order that harms no other, or what a wanted date would delay"), 1, math.MaxInt, promiseCommand, nil},
		{"advise", "INPUT...", i18n.Say("try overtime, machines, tools, people and earlier purchases, and rank them by what they gain"), 1, math.MaxInt, adviseCommand, nil},
		{"methods", "[INPUT...]", i18n.Say("list the methods, and which of them apply to INPUT"), 0, math.MaxInt, methodsCommand, nil},
		{"compare", "INPUT... --methods a,b", i18n.Say("run several methods on each input: value, time, RDI, RPD and success rate"), 1, math.MaxInt, compareCommand, nil},
		{"mapping", "INPUT... -o OUT.json", i18n.Say("guess what the sheets and columns hold, and write that for --mapping"), 1, math.MaxInt, mappingCommand, nil},
		{"generate", "SHAPE -o OUT", i18n.Say("make random instances as the papers do"), 1, 1, generateCommand, listShapes},
		{"template", "-o OUT.xlsx", i18n.Say("write a blank workbook with notes"), 0, 0, templateCommand, nil},
	}
}

// A statusError is an error with an exit status other than BadInput.
type statusError struct {
	status Status
	error
}

func usageError(err error) error { return statusError{BadUsage, err} }

// Run carries out a command line, given without the program's name.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) Status {
	i18n.Use(languageIn(args))
	if len(args) == 0 {
		printUsage(stderr)
		return BadUsage
	}
	if slices.Contains([]string{"help", "-h", "--help"}, args[0]) {
		printUsage(stdout)
		return Done
	}
	if args[0] == "--version" {
		fmt.Fprintln(stdout, "prazo-cli", version)
		return Done
	}
	err := usageError(i18n.Say("there is no command \"{1}\"", i18n.Name(args[0])))
	for _, cmd := range commands() {
		if cmd.name == args[0] {
			err = cmd.run(ctx, console{stdout, stderr}, args[1:])
		}
	}
	if err == nil {
		return Done
	}
	fmt.Fprintln(stderr, err)
	f := statusError{status: BadInput}
	errors.As(err, &f)
	if f.status == BadUsage {
		fmt.Fprintln(stderr, i18n.Say("See prazo-cli --help."))
	}
	return f.status
}

func (cmd command) run(ctx context.Context, c console, args []string) error {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags, flags.Usage = false, func() {}
	flags.SetOutput(io.Discard)
	act := cmd.declare(flags)
	languageFlag(flags)
	switch err := flags.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprintf(c.out, "prazo-cli %s %s: %s\n\n%s", cmd.name, cmd.operands, cmd.summary, flagHelp(flags))
		if cmd.moreHelp != nil {
			cmd.moreHelp(c.out)
		}
		return nil
	case err != nil:
		return usageError(err)
	case flags.NArg() < cmd.minOperands || flags.NArg() > cmd.maxOperands:
		return usageError(i18n.Say("usage: prazo-cli {1} {2}", i18n.Name(cmd.name), i18n.Name(cmd.operands)))
	}
	return act(ctx, c, flags.Args())
}

func printUsage(w io.Writer) {
	fmt.Fprintf(w, "%v\n\n", i18n.Say("Prazo plans production."))
	for _, cmd := range commands() {
		fmt.Fprintf(w, "  prazo-cli %-41s %s\n", cmd.name+" "+cmd.operands, cmd.summary)
	}
	fmt.Fprintf(w, "\n%v\n", i18n.Say("prazo-cli COMMAND --help lists a command's flags, and prazo-cli --version prints the version."))
}
