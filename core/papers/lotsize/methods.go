package lotsize

import (
	"context"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
)

var subperiods = solve.Param{Name: "subperiods", Default: 10, Min: 2, Max: 200, Whole: true, Meaning: i18n.Say("the most lots on one machine in one period")}

var (
	printed   = solve.Param{Name: "printed", Switch: true, Meaning: i18n.Say("keep the paper's restrictions that the shop does not have")}
	adapt     = solve.Param{Name: "adapt", Switch: true, Default: 1, Meaning: i18n.Say("fit the rounds to the solver and the time, and leave dead ends")}
	roundTime = solve.Param{Name: "round", Default: 2, Min: 0.01, Max: 86400, Meaning: i18n.Say("the most seconds for a round that has a solution; the paper has 1800")}
)

// Methods are the paper's heuristics, and then its models.
func Methods() []solve.Method {
	pairwise := paperScope.And(requireNoChangeovers, modelFits(func(modes int) (int, int) { return modes * (modes + 10) / 2, modes * (12*modes + 60) }))
	var methods []solve.Method
	for _, h := range heuristics() {
		methods = append(methods, h.method(pairwise, false), h.method(pairwise, true))
	}
	return append(methods, solve.Method{
		Name: "fjs-ls", Title: i18n.Say("Lot-sizing model with pairs of lots"),
		Summary: i18n.Say("Sizes and sequences the lots of a few products in one model, with one lot of each step a period (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printed}, Scope: pairwise,
		Solve: wholeModelSolver(func(inst *instance, _ *solve.Run) *model { return newFJS(inst, subproblem{}).model }, false),
	}, solve.Method{
		Name: "tsp-fjs", Title: i18n.Say("Lot-sizing model with paths"),
		Summary: i18n.Say("Sizes and sequences the lots of a few products in one model that counts changeovers (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printed},
		Scope:   paperScope.And(modelFits(func(modes int) (int, int) { return modes * (modes + 5), modes * (20*modes + 30) })),
		Solve:   wholeModelSolver(func(inst *instance, _ *solve.Run) *model { return newTSP(inst) }, true),
	}, solve.Method{
		Name: "glsp-fjs", Title: i18n.Say("Lot-sizing model with subperiods"),
		Summary: i18n.Say("Sizes and sequences the lots of about three products in one model that cuts each period into slots (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printed, subperiods},
		Scope: paperScope.And(requireNoChangeovers, modelFits(func(modes int) (int, int) {
			candidates := modes * int(subperiods.Default)
			return 4 * candidates, 45 * candidates
		})),
		Solve: wholeModelSolver(func(inst *instance, run *solve.Run) *model { return newGLSP(inst, int(run.Number(subperiods))) }, false),
	})
}

type heuristic struct {
	name string
	strategy
	order i18n.Phrase
}

func heuristics() []heuristic {
	return []heuristic{
		{"ht1", strategy{partition: byPeriod, fixesSequences: true}, i18n.Say("Period by period")},
		{"ht2", strategy{partition: byPeriodBackwards, fixesSequences: true}, i18n.Say("Period by period, from the last")},
		{"ht3", strategy{partition: byPeriod, fixesSequences: true, sizesLater: true}, i18n.Say("Period by period, sequences before lot sizes")},
		{"hk1", strategy{partition: byMachine}, i18n.Say("Machine by machine")},
		{"hk2", strategy{partition: byMachineGroup}, i18n.Say("By groups of like machines")},
		{"hj1", strategy{partition: byOperation}, i18n.Say("Step by step")},
		{"hi1", strategy{partition: byProductGroup, splitsGroups: true}, i18n.Say("By groups of products, the hardest first")},
	}
}

func (h heuristic) method(scope solve.Scope, improve bool) solve.Method {
	family := i18n.Say("Sizes and sequences the lots one part of the plan at a time, with a rough view of the rest (Souza 2022).")
	name := h.name
	summary := family
	answer := i18n.Say("No")
	if improve {
		name, answer = name+"-fo", i18n.Say("Yes, by fix and optimise")
		summary = i18n.Say("Sizes and sequences the lots one part of the plan at a time, then replans each part in turn (Souza 2022).")
	}
	return solve.Method{
		Name: name, Title: i18n.Say("Relax and fix, {1}", i18n.Name(strings.ToUpper(name))), Summary: summary,
		Params: []solve.Param{solve.Warm, printed, adapt, roundTime}, Scope: scope,
		Variant: &solve.Variant{Title: i18n.Say("Relax and fix"), Summary: family, Choices: []solve.Choice{
			{Question: i18n.Say("In which order is the plan decided?"), Answer: h.order},
			{Question: i18n.Say("Is it improved afterwards?"), Answer: answer},
		}},
		Solve: withInstance(func(ctx context.Context, run *solve.Run, inst *instance) error {
			return h.solve(ctx, run, inst, h.name, improve)
		}),
	}
}

var paperScope = solve.Scope{Shape: shop.LotSizing, Features: shop.NettedFeatures | shop.Periods}.And(require.Objective(shop.MachineTime), require.NoReleases, require.OneClock, func(p *shop.Problem) error {
	if p.Settings.SameSequence {
		return i18n.Say("cannot keep the same sequence on every machine")
	}
	inst := newInstance(p, false)
	for _, item := range inst.Items {
		if inst.requiredBy(item.Last, -1) > 0 {
			return i18n.Say("counts stock only at the ends of periods, and {1} is due before the first ends", i18n.Name(p.Products[item.Product].Name))
		}
	}
	return nil
})

func requireNoChangeovers(p *shop.Problem) error {
	if p.Changeovers.Len() > 0 {
		return i18n.Say("cannot count changeovers; tsp-fjs can")
	}
	return nil
}

// modelFits takes the size of a model for one period of a machine that can do so many operations.
func modelFits(size func(modes int) (variables, terms int)) require.Condition {
	return func(p *shop.Problem) error {
		variables := 0
		terms := 0
		periods := len(p.Periods)
		for _, modes := range newInstance(p, false).modesOn {
			v, t := size(len(modes))
			variables = variables + v*periods
			terms = terms + t*periods + 3*len(modes)*periods*periods
		}
		return mip.Fits(variables, terms)
	}
}

// withInstance runs a method, unless stock covers everything.
func withInstance(method func(context.Context, *solve.Run, *instance) error) func(context.Context, *solve.Run) error {
	return func(ctx context.Context, run *solve.Run) error {
		inst := newInstance(run.Problem, run.On(printed))
		if len(inst.Items) == 0 {
			run.Offer(plan.Plan{})
			return nil
		}
		if inst.hasDemandWithinPeriod() {
			run.Note(i18n.Say("This method counts stock only at the ends of periods, so it has demand that is due within a period ready when that period begins."))
		}
		return method(ctx, run, inst)
	}
}

// wholeModelSolver solves a whole model.
func wholeModelSolver(build func(*instance, *solve.Run) *model, noReturn bool) func(context.Context, *solve.Run) error {
	return withInstance(func(ctx context.Context, run *solve.Run, inst *instance) error {
		m := build(inst, run)
		o := mip.Options{Improved: func(x mip.Values) { inst.offerLots(run, m.decodeLots(x)) }}
		if run.On(solve.Warm) {
			if lots := inst.constructLots(ctx, noReturn); inst.startFrom(run, lots) {
				o.Start = m.encode(lots)
			}
		}
		result, err := run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: o})
		switch {
		case result.Infeasible && !run.Best().HasPlan():
			run.Note(noPlanInModel())
		case result.Optimal:
			run.Note(i18n.Say("The model was solved to its end. It leaves out some plans, so a better one may exist."))
		}
		return err
	})
}

func noPlanInModel() i18n.Phrase {
	return i18n.Say("No plan within this method's model meets the demand. The automatic method may find one, or else shows what falls short.")
}

// startFrom offers dispatched lots, if there are any, with the credit for them.
func (inst *instance) startFrom(run *solve.Run, lots []lot) bool {
	pl, valid := inst.buildPlan(lots)
	if lots == nil || !valid {
		return false
	}
	run.StartFrom(i18n.Say("a dispatching rule"), pl)
	return true
}

// offerLots leaves out, and says so, a solution that holds only within the solver's tolerances.
func (inst *instance) offerLots(run *solve.Run, lots []lot) {
	pl, valid := inst.buildPlan(lots)
	if valid {
		run.Offer(pl)
		return
	}
	remark := i18n.Say("A solution was left out, because it breaks a rule once the solver's rounding is taken away.")
	if !slices.ContainsFunc(run.Best().Notes, func(n i18n.Phrase) bool { return n.String() == remark.String() }) {
		run.Note(remark)
	}
}
