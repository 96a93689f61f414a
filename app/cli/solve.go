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

var errShortfall = statusError{NoPlan, i18n.Say("the plan does not meet the demand")}

type solveRun struct {
	in            *input
	search        *searchFlagValues
	filter        *filterFlagValues
	method        string
	outputs       []string
	dispatchPath  string
	purchasesPath string
	exportOptions export.Options
	modelPath     string
	json          bool
	from          string
	day           *update.Day // nil without --from
}

func solveCommand(flags *pflag.FlagSet) action {
	s := &solveRun{}
	flags.StringArrayVarP(&s.outputs, "output", "o", nil, i18n.Say("write the plan (.xlsx, .json), the report (.pdf) or the Gantt (.png, .svg); may be repeated").String())
	flags.StringVar(&s.dispatchPath, "dispatch", "", i18n.Say("write the dispatch lists to this .pdf file").String())
	flags.StringVar(&s.purchasesPath, "purchases", "", i18n.Say("write the purchase list to this .pdf file").String())
	flags.BoolVar(&s.exportOptions.ByOrder, "by-order", false, i18n.Say("give the Gantt of a PDF or a picture a row for each order").String())
	flags.StringVar(&s.exportOptions.Name, "title", "", i18n.Say("the name in the title of a PDF or a picture (default: the input's)").String())
	flags.BoolVar(&s.exportOptions.Compact, "compact", false, i18n.Say("give a workbook few sheets, with a page for management first").String())
	s.filter = filterFlags(flags)
	flags.StringVar(&s.from, "from", "", i18n.Say("go on from this earlier plan: JSON, or the workbook that INPUT is to be merged into").String())
	flags.BoolVar(&s.json, "json", false, i18n.Say("print the plan as JSON").String())
	flags.StringVar(&s.method, "method", catalogue.Automatic, i18n.Say("the method; prazo-cli methods lists them").String())
	flags.StringVar(&s.modelPath, "write-model", "", i18n.Say("write the first model that the method solves to this .lp or .mps file").String())
	s.search, s.in = methodFlags(flags), inputFlags(flags)
	return s.run
}

func (s *solveRun) run(ctx context.Context, c console, operands []string) error {
	method, err := methodNamed(s.method)
	if err != nil {
		return err
	}
	options, err := s.search.options()
	if err != nil {
		return err
	}
	if err := method.CheckParams(options.Params); err != nil {
		return usageError(err)
	}
	if s.from != "" && method.Name != catalogue.Automatic {
		return i18n.Say("method {1} cannot go on from a plan; leave out --method, or --from", i18n.Name(method.Name))
	}
	if s.exportOptions.Name == "" {
		s.exportOptions.Name = titleFromPath(operands[0])
	}
	if err := s.checkOutputs(s.in.files(operands)); err != nil {
		return err
	}
	if s.from != "" {
		s.day, err = s.in.readWithEarlierPlan(c, s.from, operands, s.outputs)
		if err != nil {
			return err
		}
		s.exportOptions.Warnings, options.Earlier = s.day.Warnings, &s.day.Earlier
		s.printUnderstood(c, s.day.Summary)
		return s.solveAndWrite(ctx, c, method, s.day.Problem, options)
	}
	source, err := s.in.readSource(c, operands...)
	if err != nil {
		return err
	}
	s.exportOptions.Warnings, options.Known = source.Warnings, source.Plan
	s.printUnderstood(c, source.Summary)
	return s.solveAndWrite(ctx, c, method, source.Problem, options)
}

// printUnderstood comes before the run. Beside JSON it is only for a person: a script may take any word on standard error for a warning.
func (s *solveRun) printUnderstood(c console, u workbook.Summary) {
	if s.json {
		printInputSummary(ifTerminal(c.err), u)
	} else {
		printInputSummary(c.out, u)
	}
}

// solveAndWrite succeeds with a solveAndWrite that keeps every rule, even if the run went wrong after finding it.
func (s *solveRun) solveAndWrite(ctx context.Context, c console, method solve.Method, p *shop.Problem, options solve.Options) (err error) {
	s.exportOptions.Filter, err = s.filter.parse(p)
	if err != nil {
		return err
	}
	var unwritten error
	if s.modelPath != "" {
		unwritten = i18n.Say("{1} was not written: method {2} solved no model in this run", i18n.Name(s.modelPath), i18n.Name(method.Name))
		options.KeepModel = func(m *mip.Model) { unwritten = export.Model(s.modelPath, m) }
	}
	progress := newProgressLine(c.err)
	result, err := solve.Do(ctx, method, p, options, progress.showResult)
	progress.clear()
	if err != nil {
		if !result.HasPlan() {
			return err
		}
		fmt.Fprintln(c.err, i18n.Say("Planning ended early, with a plan that keeps every rule: {1}", i18n.Cause(err)))
	}
	return errors.Join(s.writeResult(c, p, result), unwritten)
}

func (s *solveRun) writeResult(c console, p *shop.Problem, r solve.Result) error {
	if !s.json || slices.ContainsFunc(s.outputs, hasSummary) {
		r = duedaterule.WithRuleValue(p, r)
	}
	if s.day != nil {
		s.exportOptions, r.Notes = s.day.AddToExport(s.exportOptions, r), slices.Concat(s.day.Notes, r.Notes)
	}
	if !s.json {
		printResult(c.out, p, r)
		if s.exportOptions.Revision.HasEarlier {
			printChanges(c.out, s.day, s.exportOptions.Revision, r.Measures)
		}
	} else if err := s.exportOptions.JSON(c.out, p, r); err != nil {
		return err
	}
	c.printNotes(r.Notes)
	if !r.HasPlan() {
		return statusError{NoPlan, i18n.Say("no plan was found: allow more --time, or use --method auto")}
	}
	if err := s.writeOutputs(c, p, r); err != nil {
		return err
	}
	if r.Status == solve.Shortfall {
		return errShortfall
	}
	return nil
}

func hasSummary(path string) bool {
	return slices.Contains([]string{".xlsx", ".pdf"}, strings.ToLower(filepath.Ext(path)))
}
