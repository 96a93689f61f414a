package lotsize

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// Repair makes an earlier plan valid for an instance. The lots keep their machines and sequence. They also keep their
// sizes and times, unless changing those meets more of the demand. The plan is valid only if there are no misses.
func Repair(inst *periodic.Instance, earlier plan.Plan) (plan.Plan, []MissedPin) {
	if len(inst.Operations) == 0 {
		return plan.Plan{}, nil
	}
	return runRepair(inst, earlier).bestPlan()
}

// A fidelity is how closely a repair follows the earlier lots. Each level frees more than the one before.
type fidelity int

const (
	sameTimes    fidelity = iota // no lot starts earlier than it did
	sameSizes                    // lots may start earlier
	sameSequence                 // lots may also be merged and cut anew
)

// justInTime, given as the start of new campaigns, stands for the time at which each must start to meet its demand.
const justInTime shop.Time = -1

// runRepair returns a searcher whose best solution is the repaired plan. It tries the closest repairs first, and takes a
// looser one only if that keeps more pins or meets more demand. Its seed is fixed, so that every run starts from the same
// repair as the one that the planner was shown.
func runRepair(inst *periodic.Instance, earlier plan.Plan) *searcher {
	const seed, thread = 1, 0
	s := newSearcher(inst, seed, thread)
	earlierLots := s.campaignsOfEarlierLots(earlier)
	for _, level := range []fidelity{sameTimes, sameSizes, sameSequence} {
		// New campaigns go after all the earlier lots, or just in time, or before them all.
		for _, newStart := range []shop.Time{s.PeriodsEnd(), justInTime, 0} {
			s.keepIfMoreFeasible(s.repairedSolution(earlierLots, level, newStart, noPinProtected))
			if len(s.Pins) > 0 {
				s.keepIfMoreFeasible(s.repairedSolution(earlierLots, level, newStart, allPinsProtected))
			}
		}
	}
	if s.hasBest {
		s.searchToKeepPins()
	}
	// The earlier plan is given up only if nothing that follows it can be carried out.
	if !s.hasBest || s.current.missedPins > 0 || s.current.deadlocked {
		for initial := range initialSolutions(s.Instance) {
			s.keepIfMoreFeasible(initial)
		}
		s.searchToKeepPins()
	}
	return s
}

// searchToKeepPins anneals briefly near the best solution, if that misses pins. It stops as soon as it has a solution that
// keeps them with no more demand short. It leaves the best solution as the current one.
func (s *searcher) searchToKeepPins() {
	// The effort is in moves times operations, since a move takes longer in a larger problem.
	// Raising it keeps more pins, but the planner waits for a repair after every edit.
	const effort, moveOverhead = 200_000, 20
	const movesPerCheck = 20
	const temperature = 0.1 // in mean setups; it stays the same throughout
	s.trySolution(&s.best)
	if s.current.missedPins == 0 {
		return
	}
	// Changes to the best solution get a price, which keeps the search near it. It is then scored again with that price.
	pl, _ := s.bestPlan() // Which pins it misses does not matter here.
	s.earlier = newEarlierPlan(s.Instance, pl, s.best.queues)
	s.trySolution(&s.best)
	goal := score{missedPins: 0, short: s.current.short, unmade: s.current.unmade}
	movesLeft := effort / (len(s.Operations) + moveOverhead)
	for movesLeft > 0 && s.best.score.compareFeasibility(goal) > 0 {
		s.TryMoves(movesPerCheck, temperature, 0) // The searcher ignores the progress.
		movesLeft -= movesPerCheck
	}
	// Take the price off again, and score the best solution without it.
	s.earlier = nil
	s.trySolution(&s.best)
}

// keepIfMoreFeasible makes a solution the best if it keeps more pins or meets more demand. A better objective is not enough.
func (s *searcher) keepIfMoreFeasible(candidate *solution) {
	s.load(candidate)
	isRunnable := s.sim.simulateFully(&s.solution)
	if isRunnable && (!s.hasBest || s.scoreOf(&s.sim.outcome).compareFeasibility(s.best.score) < 0) {
		s.accept()
	}
}

// campaignsOfEarlierLots turns a plan's lots into campaigns, in the order of time. It leaves out pinned lots, lots whose mode no
// longer exists, fractions of a piece, and what has been made since.
func (s *searcher) campaignsOfEarlierLots(earlier plan.Plan) (earlierLots []campaign) {
	lots := slices.SortedStableFunc(slices.Values(earlier.Lots), func(a, b plan.Lot) int {
		return cmp.Or(cmp.Compare(a.SetupStart, b.SetupStart), cmp.Compare(a.End, b.End))
	})
	pins := plan.Plan{Lots: lots}.LotPinIndexes(s.Problem)
	for i, l := range lots {
		mode := s.ModeOf(l.Product, l.Step, l.Machine)
		if mode == nil || pins[i] != plan.NoPin || l.Quantity < shop.Piece {
			continue
		}
		c := campaign{Mode: mode, pieces: periodic.Pieces(l.Quantity / shop.Piece), isEarlierLot: true, start: l.SetupStart, notBefore: l.SetupStart}
		if s.Settings.SetupBeforeArrival && mode.Operation != s.Items[s.Operations[mode.Operation].Item].First {
			c.notBefore = l.Start // The simulation puts the setup before this time.
		}
		if c.notBefore >= s.PeriodsEnd() { // Holding it back would leave it out of the plan.
			c.notBefore = 0
		}
		// If the campaign is freed later, this split level gives lots of about the size that it has now. The loop takes the
		// highest level whose longest lot still holds the whole run, up to one above the default.
		for c.splitLevel <= defaultSplitLevel && s.sim.baseLotTime>>(c.splitLevel+1) >= c.Run(c.pieces) {
			c.splitLevel++
		}
		earlierLots = append(earlierLots, c)
	}
	return s.withoutCompleted(earlierLots)
}

