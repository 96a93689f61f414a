package hybrid

import (
	"context"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// alphaParam is α of equation (16), the weight of a job's earliest start in its priority.
var alphaParam = solve.Param{Name: "alpha", Default: 1, Min: 0, Max: 1000,
	Meaning: i18n.Say("how much it counts against an order that a machine would have to wait for it")}

// paperScope is the problems to which both of the paper's methods apply.
var paperScope = solve.Scope{Shape: shop.HybridFlowShop, Features: shop.NettedFeatures}.And(
	require.Objective(shop.Tardiness),
	requireFreeSequences,
	require.OneClock,
)

// requireFreeSequences refuses a problem in which all machines must take the jobs in the same sequence.
func requireFreeSequences(p *shop.Problem) error {
	if p.Settings.SameSequence {
		return i18n.Say("needs the setting Same sequence = no")
	}
	return nil
}

// Methods returns the paper's priority rule and its model.
func Methods() []solve.Method {
	return []solve.Method{
		{
			Name:    "prtta",
			Title:   i18n.Say("Priority rule for lateness (PRTTa)"),
			Summary: i18n.Say("Gives each order a due date for each stage, and does first the one that is most pressing and soonest ready (Leite & Pereira)."),
			Params:  []solve.Param{alphaParam},
			Scope:   paperScope.And(require.EqualWeights),
			Solve:   solveByRule,
		},
		{
			Name:    "hybrid-milp",
			Title:   i18n.Say("Exact model for stages"),
			Summary: i18n.Say("Finds the machines and sequences with the least lateness and proves it, if the orders are few (Leite & Pereira)."),
			Params:  []solve.Param{solve.Warm},
			Scope:   paperScope.And(modelFits),
			Solve:   solveModel,
		},
	}
}

// solveByRule offers the plan of PRTTa.
func solveByRule(ctx context.Context, run *solve.Run) error {
	inst := work.New(run.Problem)
	sequence := prtta(ctx, inst, run.Number(alphaParam))
	if ctx.Err() != nil {
		run.Note(i18n.Say("The method was stopped before its end; with more time it may give a better plan."))
	}
	run.Offer(inst.ScheduleSequence(sequence).Plan())
	return nil
}

// operationsByStage lists the operations of each stage, in input order.
func operationsByStage(inst *work.Instance) [][]int {
	var ops [][]int
	for i, op := range inst.Operations {
		for len(ops) <= op.Step {
			ops = append(ops, nil)
		}
		ops[op.Step] = append(ops[op.Step], i)
	}
	return ops
}
