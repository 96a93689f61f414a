package lotsize

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A strategy defines one of the relax-and-fix heuristics of Souza (2022).
type strategy struct {
	partition
	fixesSequences bool // a round fixes the sequencing variables y, as well as q and x
	sizesLater     bool // each part takes two rounds, and q is an integer only in the second
	splitsGroups   bool // the parts are groups of products, which adapted rounds may cut into smaller ones
}

// A decomposition is one run of a heuristic, which solves FJS-LS part by part.
type decomposition struct {
	*instance
	strategy
	run        *solve.Run
	adapts     bool       // the rounds are adapted to a short time limit, which is our addition; see the parameter adapt
	base       subproblem // the settings that all subproblems share
	parts      [][]lotKey
	fixedParts int // how many of the parts relax-and-fix has fixed so far
}

const (
	// paperGap is the default relative gap of CPLEX, the paper's solver. The last round and fix-and-optimize use it.
	paperGap = 1e-4

	// roundGap is the gap for the earlier adapted rounds. Their relaxed parts are only estimates, so a tighter gap would cost time
	// and gain little. It is a rule of thumb.
	roundGap = 5e-3

	// roundsShare is the share of the time limit that the rounds plan to use, whether or not fix-and-optimize follows.
	// A higher share leaves less time to improve the plan or to leave a dead end. It is a rule of thumb.
	roundsShare = 0.6

	// timePerKey estimates how long the solver needs for a round's first solution, for each lot key of the whole problem.
	timePerKey = 700 * time.Microsecond

	// maxPartsPerRound is the most parts that share one round when time is short. It is a rule of thumb.
	maxPartsPerRound = 4
)

// newDecomposition divides the problem into the strategy's parts. With adapted rounds, it also splits the instance's long items.
func newDecomposition(run *solve.Run, inst *instance, s strategy) *decomposition {
	d := &decomposition{instance: inst, strategy: s, run: run, adapts: run.On(adaptParam), parts: inst.partitionKeys(s.partition)}
	if !d.adapts {
		d.base = subproblem{mayReorder: !s.fixesSequences}
		return d
	}
	d.base = subproblem{allowsShortfall: true, approximate: !inst.asPrinted}
	if !inst.asPrinted {
		inst.splitLongItems()
	}
	if s.splitsGroups {
		d.parts = inst.splitGroups(d.parts)
	}
	return d
}

// solve runs relax-and-fix and, with improve, fix-and-optimize after it. Plans are offered to the run as they are found.
// heuristicName labels the plan of relax-and-fix when the run records that as its starting plan.
//
// If relax-and-fix does not meet the demand, fix-and-optimize starts from a dispatched plan instead. It then runs even without
// improve, but stops at its first pass without a gain. Without a dispatched plan, the run only gets a note on what failed.
func (s strategy) solve(ctx context.Context, run *solve.Run, inst *instance, heuristicName string, improve bool) error {
	d := newDecomposition(run, inst, s)
	var dispatched []lot
	if run.On(solve.Warm) {
		dispatched = inst.constructLots(ctx, mayReturn)
	}
	hasFallback := dispatched != nil
	best, err := d.findFirstSolution(ctx, hasFallback)
	switch {
	case err != nil:
		return err
	case best.meetsDemand() && improve:
		run.RecordStart(i18n.Name(heuristicName), run.Best().Plan) // relaxAndFix or removeShortfall has offered this plan
	case best.meetsDemand():
		return nil
	default:
		offered := inst.startFrom(run, dispatched)
		if !offered {
			d.noteFailure(best)
			return nil
		}
		run.Note(i18n.Say("Relax-and-fix had no plan that meets the demand, so it took that of a dispatching rule, and planned each part again."))
		best = solution{found: true, lots: dispatched, cost: float64(run.Best().Measures.Value), sequenced: true}
		d.parts = append([][]lotKey{nil}, d.parts...) // an empty first part optimises only the lot sizes
	}
	neverGoodEnough := func(solution) bool { return false }
	// The best solution is discarded, as it has been offered already. improve serves as the parameter keepGoing.
	_, err = d.fixAndOptimize(ctx, best, d.parts, improve, neverGoodEnough)
	return err
}

// findFirstSolution runs relax-and-fix, and tries to remove any shortfall that is left.
//
// If there is a dispatched plan to fall back on, it leaves time to improve that plan. It then stops at three quarters of the time
// limit, or after a third if a round falls short of demand. Both shares are rules of thumb.
func (d *decomposition) findFirstSolution(ctx context.Context, hasFallback bool) (solution, error) {
	savesTime := hasFallback && d.run.Time > 0
	if savesTime {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, d.run.Time*3/4-d.run.Elapsed())
		defer cancel()
	}
	shouldGiveUp := func(s solution) bool { return savesTime && !s.meetsDemand() && d.run.Elapsed() > d.run.Time/3 }
	best, err := d.relaxAndFix(ctx, shouldGiveUp)
	if err != nil || !best.found || best.meetsDemand() {
		return best, err
	}
	keepGoing := !hasFallback // there is nothing else to spend the time on
	return d.removeShortfall(ctx, best, keepGoing)
}

// removeShortfall is our own way out of a dead end of relax-and-fix. It frees one product after another, starting with those that
// fall furthest short, until the demand is met. With keepGoing, it does not give up after a pass without improvement.
func (d *decomposition) removeShortfall(ctx context.Context, best solution, keepGoing bool) (solution, error) {
	parts := d.partitionKeys(byShortfall(best.lots))
	best, err := d.fixAndOptimize(ctx, best, parts, keepGoing, solution.meetsDemand)
	if err == nil && !best.meetsDemand() && keepGoing {
		d.base.approximate = false // the time that is reserved for rounding may be all that is missing
		best, err = d.fixAndOptimize(ctx, best, parts, keepGoing, solution.meetsDemand)
	}
	if best.meetsDemand() {
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and left it by planning some products again."))
	}
	return best, err
}

