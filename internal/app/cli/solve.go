package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"prazo/internal/app/export"
	"prazo/internal/core/methods"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

type solver struct {
	in     *input
	effort *effort
	method string
	output string
	json   bool
}

func solveCommand(flags *pflag.FlagSet) action {
	s := &solver{}
	flags.StringVarP(&s.output, "output", "o", "", "write the plan to this .xlsx or .json file")
	flags.BoolVar(&s.json, "json", false, "print the plan as JSON")
	flags.StringVar(&s.method, "method", methods.Automatic, "the method; prazo-cli methods lists them")
	s.effort, s.in = effortFlags(flags), inputFlags(flags)
	return s.run
}

func (s *solver) run(ctx context.Context, c console, operands []string) error {
	method, err := methodNamed(s.method)
	if err != nil {
		return err
	}
	options, err := s.effort.options()
	if err != nil {
		return err
	}
	if err := method.Accepts(options.Params); err != nil {
		return misuse(err)
	}
	if err := s.canWrite(operands[0]); err != nil {
		return err
	}
	p, err := s.in.open(c, operands[0])
	if err != nil {
		return err
	}
	progress := newProgress(c.err)
	result, err := solve.Do(ctx, method, p, options, progress.show)
	progress.clear()
	if err != nil && !result.HasPlan() {
		return err
	}
	return errors.Join(err, s.deliver(c, p, result))
}

// canWrite refuses an output before the run, and not after it.
func (s *solver) canWrite(input string) error {
	if s.output == "" {
		return nil
	}
	in, _ := os.Stat(input)
	if out, err := os.Stat(s.output); err == nil && os.SameFile(in, out) {
		return fmt.Errorf("%s is the input: give -o another name, so that it is not overwritten", s.output)
	}
	return export.CanWrite(s.output)
}

func (s *solver) deliver(c console, p *shop.Problem, r solve.Result) error {
	if !s.json {
		summarise(c.out, p, r)
	} else if err := export.JSON(c.out, p, r); err != nil {
		return err
	}
	for _, note := range r.Notes {
		fmt.Fprintln(c.err, "Note:", note)
	}
	if !r.HasPlan() {
		return failure{NoPlan, errors.New("no plan was found: allow more --time, or use --method auto")}
	}
	if s.output == "" {
		return nil
	}
	return export.File(s.output, p, r)
}
