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
func (d *decomposition) fixAndOptimize(ctx context.Context, best outcome, parts [][]spot, persists bool, enough func(outcome) bool) (_ outcome, err error) {
	random, parts := rand.New(rand.NewPCG(d.run.Seed, 0)), slices.Clone(parts)
	share := min((d.run.Time-d.run.Elapsed())/time.Duration(len(parts)), d.longestShare())
	share = max(share, d.leastShare())
	if d.run.Time == 0 {
		share = 0
	}
	for width := 1; ; {
		var cut int
		best, cut, err = d.passes(ctx, best, windows(parts, width), share, enough)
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

// windows joins each part with those after it.
func windows(parts [][]spot, width int) (joined [][]spot) {
	if width == len(parts) {
		return [][]spot{slices.Concat(parts...)}
	}
	twice := slices.Concat(parts, parts)
	for i := range parts {
		joined = append(joined, slices.Concat(twice[i:i+width]...))
	}
	return joined
}

// passes frees the parts in turn, one on each thread, until all have been tried in vain. It counts those that were cut short.
func (d *decomposition) passes(ctx context.Context, best outcome, parts [][]spot, share time.Duration, enough func(outcome) bool) (_ outcome, cut int, _ error) {
	for next, vain := 0, 0; vain < len(parts) && ctx.Err() == nil && !enough(best); {
		count := min(d.run.Threads, mostThreads, len(parts)-vain)
		outcomes, errs := make([]outcome, count), make([]error, count)
		threads := d.run.NewGroup()
		for i := range count {
			s := d.base.with(open, parts[(next+i)%len(parts)]).loosened(d.instance, best.lots)
			s.reorders = false
			threads.Go(func() {
				outcomes[i], errs[i] = d.settle(ctx, s, best, effort{share: share, gap: paperGap, short: best.short})
			})
		}
		threads.Wait()
		next, vain = next+count, vain+count
		before := best
		for _, o := range outcomes {
			if !o.ended {
				cut++
			}
			if o.beats(best) {
				best = o
			}
		}
		if best.beats(before) {
			vain, cut = 0, 0
			d.offer(d.run, best.lots)
		}
		if err := errors.Join(errs...); err != nil {
			return best, cut, err
		}
	}
	return best, cut, nil
}

// mostThreads is small because each needs a solver's memory, and only the best of their solutions is kept.
const mostThreads = 2
