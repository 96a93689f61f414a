package general

import (
	"context"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A windowedSearch anneals a long list in windows. It divides the list into equal parts, one for each of its searchers,
// and each searcher slides a window along its part on its own thread. After each visit to a window, the parts are merged,
// and every searcher times and prices the whole list again. It implements anneal.Searcher.
type windowedSearch struct {
	ctx       context.Context
	run       *solve.Run
	searchers []*searcher
	offset    int32    // where each window starts within its part; negative while a window straddles two parts
	merged    solution // the current solution, into which each searcher writes its window
}

const (
	// A window has windowOpsPerMachine operations for each machine, and at least minWindowWidth.
	// A wider window gives each machine more operations to choose among, but each move takes longer to time.
	minWindowWidth, windowOpsPerMachine = 200, 10

	// movesPerVisit is the number of moves in one visit, for each operation of the window. Raising it spends less time on
	// merging, but lets the prices after the window grow staler.
	movesPerVisit = 14

	// windowMaxDistance caps shopData.maxDistance. Moves over greater distances are slow to time, and are seldom accepted.
	windowMaxDistance = 6

	// These are the MovesPerSecond and the FullHeatRound of anneal.Config.
	windowMovesPerSecond, windowFullHeatRound = 3e5, 300

	// In a fully overloaded shop, the temperature and the weight of machine time are raised by this many times their usual value.
	overloadBoost = 2

	// After each visit, the resources' rates move this share of the way to their new values. Raising it follows a
	// shifting bottleneck sooner, but also follows chance.
	rateSmoothing = 0.05
)

// windowWidth is the number of positions from which one window picks operations to move.
func (d *shopData) windowWidth() int { return max(minWindowWidth, windowOpsPerMachine*d.usedMachines) }

// searchInWindows anneals from the first searcher's best solution, and returns the best schedule. If there are more
// searchers than the list has room for windows, they form several independent searches, and any left over stay idle.
// The list must be at least one window wide, so that there is at least one part.
func searchInWindows(ctx context.Context, run *solve.Run, config anneal.Config, searchers []*searcher) *work.Schedule {
	data, opCount := searchers[0].shopData, len(searchers[0].Operations)
	data.maxDistance = min(data.maxDistance, windowMaxDistance)
	parts := min(len(searchers), opCount/data.windowWidth())
	config.Size = opCount / parts // The parts run at the same time, so a round's length is that for one part.
	config.MovesPerSecond = windowMovesPerSecond
	config.FullHeatRound = windowFullHeatRound
	// Each call of TryMoves ends by timing the whole list, so a call gets at least one move for each operation.
	config.MovesPerCall = max(movesPerVisit*data.windowWidth(), opCount)
	var searches []*windowedSearch
	inUse := len(searchers) - len(searchers)%parts // Each search needs one searcher for each part.
	for members := range slices.Chunk(searchers[:inUse], parts) {
		searches = append(searches, &windowedSearch{ctx: ctx, run: run, searchers: members})
	}
	return anneal.Run(ctx, run, config, searches).first().bestSchedule()
}

// first is the searcher that stands for the whole search. Between visits, all the searchers have the same solution.
func (w *windowedSearch) first() *searcher { return w.searchers[0] }

// inParallel calls do for each searcher on its own goroutine, and waits for them all.
func (w *windowedSearch) inParallel(do func(part int, s *searcher)) {
	group := w.run.NewGroup()
	for part, s := range w.searchers {
		group.Go(func() {
			do(part, s)
		})
	}
	group.Wait()
}

// StartFrom begins a round from the leader's best solution, with the orders' real weights and fresh rates.
func (w *windowedSearch) StartFrom(leader *windowedSearch) {
	w.merged.copyFrom(&leader.first().best)
	w.inParallel(func(_ int, s *searcher) {
		const noRise, wholeWay = 0, 1
		s.adaptWeights(noRise, wholeWay)
		s.restartFrom(&w.merged)
		s.updateRates(wholeWay)
	})
	w.first().save(&w.merged) // restartFrom has sorted the list, and w.merged must have the same positions.
}

// TryMoves slides the windows on, has each searcher visit its window, and merges the results. The moves are for
// each searcher, and the temperature is in mean durations. It reports whether the merged solution is a new best.
// progress is the share of the round that is over, from 0 to 1.
func (w *windowedSearch) TryMoves(moves int, temperature, progress float64) (improved bool) {
	first := w.first()
	w.slideWindows()
	overload := first.overload()
	boost := 1 + overloadBoost*overload
	first.machineTimeBias = boost // This replaces the strategy's bias, and all parts use the weight that results.
	machineTimeWeight := first.machineTimeWeightAt(progress)
	temperature *= first.meanDuration * boost
	w.inParallel(func(part int, _ *searcher) {
		w.visitWindow(part, moves, temperature, machineTimeWeight)
	})

	// Each searcher knows only its own window's changes, so all now load the merged solution and time it exactly.
	oldBest := first.best.score
	w.inParallel(func(_ int, s *searcher) {
		s.load(&w.merged)
		isBest := s.saveIfBest()
		if isBest {
			s.updateTargetMakespan()
		}
		// In an overloaded shop some orders must be late, so raising their weights would not help.
		s.adaptWeights(s.weightRiseAt(progress)*(1-overload), weightDecay)
		s.sortAndReprice()
		s.updateRates(rateSmoothing)
	})
	first.save(&w.merged) // The list has been sorted, and w.merged must have the same positions.
	return first.best.score.beats(oldBest)
}

// partLength is the number of positions in each searcher's part of the list.
func (w *windowedSearch) partLength() int32 {
	parts := int32(len(w.searchers))
	return (w.first().none + parts - 1) / parts
}

// slideWindows moves the windows on by a half to three quarters of their width. At the end of the parts they start again
// half a width before the beginning, so that operations can also cross the boundaries between parts.
func (w *windowedSearch) slideWindows() {
	width := int32(w.first().windowWidth())
	w.offset += width/2 + w.first().int32N(int(width/4))
	if w.offset >= w.partLength() {
		w.offset = -width / 2
	}
}

// visitWindow anneals the current window of one part, and writes the result into w.merged.
// A window that is cut short gets fewer moves in proportion.
// The parts run at the same time. Each writes only its own movable positions, which no other part's overlap.
//
// part is an index into w.searchers, and moves is the number for a window of full width. The temperature is in units of
// energy, and machineTimeWeight is the value for the field of that name.
func (w *windowedSearch) visitWindow(part, moves int, temperature, machineTimeWeight float64) {
	const contextCheckInterval = 256
	s := w.searchers[part]
	width := int32(s.windowWidth())
	from := int32(part)*w.partLength() + w.offset
	lo, pickEnd := s.nextCut(from), s.nextCut(from+width)
	if lo == pickEnd { // The window is empty, as when it lies beyond the end of the list.
		return
	}
	timedBeyond := width * 3 / 2 // Timing goes on this far past the picks, so that few effects of a move are only estimated.
	s.setWindow(lo, pickEnd, s.nextCut(pickEnd+timedBeyond))
	if part+1 < len(w.searchers) { // Nothing may move into the next searcher's window.
		s.moveEnd = min(s.hi, s.nextCut(from+w.partLength()))
		s.pickEnd = min(s.pickEnd, s.moveEnd)
	}
	s.machineTimeWeight = machineTimeWeight
	s.critical.picksLeft = 0 // The cached path belongs to the previous window.
	for move := range moves * int(s.pickEnd-lo) / int(width) {
		if move%contextCheckInterval == 0 && w.ctx.Err() != nil {
			break
		}
		s.tryMove(temperature)
	}
	s.saveRange(&w.merged, s.lo, s.moveEnd)
}

// BreakTies does nothing. In a long list, the energy of machine time has already settled the ties.
func (w *windowedSearch) BreakTies(int) bool { return false }

// Beats compares the two searches' best solutions.
func (w *windowedSearch) Beats(other *windowedSearch) bool { return w.first().Beats(other.first()) }

// Value is the objective value of the best solution.
func (w *windowedSearch) Value() shop.Cost { return w.first().Value() }

// Plan returns the best solution as a plan, and reports whether it keeps the pins.
func (w *windowedSearch) Plan() (plan.Plan, bool) { return w.first().Plan() }