// relaxAndFix solves one round for each part. In a round, that part's variables are integers, the earlier parts are fixed, and
// the later parts are relaxed. There is no solution if a round finds none, or if shouldGiveUp says so between two rounds.
func (d *decomposition) relaxAndFix(ctx context.Context, shouldGiveUp func(solution) bool) (best solution, err error) {
	for d.fixedParts < len(d.parts) {
		first := d.fixedParts
		count, timeLimit := d.planRound(len(d.parts) - first)
		part := slices.Concat(d.parts[first : first+count]...)
		sub := d.base.withRole(roleRelaxed, slices.Concat(d.parts[first+count:]...))
		isLastRound := first+count == len(d.parts)
		sub.penalisesCrowding = d.adapts && !isLastRound
		stop := stopRule{timeLimit: timeLimit, gap: paperGap, acceptedShortfall: best.shortfall}
		// With the penalties, the objective is only a guide, so a looser gap is enough.
		if sub.penalisesCrowding {
			stop.gap = roundGap
		}
		if d.sizesLater {
			best, err = d.solveInTwoRounds(ctx, sub, part, best.lots, stop)
		} else {
			// The previous round's solution does not cover this part, so no solution is known yet: hence solution{}.
			best, err = d.solveSubproblem(ctx, sub.withRole(roleFree, part).withLots(roleFixed, best.lots), solution{}, stop)
		}
		if err != nil || !best.found {
			return best, err
		}
		d.fixedParts += count
		if !isLastRound && shouldGiveUp(best) {
			return solution{}, nil
		}
	}
	d.offerLots(d.run, best.lots)
	return best, nil
}

// solveInTwoRounds solves one part as HT3 does. The first round chooses its machines and sequences with fractional lot sizes, and
// the second makes those sizes integers.
func (d *decomposition) solveInTwoRounds(ctx context.Context, sub subproblem, part []lotKey, fixedLots []lot, stop stopRule) (solution, error) {
	first, err := d.solveSubproblem(ctx, sub.withRole(roleFractional, part).withLots(roleFixed, fixedLots), solution{}, stop)
	if err != nil || !first.found {
		return first, err
	}
	earlierLots := slices.DeleteFunc(slices.Clone(first.lots), func(l lot) bool { return slices.Contains(part, l.lotKey) })
	stop.acceptedShortfall = first.shortfall
	// first.lots includes earlierLots, which keep their fixed role, so only this part's lots become resizable.
	return d.solveSubproblem(ctx, sub.withLots(roleFixed, earlierLots).withLots(roleResizable, first.lots), solution{}, stop)
}

// planRound returns how many of the remaining parts the next round takes, and its time limit. The rounds share their time evenly.
// Adapted rounds take several parts if a share would be too short for a first solution. Without a limit on the run, a round takes
// one part and has no limit.
func (d *decomposition) planRound(remainingParts int) (count int, timeLimit time.Duration) {
	if d.run.Time == 0 {
		return 1, 0
	}
	// Rounds that have overrun their budget still get a third of the time that is left.
	// The millisecond keeps the limit above zero, which would mean no limit.
	budget := time.Duration(roundsShare*float64(d.run.Time)) - d.run.Elapsed()
	budget = max(budget, (d.run.Time-d.run.Elapsed())/3, time.Millisecond)
	rounds := remainingParts
	if d.adapts {
		affordable := int(budget / d.minRoundTime())
		fewest := (remainingParts + maxPartsPerRound - 1) / maxPartsPerRound // rounded up, like count below
		rounds = min(remainingParts, max(affordable, fewest))
	}
	count = (remainingParts + rounds - 1) / rounds
	return count, min(budget/time.Duration(rounds), d.maxRoundTime())
}

// minRoundTime estimates how long a round needs to find its first solution.
func (d *decomposition) minRoundTime() time.Duration {
	return time.Duration(len(slices.Concat(d.parts...))) * timePerKey
}

// maxRoundTime returns the parameter round as a duration.
func (d *decomposition) maxRoundTime() time.Duration {
	return time.Duration(d.run.Number(roundTimeParam) * float64(time.Second))
}

// noteFailure tells the user why relax-and-fix gave no plan that meets the demand, and suggests a time limit if more time might
// help.
//
// failed is the last result of relax-and-fix: a solution with a shortfall, or no solution.
func (d *decomposition) noteFailure(failed solution) {
	failedPart := i18n.Count(d.fixedParts + 1)
	partCount := i18n.Count(len(d.parts))
	switch {
	case failed.found:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and found no way to meet all the demand. The automatic method may find one."))
		d.run.NeedsTime(3 * d.run.Time) // a rule of thumb
	// Nothing was fixed yet, so the model itself is infeasible.
	case failed.searchFinished && d.fixedParts == 0:
		d.run.Note(noPlanInModel())
	case failed.searchFinished:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end in round {1} of {2}: what it had fixed leaves no way to meet the demand. Try another method.", failedPart, partCount))
	default:
		d.run.Note(i18n.Say("Relax-and-fix was stopped in round {1} of {2}, before it had a plan. Give it more time.", failedPart, partCount))
		// Suggest the time for all the rounds at the pace so far, doubled as a margin.
		d.run.NeedsTime(2 * d.run.Time * time.Duration(len(d.parts)) / time.Duration(d.fixedParts+1))
	}
}
