package orders

import (
	"cmp"
	"context"
	"slices"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// roundWindows divides a round into overlapping windows of 2δ + 1 positions, where δ is maxShift. This is our addition: the
// solver is far quicker on several small models than on one large one. The windows start δ apart, so that any move of δ positions
// lies within one. With the paper's δ = 20 and its 40 orders at most, there is one window.
func roundWindows(orders, maxShift int) []positionWindow {
	length := min(orders, 2*maxShift+1)
	var windows []positionWindow
	for from := 0; from+length < orders; from += maxShift {
		windows = append(windows, positionWindow{from: from, to: from + length, maxShift: maxShift})
	}
	return append(windows, positionWindow{from: orders - length, to: orders, maxShift: maxShift})
}

// roundFits refuses a problem if the model of one window would be too large for the solver.
func roundFits(p *shop.Problem, countSetups bool, maxShift int) error {
	return spamFits(p, countSetups, roundWindows(len(p.Orders), maxShift)[0])
}

// A windowResult is the result of solving the model of one window.
type windowResult struct {
	positionWindow
	found     sequence // of all orders; nil if the solver found none
	exhausted bool     // more time would find no better sequence
	err       error
}

// solveRound solves the model (4.10)–(4.17) for each window, in which an order may move by up to maxShift positions. It reports
// whether all windows are exhausted, so that more time would not help.
//
// The round is divided into turns. A turn solves windows that lie far apart, at most one on each thread, and merges their results
// before the next turn begins. Windows that are known to be exhausted are skipped.
func (s *jpoSearch) solveRound(ctx context.Context, maxShift int) (exhausted bool, err error) {
	const (
		minTurns     = 3 // windows whose indexes are so far apart do not overlap, except for the last window
		usefulRounds = 3 // about so many rounds bring most of the improvement
	)
	allWindows := roundWindows(len(s.best), maxShift)
	threads := max(1, s.run.Threads)
	// Turn t takes the windows t, t + turns, t + 2 × turns and so on. There are enough turns to leave at most one window for each
	// thread.
	turns := max(minTurns, (len(allWindows)+threads-1)/threads)
	exhausted = true
	for turn := 0; turn < turns && s.bestTardiness > 0 && err == nil; turn++ {
		if ctx.Err() != nil {
			if s.rounds == 0 && turn > 0 { // the time did not last for even one round
				// Estimate one whole round from the turns that were done.
				s.run.NeedsTime(usefulRounds * s.run.Elapsed() * time.Duration(turns) / time.Duration(turn))
			}
			return false, nil
		}
		var windows []positionWindow
		for i := turn; i < len(allWindows); i += turns {
			if !s.exhausted[allWindows[i]] {
				windows = append(windows, allWindows[i])
			}
		}
		start := s.best
		for _, result := range s.solveWindows(ctx, windows) {
			s.mergeResult(start, result)
			exhausted = exhausted && result.exhausted
			err = cmp.Or(err, result.err)
		}
	}
	return exhausted, err
}

// mergeResult copies a window's new sequence into the incumbent, if that is an improvement. The window was solved from start, and
// the incumbent may have changed since. The result is dropped if that change was inside the window.
func (s *jpoSearch) mergeResult(start sequence, result windowResult) {
	if result.found == nil || !slices.Equal(start[result.from:result.to], s.best[result.from:result.to]) {
		return
	}
	s.keepIfBetter(slices.Concat(s.best[:result.from], result.found[result.from:result.to], s.best[result.to:]))
	// That the window holds nothing better is known only for start, so it counts only while start is still the incumbent.
	s.exhausted[result.positionWindow] = result.exhausted && slices.Equal(start, s.best)
}

// solveWindows solves each of the windows on its own goroutine.
func (s *jpoSearch) solveWindows(ctx context.Context, windows []positionWindow) []windowResult {
	results := make([]windowResult, len(windows))
	alone := len(windows) == 1
	group := s.run.NewGroup()
	for i, window := range windows {
		group.Go(func() {
			results[i] = s.solveWindow(ctx, window, alone)
		})
	}
	group.Wait()
	return results
}

// solveWindow solves SPAM with only the orders in one window free. alone says that no other window is being solved
// meanwhile. Only then does it offer plans as the solver finds them, because the plans of several threads would arrive in an
// order that is not repeatable. A search that ignores setups offers none here; see jpoSearch.
func (s *jpoSearch) solveWindow(ctx context.Context, window positionWindow, alone bool) windowResult {
	m := newSPAM(ctx, s.instance, s.best, window)
	if m == nil { // the run was stopped
		return windowResult{}
	}
	var start sequence
	if s.run.On(solve.Warm) {
		start = s.best
	}
	formulation := m.formulation(start)
	formulation.Time = s.timeLimit
	if s.ignoresSetups || !alone {
		formulation.Plan = nil // the solver then offers no plans
	}
	result, err := s.run.Optimise(ctx, formulation)
	// Without a time limit, the solver has finished or reached its limit on nodes, and another try would end at the same place.
	outcome := windowResult{positionWindow: window, exhausted: result.Optimal || s.timeLimit == 0, err: err}
	if result.Values != nil {
		outcome.found = m.x.decode(result.Values)
	}
	return outcome
}
