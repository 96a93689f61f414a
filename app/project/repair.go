package project

import (
	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
)

// A repair is the result of fitting an existing plan to tables that may have changed. It is zero if there was no plan.
type repair struct {
	board        *report.Board // the plan that fits; nil if the repair failed
	failure      i18n.Phrase   // why the repair failed
	earlier      *plan.Plan    // the old plan's lots at their old times, with the indexes of the new problem
	summary      i18n.Phrase   // what the repair changed; zero for a stored plan that fits as it is
	passedLots   PassedLots
	advancedFrom *stalePlan // the old plan, if it was assumed to have been followed until Now; otherwise nil
}

// restoreStoredPlan takes the plan that was stored with the tables, if there is one. It repairs the plan if Start has
// moved or a rule is broken, as happens when the tables were edited in another program. source must have a Problem.
func restoreStoredPlan(source *importers.Source) repair {
	p := source.Problem
	if source.Plan == nil {
		return repair{}
	}
	// Named is the plan as it was stored. Its Shift is zero if Start is the same now as it was then.
	if source.Named.Shift(p) == 0 && keepsRules(p, *source.Plan) {
		board := storedBoard(p, source.Method, *source.Plan)
		source.Revision.Sort(board.Plan, board.Measures)
		return repair{board: board.MarkChanges(source.Revision)}
	}
	r := repairPlan(p, *source.Earlier, source.Method, nil)
	// With no progress in the tables, any lot that Now has passed was planned again, and the planner must be told.
	if r.board != nil && !p.HasProgress() {
		r.countUnreported()
	}
	return r
}

// storedBoard makes the board of a plan that does not come from a run, with the earliest due date rule's value to compare it with.
func storedBoard(p *shop.Problem, method string, pl plan.Plan) *report.Board {
	return report.NewBoard(p, duedaterule.WithRuleValue(p, solve.Stored(p, method, pl)))
}

// repairEarlierPlan fits the plan of the board before to the problem p. earlier has that plan's lots with the indexes of
// p. The plan keeps the objective that it was made for, unless periods were added or removed, since problems with and
// without periods have different objectives. If the edit has added no reports, the planner is told of any lots that Now
// has passed.
func repairEarlierPlan(before *report.Board, earlier byname.Earlier, p *shop.Problem) repair {
	old := before.Problem
	if old.SizesLots() == p.SizesLots() {
		p = p.WithObjective(old.Settings.Objective)
	}
	r := repairPlan(p, earlier, before.Method, before)
	hasNewReports := len(p.Reports()) > len(old.Reports())
	if r.board != nil && !hasNewReports {
		r.countUnreported()
	}
	return r
}

// keepsRules reports whether a plan passes the checker. Unmet demand does not count, since a plan with periods may have some.
func keepsRules(p *shop.Problem, pl plan.Plan) bool {
	return plan.ExceptUnmetDemand(plan.Check(p, pl)) == nil
}

// repairPlan fits the earlier lots to the problem p, and makes a board on which the changes are marked. before is the board
// that the lots come from, or nil if they come from a file. method names the method that made the earlier plan, which the
// new board keeps.
func repairPlan(p *shop.Problem, earlier byname.Earlier, method string, before *report.Board) repair {
	// If the old plan was compared with the earliest due date rule, the new one is too, or the way in which its quality
	// is shown would change at each edit. The rule runs in parallel with the repair.
	var ruleRun guard.Group
	var ruleValue shop.Cost
	if before != nil && before.ByDueDate != 0 { // Zero means that the old plan has no such comparison.
		ruleRun.Go(func() { ruleValue = duedaterule.RuleValue(p) })
	}
	defer ruleRun.Wait() // for a failure or a panic, which skips the Wait below
	fitted, failure := fitPlan(p, earlier.Plan)
	if !failure.IsZero() {
		return repair{earlier: &earlier.Plan, failure: failure}
	}
	result := solve.Stored(p, method, fitted)
	ruleRun.Wait()
	result.ByDueDate = ruleValue
	if before == nil { // A plan from a file gets the comparison as in storedBoard.
		result = duedaterule.WithRuleValue(p, result)
	}
	board := report.NewBoard(p, result).MarkChangesSince(earlier.Plan)
	summary := board.SayRepair(before, earlier)
	board.Notes = []i18n.Phrase{summary}
	board.Counts.Gone += earlier.Gone // Lots that have no operation in p are not in earlier.Plan, so the marking missed them.
	return repair{earlier: &earlier.Plan, board: board, summary: summary}
}

// fitPlan returns a plan that keeps every rule of p and stays close to earlier, or else a failure that says why there is
// none. A plan that keeps the rules already is left alone, unless there are periods and a repair improves it.
func fitPlan(p *shop.Problem, earlier plan.Plan) (_ plan.Plan, failure i18n.Phrase) {
	if keepsRules(p, earlier) {
		if p.SizesLots() { // With periods, making too little or too much breaks no rule.
			resized, err := replan.Repair(p, earlier)
			if err == nil && plan.Measure(p, resized).Beats(plan.Measure(p, earlier), p) {
				return resized, i18n.Phrase{}
			}
		}
		return earlier, i18n.Phrase{}
	}
	repaired, err := replan.Repair(p, earlier)
	if err != nil {
		return plan.Plan{}, i18n.Say("It cannot be repaired: {1}.", i18n.Cause(err))
	}
	if violations := plan.ExceptUnmetDemand(plan.Check(p, repaired)); violations != nil {
		return plan.Plan{}, i18n.Say("It cannot be repaired: {1}.", violations[0])
	}
	return repaired, i18n.Phrase{}
}

// countUnreported counts the lots that were to start before Now and that the repair has moved to Now or later. If there
// are any, it adds a note to the board, which must not be nil.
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
