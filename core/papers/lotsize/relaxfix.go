package lotsize

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A strategy is one of the paper's relax-and-fix heuristics.
type strategy struct {
	partition
	fixesSequences bool // y is fixed with q and x
	sizesLater     bool // each part takes two rounds, and q is whole only in the second
	splitsGroups   bool // a part is a group of products, and may be cut between them
}

// A decomposition solves FJS-LS part by part.
type decomposition struct {
	*instance
	strategy
	run        *solve.Run
	adapts     bool
	base       subproblem // what all sub-problems share
	parts      [][]lotKey
	fixedParts int // how many relax-and-fix has fixed
}

const (
	// paperGap is the default of the paper's solver.
	paperGap = 1e-4
	// roundGap spares a round the proof of what its relaxed parts only estimate.
	roundGap = 5e-3
	// roundsShare is how much of the time limit the rounds plan to use, whether or not fix-and-optimize follows.
	roundsShare = 0.6
	// timePerKey is about what the solver needs for a first solution.
	timePerKey = 700 * time.Microsecond
)

func (s strategy) solve(ctx context.Context, run *solve.Run, inst *instance, name string, improve bool) error {
	d := &decomposition{instance: inst, strategy: s, run: run, adapts: run.On(adapt), parts: inst.partitionKeys(s.partition)}
	d.base.mayReorder = !s.fixesSequences
	if d.adapts {
		d.base = subproblem{allowsShortfall: true, approximate: !inst.printed}
		if !inst.printed {
			inst.splitLongItems()
		}
		if s.splitsGroups {
			d.parts = inst.splitGroups(d.parts)
		}
	}
	var dispatched []lot
	if run.On(solve.Warm) {
		dispatched = inst.constructLots(ctx, false)
	}
	best, err := d.findFirstSolution(ctx, dispatched != nil)
	switch {
	case err != nil:
		return err
	case best.meetsDemand() && improve:
		run.Started(i18n.Name(name), run.Best().Plan)
	case best.meetsDemand():
		return nil
	case inst.startFrom(run, dispatched):
		run.Note(i18n.Say("Relax-and-fix had no plan that meets the demand, so it took that of a dispatching rule, and planned each part again."))
		best = solution{found: true, lots: dispatched, cost: float64(run.Best().Measures.Value), sequenced: true}
		d.parts = append([][]lotKey{nil}, d.parts...) // first, only the lot sizes
	default:
		d.noteFailure(best)
		return nil
	}
	_, err = d.fixAndOptimize(ctx, best, d.parts, improve, func(solution) bool { return false })
	return err
}

// findFirstSolution is relax-and-fix, and the way out of its dead end. If there is a plan to fall back on, it leaves time to use it.
func (d *decomposition) findFirstSolution(ctx context.Context, hasFallback bool) (solution, error) {
	givesUp := func(o solution) bool {
		return hasFallback && !o.meetsDemand() && d.run.Time > 0 && d.run.Elapsed() > d.run.Time/3
	}
	if hasFallback && d.run.Time > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, d.run.Time*3/4-d.run.Elapsed())
		defer stop()
	}
	best, err := d.relaxAndFix(ctx, givesUp)
	if err != nil || !best.found || best.meetsDemand() {
		return best, err
	}
	// It frees one product after another, those that fall short first.
	parts := d.instance.partitionKeys(byShortfall(best.lots))
	best, err = d.fixAndOptimize(ctx, best, parts, !hasFallback, solution.meetsDemand)
	if err == nil && !best.meetsDemand() && !hasFallback {
		d.base.approximate = false // the time kept for rounding may be all that is missing
		best, err = d.fixAndOptimize(ctx, best, parts, true, solution.meetsDemand)
	}
	if best.meetsDemand() {
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and left it by planning some products again."))
	}
	return best, err
}

// relaxAndFix makes one part after another whole, and fixes it. It finds nothing if a round does not.
func (d *decomposition) relaxAndFix(ctx context.Context, givesUp func(solution) bool) (best solution, err error) {
	for d.fixedParts < len(d.parts) {
		done := d.fixedParts
		count, share := d.planRound(len(d.parts) - done)
		part := slices.Concat(d.parts[done : done+count]...)
		s := d.base.withRole(roleRelaxed, slices.Concat(d.parts[done+count:]...))
		s.penalisesCrowding = d.adapts && done+count < len(d.parts)
		stop := stopRule{timeLimit: share, gap: paperGap, acceptedShortfall: best.shortfall}
		if s.penalisesCrowding {
			stop.gap = roundGap
		}
		if d.sizesLater {
			best, err = d.solveInTwoRounds(ctx, s, part, best.lots, stop)
		} else {
			best, err = d.solveSubproblem(ctx, s.withRole(roleFree, part).withLots(roleFixed, best.lots), solution{}, stop)
		}
		if err != nil || !best.found {
			return best, err
		}
		d.fixedParts += count
		if d.fixedParts < len(d.parts) && givesUp(best) {
			return solution{}, nil
		}
	}
	d.offerLots(d.run, best.lots)
	return best, nil
}

// solveInTwoRounds is HT3's: first a part's machines and sequences, and then its lot sizes.
func (d *decomposition) solveInTwoRounds(ctx context.Context, sub subproblem, part []lotKey, before []lot, stop stopRule) (solution, error) {
	first, err := d.solveSubproblem(ctx, sub.withRole(roleFractional, part).withLots(roleFixed, before), solution{}, stop)
	if err != nil || !first.found {
		return first, err
	}
	earlier := slices.DeleteFunc(slices.Clone(first.lots), func(l lot) bool { return slices.Contains(part, l.lotKey) })
	stop.acceptedShortfall = first.shortfall
	return d.solveSubproblem(ctx, sub.withLots(roleFixed, earlier).withLots(roleResizable, first.lots), solution{}, stop)
}

// planRound gives the next round an even share of the time, and as many parts as make that share worth having.
func (d *decomposition) planRound(parts int) (count int, share time.Duration) {
	if d.run.Time == 0 {
		return 1, 0
	}
	left := max(time.Duration(roundsShare*float64(d.run.Time))-d.run.Elapsed(), (d.run.Time-d.run.Elapsed())/3, time.Millisecond)
	rounds := parts
	if d.adapts {
		const mostMerged = 4
		rounds = min(parts, max(int(left/d.minRoundTime()), (parts+mostMerged-1)/mostMerged))
	}
	return (parts + rounds - 1) / rounds, min(left/time.Duration(rounds), d.maxRoundTime())
}

func (d *decomposition) minRoundTime() time.Duration {
	return time.Duration(len(slices.Concat(d.parts...))) * timePerKey
}

func (d *decomposition) maxRoundTime() time.Duration {
	return time.Duration(d.run.Number(roundTime) * float64(time.Second))
}

func (d *decomposition) noteFailure(failed solution) {
	part, parts := i18n.Count(d.fixedParts+1), i18n.Count(len(d.parts))
	switch {
	case failed.found:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and found no way to meet all the demand. The automatic method may find one."))
		d.run.NeedsTime(3 * d.run.Time)
	case failed.searchFinished && d.fixedParts == 0:
		d.run.Note(noPlanInModel())
	case failed.searchFinished:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end in round {1} of {2}: what it had fixed leaves no way to meet the demand. Try another method.", part, parts))
	default:
		d.run.Note(i18n.Say("Relax-and-fix was stopped in round {1} of {2}, before it had a plan. Give it more time.", part, parts))
		d.run.NeedsTime(2 * d.run.Time * time.Duration(len(d.parts)) / time.Duration(d.fixedParts+1))
	}
}
