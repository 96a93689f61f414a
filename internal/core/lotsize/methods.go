package lotsize

import (
	"context"
	"slices"
	"strings"

	"prazo/internal/core/fit"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

var subperiods = solve.Param{Name: "subperiods", Default: 10, Min: 2, Max: 200, Whole: true, Meaning: say.That("the most lots on one machine in one period")}

// Methods are the paper's heuristics, and then its models.
func Methods() []solve.Method {
	pairwise := fit.All(applies, noChangeovers, fits(func(ways int) (int, int) { return ways * (ways + 10) / 2, ways * (12*ways + 60) }))
	var methods []solve.Method
	for _, h := range heuristics() {
		methods = append(methods, h.method(pairwise, false), h.method(pairwise, true))
	}
	return append(methods, solve.Method{
		Name: "fjs-ls", Title: say.That("Lot-sizing model with pairs of lots"),
		Summary: say.That("Sizes and sequences the lots of a few products in one model, with one lot of each step a period (Souza 2022)."),
		Params:  []solve.Param{solve.Warm}, Unfit: pairwise,
		Solve: solving(func(in *instance, _ *solve.Run) *model { return newFJS(in).model }, false),
	}, solve.Method{
		Name: "tsp-fjs", Title: say.That("Lot-sizing model with paths"),
		Summary: say.That("Sizes and sequences the lots of a few products in one model that counts changeovers (Souza 2022)."),
		Params:  []solve.Param{solve.Warm},
		Unfit:   fit.All(applies, fits(func(ways int) (int, int) { return ways * (ways + 5), ways * (20*ways + 30) })),
		Solve:   solving(func(in *instance, _ *solve.Run) *model { return newTSP(in) }, true),
	}, solve.Method{
		Name: "glsp-fjs", Title: say.That("Lot-sizing model with subperiods"),
		Summary: say.That("Sizes and sequences the lots of about three products in one model that cuts each period into slots (Souza 2022)."),
		Params:  []solve.Param{solve.Warm, subperiods},
		Unfit: fit.All(applies, noChangeovers, fits(func(ways int) (int, int) {
			cells := ways * int(subperiods.Default)
			return 4 * cells, 45 * cells
		})),
		Solve: solving(func(in *instance, run *solve.Run) *model { return newGLSP(in, int(run.Number(subperiods))) }, false),
	})
}

type heuristic struct {
	name string
	strategy
	order say.Phrase
}

func heuristics() []heuristic {
	return []heuristic{
		{"ht1", strategy{partition: byPeriod, fixesSequences: true}, say.That("Period by period")},
		{"ht2", strategy{partition: byPeriodBackwards, fixesSequences: true}, say.That("Period by period, from the last")},
		{"ht3", strategy{partition: byPeriod, fixesSequences: true, sizesLater: true}, say.That("Period by period, sequences before lot sizes")},
		{"hk1", strategy{partition: byMachine}, say.That("Machine by machine")},
		{"hk2", strategy{partition: byMachineGroup}, say.That("By groups of like machines")},
		{"hj1", strategy{partition: byOperation}, say.That("Step by step")},
		{"hi1", strategy{partition: byProductGroup}, say.That("By groups of products, the hardest first")},
	}
}

func (h heuristic) method(unfit fit.Condition, improve bool) solve.Method {
	family := say.That("Sizes and sequences the lots one part of the plan at a time, with a rough view of the rest (Souza 2022).")
	name, summary, answer := h.name, family, say.That("No")
	if improve {
		name, answer = name+"-fo", say.That("Yes, by fix and optimise")
		summary = say.That("Sizes and sequences the lots one part of the plan at a time, then replans each part in turn (Souza 2022).")
	}
	return solve.Method{
		Name: name, Title: say.That("Relax and fix, {1}", say.Name(strings.ToUpper(name))), Summary: summary,
		Params: []solve.Param{solve.Warm}, Unfit: unfit,
		Variant: &solve.Variant{Title: say.That("Relax and fix"), Summary: family, Choices: []solve.Choice{
			{Question: say.That("In which order is the plan decided?"), Answer: h.order},
			{Question: say.That("Is it improved afterwards?"), Answer: answer},
		}},
		Solve: onInstance(func(ctx context.Context, run *solve.Run, in *instance) error { return h.solve(ctx, run, in, improve) }),
	}
}

var applies = fit.All(fit.Shape(shop.LotSizing), fit.Objective(shop.MachineTime), fit.NoReleases, fit.OneClock, func(p *shop.Problem) error {
	if p.Settings.SameSequence {
		return say.That("cannot keep the same sequence on every machine")
	}
	in := newInstance(p)
	for _, item := range in.Items {
		if in.needBy(item.Last, -1) > 0 {
			return say.That("counts stock only at the ends of periods, and {1} is due before the first ends", say.Name(p.Products[item.Product].Name))
		}
	}
	return nil
})

func noChangeovers(p *shop.Problem) error {
	if p.Changeovers.Len() > 0 {
		return say.That("cannot count changeovers; tsp-fjs can")
	}
	return nil
}

// fits takes the size of a model for one period of a machine that can do so many operations.
func fits(size func(ways int) (variables, terms int)) fit.Condition {
	return func(p *shop.Problem) error {
		variables, terms, periods := 0, 0, len(p.Periods)
		for _, ways := range newInstance(p).on {
			v, t := size(len(ways))
			variables, terms = variables+v*periods, terms+t*periods+3*len(ways)*periods*periods
		}
		return mip.Fits(variables, terms)
	}
}

// onInstance runs a method, unless stock covers everything.
func onInstance(method func(context.Context, *solve.Run, *instance) error) func(context.Context, *solve.Run) error {
	return func(ctx context.Context, run *solve.Run) error {
		in := newInstance(run.Problem)
		if len(in.Items) == 0 {
			run.Offer(plan.Plan{})
			return nil
		}
		if in.dueWithinAPeriod() {
			run.Note(say.That("This method counts stock only at the ends of periods, so it has demand that is due within a period ready when that period begins."))
		}
		return method(ctx, run, in)
	}
}

// solving solves a whole model.
func solving(build func(*instance, *solve.Run) *model, noReturn bool) func(context.Context, *solve.Run) error {
	return onInstance(func(ctx context.Context, run *solve.Run, in *instance) error {
		m := build(in, run)
		o := mip.Options{Improved: func(x mip.Values) { in.offer(run, m.lots(x)) }}
		if run.On(solve.Warm) {
			if lots := in.construct(ctx, noReturn); lots != nil {
				if o.Start = m.start(lots); o.Start != nil {
					in.offer(run, lots)
				}
			}
		}
		result, err := run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: o})
		switch {
		case result.Infeasible && !run.Best().HasPlan():
			run.Note(noPlanInModel())
		case result.Optimal:
			run.Note(say.That("The model was solved to its end. It leaves out some plans, so a better one may exist."))
		}
		return err
	})
}

func noPlanInModel() say.Phrase {
	return say.That("No plan within this method's model meets the demand. The automatic method may find one, or else shows what falls short.")
}

// offer leaves out, and says so, a solution that holds only within the solver's tolerances.
func (in *instance) offer(run *solve.Run, lots []lot) {
	pl, valid := in.timed(lots)
	if valid {
		run.Offer(pl)
		return
	}
	remark := say.That("A solution was left out, because it breaks a rule once the solver's rounding is taken away.")
	if !slices.ContainsFunc(run.Best().Notes, func(n say.Phrase) bool { return n.String() == remark.String() }) {
		run.Note(remark)
	}
}
