package dispatch

import (
	"context"
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Methods returns the five textbook dispatching rules, as Leite & Pereira state them.
func Methods() []solve.Method {
	return []solve.Method{
		ruleMethod("edd", EarliestDue, i18n.Say("Earliest due date"), i18n.Say("Does the order that is due first, first.")),
		ruleMethod("spt", shortestProcessingTime, i18n.Say("Shortest job first"), i18n.Say("Does the quickest waiting lot first.")),
		ruleMethod("mdd", modifiedDue, i18n.Say("Modified due date"),
			i18n.Say("Goes by due date, but among orders that will be late anyway does the quickest first.")),
		ruleMethod("mst", leastSlack, i18n.Say("Least slack"), i18n.Say("Does the order with the least time to spare first.")),
		ruleMethod("scr", criticalRatio, i18n.Say("Critical ratio"),
			i18n.Say("Does first the order with the least time left for the work that remains.")),
	}
}

// ruleMethod makes a method that applies a dispatching rule once. If the rule cannot keep the pins, the run gets a note and no
// plan.
func ruleMethod(name string, newRule func(*work.Instance) Rule, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Scope: solve.Scope{Shape: shop.JobShop, Features: work.Supported},
		Solve: func(ctx context.Context, run *solve.Run) error {
			inst := work.New(run.Problem)
			schedule := newRule(inst).Schedule(ctx, inst)
			switch {
			case schedule == nil: // the run was stopped
			case schedule.Conflicts != nil:
				run.Note(i18n.Say("The rule cannot keep the pins: {1}.", schedule.Conflicts[0].Say(inst)))
			default:
				run.Offer(schedule.Plan())
			}
			return nil
		},
	}
}

// EarliestDue is the rule EDD, which ranks operations by due date.
func EarliestDue(inst *work.Instance) Rule {
	return Rule{Rank: func(assignment work.Assignment) shop.Time { return inst.Operations[assignment.Operation].Due }}
}

// shortestProcessingTime is the rule SPT, which ranks operations by their run time on the machine that chooses.
func shortestProcessingTime(inst *work.Instance) Rule {
	return Rule{Rank: func(assignment work.Assignment) shop.Time { return inst.Mode(assignment).Run }}
}

// leastSlack is the rule MST, which ranks by due date − remaining work − now. The last term is the same for all operations, and
// is left out.
func leastSlack(inst *work.Instance) Rule {
	remainingWork := inst.LongestPathsToEnd((*work.Operation).MeanRun)
	return Rule{Rank: func(assignment work.Assignment) shop.Time {
		return inst.Operations[assignment.Operation].Due - remainingWork[assignment.Operation]
	}}
}

// modifiedDue is the rule MDD, whose priority is max(due date, now + remaining work).
func modifiedDue(inst *work.Instance) Rule {
	remainingWork := inst.LongestPathsToEnd((*work.Operation).ShortestRun)
	return dynamicRule(inst, func(op int, now shop.Time) float64 {
		return float64(max(inst.Operations[op].Due, now+remainingWork[op]))
	})
}

// criticalRatio is the rule SCR, whose priority is (due date − now) / remaining work.
func criticalRatio(inst *work.Instance) Rule {
	remainingWork := inst.LongestPathsToEnd((*work.Operation).MeanRun)
	return dynamicRule(inst, func(op int, now shop.Time) float64 {
		return float64(inst.Operations[op].Due-now) / float64(max(1, remainingWork[op])) // never divide by zero
	})
}

// dynamicRule makes a rule whose priority depends on the current time, so that all waiting operations are compared at each
// decision.
func dynamicRule(inst *work.Instance, priority func(op int, now shop.Time) float64) Rule {
	rule := EarliestDue(inst) // its Rank only orders the queue, since the window covers all of it
	rule.Window = math.MaxInt
	rule.Priority = func(_ *work.Schedule, assignment work.Assignment, now shop.Time) float64 {
		return priority(assignment.Operation, now)
	}
	return rule
}
