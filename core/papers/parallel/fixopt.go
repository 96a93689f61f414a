package parallel

import (
	"cmp"
	"context"
	"math/rand/v2"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// minSubproblemTime keeps a sub-problem's scaled time long enough for a dive or two.
const minSubproblemTime = 150 * time.Millisecond

var (
	freeJobs   = solve.Param{Name: "jobs", Default: 33, Min: 2, Max: 10_000, Whole: true, Meaning: i18n.Say("how many jobs are free at first")}
	arcsPerJob = solve.Param{Name: "arcs", Default: 2, Max: 10_000, Meaning: i18n.Say("how many new arcs a sub-problem has for each job; 0 for all")}
)

// A fixOptimize is algorithm 3: it frees the longest machine and a few others, and solves that part of the shop.
type fixOptimize struct {
	solver
	fits      func(arcs, jobs int) error // refuses a part that is too large
	timeParam solve.Param
}

// A subproblem is a part of the shop, and what became of it.
type subproblem struct {
	*instance
	sequences
	optimal bool
	err     error
}

func (f fixOptimize) solve(ctx context.Context, run *solve.Run, whole *instance, s sequences, random *rand.Rand) error {
	free, rounds := subproblemSize{run.Number(freeJobs), run.Number(arcsPerJob)}, int64(0)
	for ; ctx.Err() == nil && !run.Proven() && (run.Iterations == 0 || rounds < run.Iterations); rounds++ {
		subs, why := f.chooseSubproblems(whole, s, int(free.jobs), run.Threads, random)
		if why != nil {
			free.jobs *= 0.8
			if free.jobs < 1 {
				return why
			}
			continue
		}
		group := run.NewGroup()
		for _, sub := range subs {
			own := rand.New(rand.NewPCG(random.Uint64(), 0))
			group.Go(func() {
				f.solveSubproblem(ctx, run, sub, free.arcsPerJob, own)
			})
		}
		group.Wait()
		first, err := subs[0], error(nil)
		free.jobs = max(free.jobs, float64(len(s[first.machines[0]])+1))
		for _, sub := range subs {
			s.mergeSubproblem(sub.instance, sub.sequences)
			err = cmp.Or(err, sub.err)
		}
		run.Offer(whole.plan(s))
		if err != nil || first.optimal && first.isWholeShop() {
			return err
		}
		free.adapt(first.optimal, float64(len(whole.Operations)), run.Number(arcsPerJob))
	}
	// The greedy start takes about a round for every two jobs to wear off.
	run.NeedsTime(run.Elapsed() / time.Duration(max(1, rounds)) * time.Duration(len(whole.Operations)/2))
	return nil
}

// chooseSubproblems makes the paper's sub-problem and, for a second thread, another from the machines that are left.
func (f fixOptimize) chooseSubproblems(whole *instance, s sequences, size, threads int, random *rand.Rand) (subs []*subproblem, why error) {
	var taken []int
	for len(subs) == 0 || len(subs) < min(threads, 2) && len(s)-len(taken) > 1 {
		part, known := whole.extractSubproblem(s, taken, size, random)
		if why := f.fits(part.arcCount(), len(part.jobs)); why != nil {
			return nil, why
		}
		if len(part.jobs) == 1 && subs != nil { // the others have no work
			break
		}
		subs = append(subs, &subproblem{instance: part, sequences: known})
		taken = append(taken, part.machines...)
	}
	return subs, nil
}

func (f fixOptimize) solveSubproblem(ctx context.Context, run *solve.Run, sub *subproblem, arcs float64, random *rand.Rand) {
	if arcs > 0 {
		sub.candidateArcs = sub.chooseCandidateArcs(ctx, sub.sequences, arcs, random)
	}
	if window := run.ScaleTimeLimit(time.Duration(run.Number(f.timeParam)*float64(time.Second)), time.Hour); window > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(window, minSubproblemTime))
		defer cancel()
	}
	sub.sequences, sub.optimal, sub.err = f.solver(ctx, run, sub.instance, sub.sequences, true)
}

// A subproblemSize is the size of a sub-problem: its jobs, and the links for each.
type subproblemSize struct{ jobs, arcsPerJob float64 }

// adapt is step 4: a fifth more after an optimum, and otherwise a fifth less.
// The links grow only while every job is free, so that in the end the sub-problem is the whole model.
func (f *subproblemSize) adapt(optimal bool, allJobs, fewestLinks float64) {
	switch {
	case optimal && f.jobs >= allJobs:
		f.arcsPerJob *= 1.2
	case optimal:
		f.jobs = min(f.jobs*1.2, allJobs)
	case f.arcsPerJob > fewestLinks:
		f.arcsPerJob = max(f.arcsPerJob*0.8, fewestLinks)
	default:
		f.jobs *= 0.8
	}
}
