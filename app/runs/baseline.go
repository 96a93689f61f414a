package runs

import (
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve/catalogue"
)

// AddBaseline plans the current tables by earliest due date, and adds the result as a new baseline scenario. The current
// scenario stays current. AddBaseline waits until any edits have been checked, and then does nothing if the tables have errors
// or a run is under way.
func (pl *Planner) AddBaseline() {
	pl.doc.WhenChecked(func() {
		current := pl.doc.Project()
		p := current.Problem()
		if p == nil || pl.doc.IsPlanning() {
			return
		}
		rule, _ := catalogue.Named("edd") // the catalogue always has this rule
		if rule.Refusal(p) != nil {
			pl.worker.Failed(i18n.Say("This method does not apply"),
				i18n.Say("Earliest due date first cannot choose lot sizes. Copy the scenario, plan it with another method, and make that the baseline."))
			return
		}
		pl.worker.Status = i18n.Say("Planning the baseline…")
		request := runRequest{method: rule, problem: p, options: pl.runner.options(rule)}
		pl.runner.startMethod(request, func(update runUpdate) {
			if !update.isFinal {
				return
			}
			pl.runner.finish()
			if update.board == nil {
				pl.worker.Status = report.WithNotes(i18n.Say("Earliest due date first found no plan."), update.Remarks())
				return
			}
			project.NewScenarios(pl.doc).AddBaseline(current, update.board, rule)
		})
	})
}
