package cli

import (
	"prazo/internal/app/update"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers"
	"prazo/internal/importers/workbook"
)

// opener returns a function with which package update can open the paths. That function uses the input's flags, together
// with the two options that package update passes to it.
func (in *input) opener(paths []string) update.Opener {
	return func(isExport bool, findEarlier func(*workbook.Draft) plan.Plan) (*importers.Source, error) {
		adjusted := *in
		adjusted.Export = isExport
		adjusted.Earlier = findEarlier
		return adjusted.openSource(paths)
	}
}

// readWithEarlierPlan carries out --from: it makes today's problem from the input at paths and the earlier plan at from, and
// prints the warnings. outputs are the files that the command will write. One of them may be the earlier plan's own file,
// unless that has formulas, which would be lost.
func (in *input) readWithEarlierPlan(c console, from string, paths, outputs []string) (*update.Day, error) {
	earlier, err := importers.OpenEarlier(from)
	if err != nil {
		return nil, err
	}
	for _, output := range outputs {
		if isSameFile(from, output) && earlier.HasFormulas() {
			return nil, i18n.Say("{1} has formulas, which would become their values: give the output another name", i18n.Name(from))
		}
	}
	day, err := update.From(earlier, in.opener(paths), in.Set)
	if err != nil {
		return nil, err
	}
	c.printWarnings(day.Warnings)
	return day, nil
}
