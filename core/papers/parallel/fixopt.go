package parallel

import (
	"cmp"
	"context"
	"math/rand/v2"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// minSubproblemTime is the least time for a subproblem, however short the run. It is about what one or two dives of the solver
// take.
const minSubproblemTime = 150 * time.Millisecond

var (
	freeJobsParam   = solve.Param{Name: "jobs", Default: 33, Min: 2, Max: 10_000, Whole: true, Meaning: i18n.Say("how many jobs are free at first")}
	arcsPerJobParam = solve.Param{Name: "arcs", Default: 2, Max: 10_000, Meaning: i18n.Say("how many new arcs a sub-problem has for each job; 0 for all")}
)

// A fixOptimize is the fix-and-optimize heuristic of Figueiroa (2021), algorithm 3. It repeatedly frees the jobs of the longest
// machine and of a few others, and solves that subproblem.
type fixOptimize struct {
	solver
	fits      sizeCheck
	timeParam solve.Param // the seconds for one subproblem in a run of one hour
}

// A sizeCheck refuses a model with so many arcs and jobs if it would be too large for the solver.
type sizeCheck func(arcs, jobs int) error

// A subproblem is the machines and jobs that one round frees, with the result of solving it.
type subproblem struct {
	*instance
	sequences      // the incumbent's at first, and then the solver's
	optimal   bool // the solver proved them optimal, within its gap
	err       error
}

// solve improves the incumbent in place, round by round. It ends when the time or the iterations are used up, or when it has
// solved the whole shop to optimality. It fails if even the smallest subproblem is too large for the solver.
// whole is the instance of the whole shop, and incumbent has its best sequences so far.
func (f fixOptimize) solve(ctx context.Context, run *solve.Run, whole *instance, incumbent sequences, random *rand.Rand) error {
	size := subproblemSize{jobs: run.Number(freeJobsParam), arcsPerJob: run.Number(arcsPerJobParam)}
	var rounds int64
	for ; ctx.Err() == nil && !run.Proven() && (run.Iterations == 0 || rounds < run.Iterations); rounds++ {
		subs, tooLarge := f.chooseSubproblems(whole, incumbent, int(size.jobs), run.Threads, random)
		if tooLarge != nil {
			size.jobs *= shrinkFactor
			if size.jobs < 1 {
				return tooLarge
			}
			continue
		}
		// A subproblem has valid sequences even after an error, so they are merged before the error is returned.
		err := f.solveSubproblems(ctx, run, subs, size.arcsPerJob, random)

		// The first subproblem has freed at least the longest machine's jobs and one more, whatever size was asked for. The
		// size is raised to that number, so that adapt starts from what was really solved.
		first := subs[0]
		size.jobs = max(size.jobs, float64(len(incumbent[first.machines[0]])+1))
		for _, sub := range subs {
			incumbent.mergeSubproblem(sub.instance, sub.sequences)
		}
		run.Offer(whole.plan(incumbent))
		if err != nil || first.optimal && first.isWholeShop() {
			return err
		}
		size.adapt(first.optimal, float64(len(whole.Operations)), run.Number(arcsPerJobParam))
	}
	// Tell the run how much time this method needs: about one round for every two jobs, to improve on the whole greedy plan.
	timePerRound := run.Elapsed() / time.Duration(max(1, rounds))
	run.NeedsTime(timePerRound * time.Duration(len(whole.Operations)/2))
	return nil
}

// solveSubproblems solves each subproblem on its own goroutine, and returns the first error.
func (f fixOptimize) solveSubproblems(ctx context.Context, run *solve.Run, subs []*subproblem, arcsPerJob float64, random *rand.Rand) (err error) {
	group := run.NewGroup()
	for _, sub := range subs {
		subRandom := rand.New(rand.NewPCG(random.Uint64(), 0))
		group.Go(func() {
			f.solveSubproblem(ctx, run, sub, arcsPerJob, subRandom)
		})
	}
	group.Wait()
	for _, sub := range subs {
		err = cmp.Or(err, sub.err)
	}
	return err
}

// chooseSubproblems returns the paper's subproblem, with about the given number of free jobs. With two threads or more, we add a
// second one from the machines that are left. The error says that a subproblem is too large for the solver.
func (f fixOptimize) chooseSubproblems(whole *instance, incumbent sequences, jobs, threads int, random *rand.Rand) ([]*subproblem, error) {
	const maxSubproblems = 2
	var subs []*subproblem
	var takenMachines []int
	for {
		inst, known := whole.extractSubproblem(incumbent, takenMachines, jobs, random)
		if tooLarge := f.fits(inst.arcCount(), len(inst.jobs)); tooLarge != nil {
			return nil, tooLarge
		}
		onlyDummy := len(inst.jobs) == 1
		// The first subproblem is returned even with no jobs, because the caller needs at least one.
		if onlyDummy && subs != nil { // the remaining machines have no work
			return subs, nil
		}
		subs = append(subs, &subproblem{instance: inst, sequences: known})
		takenMachines = append(takenMachines, inst.machines...)
		machinesLeft := len(incumbent) - len(takenMachines)
		if len(subs) >= min(threads, maxSubproblems) || machinesLeft < 2 { // moving a job takes two machines
			return subs, nil
		}
	}
}

// solveSubproblem solves a subproblem within its share of the run's time, and stores the result in it. If arcsPerJob is zero, the
// model has all arcs, as in the paper.
func (f fixOptimize) solveSubproblem(ctx context.Context, run *solve.Run, sub *subproblem, arcsPerJob float64, random *rand.Rand) {
	if arcsPerJob > 0 {
		sub.candidateArcs = sub.chooseCandidateArcs(ctx, sub.sequences, arcsPerJob, random)
	}
	paperLimit := time.Duration(run.Number(f.timeParam) * float64(time.Second))
	if limit := run.ScaleTimeLimit(paperLimit, time.Hour); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(limit, minSubproblemTime))
		defer cancel()
	}
	const warm = true
	sub.sequences, sub.optimal, sub.err = f.solver(ctx, run, sub.instance, sub.sequences, warm)
}

// A subproblemSize is how many jobs a subproblem frees, and how many candidate arcs it has for each.
type subproblemSize struct{ jobs, arcsPerJob float64 }

// These are the 20 % steps by which algorithm 3 changes the size of its subproblems.
const (
	growFactor   = 1.2
	shrinkFactor = 0.8
)

// adapt is step 4 of algorithm 3. The size grows after a subproblem that was solved to optimality, and shrinks after any other.
// The number of arcs is our addition. It grows only once all of the shop's allJobs jobs are free, so that the subproblem finally
// becomes the whole model. It shrinks back to minArcsPerJob before the number of jobs does.
func (s *subproblemSize) adapt(optimal bool, allJobs, minArcsPerJob float64) {
	switch {
	case optimal && s.jobs >= allJobs:
		s.arcsPerJob *= growFactor
	case optimal:
		s.jobs = min(s.jobs*growFactor, allJobs)
	case s.arcsPerJob > minArcsPerJob:
		s.arcsPerJob = max(s.arcsPerJob*shrinkFactor, minArcsPerJob)
	default:
		s.jobs *= shrinkFactor
	}
}
