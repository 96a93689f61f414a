package lotsize

import (
	"context"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/solve"
)

// subperiodsParam is the parameter that divides the periods of GLSP-FJS.
var subperiodsParam = solve.Param{Name: "subperiods", Default: 10, Min: 2, Max: 200, Whole: true, Meaning: i18n.Say("the most lots on one machine in one period")}

var (
	printedParam   = solve.Param{Name: "printed", Switch: true, Meaning: i18n.Say("keep the paper's restrictions that the shop does not have")}
	adaptParam     = solve.Param{Name: "adapt", Switch: true, Default: 1, Meaning: i18n.Say("fit the rounds to the solver and the time, and leave dead ends")}
	roundTimeParam = solve.Param{Name: "round", Default: 2, Min: 0.01, Max: 86400, Meaning: i18n.Say("the most seconds for a round that has a solution; the paper has 1800")}
)

// Methods returns the paper's relax-and-fix heuristics, each without and with fix-and-optimize, followed by its three models.
func Methods() []solve.Method {
	fjsScope := paperScope.And(requireNoChangeovers, modelFits(fjsSize))
	var methods []solve.Method
	for _, h := range heuristics() {
		const alone, withFixAndOptimize = false, true
		methods = append(methods, h.method(fjsScope, alone), h.method(fjsScope, withFixAndOptimize))
	}
	buildFJS := func(inst *instance, _ *solve.Run) *model { return newFJS(inst, subproblem{}).model }
	buildTSP := func(inst *instance, _ *solve.Run) *model { return newTSP(inst) }
	buildGLSP := func(inst *instance, run *solve.Run) *model { return newGLSP(inst, int(run.Number(subperiodsParam))) }
	return append(methods, solve.Method{
		Name: "fjs-ls", Title: i18n.Say("Lot-sizing model with pairs of lots"),
		Summary: i18n.Say("Sizes and sequences the lots of a few products in one model, with one lot of each step a period (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printedParam},
		Scope:   fjsScope,
		Solve:   wholeModelSolver(buildFJS, mayReturn),
	}, solve.Method{
		Name: "tsp-fjs", Title: i18n.Say("Lot-sizing model with paths"),
		Summary: i18n.Say("Sizes and sequences the lots of a few products in one model that counts changeovers (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printedParam},
		Scope:   paperScope.And(modelFits(tspSize)),
		Solve:   wholeModelSolver(buildTSP, mayNotReturn),
	}, solve.Method{
		Name: "glsp-fjs", Title: i18n.Say("Lot-sizing model with subperiods"),
		Summary: i18n.Say("Sizes and sequences the lots of about three products in one model that cuts each period into slots (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, printedParam, subperiodsParam},
		Scope:   paperScope.And(requireNoChangeovers, modelFits(glspSize)),
		Solve:   wholeModelSolver(buildGLSP, mayReturn),
	})
}

// A heuristic is a relax-and-fix strategy with its names.
type heuristic struct {
	name string
	strategy
	order i18n.Phrase // tells users in which order the plan is decided
}

// heuristics returns the seven relax-and-fix heuristics of Souza (2022).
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

// method makes the heuristic's solve.Method. With improve, fix-and-optimize follows relax-and-fix, and the name ends in -fo.
// scope says to which problems the method applies. The window shows all the heuristics as variants of one method, which the user
// picks by answering the two questions.
func (h heuristic) method(scope solve.Scope, improve bool) solve.Method {
	familySummary := i18n.Say("Sizes and sequences the lots one part of the plan at a time, with a rough view of the rest (Souza 2022).")
	name := h.name
	summary := familySummary
	improvementAnswer := i18n.Say("No")
	if improve {
		name += "-fo"
		improvementAnswer = i18n.Say("Yes, by fix and optimise")
		summary = i18n.Say("Sizes and sequences the lots one part of the plan at a time, then replans each part in turn (Souza 2022).")
	}
	return solve.Method{
		Name: name, Title: i18n.Say("Relax and fix, {1}", i18n.Name(strings.ToUpper(name))), Summary: summary,
		Params: []solve.Param{solve.Warm, printedParam, adaptParam, roundTimeParam}, Scope: scope,
		Variant: &solve.Variant{Title: i18n.Say("Relax and fix"), Summary: familySummary, Choices: []solve.Choice{
			{Question: i18n.Say("In which order is the plan decided?"), Answer: h.order},
			{Question: i18n.Say("Is it improved afterwards?"), Answer: improvementAnswer},
		}},
		Solve: withInstance(func(ctx context.Context, run *solve.Run, inst *instance) error {
			return h.solve(ctx, run, inst, h.name, improve)
		}),
	}
}

// withInstance returns a method's Solve function, which builds the instance and passes it to the given function. If stock covers
// all demand, it offers the empty plan instead.
func withInstance(method func(context.Context, *solve.Run, *instance) error) func(context.Context, *solve.Run) error {
	return func(ctx context.Context, run *solve.Run) error {
		inst := newInstance(run.Problem, run.On(printedParam))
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

// wholeModelSolver returns a Solve function that builds one model of the whole problem and solves it. With a warm start, the
// solver begins from dispatched lots. For noReturn, see dispatchSettings.
func wholeModelSolver(build func(*instance, *solve.Run) *model, noReturn bool) func(context.Context, *solve.Run) error {
	return withInstance(func(ctx context.Context, run *solve.Run, inst *instance) error {
		m := build(inst, run)
		options := mip.Options{Improved: func(x mip.Values) { inst.offerLots(run, m.decodeLots(x)) }}
		if run.On(solve.Warm) {
			lots := inst.constructLots(ctx, noReturn)
			offered := inst.startFrom(run, lots)
			if offered {
				options.Start = m.encode(lots)
			}
		}
		result, err := run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: options})
		switch {
		// The model excludes some valid plans, so it can be infeasible although dispatching has found one. That needs no note.
		case result.Infeasible && !run.Best().HasPlan():
			run.Note(noPlanInModel())
		case result.Optimal:
			run.Note(i18n.Say("The model was solved to its end. It leaves out some plans, so a better one may exist."))
		}
		return err
	})
}

// noPlanInModel is the note for a model that is infeasible.
func noPlanInModel() i18n.Phrase {
	return i18n.Say("No plan within this method's model meets the demand. The automatic method may find one, or else shows what falls short.")
}

// startFrom offers dispatched lots to the run as its starting plan. It reports whether there were any, and they made a valid
// plan.
func (inst *instance) startFrom(run *solve.Run, lots []lot) bool {
	pl, valid := inst.buildPlan(lots)
	if lots == nil || !valid {
		return false
	}
	run.StartFrom(i18n.Say("a dispatching rule"), pl)
	return true
}

// offerLots offers the plan of a solution's lots to the run. A solution that keeps the rules only within the solver's tolerances
// is left out, and the run gets one note about that.
func (inst *instance) offerLots(run *solve.Run, lots []lot) {
	pl, valid := inst.buildPlan(lots)
	if valid {
		run.Offer(pl)
		return
	}
	remark := i18n.Say("A solution was left out, because it breaks a rule once the solver's rounding is taken away.")
	alreadyNoted := slices.ContainsFunc(run.Best().Notes, func(note i18n.Phrase) bool { return note.String() == remark.String() })
	if !alreadyNoted {
		run.Note(remark)
	}
}
