package flowshop

import (
	"context"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// An improvement is what a heuristic does after NEH. To a planner NEH alone is one pass of insertions,
// so that each effort goes with each change.
type improvement struct {
	prefix   string         // of the method's name, before the rule's number
	strategy searchStrategy // nil for none
	moves    neighbourhood

	effort, change, summary i18n.Phrase
}

var (
	bySwaps                = i18n.Say("Swap two orders")
	byInsertions           = i18n.Say("Put an order in another place")
	onePassEffort          = i18n.Say("One quick pass")
	firstImprovementEffort = i18n.Say("Take the first gain until none is left")
	bestImprovementEffort  = i18n.Say("Take the best gain until none is left")

	reducedSwapSearch = improvement{prefix: "she-r", strategy: (*localSearch).reducedSearch, moves: swaps, effort: onePassEffort, change: bySwaps,
		summary: i18n.Say("Builds a sequence around the due date, then makes the best swap at each position, once (Vasquez 2017).")}

	improvements = []improvement{
		{"neh-", nil, neighbourhood{}, onePassEffort, byInsertions,
			i18n.Say("Adds the orders one by one, each where the sequence stays closest to the due date (Vasquez 2017).")},
		reducedSwapSearch,
		{"she-pi", (*localSearch).firstImprovement, insertions, firstImprovementEffort, byInsertions,
			i18n.Say("Builds a sequence around the due date, then keeps making the first move of an order that helps (Vasquez 2017).")},
		{"she-pt", (*localSearch).firstImprovement, swaps, firstImprovementEffort, bySwaps,
			i18n.Say("Builds a sequence around the due date, then keeps making the first swap that helps (Vasquez 2017).")},
		{"she-mi", (*localSearch).bestImprovement, insertions, bestImprovementEffort, byInsertions,
			i18n.Say("Builds a sequence around the due date, then keeps making the move of an order that helps most (Vasquez 2017).")},
		{"she-mt", (*localSearch).bestImprovement, swaps, bestImprovementEffort, bySwaps,
			i18n.Say("Builds a sequence around the due date, then keeps making the swap that helps most (Vasquez 2017).")},
	}
)

// Methods are the paper's heuristics, as one family, and its model.
func Methods() []solve.Method {
	var methods []solve.Method
	for _, search := range improvements {
		for _, rule := range sortRules {
			methods = append(methods, heuristicMethod(search.prefix+rule.number, rule, search))
		}
	}
	return append(methods, milpMethod())
}

func heuristicMethod(name string, rule sortRule, search improvement) solve.Method {
	return solve.Method{
		Name:    name,
		Title:   i18n.Say("Common due date, {1}", i18n.Name(strings.ToUpper(name))),
		Summary: search.summary,
		Variant: &solve.Variant{
			Title:   i18n.Say("Common due date"),
			Summary: i18n.Say("Builds one sequence that finishes the orders close to their due date, then improves it (Vasquez 2017)."),
			Choices: []solve.Choice{
				{Question: i18n.Say("Which orders are placed first?"), Answer: rule.answer},
				{Question: i18n.Say("How long is the search?"), Answer: search.effort},
				{Question: i18n.Say("Which changes are tried?"), Answer: search.change},
			},
		},
		Scope: Scope,
		Solve: func(ctx context.Context, run *solve.Run) error {
			runHeuristic(ctx, run, NewLine(run.Problem), rule, search)
			if ctx.Err() != nil {
				run.Note(i18n.Say("The method was stopped before its end; with more time it may give a better plan."))
			}
			return nil
		},
	}
}

// runHeuristic runs a heuristic, and offers its plans.
func runHeuristic(ctx context.Context, run *solve.Run, line *Line, rule sortRule, search improvement) []int {
	d := localSearch{neighbourhood: search.moves, evaluator: newEvaluator(line)}
	d.sequence = neh(ctx, d.evaluator, rule)
	if search.strategy != nil {
		run.Started(i18n.Name("neh-"+rule.number), line.Plan(d.sequence))
	}
	var shown []int
	d.offer = func() {
		if shown == nil || !slices.Equal(shown, d.sequence) {
			shown = slices.Clone(d.sequence)
			run.Offer(line.Plan(shown))
		}
	}
	d.offer()
	if search.strategy != nil {
		search.strategy(&d, ctx)
		d.offer()
	}
	return d.sequence
}
