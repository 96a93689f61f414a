package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"prazo/internal/app/report/duedaterule"
	"prazo/internal/app/report/export"
	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/workbook"
)

var errShort = failure{NoPlan, i18n.Say("the plan does not meet the demand")}

type solver struct {
	in        *input
	effort    *effort
	narrowing *narrowing
	method    string
	outputs   []string
	dispatch  string
	purchases string
	report    export.Options
	model     string
	json      bool
	from      string
	day       *update.Day // nil without --from
}

func solveCommand(flags *pflag.FlagSet) action {
	s := &solver{}
	flags.StringArrayVarP(&s.outputs, "output", "o", nil, i18n.Say("write the plan (.xlsx, .json), the report (.pdf) or the Gantt (.png, .svg); may be repeated").String())
	flags.StringVar(&s.dispatch, "dispatch", "", i18n.Say("write the dispatch lists to this .pdf file").String())
	flags.StringVar(&s.purchases, "purchases", "", i18n.Say("write the purchase list to this .pdf file").String())
	flags.BoolVar(&s.report.ByOrder, "by-order", false, i18n.Say("give the Gantt of a PDF or a picture a row for each order").String())
	flags.StringVar(&s.report.Name, "title", "", i18n.Say("the name in the title of a PDF or a picture (default: the input's)").String())
	flags.BoolVar(&s.report.Compact, "compact", false, i18n.Say("give a workbook few sheets, with a page for management first").String())
	s.narrowing = narrowingFlags(flags)
	flags.StringVar(&s.from, "from", "", i18n.Say("go on from this earlier plan: JSON, or the workbook that INPUT is to be merged into").String())
	flags.BoolVar(&s.json, "json", false, i18n.Say("print the plan as JSON").String())
	flags.StringVar(&s.method, "method", catalogue.Automatic, i18n.Say("the method; prazo-cli methods lists them").String())
	flags.StringVar(&s.model, "write-model", "", i18n.Say("write the first model that the method solves to this .lp or .mps file").String())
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
	if err := method.CheckParams(options.Params); err != nil {
		return misuse(err)
	}
	if s.from != "" && method.Name != catalogue.Automatic {
		return i18n.Say("method {1} cannot go on from a plan; leave out --method, or --from", i18n.Name(method.Name))
	}
	if s.report.Name == "" {
		s.report.Name = workName(operands[0])
	}
	if err := s.canWrite(s.in.files(operands)); err != nil {
		return err
	}
	if s.from != "" {
		s.day, err = s.in.goOn(c, s.from, operands, s.outputs)
		if err != nil {
			return err
		}
		s.report.Warnings, options.Earlier = s.day.Warnings, &s.day.Earlier
		s.sayUnderstood(c, s.day.Summary)
		return s.plan(ctx, c, method, s.day.Problem, options)
	}
	source, err := s.in.read(c, operands...)
	if err != nil {
		return err
	}
	s.report.Warnings, options.Known = source.Warnings, source.Plan
	s.sayUnderstood(c, source.Summary)
	return s.plan(ctx, c, method, source.Problem, options)
}

// sayUnderstood comes before the run. Beside JSON it is only for a person: a script may take any word on standard error for a warning.
func (s *solver) sayUnderstood(c console, u workbook.Summary) {
	if s.json {
		describeInput(ifTerminal(c.err), u)
	} else {
		describeInput(c.out, u)
	}
}

// plan succeeds with a plan that keeps every rule, even if the run went wrong after finding it.
func (s *solver) plan(ctx context.Context, c console, method solve.Method, p *shop.Problem, options solve.Options) (err error) {
	s.report.Filter, err = s.narrowing.filter(p)
	if err != nil {
		return err
	}
	var unwritten error
	if s.model != "" {
		unwritten = i18n.Say("{1} was not written: method {2} solved no model in this run", i18n.Name(s.model), i18n.Name(method.Name))
		options.KeepModel = func(m *mip.Model) { unwritten = export.Model(s.model, m) }
	}
	progress := newProgress(c.err)
	result, err := solve.Do(ctx, method, p, options, progress.show)
	progress.clear()
	if err != nil {
		if !result.HasPlan() {
			return err
		}
		fmt.Fprintln(c.err, i18n.Say("Planning ended early, with a plan that keeps every rule: {1}", i18n.Cause(err)))
	}
	return errors.Join(s.deliver(c, p, result), unwritten)
}

func (s *solver) deliver(c console, p *shop.Problem, r solve.Result) error {
	if !s.json || slices.ContainsFunc(s.outputs, hasSummary) {
		r = duedaterule.WithRuleValue(p, r)
	}
	if s.day != nil {
		s.report, r.Notes = s.day.AddToExport(s.report, r), slices.Concat(s.day.Notes, r.Notes)
	}
	if !s.json {
		summarise(c.out, p, r)
		if s.report.Revision.HasEarlier {
			describeChanges(c.out, s.day, s.report.Revision, r.Measures)
		}
	} else if err := s.report.JSON(c.out, p, r); err != nil {
		return err
	}
	c.note(r.Notes)
	if !r.HasPlan() {
		return failure{NoPlan, i18n.Say("no plan was found: allow more --time, or use --method auto")}
	}
	if err := s.write(c, p, r); err != nil {
		return err
	}
	if r.Status == solve.Shortfall {
		return errShort
	}
	return nil
}

func hasSummary(path string) bool {
	return slices.Contains([]string{".xlsx", ".pdf"}, strings.ToLower(filepath.Ext(path)))
}
