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
	prefix string // of the method's name, before the rule's number
	scheme scheme // nil for none
	moves  neighbourhood

	effort, change, summary i18n.Phrase
}

var (
	bySwaps      = i18n.Say("Swap two orders")
	byInsertions = i18n.Say("Put an order in another place")
	quickly      = i18n.Say("One quick pass")
	firstGain    = i18n.Say("Take the first gain until none is left")
	bestGain     = i18n.Say("Take the best gain until none is left")

	onePass = improvement{prefix: "she-r", scheme: (*descent).reduced, moves: swaps, effort: quickly, change: bySwaps,
		summary: i18n.Say("Builds a sequence around the due date, then makes the best swap at each position, once (Vasquez 2017).")}

	improvements = []improvement{
		{"neh-", nil, neighbourhood{}, quickly, byInsertions,
			i18n.Say("Adds the orders one by one, each where the sequence stays closest to the due date (Vasquez 2017).")},
		onePass,
		{"she-pi", (*descent).firstImprovement, insertions, firstGain, byInsertions,
			i18n.Say("Builds a sequence around the due date, then keeps making the first move of an order that helps (Vasquez 2017).")},
		{"she-pt", (*descent).firstImprovement, swaps, firstGain, bySwaps,
			i18n.Say("Builds a sequence around the due date, then keeps making the first swap that helps (Vasquez 2017).")},
		{"she-mi", (*descent).bestImprovement, insertions, bestGain, byInsertions,
			i18n.Say("Builds a sequence around the due date, then keeps making the move of an order that helps most (Vasquez 2017).")},
		{"she-mt", (*descent).bestImprovement, swaps, bestGain, bySwaps,
			i18n.Say("Builds a sequence around the due date, then keeps making the swap that helps most (Vasquez 2017).")},
	}
)

// Methods are the paper's heuristics, as one family, and its model.
func Methods() []solve.Method {
	var methods []solve.Method
	for _, then := range improvements {
		for _, r := range rules {
			methods = append(methods, heuristic(then.prefix+r.number, r, then))
		}
	}
	return append(methods, milp())
}

func heuristic(name string, r rule, then improvement) solve.Method {
	return solve.Method{
		Name:    name,
		Title:   i18n.Say("Common due date, {1}", i18n.Name(strings.ToUpper(name))),
		Summary: then.summary,
		Variant: &solve.Variant{
			Title:   i18n.Say("Common due date"),
			Summary: i18n.Say("Builds one sequence that finishes the orders close to their due date, then improves it (Vasquez 2017)."),
			Choices: []solve.Choice{
				{Question: i18n.Say("Which orders are placed first?"), Answer: r.answer},
				{Question: i18n.Say("How long is the search?"), Answer: then.effort},
				{Question: i18n.Say("Which changes are tried?"), Answer: then.change},
			},
		},
		Scope: Scope,
		Solve: func(ctx context.Context, run *solve.Run) error {
			sequence(ctx, run, NewLine(run.Problem), r, then)
			if ctx.Err() != nil {
				run.Note(i18n.Say("The method was stopped before its end; with more time it may give a better plan."))
			}
			return nil
		},
	}
}

// sequence runs a heuristic, and offers its plans.
func sequence(ctx context.Context, run *solve.Run, l *Line, r rule, then improvement) []int {
	d := descent{neighbourhood: then.moves, timer: newTimer(l)}
	d.sequence = neh(ctx, d.timer, r)
	if then.scheme != nil {
		run.Started(i18n.Name("neh-"+r.number), l.Plan(d.sequence))
	}
	var shown []int
	d.show = func() {
		if shown == nil || !slices.Equal(shown, d.sequence) {
			shown = slices.Clone(d.sequence)
			run.Offer(l.Plan(shown))
		}
	}
	d.show()
	if then.scheme != nil {
		then.scheme(&d, ctx)
		d.show()
	}
	return d.sequence
}
