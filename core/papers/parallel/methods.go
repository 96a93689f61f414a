package parallel

import (
	"context"
	"math/rand/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// Methods are the paper's, the quickest first.
func Methods() []solve.Method {
	linear := func(arcs, _ int) error { return mip.Fits(arcs, 7*arcs) }
	cubic := func(arcs, jobs int) error { return mip.Fits(arcs, (7+jobs)*arcs) }
	return []solve.Method{
		{
			Name: "greedy", Title: i18n.Say("Least loaded machine"),
			Summary: i18n.Say("Gives each order in turn to the machine with the least work, where it adds least setup (Figueiroa 2021)."),
			Scope:   paperScope,
			Solve: startingWith((*instance).greedy, func(_ context.Context, run *solve.Run, inst *instance, s sequences, _ *rand.Rand) error {
				run.Offer(inst.plan(s))
				return nil
			}),
		},
		fixOptimizeMethod("fixopt-ip", fixOptimize{solver: solverOf(avalos), fits: linear, timeParam: windowParam(22)}, i18n.Say("Fix and optimise"),
			i18n.Say("Replans the busiest machine and a few others with an exact model, over and over (Figueiroa 2021).")),
		fixOptimizeMethod("fixopt-mpa", fixOptimize{solver: mpa, fits: linear, timeParam: windowParam(16)}, i18n.Say("Fix and optimise, by branch and check"),
			i18n.Say("Replans the busiest machine and several others by branch and check, over and over (Figueiroa 2021).")),
		exactMethod("mpa", mpa, linear, i18n.Say("Branch and check"),
			i18n.Say("Chooses machines with one model and sequences with another, until it proves the best plan (Fanjul-Peyro et al. 2019).")),
		exactMethod("avalos", solverOf(avalos), linear, i18n.Say("Exact model with machine loads"),
			i18n.Say("Proves the best plan for a few dozen orders, given time (Avalos-Rosales et al. 2015).")),
		exactMethod("vallada", solverOf(vallada), cubic, i18n.Say("Exact model with times by machine"),
			i18n.Say("Proves the best plan for about ten orders (Vallada & Ruiz 2011).")),
		exactMethod("rabadi", solverOf(rabadi), linear, i18n.Say("Exact model with times by order"),
			i18n.Say("Proves the best plan for about ten orders (Rabadi et al. 2006).")),
	}
}

var paperScope = solve.Scope{Shape: shop.ParallelMachines, Features: shop.NettedFeatures}.And(require.Objective(shop.Makespan), require.NoReleases, require.OneClock)

func windowParam(value float64) solve.Param {
	return solve.Param{Name: "window", Default: value, Min: 0.1, Max: 3600, Meaning: i18n.Say("seconds for each sub-problem, in a run of one hour")}
}

// requirePositiveRunTimes keeps out the one case in which a model's arcs could form a loop that costs nothing.
func requirePositiveRunTimes(p *shop.Problem) error {
	seen := make([]bool, len(p.Products))
	for _, op := range p.Operations() {
		product := p.Lines[op.Line].Product
		for _, o := range p.StepOf(op).Options {
			if seen[product] && p.RunTime(&o, op.Quantity) == 0 {
				return i18n.Say("needs a run time above zero for products with several orders")
			}
		}
		seen[product] = true
	}
	return nil
}

func exactMethod(name string, solveWith solver, modelFits func(arcs, jobs int) error, title, summary i18n.Phrase) solve.Method {
	fits := func(p *shop.Problem) error {
		jobs, arcs := make([]int, len(p.Machines)), 0
		for _, op := range p.Operations() {
			for _, o := range p.StepOf(op).Options {
				jobs[o.Machine]++
				arcs += 2 * jobs[o.Machine]
			}
		}
		return modelFits(max(arcs, len(p.Lines)*len(p.Lines)*len(p.Machines)/32), len(p.Lines)) // absent arcs take room too
	}
	return solve.Method{
		Name: name, Title: title, Summary: summary, Params: []solve.Param{solve.Warm}, Scope: paperScope.And(requirePositiveRunTimes, fits),
		Solve: startingWith((*instance).bestOfInsertions, func(ctx context.Context, run *solve.Run, inst *instance, known sequences, _ *rand.Rand) error {
			if run.On(solve.Warm) {
				run.StartFrom(i18n.Say("an insertion heuristic"), inst.plan(known))
			}
			_, _, err := solveWith(ctx, run, inst, known, run.On(solve.Warm))
			return err
		}),
	}
}

func fixOptimizeMethod(name string, search fixOptimize, title, summary i18n.Phrase) solve.Method {
	// The busiest machine's jobs are always free.
	fits := func(p *shop.Problem) error {
		jobs := len(p.Lines)/len(p.Machines) + 1
		return search.fits(jobs*jobs, jobs)
	}
	return solve.Method{
		Name: name, Title: title, Summary: summary, Params: []solve.Param{freeJobs, arcsPerJob, search.timeParam}, Scope: paperScope.And(requirePositiveRunTimes, fits),
		Solve: startingWith((*instance).greedy, func(ctx context.Context, run *solve.Run, inst *instance, s sequences, random *rand.Rand) error {
			run.StartFrom(i18n.Name("greedy"), inst.plan(s))
			return search.solve(ctx, run, inst, s, random)
		}),
	}
}

type (
	construction func(*instance, context.Context, *rand.Rand) sequences
	improvement  func(context.Context, *solve.Run, *instance, sequences, *rand.Rand) error
)

// startingWith hands a method its first sequences, which also give the models their U.
func startingWith(construct construction, method improvement) func(context.Context, *solve.Run) error {
	return func(ctx context.Context, run *solve.Run) error {
		inst := newInstance(work.New(run.Problem))
		random := rand.New(rand.NewPCG(run.Seed, 0))
		if s := construct(inst, ctx, random); s != nil {
			return method(ctx, run, inst, s, random)
		}
		return nil
	}
}
