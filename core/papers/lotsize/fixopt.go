package lotsize

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"
)

// fixAndOptimize is figure 31: it frees one part after another, until none gives a better solution, or one is enough.
// Lot sizes are free throughout, or the stock balances would leave a part next to no choice.
// If it persists, it goes on after a pass in vain: with twice the time if most searches were cut short, or else with a part more at once.
func (d *decomposition) fixAndOptimize(ctx context.Context, best solution, parts [][]lotKey, persists bool, enough func(solution) bool) (_ solution, err error) {
	random, parts := rand.New(rand.NewPCG(d.run.Seed, 0)), slices.Clone(parts)
	share := min((d.run.Time-d.run.Elapsed())/time.Duration(len(parts)), d.maxRoundTime())
	share = max(share, d.minRoundTime())
	if d.run.Time == 0 {
		share = 0
	}
	for width := 1; ; {
		var cut int
		best, cut, err = d.improveUntilStalled(ctx, best, joinParts(parts, width), share, enough)
		if err != nil || ctx.Err() != nil || enough(best) || !d.adapts || !persists {
			return best, err
		}
		switch {
		case share > 0 && (2*cut > len(parts) || cut > 0 && width == len(parts)):
			share *= 2
		case width == len(parts) || share == 0 && width > 1:
			return best, nil
		default:
			width++
		}
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	}
}

// joinParts joins each part with those after it.
func joinParts(parts [][]lotKey, width int) (joined [][]lotKey) {
	if width == len(parts) {
		return [][]lotKey{slices.Concat(parts...)}
	}
	twice := slices.Concat(parts, parts)
	for i := range parts {
		joined = append(joined, slices.Concat(twice[i:i+width]...))
	}
	return joined
}

// improveUntilStalled frees the parts in turn, one on each thread, until all have been tried in vain. It counts those that were cut short.
func (d *decomposition) improveUntilStalled(ctx context.Context, best solution, parts [][]lotKey, share time.Duration, enough func(solution) bool) (_ solution, cut int, _ error) {
	for next, vain := 0, 0; vain < len(parts) && ctx.Err() == nil && !enough(best); {
		count := min(d.run.Threads, maxThreads, len(parts)-vain)
		outcomes, errs := make([]solution, count), make([]error, count)
		threads := d.run.NewGroup()
		for i := range count {
			s := d.base.withRole(roleFree, parts[(next+i)%len(parts)]).withResizableLots(d.instance, best.lots)
			s.mayReorder = false
			threads.Go(func() {
				outcomes[i], errs[i] = d.solveSubproblem(ctx, s, best, stopRule{timeLimit: share, gap: paperGap, acceptedShortfall: best.shortfall})
			})
		}
		threads.Wait()
		next, vain = next+count, vain+count
		before := best
		for _, o := range outcomes {
			if !o.searchFinished {
				cut++
			}
			if o.isBetterThan(best) {
				best = o
			}
		}
		if best.isBetterThan(before) {
			vain, cut = 0, 0
			d.offerLots(d.run, best.lots)
		}
		if err := errors.Join(errs...); err != nil {
			return best, cut, err
		}
	}
	return best, cut, nil
}

// maxThreads is small because each needs a solver's memory, and only the best of their solutions is kept.
const maxThreads = 2
