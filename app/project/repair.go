package project

import (
	"sync"

	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
)

// A repair is what has become of a plan in tables that may have changed.
type repair struct {
	board        *report.Board // nil if there was no plan, or it cannot be made to fit
	failure      i18n.Phrase   // says why not
	earlier      *plan.Plan    // its lots in the new problem, as they were
	summary      i18n.Phrase   // zero for a stored plan that fits as it is
	passedLots   Passing
	advancedFrom *stalePlan // the plan from before, if it was taken to have been followed until Now
}

// restoreStoredPlan takes the plan that came with the tables, and repairs it if they were changed behind its back.
func restoreStoredPlan(source *importers.Source) repair {
	p := source.Problem
	if source.Plan == nil {
		return repair{}
	}
	if source.Named.Shift(p) == 0 && keepsRules(p, *source.Plan) {
		b := report.NewBoard(p, duedaterule.WithRuleValue(p, solve.Stored(p, source.Method, *source.Plan)))
		source.Revision.Sort(b.Plan, b.Measures)
		return repair{board: b.MarkChanges(source.Revision)}
	}
	r := repairPlan(p, *source.Earlier, source.Method, nil)
	if r.board != nil && !p.HasProgress() {
		r.countUnreported()
	}
	return r
}

// repairEarlierPlan makes a board fit another problem. It stays a plan for the objective that it was made for.
func repairEarlierPlan(before *report.Board, earlier byname.Earlier, p *shop.Problem) repair {
	old := before.Problem
	if old.SizesLots() == p.SizesLots() {
		p = p.WithObjective(old.Settings.Objective)
	}
	r := repairPlan(p, earlier, before.Method, before)
	if r.board != nil && len(p.Reports()) <= len(old.Reports()) {
		r.countUnreported()
	}
	return r
}

func keepsRules(p *shop.Problem, pl plan.Plan) bool {
	return plan.ExceptUnmetDemand(plan.Check(p, pl)) == nil
}

// repairPlan leaves alone a plan that keeps every rule. Before is nil if only the plan's lots are known.
func repairPlan(p *shop.Problem, earlier byname.Earlier, method string, before *report.Board) repair {
	var beside sync.WaitGroup
	var byDueDate shop.Cost
	if before != nil && before.ByDueDate != 0 { // or the plan's quality would change its measure at each edit
		beside.Go(func() { byDueDate = duedaterule.RuleValue(p) })
	}
	defer beside.Wait()
	r, pl := repair{earlier: &earlier.Plan}, earlier.Plan
	if !keepsRules(p, pl) {
		var why error
		pl, why = replan.Repair(p, earlier.Plan)
		if why != nil {
			r.failure = i18n.Say("It cannot be repaired: {1}.", i18n.Cause(why))
			return r
		}
		if violations := plan.ExceptUnmetDemand(plan.Check(p, pl)); violations != nil {
			r.failure = i18n.Say("It cannot be repaired: {1}.", violations[0])
			return r
		}
	} else if p.SizesLots() { // where no rule is broken by making too little, or too much
		if other, why := replan.Repair(p, pl); why == nil && plan.Measure(p, other).Beats(plan.Measure(p, pl), p) {
			pl = other
		}
	}
	result := solve.Stored(p, method, pl)
	beside.Wait()
	result.ByDueDate = byDueDate
	if before == nil {
		result = duedaterule.WithRuleValue(p, result)
	}
	r.board = report.NewBoard(p, result).MarkChangesSince(earlier.Plan)
	r.summary = r.board.SayRepair(before, earlier)
	r.board.Notes = []i18n.Phrase{r.summary}
	r.board.Counts.Gone += earlier.Gone
	return r
}

// countUnreported finds the lots that were to start before Now, and are planned again.
func (r *repair) countUnreported() {
	now := r.board.Problem.Settings.Now
	for _, c := range r.board.Changes {
		if !c.New && c.Was.SetupStart < now && r.board.Plan.Lots[c.Lot].SetupStart >= now {
			r.passedLots.Unreported++
		}
	}
	if r.passedLots.Unreported > 0 {
		r.board.Notes = append(r.board.Notes, r.passedLots.Say())
	}
}
