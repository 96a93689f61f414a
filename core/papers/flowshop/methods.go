package flowshop

import (
	"context"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// An improvement is the local search that a heuristic runs after NEH. The window presents it as two choices, effort and change.
// NEH alone is shown there as one quick pass of insertions, so that every pair of choices names a method.
type improvement struct {
	prefix   string         // the method's name without the number of its sort rule
	strategy searchStrategy // nil for NEH alone
	moves    neighbourhood

	effort, change, summary i18n.Phrase // for users
}

// These are the answers to the window's questions about a heuristic.
var (
	bySwaps                = i18n.Say("Swap two orders")
	byInsertions           = i18n.Say("Put an order in another place")
	onePassEffort          = i18n.Say("One quick pass")
	firstImprovementEffort = i18n.Say("Take the first gain until none is left")
	bestImprovementEffort  = i18n.Say("Take the best gain until none is left")
)

// reducedSwapSearch is the search of SHE-R, which also gives the model its warm start.
var reducedSwapSearch = improvement{
	prefix: "she-r", strategy: (*localSearch).reducedSearch, moves: swaps, effort: onePassEffort, change: bySwaps,
	summary: i18n.Say("Builds a sequence around the due date, then makes the best swap at each position, once (Vasquez 2017)."),
}

// improvements are the paper's six families of heuristics. Each is combined with each of the sortRules.
var improvements = []improvement{
	{
		prefix: "neh-", effort: onePassEffort, change: byInsertions,
		summary: i18n.Say("Adds the orders one by one, each where the sequence stays closest to the due date (Vasquez 2017)."),
	},
	reducedSwapSearch,
	{
		prefix: "she-pi", strategy: (*localSearch).firstImprovement, moves: insertions, effort: firstImprovementEffort, change: byInsertions,
		summary: i18n.Say("Builds a sequence around the due date, then keeps making the first move of an order that helps (Vasquez 2017)."),
	},
	{
		prefix: "she-pt", strategy: (*localSearch).firstImprovement, moves: swaps, effort: firstImprovementEffort, change: bySwaps,
		summary: i18n.Say("Builds a sequence around the due date, then keeps making the first swap that helps (Vasquez 2017)."),
	},
	{
		prefix: "she-mi", strategy: (*localSearch).bestImprovement, moves: insertions, effort: bestImprovementEffort, change: byInsertions,
		summary: i18n.Say("Builds a sequence around the due date, then keeps making the move of an order that helps most (Vasquez 2017)."),
	},
	{
		prefix: "she-mt", strategy: (*localSearch).bestImprovement, moves: swaps, effort: bestImprovementEffort, change: bySwaps,
		summary: i18n.Say("Builds a sequence around the due date, then keeps making the swap that helps most (Vasquez 2017)."),
	},
}

// Methods returns the paper's 36 heuristics, followed by its model.
func Methods() []solve.Method {
	var methods []solve.Method
	for _, search := range improvements {
		for _, rule := range sortRules {
			methods = append(methods, heuristicMethod(search.prefix+rule.number, rule, search))
		}
	}
	return append(methods, milpMethod())
}

// heuristicMethod makes the method that runs NEH with a sort rule, and then a local search. The window shows all such methods as
// variants of one.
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
			runHeuristic(ctx, run, NewInstance(run.Problem), rule, search)
			if ctx.Err() != nil {
				run.Note(i18n.Say("The method was stopped before its end; with more time it may give a better plan."))
			}
			return nil
		},
	}
}

// runHeuristic builds a sequence by NEH and improves it by the local search, if there is one. It offers plans to the run as it
// goes, and returns the final sequence.
func runHeuristic(ctx context.Context, run *solve.Run, inst *Instance, rule sortRule, search improvement) []int {
	s := localSearch{neighbourhood: search.moves, evaluator: newEvaluator(inst)}
	s.sequence = neh(ctx, s.evaluator, rule)
	if search.strategy != nil {
		run.RecordStart(i18n.Name("neh-"+rule.number), inst.Plan(s.sequence))
	}
	var offered []int
	s.offer = func() {
		// The first call always offers, even an empty sequence. Later calls skip a sequence that has not changed.
		if offered == nil || !slices.Equal(offered, s.sequence) {
			offered = slices.Clone(s.sequence)
			run.Offer(inst.Plan(offered))
		}
	}
	s.offer()
	if search.strategy != nil {
		search.strategy(&s, ctx)
		s.offer()
	}
	return s.sequence
}
