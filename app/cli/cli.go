package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/pflag"

	"prazo/internal/core/i18n"
)

// version is the one in FyneApp.toml. Go cannot embed a file from a parent folder, so make and tools/pack have the linker set it.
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

// A command is one of the words that may follow the program's name.
type command struct {
	name, operands           string // as the help shows them
	summary                  i18n.Phrase
	minOperands, maxOperands int
	declare                  func(*pflag.FlagSet) action // declares the flags, and returns what to do once they are parsed
	moreHelp                 func(io.Writer)             // prints what follows the flags in the help; may be nil
}

// An action carries out a command. operands are the arguments that are not flags.
type action func(ctx context.Context, c console, operands []string) error

// commands lists the commands, in the order of the help.
func commands() []command {
	const unlimited = math.MaxInt
	return []command{
		{name: "solve", operands: "INPUT...", minOperands: 1, maxOperands: unlimited, declare: solveCommand,
			summary: i18n.Say("plan a workbook, CSV files or a benchmark file; several files are read together")},
		{name: "check", operands: "INPUT... PLAN", minOperands: 2, maxOperands: unlimited, declare: checkCommand,
			summary: i18n.Say("hold a plan, in JSON or an exported workbook, to the rules")},
		{name: "promise", operands: "INPUT... --product P --quantity Q", minOperands: 1, maxOperands: unlimited, declare: promiseCommand,
			summary: i18n.Say("the earliest date for a new order that harms no other, or what a wanted date would delay")},
		{name: "advise", operands: "INPUT...", minOperands: 1, maxOperands: unlimited, declare: adviseCommand,
			summary: i18n.Say("try overtime, machines, tools, people and earlier purchases, and rank them by what they gain")},
		{name: "methods", operands: "[INPUT...]", maxOperands: unlimited, declare: methodsCommand,
			summary: i18n.Say("list the methods, and which of them apply to INPUT")},
		{name: "compare", operands: "INPUT... --methods a,b", minOperands: 1, maxOperands: unlimited, declare: compareCommand,
			summary: i18n.Say("run several methods on each input: value, time, RDI, RPD and success rate")},
		{name: "mapping", operands: "INPUT... -o OUT.json", minOperands: 1, maxOperands: unlimited, declare: mappingCommand,
			summary: i18n.Say("guess what the sheets and columns hold, and write that for --mapping")},
		{name: "generate", operands: "SHAPE -o OUT", minOperands: 1, maxOperands: 1, declare: generateCommand, moreHelp: listShapes,
			summary: i18n.Say("make random instances as the papers do")},
		{name: "template", operands: "-o OUT.xlsx", declare: templateCommand,
			summary: i18n.Say("write a blank workbook with notes")},
	}
}

// A statusError is an error with its own exit status. Any other error ends the program with BadInput.
type statusError struct {
	status Status
	error
}

// usageError marks an error as a mistake in the command line.
func usageError(err error) error { return statusError{BadUsage, err} }

// Run carries out a command line, given without the program's name. It prints any error, and returns the exit status.
func Run(ctx context.Context, args []string, stdout, stderr io.Writer) Status {
	i18n.Use(languageIn(args))
	if len(args) == 0 {
		printUsage(stderr)
		return BadUsage
	}
	switch args[0] {
	case "help", "-h", "--help":
		printUsage(stdout)
		return Done
	case "--version":
		fmt.Fprintln(stdout, "prazo-cli", version)
		return Done
	}
	err := runCommand(ctx, console{out: stdout, err: stderr}, args[0], args[1:])
	if err == nil {
		return Done
	}
	fmt.Fprintln(stderr, err)
	withStatus, hasStatus := errors.AsType[statusError](err)
	if !hasStatus {
		return BadInput
	}
	if withStatus.status == BadUsage {
		fmt.Fprintln(stderr, i18n.Say("See prazo-cli --help."))
	}
	return withStatus.status
}

// runCommand runs the command of the given name with the arguments that follow that name.
func runCommand(ctx context.Context, c console, name string, args []string) error {
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd.run(ctx, c, args)
		}
	}
	return usageError(i18n.Say("there is no command \"{1}\"", i18n.Name(name)))
}

// run parses the command's arguments and carries it out, or prints its help if that is asked for.
func (cmd command) run(ctx context.Context, c console, args []string) error {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	// The help and the errors are printed here, so pflag must print nothing itself.
	flags.Usage = func() {}
	flags.SetOutput(io.Discard)
	carryOut := cmd.declare(flags)
	languageFlag(flags) // Run has already applied this flag. It is declared so that it is accepted, checked and listed.
	err := flags.Parse(args)
	switch {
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
	return carryOut(ctx, c, flags.Args())
}

func printUsage(w io.Writer) {
	fmt.Fprintf(w, "%v\n\n", i18n.Say("Prazo plans production."))
	for _, cmd := range commands() {
		fmt.Fprintf(w, "  prazo-cli %-41s %s\n", cmd.name+" "+cmd.operands, cmd.summary)
	}
	fmt.Fprintf(w, "\n%v\n", i18n.Say("prazo-cli COMMAND --help lists a command's flags, and prazo-cli --version prints the version."))
}
