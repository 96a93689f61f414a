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

// termsPerArc is about how many coefficients a model has for each of its arcs.
const termsPerArc = 7

// fitsSparse is the sizeCheck of all models but vallada.
func fitsSparse(arcs, _ int) error { return mip.Fits(arcs, termsPerArc*arcs) }

// fitsVallada is the sizeCheck of vallada, whose constraint (3.16) sums over all jobs for each arc.
func fitsVallada(arcs, jobs int) error { return mip.Fits(arcs, (termsPerArc+jobs)*arcs) }

// Methods returns the paper's methods, the quickest first.
func Methods() []solve.Method {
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
		fixOptimizeMethod("fixopt-ip", fixOptimize{solver: solverOf(avalos), fits: fitsSparse, timeParam: subproblemTimeParam(22)},
			i18n.Say("Fix and optimise"),
			i18n.Say("Replans the busiest machine and a few others with an exact model, over and over (Figueiroa 2021).")),
		fixOptimizeMethod("fixopt-mpa", fixOptimize{solver: mpa, fits: fitsSparse, timeParam: subproblemTimeParam(16)},
			i18n.Say("Fix and optimise, by branch and check"),
			i18n.Say("Replans the busiest machine and several others by branch and check, over and over (Figueiroa 2021).")),
		exactMethod("mpa", mpa, fitsSparse, i18n.Say("Branch and check"),
			i18n.Say("Chooses machines with one model and sequences with another, until it proves the best plan (Fanjul-Peyro et al. 2019).")),
		exactMethod("avalos", solverOf(avalos), fitsSparse, i18n.Say("Exact model with machine loads"),
			i18n.Say("Proves the best plan for a few dozen orders, given time (Avalos-Rosales et al. 2015).")),
		exactMethod("vallada", solverOf(vallada), fitsVallada, i18n.Say("Exact model with times by machine"),
			i18n.Say("Proves the best plan for about ten orders (Vallada & Ruiz 2011).")),
		exactMethod("rabadi", solverOf(rabadi), fitsSparse, i18n.Say("Exact model with times by order"),
			i18n.Say("Proves the best plan for about ten orders (Rabadi et al. 2006).")),
	}
}

// paperScope is the problems to which all of the paper's methods apply.
var paperScope = solve.Scope{Shape: shop.ParallelMachines, Features: shop.NettedFeatures}.And(
	require.Objective(shop.Makespan),
	require.NoReleases,
	require.OneClock,
)

// subproblemTimeParam makes the parameter for a subproblem's time. Its default is the paper's value for the method.
func subproblemTimeParam(paperSeconds float64) solve.Param {
	return solve.Param{Name: "window", Default: paperSeconds, Min: 0.1, Max: 3600, Meaning: i18n.Say("seconds for each sub-problem, in a run of one hour")}
}

// requirePositiveRunTimes refuses a product that has several orders and a run time of zero. Its jobs could form a cycle of arcs
// that takes no time, which the models' completion times would not rule out.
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

// exactMethod makes a method that solves the whole shop, starting from bestOfInsertions. Even with warm=no, that plan gives the
// model its U.
// solveWith solves the model, and fits refuses one that is too large. U is the model's upper bound on the makespan.
func exactMethod(name string, solveWith solver, fits sizeCheck, title, summary i18n.Phrase) solve.Method {
	modelFits := func(p *shop.Problem) error { return fits(estimateArcs(p), len(p.Lines)) }
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{solve.Warm},
		Scope:  paperScope.And(requirePositiveRunTimes, modelFits),
		Solve: startingWith((*instance).bestOfInsertions, func(ctx context.Context, run *solve.Run, inst *instance, known sequences, _ *rand.Rand) error {
			if run.On(solve.Warm) {
				run.StartFrom(i18n.Say("an insertion heuristic"), inst.plan(known))
			}
			// For the whole shop, the solver offers its plans and bounds to the run itself, so its sequences and proof are
			// discarded.
			_, _, err := solveWith(ctx, run, inst, known, run.On(solve.Warm))
			return err
		}),
	}
}

// estimateArcs returns the number of arcs by which the size of a whole shop's model is judged.
// A machine that can do n jobs has n (n + 1), with those of the dummy job.
func estimateArcs(p *shop.Problem) int {
	jobsByMachine := make([]int, len(p.Machines))
	arcs := 0
	for _, op := range p.Operations() {
		for _, option := range p.StepOf(op).Options {
			jobsByMachine[option.Machine]++
			arcs += 2 * jobsByMachine[option.Machine] // 2 + 4 + … + 2n is n (n + 1)
		}
	}
	// The table of x also takes memory for absent arcs. So many of its entries count as one arc.
	const entriesPerArc = 32
	return max(arcs, len(p.Lines)*len(p.Lines)*len(p.Machines)/entriesPerArc)
}

// fixOptimizeMethod makes a method that runs fix-and-optimize from the greedy plan.
func fixOptimizeMethod(name string, search fixOptimize, title, summary i18n.Phrase) solve.Method {
	// Even the smallest subproblem frees all jobs of the longest machine.
	fits := func(p *shop.Problem) error {
		jobs := len(p.Lines)/len(p.Machines) + 1
		return search.fits(jobs*jobs, jobs)
	}
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{freeJobsParam, arcsPerJobParam, search.timeParam},
		Scope:  paperScope.And(requirePositiveRunTimes, fits),
		Solve: startingWith((*instance).greedy, func(ctx context.Context, run *solve.Run, inst *instance, s sequences, random *rand.Rand) error {
			run.StartFrom(i18n.Name("greedy"), inst.plan(s))
			return search.solve(ctx, run, inst, s, random)
		}),
	}
}

type (
	// A construction builds the first sequences. It returns nil if the context ends first.
	construction func(*instance, context.Context, *rand.Rand) sequences

	// An improvement is the part of a method that goes on from the first sequences, and offers its plans to the run.
	improvement func(context.Context, *solve.Run, *instance, sequences, *rand.Rand) error
)

// startingWith returns a method's Solve function, which constructs the first sequences and passes them to the improvement.
func startingWith(construct construction, improve improvement) func(context.Context, *solve.Run) error {
	return func(ctx context.Context, run *solve.Run) error {
		inst := newInstance(work.New(run.Problem))
		random := rand.New(rand.NewPCG(run.Seed, 0))
		if s := construct(inst, ctx, random); s != nil {
			return improve(ctx, run, inst, s, random)
		}
		return nil
	}
}