// withoutCompleted takes the pieces that have been made out of the earlier lots, which must be in the order of time. Progress
// shows here only as a lower requirement. So whatever an operation's lots hold beyond that requirement is taken to be made,
// and is removed from the lots that were to start before Now, the earliest first. Lots that become empty are dropped.
func (s *searcher) withoutCompleted(earlierLots []campaign) []campaign {
	planned := make([]periodic.Pieces, len(s.Operations))
	for _, c := range earlierLots {
		planned[c.Operation] += c.pieces
	}
	for _, item := range s.Items {
		taken := s.Operations[item.Last].NetRequirement
		for op := item.Last; op >= item.First; op-- {
			needed := s.piecesToMake(op, taken)
			for i := 0; i < len(earlierLots) && earlierLots[i].start < s.Settings.Now; i++ {
				if cut := min(earlierLots[i].pieces, planned[op]-needed); earlierLots[i].Operation == op && cut > 0 {
					earlierLots[i].pieces -= cut
					planned[op] -= cut
				}
			}
			taken = max(planned[op], needed) + s.Operations[op].Pinned
		}
	}
	return slices.DeleteFunc(earlierLots, func(c campaign) bool { return c.pieces == 0 })
}

// repairedSolution combines the earlier lots with new campaigns for whatever they leave unmade, and trims any surplus.
// The new campaigns are placed at newStart, which may be justInTime. The level says how much of the lots' sizes and times
// is kept, and protectPins whether the solution protects all the pins or none.
func (s *searcher) repairedSolution(earlierLots []campaign, level fidelity, newStart shop.Time, protectPins bool) *solution {
	campaigns := slices.Concat(earlierLots, s.missingCampaigns(earlierLots, newStart))
	slices.SortStableFunc(campaigns, compareStarts)
	repaired := emptySolution(s.Instance, protectPins)
	for _, c := range campaigns {
		c.isEarlierLot = c.isEarlierLot && level < sameSequence
		if level > sameTimes {
			c.notBefore = 0
		}
		repaired.queues[c.Machine] = append(repaired.queues[c.Machine], c)
	}
	d := newDraft(s.Instance)
	d.load(repaired)
	d.balanceAll()
	return &d.solution
}

// missingCampaigns makes one campaign for each operation that the earlier lots do not cover.
// The campaigns start at newStart, which may be justInTime.
// justInTime counts each item's campaigns back from the first deadline that its earlier lots miss.
func (s *searcher) missingCampaigns(earlierLots []campaign, newStart shop.Time) (missing []campaign) {
	const leadTimeFactor = 2 // Just in time, a campaign is allowed this many times its duration.
	made := make([]periodic.Pieces, len(s.Operations))
	workloads := make([]float64, len(s.Machines))
	isInUse := map[*periodic.Mode]bool{}
	finishing := make([][]campaign, len(s.Items)) // by item: the earlier lots of its last operation
	for _, c := range earlierLots {
		made[c.Operation] += c.pieces
		workloads[c.Machine] += float64(c.duration())
		isInUse[c.Mode] = true
		if item := s.Operations[c.Operation].Item; c.Operation == s.Items[item].Last {
			finishing[item] = append(finishing[item], c)
		}
	}
	costOf := func(mode *periodic.Mode, duration float64) float64 {
		// The cost favours a quick mode on a machine with little work.
		if isInUse[mode] { // The campaign may share an earlier lot's setup, so such a mode costs half.
			return duration + workloads[mode.Machine]/2
		}
		return 2*duration + workloads[mode.Machine]
	}
	for i, item := range s.Items {
		start := newStart
		if newStart == justInTime {
			start = firstMissedDeadline(item, finishing[i])
		}
		firstNew := len(missing)
		taken := s.Operations[item.Last].NetRequirement
		for op := item.Last; op >= item.First; op-- {
			if lacking := s.piecesToMake(op, taken) - made[op]; lacking > 0 {
				c := cheapestCampaign(s.Instance, op, lacking, costOf)
				if newStart == justInTime {
					start -= shop.Time(leadTimeFactor * float64(c.duration()) * s.Clocks[c.Machine].ElapsedPerWorked())
				}
				c.start = start
				made[op] += c.pieces
				workloads[c.Machine] += float64(c.duration())
				missing = append(missing, c)
			}
			taken = made[op] + s.Operations[op].Pinned
		}
		orderStarts(missing[firstNew:], -shop.Never) // Each step comes after the one that supplies it.
	}
	return missing
}

// firstMissedDeadline is an item's first deadline before which its finishing campaigns, given in the order of time, do
// not start enough pieces. If they meet every deadline, it is the last one.
func firstMissedDeadline(item periodic.Item, finishing []campaign) (deadline shop.Time) {
	var made periodic.Pieces
	for _, demand := range item.Demands {
		deadline = demand.Deadline
		for len(finishing) > 0 && finishing[0].start < deadline {
			made += finishing[0].pieces
			finishing = finishing[1:]
		}
		if made < demand.Total {
			break
		}
	}
	return deadline
}
