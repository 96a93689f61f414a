package orders

import (
	"cmp"
	"context"
	"slices"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// roundWindows cut a round into models of 2δ + 1 positions, the range of one order. They start δ apart,
// so that any move of δ places lies within one. The paper's δ = 20 on its 40 orders at most gives one stretch.
func roundWindows(orders, maxShift int) []positionWindow {
	length := min(orders, 2*maxShift+1)
	var all []positionWindow
	for from := 0; from+length < orders; from += maxShift {
		all = append(all, positionWindow{from: from, to: from + length, maxShift: maxShift})
	}
	return append(all, positionWindow{from: orders - length, to: orders, maxShift: maxShift})
}

func roundFits(p *shop.Problem, setups bool, maxShift int) error {
	return spamFits(p, setups, roundWindows(len(p.Orders), maxShift)[0])
}

// An windowResult is what the model of one stretch gave.
type windowResult struct {
	positionWindow
	found     sequence
	exhausted bool // more time would find no better one
	err       error
}

// solveRound solves (4.10)–(4.17) a stretch at a time, or on several threads some that lie apart.
// It is settled unless more time might find a better sequence.
func (s *jpoSearch) solveRound(ctx context.Context, maxShift int) (exhausted bool, err error) {
	const (
		apart     = 3 // stretches so far from each other share no position, but for the last
		fewRounds = 3 // bring most of the gain
	)
	all, threads := roundWindows(len(s.best), maxShift), max(1, s.run.Threads)
	turns := max(apart, (len(all)+threads-1)/threads)
	exhausted = true
	for turn := 0; turn < turns && s.bestTardiness > 0 && err == nil; turn++ {
		if ctx.Err() != nil {
			if s.rounds == 0 && turn > 0 {
				s.run.NeedsTime(fewRounds * s.run.Elapsed() * time.Duration(turns) / time.Duration(turn))
			}
			return false, nil
		}
		var batch []positionWindow
		for i := turn; i < len(all); i += turns {
			if !s.exhausted[all[i]] {
				batch = append(batch, all[i])
			}
		}
		current := s.best
		for _, o := range s.solveWindows(ctx, batch) {
			s.mergeResult(current, o)
			exhausted, err = exhausted && o.exhausted, cmp.Or(err, o.err)
		}
	}
	return exhausted, err
}

// mergeResult puts a stretch's new sequence in its place, if that still gains after what other threads have changed since centre.
func (s *jpoSearch) mergeResult(current sequence, result windowResult) {
	if result.found == nil || !slices.Equal(current[result.from:result.to], s.best[result.from:result.to]) {
		return
	}
	s.keepIfBetter(slices.Concat(s.best[:result.from], result.found[result.from:result.to], s.best[result.to:]))
	s.exhausted[result.positionWindow] = result.exhausted && slices.Equal(current, s.best)
}

func (s *jpoSearch) solveWindows(ctx context.Context, batch []positionWindow) []windowResult {
	outcomes := make([]windowResult, len(batch))
	group := s.run.NewGroup()
	for i, f := range batch {
		group.Go(func() {
			outcomes[i] = s.solveWindow(ctx, f, len(batch) == 1)
		})
	}
	group.Wait()
	return outcomes
}

// solveWindow shows its plans as they come only when it is alone, since those of several threads would come in any order.
func (s *jpoSearch) solveWindow(ctx context.Context, free positionWindow, alone bool) windowResult {
	m := newSPAM(ctx, s.instance, s.best, free)
	if m == nil {
		return windowResult{}
	}
	var start sequence
	if s.run.On(solve.Warm) {
		start = s.best
	}
	f := m.formulation(start)
	f.Time = s.timeLimit
	if s.ignoresSetups || !alone {
		f.Plan = nil
	}
	result, err := s.run.Optimise(ctx, f)
	o := windowResult{positionWindow: free, exhausted: result.Optimal || s.timeLimit == 0, err: err}
	if result.Values != nil {
		o.found = m.x.decode(result.Values)
	}
	return o
}
